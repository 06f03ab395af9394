namespace Mgarch.Files;

/// <summary>Named columns of text, oldest row first. Nothing has been read as a number yet.</summary>
/// <param name="Source">What messages call the input.</param>
/// <param name="Columns">Every column but the dates.</param>
/// <param name="Lines">The line of the input that each row came from.</param>
/// <param name="Dates">The date of each row, or none.</param>
internal sealed record TextTable(string Source, TextColumn[] Columns, int[] Lines, DateTime[] Dates)
{
    public int Rows => Lines.Length;

    /// <summary>A row as a panel names it, and where to find it in the input.</summary>
    public string Place(int row) =>
        (Dates.Length > 0 ? Panel.Iso(Dates[row]) : Invariant($"row {row + 1}")) + Invariant($" (line {Lines[row]} of {Source})");

    /// <summary>A column that names the rows.</summary>
    public ValueArray<string> Labels(TextColumn column)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int row = Array.FindIndex(column.Cells, name => name.Length == 0 || !seen.Add(name));
        return row < 0 ? Array.ConvertAll(column.Cells, Fault.Printable) : throw Fault.Of(Invariant($"Line {Lines[row]} of {Source} ")
            + (column.Cells[row].Length == 0 ? "has no name" : $"repeats {Fault.Quote(column.Cells[row])}")
            + Invariant($" in column {column.Number}. Give each row a name of its own there."));
    }

    /// <summary>A cell that may not be missing.</summary>
    public double Number(TextColumn column, int row) => Cell.Number(column.Cells[row]) is { } value && double.IsFinite(value)
        ? value
        : throw Fault.Of(Invariant($"Line {Lines[row]} of {Source} has {Fault.Quote(column.Cells[row])} under {column.Name}. ")
            + "Write a number there, such as 0 or -7.25.");

    public TextTable Reversed() => new(
        Source,
        Array.ConvertAll(Columns, column => column with { Cells = Reverse(column.Cells) }),
        Reverse(Lines),
        Reverse(Dates));

    private static T[] Reverse<T>(T[] items) => [.. Enumerable.Reverse(items)];
}

/// <summary>A column of a <see cref="TextTable"/>.</summary>
/// <param name="Number">Its place in the input, counted from 1.</param>
/// <param name="Name">Its header, which may be empty.</param>
/// <param name="Cells">One cell for each row.</param>
internal sealed record TextColumn(int Number, string Name, string[] Cells);
