using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>The diagonal VECH of Nainggolan, Komalig and Manurung (2019). The paper prints no data, so the prices are made up.</summary>
public class ChiliOnionTests
{
    private static readonly FittedModel Paper = Samples.Published("chili-onion");

    private static readonly double[][] Prices =
        [[52000, 39000], [80000, 41000], [95000, 47500], [61000, 30000], [40000, 28000], [45000, 38000]];

    [Fact]
    public void The_coefficients_imply_these_figures()
    {
        var audit = Paper.Audit();
        var sigma = audit.UnconditionalCovariance;

        Assert.Equal((2, 9, true), (audit.MeanParameters, audit.VarianceParameters, audit.IsStationary));
        Assert.Equal(0.91, Assert.NotNull(audit.Persistence), 1e-12);
        Assert.Equal(7.3496, Assert.NotNull(audit.HalfLife), 5e-5);
        Assert.Equal([61540.0, 36640], Assert.NotNull(audit.UnconditionalMean).ToArray());
        Assert.Equal(4.157778e8, sigma[0, 0], 50.0);
        Assert.Equal(9.183333e7, sigma[1, 0], 5.0);
        Assert.Equal(4.54e7, sigma[1, 1], 1e-6);
        Assert.Equal(0.668408, sigma[1, 0] / Math.Sqrt(sigma[0, 0] * sigma[1, 1]), 5e-7);
    }

    [Fact]
    public void Its_matrices_of_rank_one_are_on_the_boundary_and_inside_the_guarantee()
    {
        var audit = Paper.Audit();

        Assert.Equal(Verdict.Guaranteed, audit.PositiveDefinite.Verdict);
        Assert.Contains("A1, B1", Assert.Single(audit.Findings, finding => finding.Code == "boundary").Message);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void Equation_21_gives_the_forecasts(int weeks)
    {
        (double Chili, double Onion)[] shocks = [.. Prices[..weeks].Select(row => (row[0] - 6.154e4, row[1] - 3.664e4))];
        var s = (shocks.Average(e => e.Chili * e.Chili), shocks.Average(e => e.Chili * e.Onion), shocks.Average(e => e.Onion * e.Onion));
        var h = Equation21(s, s);
        foreach (var (e1, e2) in shocks)
            h = Equation21((e1 * e1, e1 * e2, e2 * e2), h);

        var steps = Paper.Run(Data(Paper, Prices[..weeks])).Forecast(horizon: 10).Steps;

        Assert.Equal(10, steps.Count);
        foreach (var step in steps)
        {
            AssertVech(h, step.ConditionalCovariance);
            AssertClose(6.154e4 + Z * Math.Sqrt(h.H11), Assert.NotNull(step.Upper[0]));
            AssertClose(3.664e4 - Z * Math.Sqrt(h.H22), Assert.NotNull(step.Lower[1]));
            h = Equation21(h, h);
        }
    }

    private static (double H11, double H21, double H22) Equation21(
        (double E11, double E21, double E22) e, (double H11, double H21, double H22) h) =>
        (3.742e7 + 0.1 * e.E11 + 0.81 * h.H11, 8.265e6 + 0.1 * e.E21 + 0.81 * h.H21, 4.086e6 + 0.1 * e.E22 + 0.81 * h.H22);
}
