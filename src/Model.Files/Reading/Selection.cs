namespace Mgarch.Files;

/// <summary>A column that was chosen.</summary>
/// <param name="Name">The name of its series.</param>
/// <param name="Table">The table that holds it.</param>
/// <param name="Column">Its cells.</param>
internal sealed record Chosen(string Name, TextTable Table, TextColumn Column);

/// <summary>Chooses the columns of one table or of several, and names their series.</summary>
internal static class Selection
{
    public static Chosen[] Of(TextTable[] tables, ValueArray<string> wanted)
    {
        if (Array.Find(tables, table => table.Columns.Length == 0) is { } bare)
            throw Fault.Of($"{bare.Source} holds only dates. Add a column for each series.");
        Chosen[] chosen = wanted.Count == 0 ? [.. tables.SelectMany(All)]
            : [.. wanted.SelectMany(name => tables is [var only] ? [Named(only, name)] : InAny(tables, name))];
        if (tables.Length > 1)
            chosen = AfterFiles(chosen, tables, wanted);
        if (Array.Find(tables, table => !Array.Exists(chosen, series => series.Table == table)) is { } unused)
        {
            throw Fault.Of($"{unused.Source} has none of the columns {string.Join(", ", wanted)}. "
                + $"Leave the file out, or add one of its columns: {string.Join(", ", Names(unused))}.");
        }
        return chosen;
    }

    private static ValueArray<string> Names(TextTable table) => [.. Headed(table).Select(column => column.Name)];

    private static IEnumerable<TextColumn> Headed(TextTable table) => table.Columns.Where(column => column.Name.Length > 0);

    private static string Stem(TextTable table) => Fault.Printable(Path.GetFileNameWithoutExtension(table.Source));

    private static bool Same(string name, string other) => name.Trim().Equals(other, StringComparison.OrdinalIgnoreCase);

    private static Chosen Named(TextTable table, string name)
    {
        var column = Headed(table).ElementAt(Panel.IndexOf(Names(table), name).OrThrow());
        return new(column.Name, table, column);
    }

    /// <summary>The names that a join gives are understood too, because a saved model asks for its series by them.</summary>
    private static IEnumerable<Chosen> InAny(TextTable[] tables, string name) =>
        from table in tables
        from column in Headed(table)
        let given = new[] { column.Name, $"{Stem(table)}.{column.Name}", table.Columns.Length == 1 ? Stem(table) : null }
            .FirstOrDefault(known => known is not null && Same(name, known))
        where given is not null
        select new Chosen(given, table, column);

    /// <summary>A name that several files share gives way to the file's: BBNI, or BBNI.Close where the file supplies more.</summary>
    private static Chosen[] AfterFiles(Chosen[] chosen, TextTable[] tables, ValueArray<string> wanted)
    {
        var sharing = chosen.ToLookup(series => series.Name, series => series.Table, StringComparer.OrdinalIgnoreCase);
        var supplied = chosen.ToLookup(series => series.Table, series => series.Column.Number);
        Chosen[] named =
        [
            .. chosen.Select(series => sharing[series.Name].Distinct().Count() == 1 ? series : series with
            {
                Name = Stem(series.Table) + (supplied[series.Table].Distinct().Count() == 1 ? "" : $".{series.Column.Name}"),
            }).DistinctBy(series => (series.Table, series.Column.Number)),
        ];
        if (wanted.FirstOrDefault(name => !InAny(tables, name).Any() && !Array.Exists(named, s => Same(name, s.Name))) is { } unknown)
        {
            throw Fault.Of($"No file has a column named {Fault.Quote(unknown)}. "
                + $"Choose with --columns from: {string.Join(", ", tables.SelectMany(table => Names(table)).Distinct())}.");
        }
        if (named.GroupBy(s => s.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1)?.ToList() is { } twins)
        {
            throw Fault.Of($"{twins[0].Table.Source} and {twins[1].Table.Source} would both give a series named {twins[0].Name}. "
                + "Give each file once, under a name of its own.");
        }
        return named;
    }

    private static IEnumerable<Chosen> All(TextTable table)
    {
        if (Array.Find(table.Columns, column => column.Name.Length == 0) is { } unnamed)
        {
            throw Fault.Of(Invariant($"Column {unnamed.Number} of {table.Source} has no name. ")
                + "Name it in the first line, removing any title, or choose the series with --columns.");
        }
        if (Array.Find(table.Columns, DateColumn.ResemblesCounter) is { } counter)
        {
            throw Fault.Of($"The column {Fault.Quote(counter.Name)} of {table.Source} seems to count rows or periods. "
                + "Choose the series with --columns, or write its dates as 2020-01-31.");
        }
        return table.Columns.Select(column => new Chosen(column.Name, table, column));
    }
}
