using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>Each field of a forecast against figures worked out on paper.</summary>
public sealed class ForecastFieldTests
{
    private static readonly ConstantCovariance Unit = new(One(1));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_field_of_a_VAR_with_GARCH_errors(bool fatTails)
    {
        var mean = new VarMean([1, 0], [Matrix.FromRows([0.5, 0.25], [0, -0.5])]);
        var form = new DiagonalVech(Pair(1, 0.5, 2), [Pair(0.5, 0.25, 0.25)], []);
        var data = new Panel(["a", "b"], [[2, 5], [4, -1]], Dates("2024-01-31 2024-02-29"));
        Forecast forecast = new FittedModel(data.Names, mean, form, Errors(fatTails)).Run(data).Forecast(2, 0.9);
        var (first, second) = (forecast.Steps[0], forecast.Steps[1]);

        Assert.Equal((data.Names, 0.9, 1, 2), (forecast.Series, forecast.Level, first.Step, second.Step));
        Assert.Equal("2024-03-31 2024-04-30", DatesOf(forecast));
        Warns(forecast.Warnings);

        // The last shock is (5, −1) − (3, −2) = (2, 1).
        Near([3.25, 0.5], first.Mean);
        Near(Pair(3, 1, 2.25), first.ConditionalCovariance);
        Near(Pair(3, 1, 2.25), first.Covariance);

        // H₂ = W + A ∘ H₁, and Φ H₁ Φ' has the vech (1.140625, −0.53125, 0.5625).
        Near([2.75, -0.25], second.Mean);
        Near(Pair(2.5, 0.75, 2.5625), second.ConditionalCovariance);
        Near(Pair(3.640625, 0.21875, 3.125), second.Covariance);

        double q = Upper5(fatTails);
        Near([3.25 - q * Math.Sqrt(3), 0.5 - q * 1.5], Ends(first.Lower));
        Near([3.25 + q * Math.Sqrt(3), 0.5 + q * 1.5], Ends(first.Upper));
        Near([2.75 - q * Math.Sqrt(3.640625), -0.25 - q * Math.Sqrt(3.125)], Ends(second.Lower));
        Near([2.75 + q * Math.Sqrt(3.640625), -0.25 + q * Math.Sqrt(3.125)], Ends(second.Upper));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_field_after_Box_Cox_percent_and_a_difference(bool fatTails)
    {
        // With λ = ½, x = 2(√y − 1) ends at (2, 4). So y = (1 + x/2)², whose slope is 1 + x/2.
        var data = new Panel(["a", "b"], [[1, 4], [16, 9]]).BoxCox(0.5).InPercent().Difference();
        var form = new ConstantCovariance(Pair(400, 100, 900));
        var model = new FittedModel(data.Names, new ConstantMean([100, -50]), form, Errors(fatTails));
        Forecast forecast = model.Run(data).Forecast(2, 0.9);
        ForecastStep second = forecast.Steps[1];

        // Two steps on, x has the mean (4, 3) and the covariance 2Σ/100².
        Near([9, 6.25], second.Mean);
        Near(form.Sigma, second.ConditionalCovariance);
        Near(Pair(0.08 * 3 * 3, 0.02 * 3 * 2.5, 0.18 * 2.5 * 2.5), second.Covariance);
        var (a, b) = (Upper5(fatTails) * Math.Sqrt(0.08) / 2, Upper5(fatTails) * Math.Sqrt(0.18) / 2);
        Near([Math.Pow(3 - a, 2), Math.Pow(2.5 - b, 2)], Ends(second.Lower));
        Near([Math.Pow(3 + a, 2), Math.Pow(2.5 + b, 2)], Ends(second.Upper));
        Assert.Null(second.Date);
        Warns(forecast.Warnings, "is a median");
    }

    [Fact]
    public void Two_differences_are_summed_twice_and_percent_is_kept()
    {
        // In percent the level is 7 and the slope 4, which grows by 1. The weights of the shocks are 1, 2, 3.
        var model = new FittedModel(["y"], new ConstantMean([1]), Unit);
        Panel data = Y(0.02, 0.03, 0.07);

        Assert.All([data.InPercent().Difference(2), data.Difference().InPercent().Difference()], differences =>
        {
            var steps = model.Run(differences).Forecast(3).Steps;
            Near([12, 18, 25], steps.Select(step => step.Mean[0]));
            Near([1, 5, 14], steps.Select(step => step.Covariance[0, 0]));
        });
    }

    [Fact]
    public void Only_the_differences_that_follow_returns_are_undone()
    {
        var model = new FittedModel(["y"], new ConstantMean([0.25]), Unit);

        // The last return is 1, of the prices, of their differences 1, 2, 4 or of their logarithms.
        Near([1.25, 1.5], Means(model.Run(Y(4, 5, 10).SimpleReturns().Difference()), 2));
        Near([0.25, 0.25], Means(model.Run(Y(1, 2, 4, 8).Difference().SimpleReturns()), 2));
        Near([100.25], Means(model.Run(Y(2, 4, 16).BoxCox(0).SimpleReturns().InPercent().Difference()), 1));
    }

    [Fact]
    public void A_moving_average_reads_the_last_shocks_and_weighs_those_to_come()
    {
        // The shocks are 4 − 1 = 3 and 6 − 2 − 0.4 · 3 = 2.8. The weights Ψ are 1, 0.9, 0.65 and 0.325.
        var blank = new FittedModel(["y"], new ArmaMean(null, [[0.5]], [[0.4], [0.2]]), Unit);

        Assert.All([blank.Run(Y(2, 4, 6)), blank.Run(Y(2, 4)).Continue(Y(6))], model =>
        {
            Near([4.72, 2.92, 1.46, 0.73], Means(model, 4));
            Near([1, 1.81, 2.2325, 2.338125], model.Forecast(4).Steps.Select(step => step.Covariance[0, 0]));
        });
    }

    [Fact]
    public void A_weight_counts_even_after_one_that_is_zero_and_in_any_units()
    {
        // a_t = 1e-25 b_{t−2} + ε_t, where b's deviation is 1e25.
        var mean = new VarMean(null, [Matrix.Zero(2, 2), Matrix.FromRows([0, 1e-25], [0, 0])]);
        var model = new FittedModel(["a", "b"], mean, new ConstantCovariance(Pair(1, 0, 1e50)));
        var steps = model.Run(new(["a", "b"], [[0, 0], [0, 3e25]])).Forecast(4).Steps;

        Near([0, 3, 0, 0], steps.Select(step => step.Mean[0]));
        Near([1, 1, 2, 2], steps.Select(step => step.Covariance[0, 0]));
    }

    [Fact]
    public void A_model_without_a_past_gives_its_unconditional_moments()
    {
        var model = new FittedModel(["y"], new ArmaMean([3], [], [[0.5]]), new Garch(1, [0.25], [0.5]));
        Forecast forecast = model.Forecast(2);

        Near([3, 3], forecast.Steps.Select(step => step.Mean[0]));
        Near([4, 4], forecast.Steps.Select(step => step.ConditionalCovariance[0, 0]));
        Warns(forecast.Warnings, "has seen no data");
        Refused("no past", () => new FittedModel(["y"], new VarMean(null, [One(0.5)]), Unit).Forecast());
        Refused("no past", () => new FittedModel(["y"], new ZeroMean(1), new Garch(1, [0.5], [0.6])).Forecast());
    }

    [Fact]
    public void Egarch_without_a_past_expects_its_mean_variance_and_not_that_of_its_mean_logarithm()
    {
        // log h = 0.5 z is normal with the variance 0.25, so E[h] = exp(0.125).
        var model = new FittedModel(["y"], new ZeroMean(1), new Egarch(0, [0], [0.5], []));

        Near(Math.Exp(0.125), model.Forecast(1).Steps[0].ConditionalCovariance[0, 0]);
    }

    [Fact]
    public void A_model_without_a_variance_gives_only_means()
    {
        Forecast forecast = new FittedModel(["y"], new ConstantMean([3])).Forecast(1);

        Assert.Equal(new ForecastStep(1, null, [3], null, null, [null], [null]), forecast.Steps[0]);
        Warns(forecast.Warnings, "no variance equation");
    }

    [Fact]
    public void An_approximation_is_owned_up_to_beyond_one_step()
    {
        var garch = new Garch(1, [0.25], [0.5]);
        var form = new ConditionalCorrelation([garch, garch], new Dcc([0.1], [0.8], Pair(1, 0.5, 1)));
        var blank = new FittedModel(["a", "b"], new ZeroMean(2), form);
        FittedModel model = blank.Run(new(["a", "b"], [[1, 2], [2, 1]]));

        Warns(blank.Forecast(1).Warnings, "has seen no data", form.Approximation);
        Warns(model.Forecast(1).Warnings);
        Warns(model.Forecast(2).Warnings, form.Approximation);
    }

    [Fact]
    public void An_interval_beyond_the_range_of_Box_Cox_has_no_upper_end()
    {
        // x = 1 − 1/y is ½, and stays below 1. Its deviations are 0.25 and 0.25 √2.
        var model = new FittedModel(["y"], new ZeroMean(1), new ConstantCovariance(One(0.0625)));
        Forecast forecast = model.Run(Y(3, 2).BoxCox(-1).Difference()).Forecast(2, 0.9);

        Near(1 / (0.5 - 0.25 * Upper5(fatTails: false)), forecast.Steps[0].Upper[0]);
        Assert.Null(forecast.Steps[1].Upper[0]);
        Warns(forecast.Warnings, "is a median", "no upper end");
    }

    [Fact]
    public void The_horizon_and_the_level_have_limits()
    {
        var model = new FittedModel(["y"], new ZeroMean(1));

        Assert.Equal(10_000, model.Forecast(10_000).Steps[^1].Step);
        Refused("horizon is 0", () => model.Forecast(0));
        Refused("horizon is 10001", () => model.Forecast(10_001));
        Assert.All([0, 1, double.NaN], level => Refused("between 0 and 1", () => model.Forecast(1, level)));
    }

    [Fact]
    public void The_step_at_which_a_forecast_fails_is_named()
    {
        var pair = new Panel(["a", "b"], [[1, 1], [1, 1]]);
        var explosive = new VarMean(null, [Matrix.FromRows([0, 0], [0, 1e100])]);
        Refused("not finite at step 4", () => new FittedModel(pair.Names, explosive).Run(pair).Forecast(5));
        Refused("not finite at step 3", () =>
            new FittedModel(pair.Names, explosive, new ConstantCovariance(Pair(1, 0, 1))).Run(pair).Forecast(5));

        // After the shock 0 the variances are 1 and 1 − 2; after the shock 1 the first is 1 − 2.
        var negative = new FittedModel(["y"], new ZeroMean(1), new Garch(1, [-2], []));
        Refused("at step 2 of the forecast", () => negative.Run(Y(0.1, 0)).Forecast(3));
        Refused("at step 1 of the forecast", () => negative.Run(Y(0, 0, 0, 1)).Forecast(3));
    }

    private static IEnumerable<double> Ends(ValueArray<double?> ends) => ends.Select(end => end.Value);
}
