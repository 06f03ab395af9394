using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>Two fits from textbooks. Their data may not be redistributed, so only what the coefficients imply is checked.</summary>
public class TextbookFitTests
{
    [Fact]
    public void One_shock_and_a_calm_year_break_the_Pfizer_and_Merck_fit()
    {
        var model = Samples.Published("pfizer-merck");
        double[][] shocks = [[1, 1], .. Enumerable.Repeat(new double[2], 11)];
        var (h11, h21, h22) = (7.544e-4 / (1 - 0.07078 - 0.7858), 7.543e-5 / (1 - 0.02513 - 0.9499), 7.941e-5 / (1 - 0.04095 - 0.9454));

        foreach (var (e, h) in shocks.Zip(After(model, shocks)))
        {
            h11 = 7.544e-4 + 0.07078 * e[0] * e[0] + 0.7858 * h11;
            h21 = 7.543e-5 + 0.02513 * e[0] * e[1] + 0.9499 * h21;
            h22 = 7.941e-5 + 0.04095 * e[1] * e[1] + 0.9454 * h22;
            AssertVech((h11, h21, h22), h);
        }

        Assert.True(h11 * h22 < h21 * h21);
        var audit = model.Audit();
        Assert.Equal([0.0135, 0.01313], Assert.NotNull(audit.UnconditionalMean).ToArray());
        Assert.Equal(Verdict.Refuted, audit.PositiveDefinite.Verdict);
        Assert.StartsWith("B1 is not positive semidefinite", audit.PositiveDefinite.Reason);
    }

    [Fact]
    public void The_DEM_and_GBP_fit_follows_the_BEKK_recursion_from_S()
    {
        const double C11 = 1.1516e-3, C21 = 3.1009e-4, C22 = 7.5685e-4;
        const double A11 = 0.28185, A12 = -0.057194, A21 = -0.050449, A22 = 0.29344;
        const double B11 = 0.93878, B12 = 0.025117, B21 = 0.027503, B22 = 0.9391;
        var model = Samples.Published("dem-gbp-usd");
        double[][] returns = [[0.004, 0.006], [-0.011, -0.007], [0.002, -0.003], [0.015, 0.009], [-0.006, 0.001]];
        var (h11, h21, h22) = (returns.Average(e => e[0] * e[0]), returns.Average(e => e[0] * e[1]), returns.Average(e => e[1] * e[1]));
        foreach (double[] e in returns)
        {
            var (u, v) = (A11 * e[0] + A12 * e[1], A21 * e[0] + A22 * e[1]);
            (h11, h21, h22) = (
                C11 * C11 + u * u + B11 * B11 * h11 + 2 * B11 * B12 * h21 + B12 * B12 * h22,
                C11 * C21 + u * v + B11 * B21 * h11 + (B11 * B22 + B12 * B21) * h21 + B12 * B22 * h22,
                C21 * C21 + C22 * C22 + v * v + B21 * B21 * h11 + 2 * B21 * B22 * h21 + B22 * B22 * h22);
        }

        AssertVech((h11, h21, h22), model.Run(Data(model, returns)).Forecast(horizon: 1).Steps[0].ConditionalCovariance);
        Assert.Equal(Verdict.Guaranteed, model.Audit().PositiveDefinite.Verdict);
    }
}
