namespace Mgarch;

/// <summary>The tables of a backtest. One that does not apply has no rows.</summary>
internal static class BacktestTables
{
    private static readonly (string Name, Func<CoverageTest, TestResult?> ResultIn)[] Kinds =
        [("Kupiec", test => test.Kupiec), ("Independence", test => test.Independence), ("Christoffersen", test => test.Christoffersen)];

    public static ResultTable Scores(Backtest backtest) => new(
        "Scores of the forecasts",
        ["Series", "Step", "RMSE", "MAE", "Coverage", "QLIKE of all"],
        from score in backtest.Scores
        from each in score.Series
        select new[]
        {
            each.Name, Cell.Count(score.Step), Cell.Number(each.Rmse), Cell.Number(each.Mae), Cell.Share(each.Coverage, 2),
            Cell.Number(score.Qlike),
        },
        $"The coverage should be near {Words.Percent(backtest.Options.Level)}.");

    public static ResultTable Violations(Backtest backtest) => new(
        $"Violations one step ahead, at {Words.Percent(backtest.Options.Level)}",
        ["Series", "Violations", "Expected", .. Kinds.Select(kind => $"{kind.Name} p")],
        from each in Covered(backtest)
        select (Cell[])
        [
            each.Name, Cell.Count(each.Test.Violations), Cell.Fixed(each.Test.Expected, 1),
            .. Kinds.Select(kind => Cell.PValue(kind.ResultIn(each.Test))),
        ]);

    public static ResultTable OverHorizon(Backtest backtest) => new(
        $"{Words.Percent(backtest.Options.Level)} risk over {Words.Count(backtest.Options.Horizon, "step")}",
        ["Series", "Violated", "Forecast ES", "Realised", "Origins apart", "Violations", "Kupiec p"],
        backtest.HorizonScores.Select<HorizonScore, Cell[]>(score =>
        [
            score.Name, Cell.Share((double)score.Violations / score.Observations, 2), Cell.Number(score.ExpectedShortfall),
            Cell.Number(score.RealisedShortfall), Cell.Count(score.Test.Observations), Cell.Count(score.Test.Violations),
            Cell.PValue(score.Test.Kupiec),
        ]));

    /// <summary>The same tests with their statistics.</summary>
    public static ResultTable Tests(Backtest backtest) => TestTables.List("Tests of the coverage",
    [
        .. from kind in Kinds from each in Covered(backtest) select (new Cell(kind.Name), each.Name, kind.ResultIn(each.Test)),
        .. from score in backtest.HorizonScores select (new Cell("Kupiec"), $"{score.Name}, risk over the horizon", score.Test.Kupiec),
    ]);

    private static IEnumerable<(string Name, CoverageTest Test)> Covered(Backtest backtest)
    {
        var intervals = backtest.IntervalTests.Select((test, i) => ($"{backtest.Series[i]}, interval", test));
        return backtest.ValueAtRiskTest is { } risk ? intervals.Append(("portfolio, value at risk", risk)) : intervals;
    }
}
