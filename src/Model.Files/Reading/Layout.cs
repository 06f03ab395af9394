namespace Mgarch.Files;

/// <summary>Finds the table in a grid: its header, its rows and its dates.</summary>
internal static class Layout
{
    /// <summary>A table of series.</summary>
    public static TextTable ToTable(Grid grid)
    {
        List<GridRow> rows = [.. grid.Rows.SkipWhile(row => row.IsBlank)];
        if (rows is [var header, ..] && !Array.Exists(header.Cells, IsName))
            throw Fault.Of(Invariant($"Line {header.Line} of {grid.Source} holds data, not names. Add a header row above it."));
        return DateColumn.Extract(ToColumns(grid.Source, rows, "date"));
    }

    /// <summary>A table with one row for each <paramref name="item"/>, in no order. Names may be numbers, as stations' often are.</summary>
    public static TextTable ToList(Grid grid, string item) => ToColumns(grid.Source, [.. grid.Rows.Where(row => !row.IsBlank)], item);

    private static TextTable ToColumns(string source, List<GridRow> rows, string item)
    {
        if (rows.Count == 0)
            throw Fault.Of($"{source} is empty. It needs a header row of names, and then one row for each {item}.");
        var header = rows[0];
        CheckHeader(source, header);

        // An empty line is only spacing, unless the table has one column: there it is a missing value.
        var body = rows[1..(rows.FindLastIndex(row => !row.IsBlank) + 1)];
        if (header.Cells.Length > 1)
            body.RemoveAll(row => row.Cells is [""]);
        if (body.Count == 0)
            throw Fault.Of($"{source} has a header and no rows. It needs one row for each {item}.");
        if (body.Find(row => row.Cells.Length != header.Cells.Length) is { } ragged)
            throw Ragged(source, header, ragged);

        // Spreadsheets save columns that were once used as empty ones.
        var columns = header.Cells
            .Select((name, i) => new TextColumn(i + 1, Fault.Printable(name), [.. body.Select(row => row.Cells[i])]))
            .Where(column => column.Name.Length > 0 || Array.Exists(column.Cells, cell => cell.Length > 0));
        return new(source, [.. columns], [.. body.Select(row => row.Line)], []);
    }

    private static bool IsName(string cell) => cell.Length > 0 && Cell.Number(cell) is null && Cell.Date(cell) is null;

    private static void CheckHeader(string source, GridRow header)
    {
        var names = Array.FindAll(header.Cells, name => name.Length > 0);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(names, name => !seen.Add(name)) is { } twice)
            throw Fault.Of($"Two columns of {source} are named {Fault.Quote(twice)}. Give each column a name of its own.");
    }

    private static MgarchException Ragged(string source, GridRow header, GridRow row) => Fault.Of(
        Invariant($"Line {row.Line} of {source} has {Cells(row)}, and the header on line {header.Line} has {Cells(header)}. ")
        + "Give each row one cell for each name, write numbers without commas, and remove any titles or notes.");

    private static string Cells(GridRow row) => Fault.Count(row.Cells.Length, "cell");
}
