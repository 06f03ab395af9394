using static Mgarch.Properties.BacktestFitLaws;

namespace Mgarch.Properties.Examples;

public sealed class BacktestFitTests
{
    private static readonly Scenario Plain = new(2, 1, 1, 160, 0, false, StartUp.Presample, 7);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Each_forecast_is_that_of_a_fit_to_its_window_alone_continued_to_its_origin(bool expanding, bool boxCox)
    {
        Panel prices = (Plain with { Series = 3 }).Data().Prices().Dated(t => new DateTime(2020, 1, 1).AddDays(t));
        var model = new Model(Mean.Gstar(Weights.CrossCorrelation()), Variance.Constant());
        Panel Transform(Panel rows) => boxCox ? rows.BoxCox().Difference() : rows.LogReturns().InPercent();

        Backtest backtest = model.Backtest(Transform(prices), new() { Window = 120, RefitEvery = 9, Horizon = 3, Expanding = expanding });

        Assert.Equal((5, 39 + 38 + 37), (backtest.Windows.Count, backtest.Forecasts.Count));
        Assert.All(backtest.Forecasts, forecast =>
        {
            int step = forecast.Forecast.Step, target = prices.Dates.Span.IndexOf(forecast.Forecast.Date.Value), origin = target - step;
            int last = 120 + (origin - 120) / 9 * 9;
            Fit fit = model.Fit(Transform(prices.Between(expanding ? null : prices.Dates[last - 120], prices.Dates[last])));
            ForecastStep expected = fit.Model.Continue(prices.Between(null, prices.Dates[origin])).Forecast(step).Steps[^1];

            Assert.Equal((prices.Label(origin), prices.Label(target)), (forecast.Origin, forecast.Target));
            Close.Vectors(expected.Mean, forecast.Forecast.Mean);
            Close.Covariances(expected.Covariance, forecast.Forecast.Covariance);
            Close.Vectors(prices.Columns.Map(y => boxCox ? y[target] : 100 * Math.Log(y[target] / y[target - 1])), forecast.Outcome);
        });
    }

    [Fact]
    public void Warm_refits_reach_the_full_searchs_maximum_on_any_number_of_threads()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), new Garch(0.1, [0.15], [0.75])).Simulate(900, seed: 2);
        var model = new Model(Mean.Constant(), Variance.Garch());
        Backtest On(int threads) => model.Backtest(data, new() { Window = 700, RefitEvery = 10, Fit = new() { Threads = threads } });

        Backtest one = On(1), many = On(7);

        Assert.Equal(one.Forecasts, many.Forecasts);
        Assert.Equal(one.Windows, many.Windows);
        Assert.All(one.Windows, (window, k) =>
            Assert.Equal(model.Fit(data.Slice(10 * k, 700)).LogLikelihood, window.LogLikelihood.Value, Close.Maximum));
    }

    [Theory]
    [InlineData(10, 1, true)]
    [InlineData(20, 2, false)]
    public void A_failed_window_is_reported_and_the_run_goes_on(int flatRows, int failures, bool trusted)
    {
        Panel data = Panel.FromSeries([.. Plain.Data().Columns[0].Select((y, t) => t >= 50 && t < 50 + flatRows ? 3 : y)]);

        Backtest backtest = Moments.Backtest(data, new() { Window = 10, RefitEvery = 10 });

        Assert.Equal(
            Enumerable.Range(0, 15).Select(k => k >= 5 && k < 5 + failures ? WindowStatus.Failed : WindowStatus.Converged),
            backtest.Windows.Select(window => window.Status));
        Assert.Equal(new Error.ConstantSeries("y").Message, backtest.Windows[5].Warnings[^1]);
        Assert.Equal((150 - 10 * failures, trusted), (backtest.IntervalTests[0].Observations, backtest.IsTrusted));
        Assert.Contains("Window 51 to 60: failed.", backtest.Summary());
    }

    [Fact]
    public void Violations_on_either_side_of_a_gap_are_not_neighbours()
    {
        // The transitions 00, 01, 10 and 11 come once each, which is exact independence.
        Assert.Equal(0, CoverageTest.Compute([false, false, true, null, true, true, false], 0.9).Independence.Statistic, 1e-12);
    }

    [Fact]
    public void Progress_counts_the_windows_and_cancellation_ends_the_run()
    {
        List<FitProgress> seen = [];
        var options = new BacktestOptions { Fit = new() { Threads = 1 } };

        Moments.Backtest(Plain.Data(), options, new Listener(seen.Add));

        Assert.Equal(Enumerable.Range(0, 5).Select(k => new FitProgress("windows", k, 4)), seen);
        Assert.ThrowsAny<OperationCanceledException>(() => Moments.Backtest(Plain.Data(), options, null, new(canceled: true)));
    }

    private sealed class Listener(Action<FitProgress> hear) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => hear(value);
    }
}
