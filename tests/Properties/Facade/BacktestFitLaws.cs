namespace Mgarch.Properties;

/// <summary>Backtests.</summary>
public sealed class BacktestFitLaws
{
    internal static readonly Model Moments = new(Mean.Constant(), Variance.Constant());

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
}
