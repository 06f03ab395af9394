namespace Mgarch.Files;

/// <summary>One table, or several that continue each other, as a file for each year does.</summary>
internal sealed class StackedTable
{
    private ILookup<string, (TextTable Table, TextColumn Column)>? piecesByName;

    /// <param name="tables">The tables, oldest first.</param>
    /// <param name="title">What they are called together.</param>
    public StackedTable(TextTable[] tables, string title)
    {
        (Tables, Title) = (tables, title);
        if (tables is [var only])
        {
            (Columns, Dates) = (only.Columns, WithoutRepeats(only.Dates));
            return;
        }

        // A name that one table has twice stays twice, so that it is reported.
        var seen = new HashSet<string>();
        var columns = new List<TextColumn>();
        foreach (var table in tables)
        {
            columns.AddRange(table.Columns.Where(column => !seen.Contains(Key(table, column)))
                .Select(column => table.IsNamedAfterFile ? column.Named(title) : column));
            seen.UnionWith(table.Columns.Select(column => Key(table, column)));
        }
        (Columns, Dates) = ([.. columns], WithoutRepeats([.. tables.SelectMany(table => table.Dates).Order()]));
    }

    public TextTable[] Tables { get; }

    public string Title { get; }

    /// <summary>Each series' column in the first table that has it.</summary>
    public TextColumn[] Columns { get; }

    /// <summary>Every date once, oldest first; or none.</summary>
    public DateTime[] Dates { get; }

    public string Source => Tables switch
    {
        [{ HasNeighbours: true } only] => $"{Fault.List(ColumnIndex.NamesOf(only.Columns), 1)} in {only.Source}",
        [var only] => only.Source,
        _ => Tables[0].Source == Tables[^1].Source ? Tables[0].Source : $"the stack of {Tables[0].Source} to {Tables[^1].Source}",
    };

    public ColumnIndex Index => field ??= new(Columns, Tables[0].Source);

    /// <summary>What a series is known by from one table to the next, whatever its letter case and spacing.</summary>
    public static string Key(TextTable table, TextColumn column) => table.IsNamedAfterFile ? "\n"
        : Names.Loose(table.HasNeighbours && column.Parts is [_, var field] ? field : column.Name).ToUpperInvariant();

    /// <summary>The cells of one of <see cref="Columns"/> in each table that has the series.</summary>
    public IEnumerable<(TextTable Table, TextColumn Column)> Pieces(TextColumn column)
    {
        if (Tables is [var only])
            return [(only, column)];
        piecesByName ??= Tables.SelectMany(table => table.Columns, (table, own) => (table, own)).ToLookup(p => Key(p.table, p.own));
        return piecesByName[Key(Tables[0], column)];
    }

    private static DateTime[] WithoutRepeats(DateTime[] sorted)
    {
        int t = 1;
        while (t < sorted.Length && sorted[t] != sorted[t - 1])
            t++;
        return t >= sorted.Length ? sorted : [.. sorted.Where((date, k) => k == 0 || date != sorted[k - 1])];
    }
}
