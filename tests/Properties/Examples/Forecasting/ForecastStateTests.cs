using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>What a forecast starts from: the run over the data, and the regressors ahead.</summary>
public sealed class ForecastStateTests
{
    private static readonly Garch Form = new(1, [0.25], [0.5]);

    /// <summary>y_t = 2 x_t.</summary>
    private static readonly FittedModel Regression =
        new(["y"], new RegressionMean(new ZeroMean(1), ["x"], One(2), [0]));

    [Theory]
    [InlineData(StartUp.Presample, 1 + 0.75 * 5)]
    [InlineData(StartUp.First, 5)]
    public void A_run_starts_from_the_residuals_mean_square_by_the_models_rule(StartUp rule, double first)
    {
        var model = new FittedModel(["y"], new ZeroMean(1), Form, startUp: rule);

        Near(1 + 0.25 * 9 + 0.5 * (1 + 0.25 + 0.5 * first), NextVariance(model.Run(Y(1, 3))));
    }

    [Fact]
    public void Residuals_without_a_positive_mean_square_start_from_the_long_run()
    {
        // The long run is 4. One residual of 2 is enough for S = 4, and one of 4 for S = 16.
        var model = new FittedModel(["y"], new VarMean(null, [One(1)]), Form);

        Near(4, NextVariance(model.Run(Y(7))));
        Near(1 + 0.5 * 4, NextVariance(model.Run(Y(7, 7))));
        Near(1 + 0.25 * 16 + 0.5 * 13, NextVariance(model.Run(Y(7, 11))));
    }

    [Fact]
    public void A_run_needs_the_rows_of_its_lags_and_keeps_twelve_more()
    {
        Panel data = Y(Arrays.Generate(30, t => (double)t));
        var model = new FittedModel(["y"], new VarMean(null, [One(1), One(1)])).Run(data.Difference());

        Assert.Equal(data["y"][15..], model.Recent["y"]);
        Assert.Equal("1", model.Recent.Label(0));
        Refused("have 2, and at least 3", () => model.Run(Y(1, 2)));
        Refused("have 0, and at least 1", () => Regression.Run(new(["y", "x"], [[], []])));
    }

    [Fact]
    public void The_row_at_which_a_variance_fails_is_named()
    {
        // h = 1 − ε²/4 is 0 after the third row's residual of 2.
        var data = new Panel(["a", "b"], [[0, 0, 0, 0, 0], [0, 0, 2, 0, 0]]);
        var form = new DiagonalVech(Pair(1, 0, 1), [Pair(0, 0, -0.25)], []);
        var mean = new VarMean(null, [Matrix.Zero(2, 2)]);
        Refused("at row 4.", () => new FittedModel(data.Names, mean, form).Run(data));
        Refused("at row 2.", () => new FittedModel(["y"], new ZeroMean(1), Form).Run(Y(1, 2)).Continue(Y(1e200, 1)));
    }

    [Fact]
    public void A_model_is_described_by_the_parts_that_it_has()
    {
        var mean = new ZeroMean(1);

        Assert.Equal($"{mean.Description} for y", new FittedModel(["y"], mean).ToString());
        Assert.Contains(Form.Description, new FittedModel(["y"], mean, Form).ToString());
    }

    [Fact]
    public void Future_regressors_are_needed_for_every_step_and_only_by_a_model_that_has_them()
    {
        Panel x = Panel.FromSeries([3, 4], "x");

        Near([6, 8], Means(Regression, 2, x));
        Refused("for all 3 dates", () => Regression.Forecast(3, regressors: x));
        Refused("for all 1 dates", () => Regression.Forecast(1));
        Refused("takes no future values", () => new FittedModel(["y"], new ZeroMean(1)).Forecast(1, regressors: x));
    }

    [Fact]
    public void Dated_regressors_skip_the_past_and_give_the_forecast_its_dates()
    {
        var dates = Dates("2024-01-01 2024-01-02 2024-01-05 2024-01-06");
        var data = new Panel(["y", "x"], [[1, 1, 1, 1], [1, 2, 3, 4]], dates);
        FittedModel model = Regression.Run(data.Slice(0, 2));

        Near([6, 8], Means(model, 2, data));
        Assert.Equal("2024-01-05", DatesOf(model.Forecast(1, regressors: data)));
        Assert.Equal("2024-01-03", DatesOf(model.Forecast(1, regressors: data with { Dates = [] })));
        Near([2], Means(Regression.Run(data with { Dates = [] }), 1, data));
        Refused("for all 1 dates", () => Regression.Run(data).Forecast(1, regressors: data));
        Refused("last saw 2024-01-02, and the regressors begin on 2024-02-01", () =>
            model.Forecast(1, regressors: new(["x"], [[1]], Dates("2024-02-01"))));
    }

    [Fact]
    public void Future_regressors_are_transformed_once()
    {
        // The returns of x are ½ from its last value 2, and then 1.
        FittedModel model = Regression.Run(new Panel(["y", "x"], [[1, 1], [1, 2]]).SimpleReturns());
        Panel x = Panel.FromSeries([3, 6], "x");

        Near([1, 2], Means(model, 2, x));
        Near([2], Means(model, 1, x.SimpleReturns()));
        Near([600], Means(Regression, 1, x.InPercent()));
        Near([600], Means(new(Regression.Contents with { Transforms = [new Percent()] }), 1, x));
    }

    private static double NextVariance(FittedModel model) => model.Forecast(1).Steps[0].ConditionalCovariance[0, 0];
}
