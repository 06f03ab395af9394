namespace Mgarch;

/// <summary>How a backtest's forecasts of one step ahead fared.</summary>
/// <param name="Step">The number of dates ahead, from 1.</param>
/// <param name="Observations">The number of forecasts.</param>
/// <param name="Qlike">The mean of log |Σ| + e'Σ⁻¹e, for the errors e and their forecast covariances Σ. Lower is better, among models
/// of the same outcomes. It is null if a Σ is singular.</param>
/// <param name="Series">The errors and the coverage of each series.</param>
public sealed record BacktestScore(int Step, int Observations, double? Qlike, ValueArray<ForecastScore> Series)
{
    internal static BacktestScore Compute(int step, ValueArray<string> series, ValueArray<BacktestForecast> forecasts)
    {
        var outcomes = new Panel(series, series.Map((_, i) => forecasts.Map(forecast => forecast.Outcome[i])));
        double qlike = forecasts.Average(Loss);
        var scores = ForecastScore.Of(outcomes, forecasts.Map(forecast => forecast.Forecast));
        return new(step, forecasts.Count, double.IsFinite(qlike) ? qlike : null, scores);
    }

    private static double Loss(BacktestForecast forecast)
    {
        if (Symmetric.Cholesky(forecast.Forecast.Covariance!) is not { } factor)
            return double.PositiveInfinity;
        var whitened = Symmetric.SolveLower(factor, forecast.Outcome.Map((y, i) => y - forecast.Forecast.Mean[i])).Span;
        return Symmetric.LogDeterminantFromFactor(factor) + Simd.Dot(whitened, whitened);
    }
}
