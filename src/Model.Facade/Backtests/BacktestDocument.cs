using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a backtest.</summary>
internal static class BacktestDocument
{
    public static Outline Describe(Backtest backtest) => new("A backtest of", backtest.Series, _ => Sections(backtest))
    {
        Alarm = backtest.IsTrusted ? null : "Do not rely on these scores: too many origins have no forecast from a converged fit.",
        Warnings = [.. backtest.DataWarnings.Union(backtest.Warnings)],
        DataNotes = backtest.DataNotes,
    };

    private static IEnumerable<Section> Sections(Backtest backtest) =>
    [
        new("Windows", Design(backtest)),
        new("Scores", BacktestTables.Scores(backtest)),
        new(
            "Coverage",
            new Picture(() => BacktestCharts.Draw(backtest)),
            BacktestTables.Violations(backtest),
            BacktestTables.OverHorizon(backtest),
            new Detail(Medium.File, () => [BacktestTables.Tests(backtest)])),
        new("Troubled windows", Troubles(backtest)),
    ];

    private static Facts Design(Backtest backtest)
    {
        var (options, windows, forecasts) = (backtest.Options, backtest.Windows, backtest.Forecasts);
        string size = Invariant($"{(options.Expanding ? "expanding from" : "rolling, of")} {options.Window} rows");
        var statuses = windows.CountBy(window => window.Status).OrderBy(count => count.Key)
            .Select(count => Invariant($"{count.Value} {InWords(count.Key)}"));
        List<(string, string)> facts =
        [
            ("Model", windows[forecasts[0].Window].Form!.Description),
            ("Series", $"{string.Join(", ", backtest.Series)} ({backtest.Transformation})"),
            ("Windows", Invariant($"{size}, refitted every {options.RefitEvery}: {string.Join(", ", statuses)}")),
            ("Forecasts", Invariant($"{backtest.Scores[0].Observations} origins, {forecasts[0].Origin} to {forecasts[^1].Origin}")),
        ];
        if (options.Portfolio is { } portfolio)
            facts.Add(("Portfolio", portfolio.ToString()));
        if (options.Simulation is { } simulation)
            facts.Add(("Simulated", ForecastTables.Method(simulation)));
        return new([.. facts]);
    }

    private static Block[] Troubles(Backtest backtest)
    {
        ValueArray<string> troubles =
        [
            .. from window in backtest.Windows
               where window.Status != WindowStatus.Converged
               let cause = window.Status == WindowStatus.Failed ? " " + window.Warnings[^1] : ""
               select $"Window {window.From} to {window.To}: {InWords(window.Status)}.{cause}",
        ];
        return troubles.Count == 0 ? [] : [new Bullets("Troubled windows", troubles)];
    }

    private static string InWords(WindowStatus status) => status switch
    {
        WindowStatus.Converged => "converged",
        WindowStatus.Failed => "failed",
        _ => "not converged",
    };
}
