namespace Mgarch.Files;

/// <summary>A column that was chosen.</summary>
/// <param name="Name">The name of its series.</param>
/// <param name="Table">The table that holds it.</param>
/// <param name="Column">Its cells.</param>
internal sealed record Chosen(string Name, TextTable Table, TextColumn Column);

/// <summary>Chooses the columns of one table or of several, and names their series.</summary>
internal static class Selection
{
    public static Chosen[] Of(TextTable[] tables, Join join, ReadContext context)
    {
        if (Array.Find(tables, table => table.Columns.Length == 0) is { } bare)
            throw Fault.Of($"{bare.Source} holds only dates. Add a column for each series.");
        var wanted = context.Options.Columns;
        var indexes = Array.ConvertAll(tables, table => new ColumnIndex(table));
        IEnumerable<Chosen> InAny(string name) => tables.SelectMany((table, i) => InFile(table, indexes[i], name));
        Chosen[] chosen = wanted.Count == 0 ? [.. tables.SelectMany(table => DefaultColumns.Of(table, join.Rows[table], context))]
            : InFull([.. wanted.SelectMany(name => tables is [var only] ? Named(only, indexes[0], name) : InAny(name))]);
        if (tables.Length == 1)
            return chosen;
        chosen = AfterFiles(chosen);
        if (wanted.FirstOrDefault(name => !InAny(name).Any() && !Array.Exists(chosen, s => Names.Same(name, s.Name))) is { } unknown)
        {
            throw Fault.Of($"No file has a column named {Fault.Quote(unknown)}. "
                + $"Choose with --columns from: {Fault.List(tables.SelectMany(ColumnIndex.NamesOf).Distinct(), 100)}.");
        }
        if (tables.Except(chosen.Select(series => series.Table)).FirstOrDefault() is { } unused)
        {
            throw Fault.Of($"{unused.Source} has none of the columns {string.Join(", ", wanted)}. "
                + $"Leave the file out, or add one of its columns: {Fault.List(ColumnIndex.NamesOf(unused), 100)}.");
        }
        return chosen;
    }

    public static string Stem(string source) => Names.Clean(Path.GetFileNameWithoutExtension(source)) is [_, ..] stem ? stem : "y";

    private static Chosen[] Named(TextTable table, ColumnIndex index, string name) => index.Find(name) is [_, ..] found
        ? found
        : throw new MgarchException(new Error.UnknownSeries(name, [.. ColumnIndex.NamesOf(table)]));

    /// <summary>The names that a join gives are understood too, because a saved model asks for its series by them.</summary>
    private static IEnumerable<Chosen> InFile(TextTable table, ColumnIndex index, string name)
    {
        string stem = Stem(table.Source);
        return index.Find(name) is [_, ..] found ? found
            : name.StartsWith(stem + ".", StringComparison.OrdinalIgnoreCase)
                ? index.Find(name[(stem.Length + 1)..]).Select(series => series with { Name = $"{stem}.{series.Name}" })
            : table.Columns is [var only] && Names.Same(name, stem) ? [new(stem, table, only)]
            : [];
    }

    /// <summary>A ticker's Close and its Volume cannot both be named after it.</summary>
    private static Chosen[] InFull(Chosen[] chosen)
    {
        var sharing = chosen.ToLookup(series => $"{series.Table.Source}\n{series.Name}");
        return Array.ConvertAll(chosen, series =>
            sharing[$"{series.Table.Source}\n{series.Name}"].Skip(1).Any() ? series with { Name = series.Column.Name } : series);
    }

    /// <summary>A name that several files share gives way to the file's: BBNI, or BBNI.Close where the file supplies more.</summary>
    private static Chosen[] AfterFiles(Chosen[] chosen)
    {
        var shared = chosen.GroupBy(series => series.Name, series => series.Table, StringComparer.OrdinalIgnoreCase)
            .Where(tables => tables.Distinct().Count() > 1).Select(tables => tables.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        chosen = [.. chosen.DistinctBy(series => series.Column)];
        var supplied = chosen.CountBy(series => series.Table).ToDictionary();
        var named = Array.ConvertAll(chosen, series => !shared.Contains(series.Name) ? series : series with
        {
            Name = Stem(series.Table.Source) + (supplied[series.Table] == 1 ? "" : $".{series.Name}"),
        });
        if (named.GroupBy(s => s.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1)?.ToList() is { } twins)
        {
            throw Fault.Of($"{twins[0].Table.Source} and {twins[1].Table.Source} would both give a series named {twins[0].Name}. "
                + "Give each file once, under a name of its own.");
        }
        return named;
    }
}
