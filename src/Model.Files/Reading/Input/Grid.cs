namespace Mgarch.Files;

/// <summary>The cells of one input, before anything is known of what they mean. They share one buffer, so none needs a string.</summary>
/// <param name="source">What messages call the input.</param>
/// <param name="separator">What stood between the cells; null in a workbook.</param>
/// <param name="text">The buffer. It may be the very text that is being split, since cells are never longer than their source.</param>
internal sealed class Grid(string source, char? separator, char[] text)
{
    // Where each cell ends in the buffer, complemented for a number that a workbook stored as one.
    private readonly List<int> ends = [0];
    private readonly List<int> firstCells = [0];
    private readonly List<int> lines = [];
    private int length;

    public string Source { get; } = source;

    /// <summary>The file, also where <see cref="Source"/> names a sheet of it.</summary>
    public string Path { get; init; } = source;

    /// <summary>What a series from it is called where the header will not do: the file's name, or the sheet's.</summary>
    public string Title { get; init; } = Names.Stem(source);

    public bool IsOneOfSeveralSheets => Path != Source;

    /// <summary>Whether a workbook counts its days from 1904, as those from an old Macintosh do.</summary>
    public bool Is1904 { get; init; }

    public char? Separator => separator;

    /// <summary>Whether numbers stand in quotation marks, as they must where a comma is both separator and decimal mark.</summary>
    public bool QuotesNumbers { get; set; }

    public int Rows => lines.Count;

    public int Cells => ends.Count - 1;

    /// <summary>The cells of the row that is being added.</summary>
    public int Pending => Cells - firstCells[^1];

    /// <summary>A trimmed cell; empty beyond the end of its row, or in row −1.</summary>
    public ReadOnlySpan<char> this[int row, int column] =>
        Index(row, column) is >= 0 and var cell ? Csv.Unguarded(text.AsSpan(End(cell)..End(cell + 1)).Trim()) : [];

    /// <summary>Whether a workbook stored the cell as a number, so that its point is a decimal point.</summary>
    public bool IsTyped(int row, int column) => Index(row, column) is >= 0 and var cell && ends[cell + 1] < 0;

    public int Line(int row) => lines[row];

    /// <summary>The cells of a row, empty ones included.</summary>
    public int Count(int row) => firstCells[row + 1] - firstCells[row];

    /// <summary>The cells of a row up to the last that holds anything.</summary>
    public int Width(int row)
    {
        int width = Count(row);
        while (width > 0 && this[row, width - 1].IsEmpty)
            width--;
        return width;
    }

    public bool IsBlank(int row) => Width(row) == 0;

    /// <summary>The nearest row above that is not blank, or −1.</summary>
    public int Above(int row)
    {
        do
            row--;
        while (row >= 0 && IsBlank(row));
        return row;
    }

    /// <summary>The first cell of a row that holds anything.</summary>
    public ReadOnlySpan<char> Lead(int row)
    {
        int column = 0;
        while (column < Count(row) && this[row, column].IsEmpty)
            column++;
        return this[row, column];
    }

    public void Append(ReadOnlySpan<char> part)
    {
        if (length + part.Length > text.Length)
        {
            Limits.Check(Source, (long)length + part.Length, Limits.Bytes, "characters");
            Array.Resize(ref text, Math.Min(2 * (length + part.Length), Limits.Bytes));
        }
        part.CopyTo(text.AsSpan(length));
        length += part.Length;
    }

    public void EndCell(bool typed = false) => ends.Add(typed ? ~length : length);

    public void EndRow(int line)
    {
        firstCells.Add(Cells);
        lines.Add(line);
        Limits.Check(Source, Rows, Limits.Rows, "rows");
        Limits.Check(Source, Cells, Limits.Cells, "cells");
    }

    private int Index(int row, int column) => row >= 0 && (uint)column < (uint)Count(row) ? firstCells[row] + column : -1;

    private int End(int index) => ends[index] is var end && end < 0 ? ~end : end;
}
