namespace Mgarch.Properties;

public class TrackingFitLaws
{
    private static readonly Drifting Truth = new(C: 0.2, Delta: 0.8, Phi: 0.9, Q: 0.04, Omega: 0.05, Alpha: 0.15, Beta: 0.75);

    [Law(10)]
    public void The_scalar_recursion_equals_the_general_filter(Scenario scenario)
    {
        var (y, x, _) = Truth.Simulate(200 + scenario.Rows, scenario.Seed);

        Tracking fit = Tracking.Fit(y, x);

        FilterPath general = Drifting.Of(fit).Filter(y, x);
        Close.Numbers(general.LogLikelihood, fit.LogLikelihood);
        Assert.True(fit.LogLikelihood >= Truth.Filter(y, x).LogLikelihood);
        Assert.All(general.Steps, (step, t) =>
        {
            Close.Numbers(step.State.Mean[0], fit.Path[t].Coefficient);
            Close.Numbers(step.State.Covariance[0, 0], fit.Path[t].FilterVariance);
            Close.Numbers(step.Innovation[0], fit.Path[t].Innovation);
            Close.Numbers(step.InnovationCovariance[0, 0], fit.Path[t].InnovationVariance);
            Close.Numbers(Math.Pow(step.Coefficients.Observed.B2[0, 0], 2), fit.Path[t].NoiseVariance);
        });
    }

    [Theory]
    [InlineData(StandardErrors.Robust)]
    [InlineData(StandardErrors.Hessian)]
    [InlineData(StandardErrors.Opg)]
    public void Errors_and_the_band_equal_those_from_differences_of_the_general_filter(StandardErrors kind)
    {
        var (y, x, _) = Truth.Simulate(400, seed: 1);

        Tracking fit = Tracking.Fit(y, x, new() { StandardErrors = kind, Level = 0.9 });

        double[] at = Drifting.Of(fit).Values;
        Matrix Slopes(double[] theta, Func<FilterStep, double> of) =>
            Differences.Jacobian(values => [.. Drifting.Of(values).Filter(y, x).Steps.Select(of)], theta, 1e-5);
        Matrix Scores(double[] theta) => Slopes(theta, step => step.LogDensity).Transpose();
        static Matrix Inverse(Matrix s) => Symmetric.InverseFromFactor(Symmetric.Cholesky(s));
        Matrix outer = Symmetric.Gram(Scores(at));
        Matrix bread = Inverse(-1 * Differences.Jacobian(theta => [.. Scores(theta) * ValueArray.Repeat(1.0, y.Length)], at, 1e-5));
        Matrix covariance = kind == StandardErrors.Hessian ? bread : kind == StandardErrors.Opg ? Inverse(outer) : bread * outer * bread;
        Assert.All(fit.Parameters, (p, k) => Close.Numbers(1, p.StandardError.Value / Math.Sqrt(covariance[k, k]), Close.Estimate, p.Name));
        Matrix added = Symmetric.Congruence(Slopes(at, step => step.State.Mean[0]), covariance);
        Assert.All(fit.Path, (point, t) =>
        {
            Close.Numbers(1, (point.StandardError * point.StandardError - point.FilterVariance) / added[t, t], Close.Estimate);
            Close.Numbers(point.Coefficient + 1.6448536269514722 * point.StandardError, point.Upper);
            Close.Numbers(point.Coefficient - 1.6448536269514722 * point.StandardError, point.Lower);
        });
    }

    [Theory]
    [InlineData(0.9, 0.04)]
    [InlineData(-0.6, 0.3)]
    [InlineData(0.995, 0.002)]
    [InlineData(0.99, 4)]
    public void The_fit_recovers_a_simulated_model_and_its_band_covers_the_path(double phi, double q)
    {
        Drifting truth = Truth with { Phi = phi, Q = q };
        var (y, x, coefficient) = truth.Simulate(8000, seed: 2);

        Tracking fit = Tracking.Fit(y, x);

        Assert.True(fit.Converged);
        Assert.Empty(fit.Warnings);
        Assert.All(fit.Parameters, (p, k) => Assert.InRange((p.Estimate - truth.Values[k]) / p.StandardError.Value, -3.5, 3.5));
        int covered = fit.Path.Where((point, t) => point.Lower < coefficient[t] && coefficient[t] < point.Upper).Count();
        Assert.InRange(covered / 8000.0, 0.92, 0.98);
    }

    [Law(10)]
    public void The_units_do_not_matter(Scenario scenario)
    {
        var (y, x, _) = Truth.Simulate(600, scenario.Seed);
        double a = scenario.Units(2)[0], b = -scenario.Units(2)[1];
        double[] units = [a, a / b, 1, a * a / (b * b), a * a, 1, 1];

        Tracking plain = Tracking.Fit(y, x), scaled = Tracking.Fit([.. y.Select(v => a * v)], [.. x.Select(v => b * v)]);

        Assert.Equal(plain.Warnings, scaled.Warnings);
        Assert.Equal(plain.LogLikelihood - y.Length * Math.Log(a), scaled.LogLikelihood, Close.Maximum);
        Assert.All(plain.Parameters, (p, k) => AssertSame(p, scaled.Parameters[k], units[k]));
        Assert.All(plain.Path, (point, t) => Assert.Equal(point.Upper, scaled.Path[t].Lower * b / a, Close.Estimate * point.StandardError));
    }

    [Law(10)]
    public void A_fixed_coefficient_is_regression_with_GARCH_errors(Scenario scenario)
    {
        var (y, x, _) = (Truth with { Q = 0 }).Simulate(200 + scenario.Rows, scenario.Seed);
        var kind = (StandardErrors)(scenario.Seed % 3);
        Fit regression = new Model(Mean.Constant().WithRegressors("x"), Variance.Garch())
            .Fit(new Panel(["y", "x"], [y, x]), new() { StandardErrors = kind });

        Tracking fit = Tracking.Fit(y, x, new() { Fixed = true, StandardErrors = kind }), drifting = Tracking.Fit(y, x);

        Close.Numbers(regression.LogLikelihood, fit.LogLikelihood);
        Assert.Equal(regression.Warnings, fit.Warnings);
        Assert.All(regression.Parameters, (p, k) => AssertSame(p, fit.Parameters[k], 1));
        Assert.All(regression.Covariances(), (h, t) => Close.Numbers(h[0, 0], fit.Path[t].NoiseVariance));
        Assert.All(fit.Path, point => Close.Numbers(fit["delta[y,x]"].StandardError.Value, point.StandardError));
        Assert.True(drifting.Converged);
        Assert.True(drifting.LogLikelihood >= fit.LogLikelihood - Close.Rounding);
    }

    [Fact]
    public void Without_drift_q_is_on_its_boundary_and_phi_is_not_identified()
    {
        // The noise is small where x is large, and drift would make it larger there.
        var random = new RandomSource(3);
        double[] x = Arrays.Generate(600, t => t % 50 == 7 ? 30 * random.Normal() : 0.01 * random.Normal());
        double[] y = Arrays.Generate(600, t => 2 * x[t] + (t % 50 == 7 ? 0 : random.Normal() * (t / 100 % 2 + 1)));

        Tracking fit = Tracking.Fit(y, x);

        Assert.True(fit.Converged);
        Assert.Equal((0, null, null), (fit["q[y,x]"].Estimate, fit["q[y,x]"].StandardError, fit["phi[y,x]"].StandardError));
        Assert.Contains(fit.Warnings, warning => warning.Contains("On the boundary of the admissible set: q[y,x]"));
        Assert.Contains(fit.Warnings, warning => warning.Contains("without a standard error: phi[y,x]"));
        Assert.NotNull(fit["delta[y,x]"].StandardError);
    }

    [Fact]
    public void A_run_of_exact_fits_is_an_unbounded_likelihood()
    {
        var (y, x, _) = Truth.Simulate(200, seed: 4);

        Tracking fit = Tracking.Fit([.. y, .. new double[100]], [.. x, .. new double[100]]);

        Assert.Equal(FitStatus.Unbounded, fit.Status);
    }

    [Fact]
    public void Threads_do_not_matter_and_cancelling_stops_the_fit()
    {
        var (y, x, _) = Truth.Simulate(300, seed: 5);

        Assert.Equal(Tracking.Fit(y, x, new() { Threads = 1 }).Path, Tracking.Fit(y, x, new() { Threads = 3 }).Path);
        Assert.Throws<OperationCanceledException>(() => Tracking.Fit(y, x, cancellation: new(canceled: true)));
    }

    private static void AssertSame(ParameterEstimate expected, ParameterEstimate actual, double unit)
    {
        Assert.Equal((expected.Name.Replace("mu[", "c["), expected.StandardError is null), (actual.Name, actual.StandardError is null));
        if (expected.StandardError is not { } error)
            return;
        Assert.Equal(expected.Estimate, actual.Estimate / unit, Close.Estimate * error);
        Assert.Equal(error, actual.StandardError.Value / Math.Abs(unit), Close.Estimate * error);
    }
}
