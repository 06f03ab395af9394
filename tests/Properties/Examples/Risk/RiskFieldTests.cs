using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>Portfolios and each field of their risk, against figures worked out on paper.</summary>
public sealed class RiskFieldTests
{
    private static readonly Matrix Sigma = Pair(4, 1, 2);

    private static readonly FittedModel Constant =
        new(["a", "b"], new ConstantMean([1, -2]), new ConstantCovariance(Sigma));

    private static readonly Panel Prices =
        new(["a", "b"], [[2, 3, 4], [5, 7, 6]], Dates("2021-01-01 2022-01-01 2023-01-01"));

    /// <summary>The means beyond the 5% points are mpmath's.</summary>
    [Theory]
    [InlineData(false, 2.06271280750742)]
    [InlineData(true, 2.23868425546152)]
    public void Every_field_of_a_random_walks_risk(bool fatTails, double tailMean)
    {
        var model = new FittedModel(Constant.Series, Constant.Mean, Constant.Covariance, Errors(fatTails));
        RiskForecast risk = model.Run(Prices.Difference()).ForecastRisk(Portfolio.FromWeights(2, -1), 2, 0.95);

        // The portfolio stands at 2 and drifts by 4. Each step adds 16 − 4 + 2 to its variance.
        Assert.Equal((Prices.Names, 0.95, 2), (risk.Series, risk.Level, risk.Steps.Count));
        Assert.All([1, 2], k =>
        {
            PortfolioRisk step = risk.Steps[k - 1];
            Assert.Equal((k, new DateTime(2023 + k, 1, 1)), (step.Step, step.Date));
            Near([2, -1], step.Weights);
            Near([2 + 4 * k, 14 * k], [step.Mean, step.Variance]);
            Near(Upper5(fatTails) * Math.Sqrt(14 * k) - (2 + 4 * k), step.ValueAtRisk);
            Near(tailMean * Math.Sqrt(14 * k) - (2 + 4 * k), step.ExpectedShortfall);
        });
    }

    [Fact]
    public void Weights_variances_and_hedge_ratios()
    {
        // Σ⁻¹1 is (1, 3)/7.
        Near([0.25, 0.75], Portfolio.MinimumVariance.WeightsFor(Sigma));
        Near(1.75, Portfolio.MinimumVariance.VarianceFor(Sigma));
        Near([0.5, 0.5], Portfolio.Equal.WeightsFor(Sigma));
        Near(2, Portfolio.Equal.VarianceFor(Sigma));
        Near(18, Portfolio.FromWeights(0, 3).VarianceFor(Sigma));
        Near(Matrix.FromRows([1, 0.5], [0.25, 1]), Portfolio.HedgeRatios(Sigma));
        Assert.Equal([0, 3], Portfolio.FromWeights(0, 3).FixedWeights.ToArray());
        Assert.Equal((true, false), (Portfolio.MinimumVariance.MinimisesVariance, Portfolio.Equal.MinimisesVariance));
        Assert.Equal(
            "minimum variance; equal weights; weights [0, 3]",
            $"{Portfolio.MinimumVariance}; {Portfolio.Equal}; {Portfolio.FromWeights(0, 3)}");
    }

    [Fact]
    public void A_covariance_may_be_asymmetric_by_rounding_alone()
    {
        Assert.Equal(2e20, Portfolio.Equal.VarianceFor(1e20 * Matrix.FromRows([4, 1 + 1e-13], [1, 2])), 1e8);

        Matrix[] others =
        [
            1e-20 * Matrix.FromRows([4, 1 + 1e-10], [1, 2]), Pair(1, 2, 1), Pair(double.PositiveInfinity, 0, 1),
            Matrix.Zero(0, 0), Matrix.FromRows([1, 0]),
        ];
        Assert.All(others, matrix => Refused("is not a covariance", () => Portfolio.HedgeRatios(matrix)));
    }

    [Fact]
    public void What_is_approximate_or_is_no_loss_gets_a_warning()
    {
        Warns(Constant.ForecastRisk(Portfolio.Equal).Warnings, "has seen no data");
        Warns(Of(Prices, 2), "Beyond one step");
        Warns(Of(Prices.InPercent().Difference(), 1), "for its level");
        Warns(Of(Prices.LogReturns().Difference(), 1));
        Warns(Of(Prices.BoxCox(1).LogReturns(), 1));

        static ValueArray<string> Of(Panel data, int horizon) =>
            Constant.Run(data).ForecastRisk(Portfolio.Equal, horizon).Warnings;
    }

    [Fact]
    public void What_has_no_risk_is_an_error_that_says_why()
    {
        Refused("not all zero", () => Portfolio.FromWeights(0, 0));
        Refused("must be finite", () => Portfolio.FromWeights(1, double.NaN));
        Refused("each of the 2 series, and has 1", () => Portfolio.FromWeights(1).WeightsFor(Sigma));
        Refused("each of the 2 series, and has 3", () => Constant.ForecastRisk(Portfolio.FromWeights(1, 1, 1)));
        Refused("no variance equation", () => new FittedModel(["a"], new ZeroMean(1)).ForecastRisk(Portfolio.Equal));
        Refused("Box-Cox", () => Constant.Run(Prices.BoxCox(0).Difference()).ForecastRisk(Portfolio.Equal));
        Refused("risk is not finite", () => Constant.ForecastRisk(Portfolio.FromWeights(1e200, 0)));
    }
}
