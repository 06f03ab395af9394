namespace Mgarch.Files;

/// <summary>A table with one row for each location, in no order. Names may be numbers, as stations' often are.</summary>
internal sealed class ListTable
{
    private readonly NumberFormat format;
    private readonly Dictionary<TextColumn, char> marks = [];

    private ListTable(TextColumn[] columns, NumberFormat format) => (Columns, this.format) = (columns, format);

    public TextColumn[] Columns { get; }

    public string Source => Columns[0].Source;

    /// <param name="source">The file.</param>
    /// <param name="note">Told which sheet is read, where a workbook has several.</param>
    public static ListTable Read(Source source, Action<string> note)
    {
        var context = new ReadContext(new(), markSetting: "mark: ") { ToChooseASheet = "To read another, put that sheet first" };
        var grid = source.ToGrids(context)[0];
        if (source.IsWorkbook)
            context.Notes.ForEach(note);
        var (header, rows) = FindRows(new Survey(grid, context.Codes));
        TextColumn[] columns = FindColumns(grid, header, rows);
        return new(columns, new NumberFormat(new(columns, columns[0], rows[0]), context));
    }

    /// <summary>A column that names the rows.</summary>
    public ValueArray<string> Labels(TextColumn column)
    {
        string[] labels = [.. Enumerable.Range(0, column.Count).Select(t => Names.Clean(column[t]))];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int row = Array.FindIndex(labels, name => name.Length == 0 || !seen.Add(name));
        return row < 0 ? labels : throw Fault.Of(Invariant($"Line {column.Line(row)} of {Source} ")
            + (labels[row].Length == 0 ? "has no name" : $"repeats {Fault.Quote(labels[row])}")
            + Invariant($" in column {column.Number}. Give each row a name of its own there."));
    }

    /// <summary>A cell that may not be missing, with <paramref name="otherwise"/> as its mark if the table shows none.</summary>
    public double Number(TextColumn column, int row, DecimalMark? otherwise)
    {
        if (!marks.TryGetValue(column, out char mark))
            marks[column] = mark = format.Mark(column, otherwise);
        return Read(column, row, column.IsTyped(row) ? '.' : mark);
    }

    /// <summary>An angle has no thousands, so either mark is decimal.</summary>
    public static double Degrees(TextColumn column, int row) => Read(column, row, column[row].Contains(',') ? ',' : '.');

    private static double Read(TextColumn column, int row, char mark) =>
        NumberText.TryRead(column[row], mark, out double value, out char suffix) && double.IsFinite(value) && suffix == ' '
            ? value
            : throw Fault.Of(Invariant($"Line {column.Line(row)} of {column.Source} has {Fault.Quote(column[row])} under {column.Name}. ")
                + $"Write a number there, such as 0 or -7{mark}25.");

    /// <summary>The row of the header, and those of the locations.</summary>
    private static (int Header, List<int> Rows) FindRows(Survey survey)
    {
        Grid grid = survey.Grid;
        List<int> rows = [.. Enumerable.Range(0, grid.Rows).Where(row => grid.Width(row) > 1 && survey.HasValue(row))];
        if (rows.Count == 0)
            throw Layout.NoData(grid, "location");

        // Titles and remarks that have a number in them are narrower than the table, or are mostly words.
        int cells = grid.Count(rows[rows.Count / 2]), values = survey.Count(rows[rows.Count / 2]).Values;
        int first = rows.Find(row => Math.Abs(grid.Count(row) - cells) <= 1 && survey.Count(row).Values >= Math.Min(values - 1, 2));
        int header = survey.Heads(grid.Above(first), first) ? grid.Above(first) : first;
        int last = rows.FindLast(row => row <= first || !Names.IsRemark(grid.Lead(row)));
        rows = [.. Enumerable.Range(header + 1, Math.Max(last - header, 0)).Where(row => !grid.IsBlank(row))];
        if (rows.Count == 0)
            throw Layout.NoData(grid, "location");
        return (header, rows);
    }

    /// <summary>The columns that are not empty. Refuses a row of the wrong length, and a name that is used twice.</summary>
    private static TextColumn[] FindColumns(Grid grid, int header, List<int> rows)
    {
        // Between spaces the corner of a matrix has no cell.
        int shift = grid.Separator is ' ' or '\t' && grid.Count(header) == grid.Count(rows[0]) - 1 ? 1 : 0;
        int width = grid.Width(header) + shift;
        bool IsRagged(int row) => grid.Count(row) < width || grid.Width(row) > grid.Count(header) + shift;
        if (grid.Separator is not null && rows.FindAll(IsRagged) is [var ragged, ..])
        {
            throw Fault.Of(Invariant($"Line {grid.Line(ragged)} of {grid.Source} has {Fault.Count(grid.Count(ragged), "cell")}, and the ")
                + Invariant($"header on line {grid.Line(header)} has {grid.Count(header)}. Give each row one cell for each name."));
        }
        Limits.Check(grid.Source, (long)rows.Count * width, Limits.Cells, "cells");
        TextColumn[] columns = [.. Enumerable.Range(0, width)
            .Select(i => new TextColumn(grid, rows.Count, t => (rows[t], i)) { Number = i + 1 }.Named(Names.Clean(grid[header, i - shift])))
            .Where(column => column.Name.Length > 0 || !column.All(text => text.IsEmpty))];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(columns, column => column.Name.Length > 0 && !seen.Add(column.Name)) is { } twice)
            throw Fault.Of($"Two columns of {columns[0].Source} are named {Fault.Quote(twice.Name)}. Give each column a name of its own.");
        return columns;
    }
}
