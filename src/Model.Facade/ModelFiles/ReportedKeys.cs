namespace Mgarch;

/// <summary>How a model file holds what a paper prints beside its estimates.</summary>
internal static class ReportedKeys
{
    /// <summary>The columns of a table of estimates, and the range of each.</summary>
    public static readonly (string Key, FigureKind Kind, double Least, double Most, string What)[] Columns =
    [
        ("standardErrors", FigureKind.StandardError, 0, double.MaxValue, "a standard error, which is not negative"),
        ("tRatios", FigureKind.TRatio, double.MinValue, double.MaxValue, "a ratio"),
        ("pValues", FigureKind.PValue, 0, 1, "a p-value from 0 to 1"),
    ];

    public static PrintedTable Read(Node o, ModelWithState model)
    {
        _ = o.Optional(PrintedTable.Observations)?.Integer(2, int.MaxValue);
        var totals =
            from name in PrintedTable.Totals
            let node = o.Optional(name)
            where node is not null
            select new PrintedEntry(FigureKind.Total, name, node.Printed(double.MinValue, double.MaxValue, "a number"));
        var names = ParameterNames.Estimated(model.Mean, model.Covariance, model.Distribution, model.Columns);
        var table = new PrintedTable
        {
            Entries = [.. totals, .. Columns.SelectMany(column => o.Optional(column.Key)?.Whole(c => Column(c, column, names)) ?? [])],
            Decimals = o.Optional("decimals")?.Integer(-20, 20),
            Digits = o.Optional("digits")?.Integer(1, 17),
        };
        return table is { Decimals: not null, Digits: not null } ? throw o.Mistake("give \"decimals\" or \"digits\", not both.") : table;
    }

    public static Fields? Write(PrintedTable table) => table == PrintedTable.Empty ? null :
    [
        ("decimals", table.Decimals),
        ("digits", table.Digits),
        .. Of(table, FigureKind.Total),
        .. Columns.Select(column => (column.Key, Of(table, column.Kind) is [_, ..] entries ? entries : (object?)null)),
    ];

    private static Fields Of(PrintedTable table, FigureKind kind) =>
        [.. table.Entries.Where(entry => entry.Kind == kind).Select(entry => (entry.Name, (object?)new Verbatim(entry.Number.Text)))];

    private static List<PrintedEntry> Column(
        Node o, (string Key, FigureKind Kind, double Least, double Most, string What) column, ParameterNames names)
    {
        List<PrintedEntry> entries = [];
        foreach (string key in o.Keys().Distinct())
        {
            if (o.Optional(key) is not { } node)
                continue;
            string name = names.Find(key).ValueOr(error => throw node.Mistake(error.Message)) is [var place]
                ? names.All[place]
                : throw node.Mistake("this stands for several parameters. Name each one.");
            if (entries.Exists(entry => entry.Name == name))
                throw node.Mistake($"{name} is given twice. Keep one.");
            entries.Add(new(column.Kind, name, node.Printed(column.Least, column.Most, column.What)));
        }
        return [.. entries.OrderBy(entry => names.All.Span.IndexOf(entry.Name))];
    }
}
