namespace Mgarch.Properties;

/// <summary>Backtests.</summary>
public sealed class BacktestFitLaws
{
    private static readonly Scenario Plain = new(2, 1, 1, 160, 0, false, StartUp.Presample, 7);

    private static readonly Model Moments = new(Mean.Constant(), Variance.Constant());

    [Law(4)]
    public void Changing_later_rows_leaves_every_earlier_forecast_bit_for_bit(Scenario s)
    {
        const int Window = 100;
        s = s with { Series = 3, Rows = 130 };
        int cut = Window + 5 + s.Seed % 20;
        Panel prices = s.Data(regressor: true).Prices();

        // The regressor is known over the horizon, so it changes only beyond that.
        var changed = new Panel(prices.Names, prices.Columns.Map((y, i) =>
            y.Map((price, t) => t < cut + (i == 3 ? 2 : 0) ? price : price * (1.3 + 0.1 * Math.Sin(t * (i + 1))))));
        Mean spatial = Mean.Gstar(Weights.CrossCorrelation()).WithRegressors("x");
        (Model Model, Func<Panel, Panel> Transform, Portfolio Portfolio)[] cases =
        [
            (new(spatial, Variance.Dcc()), data => data.LogReturns().InPercent(), Portfolio.MinimumVariance),
            (new(spatial, Variance.Constant()), data => data.BoxCox().Difference(), null),
            (new(Mean.Var().WithRegressors("x"), Variance.ScalarBekk()), data => data.BoxCox(0.5).Difference(), null),
        ];
        foreach (var (model, transform, portfolio) in cases)
        {
            var options = new BacktestOptions
            {
                Window = Window,
                RefitEvery = 7,
                Horizon = 2,
                Expanding = s.NearBoundary,
                Portfolio = portfolio,
                Fit = new() { StartUp = s.StartUp },
            };
            Backtest before = model.Backtest(transform(prices), options), after = model.Backtest(transform(changed), options);

            // The first origin has seen Window + 1 prices, and each origin has two steps.
            int earlier = 2 * (cut - Window);
            Assert.Equal($"{cut}", before.Forecasts[earlier - 1].Origin);
            Assert.Equal(before.Forecasts[..earlier].Map(Foreseen), after.Forecasts[..earlier].Map(Foreseen));
            Assert.NotEqual(before.Forecasts[earlier].Forecast, after.Forecasts[earlier].Forecast);
        }

        static BacktestForecast Foreseen(BacktestForecast forecast) => forecast with { Outcome = [] };
    }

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

    [Law(10)]
    public void The_scores_are_those_of_the_forecasts(Scenario s)
    {
        Panel data = (s with { Series = 2, Rows = 120 }).Data();
        Backtest backtest = Moments.Backtest(data, new() { Horizon = 2, Level = 0.8, Portfolio = Portfolio.FromWeights(2, -1) });

        Assert.Equal([(1, 60), (2, 59)], backtest.Scores.Select(score => (score.Step, score.Observations)));
        foreach (BacktestScore score in backtest.Scores)
        {
            var all = backtest.Forecasts.Where(f => f.Forecast.Step == score.Step).ToArray();
            bool[] missed = [.. all.Select(f => Math.Abs(Miss(f, 1)) > 1.2815515655 * Math.Sqrt(f.Forecast.Covariance[1, 1]))];
            Close.Numbers(all.Average(f => Qlike(f.Forecast.Covariance, Miss(f, 0), Miss(f, 1))), score.Qlike.Value);
            Close.Numbers(Math.Sqrt(all.Average(f => Miss(f, 1) * Miss(f, 1))), score.Series[1].Rmse);
            Close.Numbers(all.Average(f => Math.Abs(Miss(f, 1))), score.Series[1].Mae);
            Close.Numbers(missed.Average(miss => miss ? 0 : 1), score.Series[1].Coverage);
            if (score.Step > 1)
                continue;
            Assert.Equal(CoverageTest.FromViolations(missed, 0.8), backtest.IntervalTests[1]);
            Assert.Equal(
                CoverageTest.FromViolations(all.Select(f => f.Outcome[1] - 2 * f.Outcome[0] > f.Risk.ValueAtRisk), 0.8),
                backtest.ValueAtRiskTest);
        }

        static double Miss(BacktestForecast f, int i) => f.Outcome[i] - f.Forecast.Mean[i];
        static double Qlike(Matrix h, double x, double y) => h[0, 0] * h[1, 1] - h[0, 1] * h[0, 1] is var determinant
            ? Math.Log(determinant) + (h[1, 1] * x * x - 2 * h[0, 1] * x * y + h[0, 0] * y * y) / determinant
            : 0;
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
