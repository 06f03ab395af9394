namespace Mgarch;

/// <summary>Forecasts made from each row with only the rows up to it, and how they fared.</summary>
public sealed class Backtest
{
    internal Backtest(
        ValueArray<string> series, BacktestOptions options, ValueArray<BacktestWindow> windows, ValueArray<BacktestForecast> forecasts) =>
        (Series, Options, Windows, Forecasts) = (series, options, windows, forecasts);

    /// <summary>The names of the series.</summary>
    public ValueArray<string> Series { get; }

    internal ValueArray<string> DataNotes { get; init; }

    internal ValueArray<string> DataWarnings { get; init; }

    /// <summary>The options used, with the window filled in.</summary>
    public BacktestOptions Options { get; }

    /// <summary>Each refit, oldest first.</summary>
    public ValueArray<BacktestWindow> Windows { get; }

    /// <summary>One forecast for each origin and step whose outcome is in the data. A window has none from where it failed.</summary>
    public ValueArray<BacktestForecast> Forecasts { get; }

    /// <summary>The scores of each step ahead.</summary>
    public ValueArray<BacktestScore> Scores { get; internal init; }

    /// <summary>The tests of each series' one-step intervals. Longer forecasts overlap, so their violations are not independent.</summary>
    public ValueArray<CoverageTest> IntervalTests { get; internal init; }

    /// <summary>The tests of the portfolio's one-step value at risk; null without a portfolio.</summary>
    public CoverageTest? ValueAtRiskTest { get; internal init; }

    /// <summary>The scores of the risk over the whole horizon, for each series and any portfolio; empty without simulation.</summary>
    public ValueArray<HorizonScore> HorizonScores { get; internal init; }

    /// <summary>Whether at least nine origins in ten have a forecast from a fit that converged.</summary>
    public bool IsTrusted { get; internal init; }

    /// <summary>What a reader of the scores should know.</summary>
    public ValueArray<string> Warnings { get; internal init; }

    internal string Transformation { get; init; } = "";

    /// <summary>The scores, the tests and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <inheritdoc cref="Study.ToHtml"/>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}
