using static Mgarch.TextTable;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>A backtest as plain text.</summary>
internal static class BacktestSummary
{
    public static string Of(Backtest backtest)
    {
        string level = Invariant($"{100 * backtest.Options.Level:G10}%");
        return string.Join('\n', Facts(backtest), Scores(backtest, level), Tests(backtest, level)) + Horizon(backtest, level)
            + Troubles(backtest);
    }

    private static string Facts(Backtest backtest)
    {
        var (options, windows, forecasts) = (backtest.Options, backtest.Windows, backtest.Forecasts);
        string size = Invariant($"{(options.Expanding ? "expanding from" : "rolling, of")} {options.Window} rows");
        var statuses = windows.CountBy(window => window.Status).OrderBy(n => n.Key).Select(n => Invariant($"{n.Value} {Words(n.Key)}"));
        (string, string)[] portfolio = options.Portfolio is null ? [] : [("Portfolio", options.Portfolio.ToString())];
        (string, string)[] simulation = options.Simulation is { } how ? [("Simulated", ForecastSummary.Method(how))] : [];
        return OfFacts(
        [
            ("Model", windows[forecasts[0].Window].Form!.Description),
            ("Series", $"{string.Join(", ", backtest.Series)} ({backtest.Transformation})"),
            ("Windows", Invariant($"{size}, refitted every {options.RefitEvery}: {string.Join(", ", statuses)}")),
            ("Forecasts", Invariant($"{backtest.Scores[0].Observations} origins, {forecasts[0].Origin} to {forecasts[^1].Origin}")),
            .. portfolio,
            .. simulation,
        ]);
    }

    private static string Scores(Backtest backtest, string level) => TextTable.Of(
    [
        ["", "QLIKE", "RMSE", "MAE", $"{level} coverage"],
        .. backtest.Scores.SelectMany(score => score.Series
            .Select(s => new[] { "  " + s.Name, "", Number(s.Rmse), Number(s.Mae), Invariant($"{100 * s.Coverage:F2}%") })
            .Prepend([Invariant($"Step {score.Step}"), Number(score.Qlike)])),
    ]);

    private static string Tests(Backtest backtest, string level)
    {
        string[][] portfolio = backtest.ValueAtRiskTest is { } test ? [[$"{level} value at risk"], Row("portfolio", test)] : [];
        return TextTable.Of(
        [
            ["One step ahead", "violations", "expected", "Kupiec p ", "independence p ", "Christoffersen p "],
            [$"{level} intervals"],
            .. backtest.IntervalTests.Select((each, i) => Row(backtest.Series[i], each)),
            .. portfolio,
        ]) + DiagnosticTables.Footnotes(backtest.IntervalTests.Append(backtest.ValueAtRiskTest).SelectMany(Of));

        static TestResult?[] Of(CoverageTest? test) => [test?.Kupiec, test?.Independence, test?.Christoffersen];

        static string[] Row(string name, CoverageTest test) =>
        [
            "  " + name, Invariant($"{test.Violations}"), Invariant($"{test.Expected:F1}"),
            .. Of(test).Select(DiagnosticTables.Marked),
        ];
    }

    private static string Horizon(Backtest backtest, string level) => backtest.HorizonScores.Count == 0 ? "" : "\n" + TextTable.Of(
    [
        [Invariant($"{level} risk over {backtest.Options.Horizon} steps"), "violated", "forecast ES", "realised", "apart", "violations",
            "Kupiec p "],
        .. backtest.HorizonScores.Select(score => new[]
        {
            "  " + score.Name, Invariant($"{100.0 * score.Violations / score.Observations:F2}%"), Number(score.ExpectedShortfall),
            Number(score.RealisedShortfall), Invariant($"{score.Test.Observations}"), Invariant($"{score.Test.Violations}"),
            DiagnosticTables.Marked(score.Test.Kupiec),
        }),
    ]) + DiagnosticTables.Footnotes(backtest.HorizonScores.Select(score => score.Test.Kupiec));

    private static string Troubles(Backtest backtest) =>
        backtest.Windows.Where(window => window.Status != WindowStatus.Converged).ToArray() is [_, ..] troubled
            ? "\n" + string.Concat(troubled.Select(window => Paragraph($"Window {window.From} to {window.To}: {Words(window.Status)}."
                + (window.Status == WindowStatus.Failed ? " " + window.Warnings[^1] : ""), "- ")))
            : "";

    private static string Words(WindowStatus status) =>
        status == WindowStatus.Converged ? "converged" : status == WindowStatus.Failed ? "failed" : "not converged";
}
