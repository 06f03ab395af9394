using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>The VAR(1) with DCC(1,1) of Sirait (2018). The thesis prints no data, so the returns are made up.</summary>
public class ThreeBanksTests
{
    private const double A = 0.01786, B = 0.97174;

    /// <summary>The model file has Q̄ to six decimals; the recursion here takes the printed intercepts.</summary>
    private const double SixDecimals = 5e-7;

    private static readonly FittedModel Thesis = Samples.Published("three-banks");
    private static readonly int[] Banks = [0, 1, 2];
    private static readonly double[] C = [0.00108, 0.00129, 0.00103], Omega = [2e-5, 2e-5, 1e-5];
    private static readonly double[] Alpha = [0.09367, 0.08008, 0.0675], Beta = [0.849, 0.86491, 0.90039];
    private static readonly double[][] Phi = [[-0.0176, 0.05087, 0.06059], [0.05915, 0.0021, 0.04292], [0.06576, 0.02428, -0.04819]];
    private static readonly double[][] Intercepts = [[0.0104, 0.00604, 0.005794], [0.00604, 0.0104, 0.00654], [0.005794, 0.00654, 0.0104]];

    private static readonly double[][] Returns =
    [
        [0.012, -0.004, 0.007], [-0.031, -0.022, -0.018], [0.005, 0.027, -0.009], [0.044, 0.016, 0.035], [-0.008, 0.011, 0.021],
        [0.002, -0.037, -0.013], [-0.019, 0.006, -0.026],
    ];

    [Fact]
    public void The_coefficients_imply_these_figures()
    {
        var audit = Thesis.Audit();
        var (mean, sigma) = (Assert.NotNull(audit.UnconditionalMean), audit.UnconditionalCovariance);

        Assert.Equal((12, 11, true), (audit.MeanParameters, audit.VarianceParameters, audit.IsStationary));
        Assert.Equal(Verdict.Guaranteed, audit.PositiveDefinite.Verdict);
        Assert.Equal(0.098114, audit.MeanRadius, 5e-7);
        Assert.Equal(0.9896, Assert.NotNull(audit.Persistence), 1e-12);
        Assert.All(new[] { 0.00119676, 0.00141055, 0.0010904 }, (expected, i) => Assert.Equal(expected, mean[i], 5e-9));
        Assert.All(Banks, i => AssertClose(Omega[i] / (1 - Alpha[i] - Beta[i]), sigma[i, i]));
        Assert.Equal(0.580769, Correlation(sigma, 0, 1), SixDecimals);
        Assert.Equal(0.557115, Correlation(sigma, 0, 2), SixDecimals);
        Assert.Equal(0.628846, Correlation(sigma, 1, 2), SixDecimals);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(7)]
    public void The_recursions_give_the_next_covariance(int days)
    {
        var (h, r) = Recursions(Returns[..days]);

        Matrix next = Thesis.Run(Data(Thesis, Returns[..days])).Forecast(horizon: 1).Steps[0].ConditionalCovariance;

        Assert.All(Banks, i => AssertClose(h[i], next[i, i]));
        Assert.All(Banks, i => Assert.All(Banks, j => Assert.Equal(r[i][j], Correlation(next, i, j), SixDecimals)));
    }

    [Fact]
    public void The_recursions_give_twenty_forecasts_with_their_intervals()
    {
        var (h, r) = Recursions(Returns);
        double[] mean = Returns[^1];
        double[][] error = Table((_, _) => 0);

        var steps = Thesis.Run(Data(Thesis, Returns)).Forecast(horizon: 20, level: 0.95).Steps;

        Assert.Equal(20, steps.Count);
        foreach (var step in steps)
        {
            mean = Var(mean);
            error = Table((i, j) =>
                r[i][j] * Math.Sqrt(h[i] * h[j]) + Banks.Sum(k => Banks.Sum(l => Phi[i][k] * error[k][l] * Phi[j][l])));
            foreach (int i in Banks)
            {
                AssertClose(mean[i], step.Mean[i]);
                AssertClose(h[i], step.ConditionalCovariance[i, i]);
                Assert.All(Banks, j => Assert.Equal(r[i][j], Correlation(step.ConditionalCovariance, i, j), SixDecimals));
                Assert.Equal(mean[i] - Z * Math.Sqrt(error[i][i]), Assert.NotNull(step.Lower[i]), 1e-9);
                Assert.Equal(mean[i] + Z * Math.Sqrt(error[i][i]), Assert.NotNull(step.Upper[i]), 1e-9);
            }
            h = [.. Banks.Select(i => Omega[i] + (Alpha[i] + Beta[i]) * h[i])];

            // Engle and Sheppard's approximation.
            r = Table((i, j) => Intercepts[i][j] + (A + B) * r[i][j]);
        }
    }

    /// <summary>The variances and correlations of the day after these returns.</summary>
    private static (double[] H, double[][] R) Recursions(double[][] returns)
    {
        double[][] residuals = [.. returns.Skip(1).Select((row, t) => Banks.Select(i => row[i] - Var(returns[t])[i]).ToArray())];
        double[] h = [.. Banks.Select(i => Omega[i] + (Alpha[i] + Beta[i]) * residuals.Average(e => e[i] * e[i]))];
        double[][] q = Table((i, j) => Intercepts[i][j] / (1 - A - B));
        foreach (double[] e in residuals)
        {
            q = Table((i, j) => Intercepts[i][j] + A * (e[i] / Math.Sqrt(h[i])) * (e[j] / Math.Sqrt(h[j])) + B * q[i][j]);
            h = [.. Banks.Select(i => Omega[i] + Alpha[i] * e[i] * e[i] + Beta[i] * h[i])];
        }
        return (h, Table((i, j) => q[i][j] / Math.Sqrt(q[i][i] * q[j][j])));
    }

    private static double[] Var(double[] last) => [.. Banks.Select(i => C[i] + Banks.Sum(j => Phi[i][j] * last[j]))];

    private static double[][] Table(Func<int, int, double> entry) => [.. Banks.Select(i => Banks.Select(j => entry(i, j)).ToArray())];

    private static double Correlation(Matrix h, int i, int j) => h[i, j] / Math.Sqrt(h[i, i] * h[j, j]);
}
