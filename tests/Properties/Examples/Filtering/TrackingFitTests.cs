using static Mgarch.Properties.TrackingFitLaws;

namespace Mgarch.Properties.Examples;

public class TrackingFitTests
{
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
}
