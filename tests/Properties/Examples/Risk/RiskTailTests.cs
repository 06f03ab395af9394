namespace Mgarch.Properties.Examples;

/// <summary>Quantiles and tail means. The tables are mpmath's, by quadrature of the density at 50 digits.</summary>
public sealed class RiskTailTests
{
    [Theory]
    [InlineData(2.05, 5e-07, -134.104377247002, 261.823011504461)]
    [InlineData(2.0000001, 1e-12, -158.113777610486, 316.227539409911)]
    [InlineData(2.0000001, 5e-324, -7.11327507936763e+157, 1.42265494474078e+158)]
    [InlineData(2.01, 0.999999999, 1505.43866318079, 2.99597191462347e-6)]
    [InlineData(3, 1e-300, -5.964668192931e+99, 8.9470022893965e+99)]
    [InlineData(5, 0.05, -1.56084975834423, 2.23868425546152)]
    [InlineData(5, 0.3, -0.433332339280914, 1.08508786711927)]
    [InlineData(5, 0.4999999999, -2.04052445359723e-10, 0.735105194042744)]
    [InlineData(8, 0.9999999999999999, 188.514544615177, 2.39196253043145e-14)]
    [InlineData(30, 1e-40, -104.310831827165, 107.916433435946)]
    [InlineData(199, 0.02, -2.05688339259335, 2.43075376658741)]
    [InlineData(201, 0.03, -1.88203357237223, 2.27525798947907)]
    [InlineData(500, 1e-200, -50.9415670834496, 51.0631525335821)]
    [InlineData(99999, 0.02, -2.05375516373771, 2.42092626996699)]
    [InlineData(99999, 1e-300, -37.1743001925852, 37.2015326530959)]
    [InlineData(100000.0, 1e-300, -37.1742989169008, 37.2015313746083)]
    [InlineData(100000.0, 0.2, -0.841616411706539, 1.39980858127036)]
    [InlineData(1000000000000.0, 1e-09, -5.99780701505713, 6.15634224085911)]
    public void The_t_quantile_and_tail_mean_hold_in_any_tail(double nu, double p, double quantile, double mean)
    {
        Same(quantile, new StudentT(nu).Quantile(p));
        Same(mean, new StudentT(nu).TailMean(p));
    }

    [Theory]
    [InlineData(5e-324, -38.4674056171443, 38.4933666337673)]
    [InlineData(1e-300, -37.0470962993612, 37.0740497767352)]
    [InlineData(1e-100, -21.2734535609653, 21.3202550234371)]
    [InlineData(1e-20, -9.26234008979841, 9.36792253480541)]
    [InlineData(1e-09, -5.99780701500769, 6.15634224080528)]
    [InlineData(0.025, -1.95996398454005, 2.33780279220141)]
    [InlineData(0.4999999999, -2.50662848203035e-10, 0.797884560962442)]
    [InlineData(0.9999999999999999, 8.20953615160139, 9.24590769680107e-16)]
    public void So_do_the_normals_which_a_t_approaches(double probability, double quantile, double mean) =>
        Assert.All([Distribution.Normal, new StudentT(1e300)], distribution =>
        {
            Same(quantile, distribution.Quantile(probability));
            Same(mean, distribution.TailMean(probability));
        });

    /// <summary>With ν = 4, t = 2√(cos(⅓ arccos √α)/√α − 1) for α = 4p(1 − p), and the variance is 2.</summary>
    [Fact]
    public void Four_degrees_of_freedom_have_a_closed_form()
    {
        Assert.Equal(0, new StudentT(4).Quantile(0.5));
        for (double p = 0.45; p > 1e-300; p *= p > 1e-3 ? 0.9 : 1e-7)
        {
            double root = Math.Sqrt(4 * p * (1 - p));
            Same(-Math.Sqrt(2 * (Math.Cos(Math.Acos(root) / 3) / root - 1)), new StudentT(4).Quantile(p));
        }
    }

    [Fact]
    public void Intervals_and_risk_reach_the_far_tails_without_rounding_their_level()
    {
        // (1 + level)/2 rounds to 1 here, and 1 − 1e-40 does too.
        const double NearlyOne = 1 - 1.0 / (1L << 53);
        double root = Math.Sqrt(2 * (1 - NearlyOne));
        double end = Math.Sqrt(2 * (Math.Cos(Math.Acos(root) / 3) / root - 1));
        Same(end, Unit(4).Forecast(1, NearlyOne).Steps[0].Upper[0].Value);
        Same(-134.104377247002, Unit(2.05).Forecast(1, 0.999999).Steps[0].Lower[0].Value);

        PortfolioRisk far = Unit(8).ForecastRisk(Portfolio.Equal, level: NearlyOne).Steps[0];
        Same(188.514544615177, far.ValueAtRisk);
        Same(2.39196253043145e-14 * (1L << 53), far.ExpectedShortfall);

        PortfolioRisk near = Unit(30).ForecastRisk(Portfolio.Equal, level: 1e-40).Steps[0];
        Same(-104.310831827165, near.ValueAtRisk);
        Same(107.916433435946e-40, near.ExpectedShortfall);

        static FittedModel Unit(double nu) =>
            new(["y"], new ZeroMean(1), new ConstantCovariance(Expect.One(1)), new StudentT(nu));
    }

    private static void Same(double expected, double actual) => Assert.Equal(1, actual / expected, 1e-10);
}
