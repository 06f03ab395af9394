using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes the statistics, the correlations and the tests of data.</summary>
internal static class DescriptionDocument
{
    /// <summary>A wider matrix would not fit a terminal, and more autocorrelations would not fit a line.</summary>
    private const int MostColumns = 12;

    public static Outline Describe(DataDescription description) => new(
        "A description of", description.Data.Names, _ => Sections(description))
    {
        Warnings = [.. description.Data.Warnings.Union(description.Warnings)],
        DataNotes = description.Data.Notes,
    };

    /// <summary>The statistics of the data that a model was fitted to, and their tests where there is room.</summary>
    public static Block[] OfModelled(Panel data, IReadOnlyList<SeriesDescription> series, TestResult? portmanteau) =>
    [
        Statistics(series).Noting($"The series are those that were modelled: {data.Transformation}."),
        new Detail(Medium.File, () =>
        [
            new Layouts(Tests(series, portmanteau))
            {
                OnScreen = () => [TestTables.Grid("Tests of the series as modelled", series), TestTables.Joint(portmanteau)],
            },
        ]),
    ];

    public static ResultTable Statistics(IReadOnlyList<SeriesDescription> series) => new(
        "Statistics of the series",
        ["Series", "Mean", "Std. dev.", "Minimum", "Maximum", "Skewness", "Kurtosis"],
        series.Select<SeriesDescription, Cell[]>(each =>
        [
            each.Name, Cell.Number(each.Mean), Cell.Number(each.StandardDeviation), Cell.Number(each.Minimum), Cell.Number(each.Maximum),
            Cell.Fixed(each.Skewness, 3), Cell.Fixed(each.Kurtosis, 3),
        ]),
        "A normal distribution has skewness 0 and kurtosis 3.");

    public static ResultTable Tests(IReadOnlyList<SeriesDescription> series, TestResult? portmanteau) =>
        TestTables.List("Tests of the series", series, portmanteau);

    public static ResultTable LagOrders(string title, ValueArray<LagCriteria> orders)
    {
        Func<LagCriteria, double>[] criteria = [row => row.Aic, row => row.Aicc, row => row.Fpe, row => row.Hqc, row => row.Sbc];
        return new(
            title,
            ["Lags", "AIC", "AICC", "FPE", "HQC", "SBC"],
            orders.Select<LagCriteria, Cell[]>(order =>
            [
                Invariant($"{order.Lags}"),
                .. criteria.Select(criterion => Exact(criterion(order)) with { IsBest = order == orders.MinBy(criterion) }),
            ]),
            orders.Count == 0 ? null : "All orders are fitted to one sample. The lowest value of each criterion is marked.");

        // Neighbouring orders can differ only in the fifth decimal, which the HTML page would round away.
        static Cell Exact(double value) => Cell.Number(value) with { Kind = CellKind.Figure };
    }

    private static IEnumerable<Section> Sections(DataDescription description)
    {
        var (data, series) = (description.Data, description.Series);
        yield return new(
            "Data",
            new Facts(("Series", FitFacts.Series(data, data.Names)), ("Sample", Words.Sample(data))),
            new Picture(() => SeriesCharts.Draw(data, data.Names, "The series")),
            Statistics(series));
        yield return new("Tests", Tests(series, description.Portmanteau));
        yield return new("Correlations", Correlations(description));
        yield return new("Autocorrelations", Autocorrelations(description));
        yield return new("Order", LagOrders($"Order of a {(description.SpaceTime is null ? "VAR" : "GSTAR")}", description.LagSelection));
    }

    /// <summary>The HTML page draws a matrix that is too wide for a table.</summary>
    private static IEnumerable<Block> Correlations(DataDescription description)
    {
        ValueArray<string> names = description.Data.Names;
        (string Title, Matrix? Values)[] matrices =
            [("Correlation", description.Correlation), ("Correlation with the column's lag 1", description.CrossCorrelation)];
        return from matrix in matrices
               let values = matrix.Values
               where values is not null && names.Count > 1
               select names.Count <= MostColumns
                   ? (Block)Grid(matrix.Title, "Series", names, names, values.Row)
                   : new Picture(() => HeatMap.Draw(Html.Text(matrix.Title), "", names, names, (i, j) => new(values[i, j])));
    }

    private static IEnumerable<Block> Autocorrelations(DataDescription description)
    {
        var (data, series) = (description.Data, description.Series);
        var lags = ValueArray.Generate(Math.Min(MostColumns, series.Max(each => each.Acf.Count)), k => Invariant($"{k + 1}"));
        if (lags.Count == 0)
            yield break;
        yield return Grid("ACF, by lag", "Series", data.Names, lags, i => series[i].Acf);
        yield return Grid("PACF, by lag", "Series", data.Names, lags, i => series[i].Pacf).Noting(
            Invariant($"With no autocorrelation and a constant variance, 95% of these lie within ±{1.96 / Math.Sqrt(data.Rows):F3}."));
        if (description.SpaceTime is not var (acf, pacf))
            yield break;
        var orders = ValueArray.Generate(acf.Columns, order => Invariant($"order {order}"));
        yield return Grid("Space-time ACF, by lag", "Neighbours", orders, lags, acf.Column);
        yield return Grid("Space-time PACF, by lag", "Neighbours", orders, lags, pacf.Column);
    }

    /// <summary>A row may be shorter than the header, as a constant series has no autocorrelations.</summary>
    private static ResultTable Grid(
        string title, string corner, ValueArray<string> rows, ValueArray<string> columns, Func<int, ValueArray<double>> figures) => new(
        title,
        [corner, .. columns],
        rows.Select<string, Cell[]>((name, i) =>
            [name, .. columns.Select((_, k) => Cell.Fixed(k < figures(i).Count ? figures(i)[k] : null, 3))]));
}
