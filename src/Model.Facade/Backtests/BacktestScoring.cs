namespace Mgarch;

/// <summary>Scores the forecasts of a backtest, tests their coverage, and says how far the scores can be trusted.</summary>
/// <param name="data">The whole sample.</param>
/// <param name="series">The names of the series.</param>
/// <param name="options">The options, with the window filled in.</param>
/// <param name="windows">Each refit.</param>
/// <param name="forecasts">Each forecast beside its outcome.</param>
internal sealed class BacktestScoring(
    Panel data, ValueArray<string> series, BacktestOptions options, ValueArray<BacktestWindow> windows,
    ValueArray<BacktestForecast> forecasts)
{
    /// <summary>Beyond this share of rows without a converged fit, the scores describe the failures as much as the model.</summary>
    private const double MostUnsound = 0.1;

    /// <param name="horizonScores">The scores of the simulated risk over the whole horizon.</param>
    /// <param name="notes">What the forecasts themselves warned of.</param>
    public Backtest Score(ValueArray<HorizonScore> horizonScores, IEnumerable<string> notes)
    {
        ValueArray<BacktestScore> scores =
            [.. forecasts.GroupBy(forecast => forecast.Forecast.Step, (step, all) => BacktestScore.Compute(step, series, [.. all]))];
        BacktestForecast?[] byDate = OneStepByDate();
        var intervalTests = series.Map((_, i) =>
            Coverage(byDate, each => each.Outcome[i] < each.Forecast.Lower[i] || each.Outcome[i] > each.Forecast.Upper[i]));
        CoverageTest? riskTest = options.Portfolio is null ? null
            : Coverage(byDate, each => -each.PortfolioOutcome > each.Risk!.ValueAtRisk);
        int unsound = byDate.Count(forecast => forecast is null || windows[forecast.Window].Status == WindowStatus.NotConverged);
        bool isTrusted = unsound <= MostUnsound * byDate.Length;

        List<string> warnings = [.. notes, .. TroubledWindows()];
        if (!isTrusted)
        {
            warnings.Add(Invariant($"Do not rely on these scores: {unsound} of {byDate.Length} origins have no forecast from a converged ")
                + "fit. Try a longer window or a smaller model.");
        }
        if (scores.Any(score => score.Qlike is null))
            warnings.Add("There is no QLIKE where a forecast's covariance is singular, as undoing Box-Cox can make it.");
        if (intervalTests.Append(riskTest).Any(test => test is { Independence: null }))
        {
            warnings.Add("Some of Christoffersen's tests are missing: they need forecasts after a violation, and after none. "
                + "Test more rows, or another level.");
        }
        return new(series, options, windows, forecasts)
        {
            Scores = scores,
            IntervalTests = intervalTests,
            ValueAtRiskTest = riskTest,
            HorizonScores = horizonScores,
            IsTrusted = isTrusted,
            Warnings = [.. warnings],
            DataNotes = data.Notes,
            DataWarnings = data.Warnings,
            Transformation = Transformation(),
        };
    }

    /// <summary>The one-step forecast of each row after the first window; null where its window failed.</summary>
    private BacktestForecast?[] OneStepByDate()
    {
        var byTarget = forecasts.Where(forecast => forecast.Forecast.Step == 1).ToDictionary(forecast => forecast.Target);
        int first = options.Window!.Value;
        return Arrays.Generate(data.Rows - first, t => byTarget.GetValueOrDefault(data.Label(first + t)));
    }

    private CoverageTest Coverage(BacktestForecast?[] byDate, Func<BacktestForecast, bool> isViolated) =>
        CoverageTest.Compute(Array.ConvertAll(byDate, forecast => forecast is null ? default(bool?) : isViolated(forecast)), options.Level);

    private string Transformation() => data.HasEstimatedLambda && data.Transforms is [BoxCox, .. var rest]
        ? string.Join(", ", ["Box-Cox with each window's own λ", .. rest.Map(transform => transform.Description)])
        : data.Transformation;

    private IEnumerable<string> TroubledWindows()
    {
        foreach (var group in windows.Where(window => window.Status != WindowStatus.Converged).GroupBy(window => window.Status))
        {
            string ends = Findings.List(group.Select(window => window.To));
            string which = Invariant($"{group.Count()} of {windows.Count} windows, ending at {ends}");
            yield return group.Key == WindowStatus.Failed
                ? $"Forecasts are missing from {which}. The first failed thus: {group.First().Warnings[^1]}"
                : $"The fit did not converge in {which}. Their forecasts use the best point found, and are scored.";
        }
    }
}
