namespace Mgarch;

/// <summary>The layouts of a set of tests: a row for each test, or a grid of p-values.</summary>
internal static class TestTables
{
    private static readonly Cell Portmanteau = new("Portmanteau") { Hypothesis = "No auto- or cross-correlation" };

    /// <summary>A row for each test that was run, with its statistic.</summary>
    public static ResultTable List(string title, IEnumerable<(Cell Test, string Series, TestResult? Result)> tests) => new(
        title,
        ["Test", "Series", "Statistic", "Lags", "df", "P-value"],
        from test in tests
        where test.Result is not null
        select (Cell[])[test.Test, test.Series, .. Figures(test.Result)]);

    /// <summary>The tests of each series, and then those of all the series together.</summary>
    public static ResultTable List(
        string title, IReadOnlyList<SeriesDescription> series, TestResult? portmanteau, TestResult? constantCorrelation = null) => List(
        title,
        [
            .. from kind in SeriesTestKind.All
               from each in series
               select (new Cell(kind.Name) { Hypothesis = kind.Hypothesis }, each.Name, kind.ResultIn(each)),
            (Portmanteau, "all", portmanteau),
            ("Constant correlation", "all", constantCorrelation),
        ]).GroupedByFirstColumn();

    /// <summary>A row for each series, and a column of p-values for each test that was run on any series.</summary>
    public static ResultTable Grid(string subject, IReadOnlyList<SeriesDescription> series)
    {
        SeriesTestKind[] kinds = [.. SeriesTestKind.All.Where(kind => series.Any(each => kind.ResultIn(each) is not null))];
        string lags = series.Max(each => each.LjungBoxSquares?.Lags) is { } count ? $" at {Words.Count(count, "lag")}" : "";
        return new(
            $"{subject}: p-values{lags}",
            ["Series", .. kinds.Select(kind => new Cell(kind.Heading) { Hypothesis = kind.Hypothesis })],
            from each in series
            where kinds.Length > 0
            select (Cell[])[each.Name, .. kinds.Select(kind => Cell.PValue(kind.ResultIn(each)))]);
    }

    /// <summary>The tests of all the series together, to follow a <see cref="Grid"/>.</summary>
    public static ResultTable Joint(TestResult? portmanteau, TestResult? constantCorrelation = null)
    {
        (string Name, TestResult? Result)[] tests =
            [("Portmanteau (Hosking)", portmanteau), ("Constant correlation (Engle-Sheppard)", constantCorrelation)];
        return new(
            "All series together",
            ["Test", "Statistic", "Lags", "df", "P-value"],
            from test in tests
            where test.Result is not null
            select (Cell[])[test.Name, .. Figures(test.Result)]);
    }

    private static Cell[] Figures(TestResult test) =>
        [Cell.Fixed(test.Statistic), Cell.Count(test.Lags), Cell.Count(test.DegreesOfFreedom), Cell.PValue(test)];
}
