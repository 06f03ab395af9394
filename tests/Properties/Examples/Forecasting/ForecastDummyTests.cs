using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>A regressor of zeros and ones under a saved model's transforms. The mean is 2d.</summary>
public sealed class ForecastDummyTests
{
    private static readonly Panel Prices = new(["y", "d"], [[100, 110, 99, 104], [0, 1, 0, 1]]);

    private static readonly FittedModel Blank =
        new(["y"], new RegressionMean(new ZeroMean(1), ["d"], Expect.One(2), [0]), new Garch(1, [1], []));

    [Theory]
    [InlineData("", 100)]
    [InlineData(", \"except\": [\"d\"]", 1)]
    public void A_file_decides_what_percent_does_to_a_dummy_however_the_new_rows_look(string except, double unit)
    {
        FittedModel model = Model.Parse($$"""
            { "format": 1, "series": ["y"],
              "transforms": [{ "kind": "simple-returns", "except": ["d"] }, { "kind": "percent"{{except}} }],
              "mean": { "kind": "zero", "regressors": { "names": ["d"], "delta": [[2]] } },
              "variance": { "kind": "garch", "omega": 1, "alpha": [1] } }
            """).Run(Prices.SimpleReturns().InPercent());
        Assert.Equal(model, model.Run(Prices));

        foreach (var (before, last) in new[] { (1, 1), (0, 0), (0, 1), (1, 0) })
        {
            var rows = new Panel(["y", "d"], [[80, 100], [before, last]]);
            var future = new Panel(["y", "D"], [[1, 2], [before, last]]);
            foreach (var (data, ahead) in new[] { (rows, future.Slice(1, 1)), (InPercent(rows), InPercent(future)) })
            {
                // The last return is 25%, and h = 1 + ε².
                ForecastStep step = model.Continue(data).Forecast(1, regressors: ahead).Steps[0];
                Expect.Near(2 * unit * last, step.Mean[0]);
                Expect.Near(1 + Math.Pow(25 - 2 * unit * last, 2), step.ConditionalCovariance[0, 0]);
            }
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    public void A_model_without_transforms_adopts_the_datas_in_any_letter_case(double before, double last)
    {
        FittedModel model = Blank.Run(InPercent(new(["D", "Y"], [[before, last], [80, 100]])));
        ForecastStep step = model.Forecast(1, regressors: Panel.FromSeries([1], "d")).Steps[0];

        Expect.Near(2, step.Mean[0]);
        Expect.Near(1 + Math.Pow(25 - 2 * last, 2), step.ConditionalCovariance[0, 0]);
    }

    [Fact]
    public void Other_columns_that_hold_zeros_or_ones_are_in_percent()
    {
        // A series of ones, and a regressor that is 1 only once.
        var future = Panel.FromSeries([1], "d");
        var step = Blank.Run(new Panel(["y", "d"], [[1, 1], [1, 0.25]]).InPercent()).Forecast(1, 0.9, future).Steps[0];
        Expect.Near([200, 1 + 50 * 50], [step.Mean[0], step.ConditionalCovariance[0, 0]]);

        // A series of zeros and ones.
        step = Blank.Run(new Panel(["y", "d"], [[0, 1], [1, 0.25]]).InPercent()).Forecast(1, 0.9, future).Steps[0];
        Expect.Near(1 + 50 * 50, step.ConditionalCovariance[0, 0]);

        // The returns of a price that stands still, and then doubles.
        Assert.Equal([0, 100], InPercent(new(["y", "x"], [[1, 2, 3], [5, 5, 10]]))["x"].ToArray());
    }

    [Fact]
    public void A_dummy_is_differenced_like_any_regressor()
    {
        FittedModel model = Blank.Run(new Panel(["y", "d"], [[3, 5], [1, 1]]).Difference());

        Expect.Near(5 - 2, model.Forecast(1, regressors: Panel.FromSeries([0], "d")).Steps[0].Mean[0]);
    }

    [Fact]
    public void Other_transforms_than_the_models_are_refused()
    {
        FittedModel model = Blank.Run(InPercent(Prices));

        Refused("The data are log returns, in percent", () => model.Continue(Prices.LogReturns().InPercent()));
        Refused("the model's are untransformed", () => Blank.Run(Prices).Continue(Prices.InPercent()));
        Refused("The regressors are in percent, unlike", () => model.Forecast(1, regressors: Prices.InPercent()));
    }

    private static Panel InPercent(Panel prices) => prices.SimpleReturns().InPercent();
}
