namespace Mgarch;

/// <summary>Forecasts made from each row with only the rows up to it, and how they fared.</summary>
public sealed class Backtest
{
    /// <summary>Beyond this share of rows without a converged fit, the scores describe the failures as much as the model.</summary>
    private const double MostUnsound = 0.1;

    internal Backtest(
        Panel data, ValueArray<string> series, BacktestOptions options, ValueArray<BacktestWindow> windows,
        ValueArray<BacktestForecast> forecasts, IEnumerable<string> notes)
    {
        (Series, Options, Windows, Forecasts) = (series, options, windows, forecasts);
        (DataNotes, DataWarnings) = (data.Notes, data.Warnings);
        Transformation = data.HasEstimatedLambda && data.Transforms is [BoxCox, .. var rest]
            ? string.Join(", ", ["Box-Cox with each window's own λ", .. rest.Map(transform => transform.Description)])
            : data.Transformation;
        Scores = [.. forecasts.GroupBy(forecast => forecast.Forecast.Step, (step, all) => BacktestScore.Of(step, series, [.. all]))];

        var oneStep = forecasts.Where(forecast => forecast.Forecast.Step == 1).ToDictionary(forecast => forecast.Target);
        int first = options.Window!.Value;
        var byDate = Arrays.Generate(data.Rows - first, t => oneStep.GetValueOrDefault(data.Label(first + t)));
        IntervalTests = series.Map((_, i) => Test(f => f.Outcome[i] < f.Forecast.Lower[i] || f.Outcome[i] > f.Forecast.Upper[i]));
        ValueAtRiskTest = options.Portfolio is null ? null : Test(f => -f.PortfolioOutcome > f.Risk!.ValueAtRisk);

        int unsound = byDate.Count(forecast => forecast is null || windows[forecast.Window].Status == WindowStatus.NotConverged);
        IsTrusted = unsound <= MostUnsound * byDate.Length;
        Warnings = [.. notes, .. Cautions(unsound, byDate.Length)];

        CoverageTest Test(Func<BacktestForecast, bool> violated) =>
            CoverageTest.Compute(Array.ConvertAll(byDate, forecast => forecast is null ? default(bool?) : violated(forecast)),
                options.Level);
    }

    /// <summary>The names of the series.</summary>
    public ValueArray<string> Series { get; }

    internal ValueArray<string> DataNotes { get; }

    internal ValueArray<string> DataWarnings { get; }

    /// <summary>The options used, with the window filled in.</summary>
    public BacktestOptions Options { get; }

    /// <summary>Each refit, oldest first.</summary>
    public ValueArray<BacktestWindow> Windows { get; }

    /// <summary>One forecast for each origin and step whose outcome is in the data. A window has none from where it failed.</summary>
    public ValueArray<BacktestForecast> Forecasts { get; }

    /// <summary>The scores of each step ahead.</summary>
    public ValueArray<BacktestScore> Scores { get; }

    /// <summary>The tests of each series' one-step intervals. Longer forecasts overlap, so their violations are not independent.</summary>
    public ValueArray<CoverageTest> IntervalTests { get; }

    /// <summary>The tests of the portfolio's one-step value at risk; null without a portfolio.</summary>
    public CoverageTest? ValueAtRiskTest { get; }

    /// <summary>The scores of the risk over the whole horizon, for each series and any portfolio; empty without simulation.</summary>
    public ValueArray<HorizonScore> HorizonScores { get; internal init; }

    /// <summary>Whether at least nine origins in ten have a forecast from a fit that converged.</summary>
    public bool IsTrusted { get; }

    /// <summary>What a reader of the scores should know.</summary>
    public ValueArray<string> Warnings { get; }

    internal string Transformation { get; }

    /// <summary>The scores, the tests and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <inheritdoc cref="Study.ToHtml"/>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();

    private IEnumerable<string> Cautions(int unsound, int origins)
    {
        foreach (var group in Windows.Where(window => window.Status != WindowStatus.Converged).GroupBy(window => window.Status))
        {
            string which = Invariant($"{group.Count()} of {Windows.Count} windows, ending at {Findings.List(group.Select(w => w.To))}");
            yield return group.Key == WindowStatus.Failed
                ? $"Forecasts are missing from {which}. The first failed thus: {group.First().Warnings[^1]}"
                : $"The fit did not converge in {which}. Their forecasts use the best point found, and are scored.";
        }
        if (!IsTrusted)
            yield return Invariant($"Do not rely on these scores: {unsound} of {origins} origins have no forecast from a converged fit. ")
                + "Try a longer window or a smaller model.";
        if (Scores.Any(score => score.Qlike is null))
            yield return "There is no QLIKE where a forecast's covariance is singular, as undoing Box-Cox can make it.";
        if (IntervalTests.Append(ValueAtRiskTest).Any(test => test is { Independence: null }))
            yield return "Some of Christoffersen's tests are missing: they need forecasts after a violation, and after none. "
                + "Test more rows, or another level.";
    }
}
