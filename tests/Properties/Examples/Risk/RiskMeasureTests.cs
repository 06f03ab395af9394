namespace Mgarch.Properties.Examples;

public sealed class RiskMeasureTests
{
    private static readonly Matrix Sigma = Matrix.FromRows([4, 1.2], [1.2, 1]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Value_at_risk_and_expected_shortfall_agree_with_simulation(bool fatTails)
    {
        const int Draws = 100_000;
        var model = new FittedModel(
            ["a", "b"], new ConstantMean([0.5, -0.2]), new ConstantCovariance(Sigma), fatTails ? Distribution.StudentT : null);
        PortfolioRisk risk = model.ForecastRisk(Portfolio.FromWeights(1.5, -0.5), level: 0.99).Steps[0];
        Panel path = model.Simulate(Draws, seed: 3);
        double[] beyond = [.. path["a"].Zip(path["b"], (a, b) => 0.5 * b - 1.5 * a).Where(loss => loss > risk.ValueAtRisk)];

        // 2.25 × 4 − 1.5 × 1.2 + 0.25; the normal and t(8) quantiles are from tables.
        Close.Numbers(7.45, risk.Variance);
        Assert.Equal(Math.Sqrt(7.45) * (fatTails ? 2.896459 * Math.Sqrt(0.75) : 2.326348) - 0.85, risk.ValueAtRisk, 1e-5);
        Assert.Equal(0.01 * Draws, beyond.Length, 4 * Math.Sqrt(0.01 * Draws));
        double mean = beyond.Average(), error = Math.Sqrt(beyond.Average(loss => (loss - mean) * (loss - mean)) / beyond.Length);
        Close.Within(mean, risk.ExpectedShortfall, 4 * error);
    }

    [Fact]
    public void What_is_not_defined_is_an_error_that_says_why()
    {
        var s = new Scenario(2, 1, 1, 30, 0, false, StartUp.Presample, 1);
        var constant = new FittedModel(["s0", "s1"], new ZeroMean(2), new ConstantCovariance(Sigma));
        var dcc = new FittedModel(["s0", "s1"], new ZeroMean(2), s.Admissible(Variance.Dcc().Template(2)));

        Refused("VECH or BEKK", () => dcc.VolatilityImpulseResponse([1, 1]));
        Refused("each of the 2 series", () => constant.VolatilityImpulseResponse([1]));
        Refused("each of the 2 series", () => constant.ForecastRisk(Portfolio.FromWeights(1, 1, 1)));
        Refused("no variance equation", () => new FittedModel(["a"], new ZeroMean(1)).ForecastRisk(Portfolio.Equal));
        Refused("Box-Cox", () => constant.Run(s.Data().Prices().BoxCox(0)).ForecastRisk(Portfolio.Equal));
        Refused("not all zero", () => Portfolio.FromWeights(0, 0));
        Refused("finite", () => Portfolio.FromWeights(1, double.NaN));
        Refused("positive definite", () => Portfolio.MinimumVariance.WeightsFor(Matrix.FromRows([1, 2], [2, 1])));
        Refused("symmetric", () => Portfolio.HedgeRatios(Matrix.FromRows([1, 0.5], [0, 1])));

        static void Refused(string words, Func<object> call) => Assert.Contains(words, Assert.Throws<MgarchException>(call).Message);
    }
}
