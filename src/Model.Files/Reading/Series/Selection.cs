namespace Mgarch.Files;

/// <summary>A column that was chosen.</summary>
/// <param name="Name">The name of its series.</param>
/// <param name="Table">The table that holds it.</param>
/// <param name="Column">Its cells.</param>
internal sealed record Chosen(string Name, StackedTable Table, TextColumn Column);

/// <summary>Chooses the columns of one table or of several, names their series, and joins the tables that they come from.</summary>
internal static class Selection
{
    public static (Chosen[] Series, Join Join) Choose(StackedTable[] tables, ReadContext context)
    {
        if (Array.Find(tables, table => table.Columns.Length == 0) is { } bare)
            throw Fault.Of($"{bare.Source} holds only dates. Add a column for each series.");
        if (context.Options.Columns.Count > 0)
        {
            var asked = Asked(tables, context.Options.Columns);
            var columns = asked.ToLookup(series => series.Table, series => series.Column);
            return (asked, Join.OnDates(Array.FindAll(tables, columns.Contains), table => columns[table], context));
        }
        var join = Join.OnDates(tables, table => DefaultColumns.Likely(table, context.Codes), context);
        Chosen[] all = [.. tables.SelectMany(table => DefaultColumns.Choose(table, join, context))];
        return (tables.Length == 1 ? all : AfterTables(all), join);
    }

    private static Chosen[] Asked(StackedTable[] tables, ValueArray<string> pieces)
    {
        var titled = tables.ToLookup(table => table.Title, StringComparer.OrdinalIgnoreCase);
        var finders = tables.SelectMany(table => table.Index.Keys, (table, key) => (key, table))
            .ToLookup(entry => entry.key, entry => entry.table, StringComparer.OrdinalIgnoreCase);
        var places = tables.Index().ToDictionary(table => table.Item, table => table.Index);

        // Only the tables that might answer are asked, since a sheet may have thousands.
        IEnumerable<Chosen> InAny(string name) => finders[Names.Loose(name)]
            .Concat(Prefixes(name).SelectMany(title => titled[title]))
            .Distinct().OrderBy(table => places[table]).SelectMany(table => In(table, name, isJoined: tables.Length > 1));

        var wanted = NameList.Rejoin(pieces, name => InAny(name).Any());
        var chosen = InFull([.. wanted.SelectMany(InAny)]);
        if (tables.Length > 1)
            chosen = AfterTables(chosen);
        if (wanted.Find(name => !InAny(name).Any() && !Array.Exists(chosen, series => Names.Same(name, series.Name))) is { } unknown)
            throw Unknown(tables, unknown);
        var used = chosen.SelectMany(series => series.Table.Tables).Select(table => table.Locator.Grid).ToHashSet();
        if (Array.Find(tables, table => !used.Contains(table.Tables[0].Locator.Grid)) is { } unused)
        {
            throw Fault.Of($"{unused.Tables[0].Source} has none of the columns {string.Join(", ", wanted)}. "
                + $"Leave it out, or add one of its columns: {Fault.List(ColumnIndex.NamesOf(unused.Columns), 100)}.");
        }
        return chosen;
    }

    /// <summary>What may be a table's title in a name: BBNI and BBNI.Close, of BBNI.Close.</summary>
    private static IEnumerable<string> Prefixes(string name) =>
        Enumerable.Range(1, name.Length).Where(end => end == name.Length || name[end] == '.').Select(end => name[..end]);

    private static MgarchException Unknown(StackedTable[] tables, string name)
    {
        var columns = tables.SelectMany(table => table.Columns).DistinctBy(column => column.Name).ToArray();
        return Array.TrueForAll(tables, table => table.Tables[0].Locator.Grid == tables[0].Tables[0].Locator.Grid)
            ? new(new Error.UnknownSeries(name, [.. columns.Select(column => column.Name).Where(known => known.Length > 0)]))
            : Fault.Of($"No {Join.Kind(tables)} has a column named {Fault.Quote(name)}. "
                + $"Choose with ReadOptions.Columns from: {Fault.List(ColumnIndex.NamesOf(columns), 100)}.");
    }

    /// <summary>
    /// The columns of a table that a name selects. Names that a join makes, such as BBNI.Close, are understood too, because a saved model
    /// asks for its series by them.
    /// </summary>
    private static IEnumerable<Chosen> In(StackedTable table, string name, bool isJoined)
    {
        string title = table.Title;
        if (table.Index.Find(name) is [_, ..] found)
        {
            // A ticker's only series is named after the ticker, by whichever name it was asked for.
            bool isTicker = table.Tables[0].HasNeighbours && found is [{ Column.Name: var own }] && own == title;
            return found.Select(one => new Chosen(isTicker ? title : one.Name, table, one.Column));
        }
        if (isJoined && name.StartsWith(title + ".", StringComparison.OrdinalIgnoreCase))
            return table.Index.Find(name[(title.Length + 1)..]).Select(one => new Chosen($"{title}.{one.Name}", table, one.Column));
        bool isWholeFile = isJoined && !table.Tables[0].HasNeighbours && Names.Same(name, title);
        return isWholeFile && table.Columns is [var only] ? [new(title, table, only)] : [];
    }

    /// <summary>
    /// Gives the columns' full names to series of one table that would share a name, as a ticker's Close and Volume would.
    /// </summary>
    private static Chosen[] InFull(Chosen[] chosen)
    {
        var sharing = chosen.ToLookup(series => (series.Table, series.Name));
        return Array.ConvertAll(chosen, series =>
            sharing[(series.Table, series.Name)].Skip(1).Any() ? series with { Name = series.Column.Name } : series);
    }

    /// <summary>
    /// Names a series after its table where several tables have that name: BBNI, or BBNI.Close if the table supplies several series.
    /// </summary>
    private static Chosen[] AfterTables(Chosen[] chosen)
    {
        var shared = chosen.GroupBy(series => series.Name, series => series.Table, StringComparer.OrdinalIgnoreCase)
            .Where(tables => tables.Distinct().Count() > 1).Select(tables => tables.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        chosen = [.. chosen.DistinctBy(series => series.Column)];
        var supplied = chosen.CountBy(series => series.Table.Title).ToDictionary();
        string Titled(Chosen series) => series.Table.Title
            + (supplied[series.Table.Title] == 1 || series.Name == series.Table.Title ? "" : $".{series.Name}");
        var named = Array.ConvertAll(chosen, series => shared.Contains(series.Name) ? series with { Name = Titled(series) } : series);
        if (named.GroupBy(s => s.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1)?.ToList() is { } twins)
        {
            throw Fault.Of($"{twins[0].Table.Source} and {twins[1].Table.Source} would both give a series named {twins[0].Name}. "
                + "Give each file once, under a name of its own.");
        }
        return named;
    }
}
