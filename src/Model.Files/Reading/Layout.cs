namespace Mgarch.Files;

/// <summary>Finds the table in a grid: its header, its rows and its dates.</summary>
internal static class Layout
{
    public static TextTable ToTable(Grid grid)
    {
        var rows = grid.Rows.SkipWhile(row => row.IsBlank).ToList();
        if (rows.Count == 0)
            throw Fault.Of($"{grid.Source} is empty. It needs a header row of names, and then one row for each date.");
        var header = rows[0];
        CheckHeader(grid.Source, header);

        // An empty line is only spacing, unless the table has one column: there it is a missing value.
        var body = rows[1..(rows.FindLastIndex(row => !row.IsBlank) + 1)];
        if (header.Cells.Length > 1)
            body.RemoveAll(row => row.Cells is [""]);
        if (body.Count == 0)
            throw Fault.Of($"{grid.Source} has a header and no rows. It needs one row for each date.");
        if (body.Find(row => row.Cells.Length != header.Cells.Length) is { } ragged)
            throw Ragged(grid.Source, header, ragged);

        // Spreadsheets save columns that were once used as empty ones.
        var columns = header.Cells
            .Select((name, i) => new TextColumn(i + 1, Fault.Printable(name), [.. body.Select(row => row.Cells[i])]))
            .Where(column => column.Name.Length > 0 || Array.Exists(column.Cells, cell => cell.Length > 0));
        return DateColumn.Extract(new(grid.Source, [.. columns], [.. body.Select(row => row.Line)], []));
    }

    private static void CheckHeader(string source, GridRow header)
    {
        var names = Array.FindAll(header.Cells, name => name.Length > 0);
        if (Array.TrueForAll(names, name => Cell.Number(name) is not null || Cell.Date(name) is not null))
            throw Fault.Of(Invariant($"Line {header.Line} of {source} holds data, not names. Add a header row above it."));
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(names, name => !seen.Add(name)) is { } twice)
            throw Fault.Of($"Two columns of {source} are named {Fault.Quote(twice)}. Give each column a name of its own.");
    }

    private static MgarchException Ragged(string source, GridRow header, GridRow row) => Fault.Of(
        Invariant($"Line {row.Line} of {source} has {Cells(row)}, and the header on line {header.Line} has {Cells(header)}. ")
        + "Give each row one cell for each name, write numbers without commas, and remove any titles or notes.");

    private static string Cells(GridRow row) => row.Cells.Length == 1 ? "1 cell" : Invariant($"{row.Cells.Length} cells");
}
