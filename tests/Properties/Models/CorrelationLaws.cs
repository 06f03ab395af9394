namespace Mgarch.Properties;

public sealed class CorrelationLaws
{
    [Law]
    public void The_bivariate_ccc_expands_term_by_term(Scenario s)
    {
        var form = (ConditionalCorrelation)s.Admissible(Variance.Ccc().Template(2));
        var (past, e, rho) = (Symmetric.Gram(s.Square(2)), s.Shocks(2).Row(0), ((Ccc)form.Correlation).R[1, 0]);
        var h = form.Margins.Map((margin, i) => margin is Garch g ? g.Omega + g.Alpha[0] * e[i] * e[i] + g.Beta[0] * past[i, i] : 0);
        double cross = rho * Math.Sqrt(h[0] * h[1]);

        Close.Covariances(
            Matrix.FromRows([h[0], cross], [cross, h[1]]), form.Step(form.Advance(form.Start(past, StartUp.Presample), past, e)));
    }

    [Law]
    public void The_inverse_and_the_determinant_of_a_ccc_split_into_those_of_D_and_R_and_give_its_likelihood(Scenario s)
    {
        s = s with { Rows = 20, NearBoundary = false };
        int n = s.Series + 1;
        var form = (ConditionalCorrelation)s.Admissible(Variance.Ccc(Variance.Garch(s.Arch, s.Garch)).Template(n)).Rescale(s.Units(n));
        Matrix e = s.Shocks(n) * Matrix.FromDiagonal(s.Units(n)), r = ((Ccc)form.Correlation).R, inverse = Reference.Inverse(r);
        Matrix variances = Variances(form, e, s.StartUp);
        double[] densities = [.. new ModelForm(new ZeroMean(n), form, Distribution.Normal).LogDensities(e, s.StartUp)];

        Assert.All(form.Path(e, s.StartUp), (h, t) =>
        {
            var d = variances.Row(t).Map(Math.Sqrt);
            var z = e.Row(t).Map((shock, i) => shock / d[i]);
            double logDeterminant = Math.Log(Reference.Determinant(r)) + 2 * d.Sum(Math.Log);
            double distance = (inverse * z).Zip(z, (x, y) => x * y).Sum();

            Close.Matrices(inverse, Symmetric.Scale(Symmetric.InverseFromFactor(Symmetric.Cholesky(h)), d));
            Close.Numbers(logDeterminant, Symmetric.LogDeterminantFromFactor(Symmetric.Cholesky(h)));
            Close.Numbers(-0.5 * (n * Math.Log(2 * Math.PI) + logDeterminant + distance), densities[t]);
        });
    }

    [Law]
    public void Dcc_targets_the_mean_of_zz_and_follows_its_recursion_entry_by_entry(Scenario s)
    {
        s = s with { Rows = 30 };
        int n = s.Series + 1;
        Matrix e = s.Shocks(n);
        var form = (ConditionalCorrelation)Form(s).Target(e, s.StartUp);
        var (a, b, target) = (Dcc)form.Correlation;
        Matrix h = Variances(form, e, s.StartUp), z = Matrix.Create(s.Rows, n, (t, i) => e[t, i] / Math.Sqrt(h[t, i]));
        Matrix mean = 1.0 / s.Rows * (z.Transpose() * z);
        var q = new List<Matrix>();
        for (int t = 0; t < s.Rows; t++)
        {
            q.Add(Matrix.Create(n, n, (i, j) => (1 - a.Sum() - b.Sum()) * mean[i, j]
                + Arrays.Sum(a.Count, k => a[k] * (t <= k ? mean[i, j] : z[t - 1 - k, i] * z[t - 1 - k, j]))
                + Arrays.Sum(b.Count, k => b[k] * (t <= k ? mean[i, j] : q[t - 1 - k][i, j]))));
        }

        Close.Covariances(mean, target);
        Close.Paths(q.Select((x, t) => Matrix.Create(n, n, (i, j) => x[i, j] * Math.Sqrt(h[t, i] * h[t, j] / (x[i, i] * x[j, j])))),
            form.Path(e, s.StartUp));
    }

    [Law]
    public void The_R_of_a_dcc_is_a_correlation_matrix_under_any_shocks(Scenario s)
    {
        int n = s.Series + 1;
        Matrix shocks = s.Shocks(n), z = Matrix.Create(s.Rows, n, (t, i) => shocks[t, i] * (t % 7 == 3 ? 1e4 : t % 7 > 4 ? 0 : 1));
        Assert.All(Form(s).Correlation.Target(shocks, s.StartUp).Path(z), r =>
        {
            Assert.True(r == r.Transpose());
            Assert.Equal(ValueArray.Repeat(1.0, n), r.Diagonal);
            Assert.InRange(Eigen.Least(r), s.NearBoundary ? -1e-14 : double.Epsilon, 1 + Close.Rounding);
        });
    }

    [Law]
    public void The_forecast_of_R_reverts_to_the_scaled_target_at_the_rate_a_plus_b(Scenario s)
    {
        s = s with { Arch = 1, Garch = 1, Rows = 30, NearBoundary = false };
        Matrix e = s.Shocks(s.Series + 1);
        var form = (ConditionalCorrelation)Form(s).Target(e, s.StartUp);
        var (a, b, target) = (Dcc)form.Correlation;
        Panel data = Panel.FromArray(e.ToArray());
        Forecast forecast = new FittedModel(data.Names, new ZeroMean(form.Dimension), form).Run(data).Forecast(8);
        var r = forecast.Steps.Map(step => Symmetric.ToCorrelation(step.ConditionalCovariance));
        Matrix limit = Symmetric.ToCorrelation(target);

        Close.Paths(r.Map((_, k) => limit + Math.Pow(a[0] + b[0], k) * (r[0] - limit)), r);
        Assert.Contains(forecast.Warnings, note => note.Contains("approximation"));
    }

    private static ConditionalCorrelation Form(Scenario s) =>
        (ConditionalCorrelation)s.Admissible(Variance.Dcc(null, s.Arch, s.Garch).Template(s.Series + 1));

    /// <summary>Each margin on its own series alone, one row for each date.</summary>
    private static Matrix Variances(ConditionalCorrelation form, Matrix e, StartUp startUp) => Matrix.FromRows([
        .. form.Margins.Map((margin, i) =>
            margin.Path(Matrix.FromRows(e.Column(i).ToArray()).Transpose(), startUp).Select(h => h[0, 0]).ToArray())]).Transpose();
}
