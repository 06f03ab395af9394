namespace Mgarch.Properties;

public sealed class MeanLaws
{
    [Law]
    public void The_estimators_residuals_are_those_of_the_plain_step(Scenario s)
    {
        s = s with { Rows = s.Rows + 30 };
        foreach (bool regressor in new[] { false, true })
            foreach (Mean kind in Models.Means(s))
            {
                Panel data = s.Data(regressor);
                MeanForm mean = (regressor ? kind.WithRegressors("x") : kind).Draw(s, data);
                LeastSquares fit = LeastSquares.Fit(mean, mean.Regressions(data), data.Names).OrThrow();
                var values = mean.Parameters.Map(p => p.Value);
                Matrix fast = fit.Design.Residuals(fit.Delta(values).Span).ToMatrix() * Matrix.FromDiagonal(fit.Scales);

                Assert.Equal(mean, mean.WithParameters(values));
                Assert.Distinct(mean.Parameters.Select(p => p.Symbol.Name(data.Names)));
                Close.Matrices(Replay.Residuals(new(data.Names[..mean.Dimension], mean, null, Distribution.Normal), data).OrThrow(), fast);
            }
    }

    [Law(15)]
    public void The_gradient_by_the_means_parameters_is_the_derivative_of_the_likelihood(Scenario s)
    {
        s = s with { Rows = s.Rows + 30, Series = Math.Min(s.Series, 3), NearBoundary = false };
        Panel data = s.Data(regressor: true);
        CovarianceForm form = s.Admissible(Variance.Dcc().Template(data.Names.Count - 1));
        foreach (Mean kind in Models.Means(s))
            KernelCheck.Gradient(kind.WithRegressors("x").Draw(s, data), form, Distribution.Normal, data, s.StartUp);
    }

    [Law]
    public void Gstar_equals_its_var(Scenario s)
    {
        Panel data = s.Data();
        MeanForm gstar = Mean.Gstar(Weights.CrossCorrelation(), ValueArray.Repeat(1, s.Arch)).Draw(s, data);
        var past = new MeanState(ValueArray.Generate(s.Arch, data.Row));
        Assert.All(gstar.ToVar().Step(past), (mean, i) => Close.Numbers(gstar.Step(past)[i], mean));
        Assert.All(gstar.UnconditionalMean.Value, (mean, i) => Close.Numbers(data.Columns[i].Average(), mean));
    }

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

    [Fact]
    public void Iterated_sur_reaches_the_maximum_likelihood()
    {
        var model = new Model(Mean.Gstar(Weights.Uniform()), Variance.Constant());
        Panel data = new Scenario(3, 1, 1, 60, 0, false, default, Seed: 4).Data();
        Fit joint = model.Fit(data, new() { Method = Method.Joint });

        Assert.Equal(joint.LogLikelihood, model.Fit(data, new() { Method = Method.Gls, Iterate = true }).LogLikelihood, Close.Maximum);
        Assert.True(model.Fit(data, new() { Method = Method.Gls }).LogLikelihood < joint.LogLikelihood - Close.Maximum);
    }

    [Fact]
    public void Every_mean_combines_with_every_form_and_method()
    {
        var s = new Scenario(2, 1, 1, 150, 0, false, default, Seed: 9);
        Variance[] forms = [Variance.Constant(), Variance.Garch(), Variance.Vech(1, 0), Variance.DiagonalVech(), Variance.Bekk(1, 0),
            Variance.Ccc(), Variance.Dcc()];
        foreach (var (mean, form, method) in from m in Models.Means(
            s)[2..] from f in forms from e in new[] { Method.Joint, Method.TwoStep, Method.Gls } select (m, f, e))
        {
            if (!new Model(mean.WithRegressors("x"), form)
                .TryFit(s.Data(regressor: true), out Fit fit, out Error error, new() { Method = method }))
            {
                Assert.Contains("gls needs a mean with coefficients and no moving average", error.Message);
                continue;
            }
            Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix()).Sum(), fit.LogLikelihood);
            Assert.All(fit.Parameters, p => Assert.True(p.StandardError > 0 || fit.Warnings.Count > 0));
        }
    }

    [Fact]
    public void Collinear_regressors_are_named()
    {
        Matrix x = new Scenario(3, 1, 1, 50, 0, false, default, Seed: 4).Shocks(3);
        var data = Panel.FromArray(Matrix.Create(50, 4, (t, i) => i < 3 ? x[t, i] : 7 - 2 * x[t, 2]).ToArray(), "y", "a", "b", "c");

        Assert.False(new Model(Mean.Constant().WithRegressors("a", "b", "c"), Variance.Garch()).TryFit(data, out _, out Error error));
        Assert.Equal(new Error.Collinear(["the regressor of mu[y]", "the regressor of delta[y,b]", "the regressor of delta[y,c]"]), error);
    }
}
