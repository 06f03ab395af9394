namespace Mgarch.Properties;

public sealed class MeanFitLaws
{
    [Law(15)]
    public void Gls_is_the_textbook_formula_with_the_whole_covariance_matrix(Scenario s)
    {
        Panel data = (s with { Rows = 40, Series = 2 }).Data();
        foreach (Variance variance in new[] { Variance.Constant(), Variance.Ccc(Variance.Garch(1, 0)), Variance.ScalarBekk(1, 0) })
            foreach (Mean mean in new[] { Mean.Gstar(Weights.Uniform()), Mean.Star(Weights.Uniform()) })
            {
                Fit first = new Model(mean, variance).Fit(data, new() { Method = Method.TwoStep });
                Fit gls = new Model(mean, variance).Fit(data, new() { Method = Method.Gls, StandardErrors = StandardErrors.Hessian });
                Matrix[] h = [.. first.Covariances()];
                var z = data.Columns.Map(y => y.Map(value => value - y.Average()));
                int rows = 2 * h.Length, count = first.Form.Mean.Parameters.Count;
                Matrix x = Matrix.Create(rows, count, (r, k) => count == 2 || k / 2 == r % 2 ? z[(r + k) % 2][r / 2] : 0);
                Matrix omega = Matrix.Create(rows, rows, (r, c) => r / 2 == c / 2 ? h[r / 2][r % 2, c % 2] : 0);
                Matrix left = x.Transpose() * Symmetric.InverseFromFactor(Symmetric.Cholesky(omega));
                Matrix covariance = Symmetric.InverseFromFactor(Symmetric.Cholesky(left * x));
                Assert.All(covariance * left * ValueArray.Generate(rows, r => z[r % 2][r / 2 + 1]), (beta, k) =>
                {
                    Close.Numbers(beta, gls.Parameters[k].Estimate);
                    Close.Numbers(Math.Sqrt(covariance[k, k]), gls.Parameters[k].StandardError.Value);
                });
            }
    }
}
