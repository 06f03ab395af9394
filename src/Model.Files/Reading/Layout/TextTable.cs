namespace Mgarch.Files;

/// <summary>Named columns of text. Nothing has been read as a number yet.</summary>
/// <param name="Columns">Every column but the dates.</param>
/// <param name="Locator">The cells whose lines stand for the rows' in messages.</param>
/// <param name="Top">The grid's rows above this one are titles and headers.</param>
internal sealed record TextTable(TextColumn[] Columns, TextColumn Locator, int Top)
{
    /// <summary>The date of each row, or none. Once the table is in order they never fall, but may repeat.</summary>
    public DateTime[] Dates { get; init; } = [];

    /// <summary>What a series is called where other tables have its header too: the file, the sheet or the ticker.</summary>
    public string Title { get; init; } = Locator.Grid.Title;

    /// <summary>Whether the dates are months that were written apart from their years, which then need not be in order.</summary>
    public bool MayBeSorted { get; init; }

    /// <summary>Whether the user asked for its rows in the order of the file, without dates.</summary>
    public bool IsAsItStands { get; init; }

    /// <summary>Whether its one series has no header, and is named after the file.</summary>
    public bool IsNamedAfterFile { get; init; }

    /// <summary>Whether it is one of several on a sheet, so that it need not supply a series.</summary>
    public bool HasNeighbours { get; init; }

    /// <summary>Why its dates could not be read. That matters only if one of its series is chosen.</summary>
    public MgarchException? Failure { get; init; }

    /// <summary>The numbers of the columns that hold dates too, and so are no series unless they are asked for.</summary>
    public HashSet<int> OtherDates { get; init; } = [];

    /// <summary>The dates of each series of a long table, which need not have a row for all of them.</summary>
    public Dictionary<TextColumn, DateTime[]>? DatesBySeries { get; init; }

    /// <summary>The columns that show how the file writes numbers, where they are not <see cref="Columns"/>.</summary>
    public TextColumn[]? Witnesses { get; init; }

    public string Source => Locator.Source;

    public int Rows => Locator.Count;

    /// <summary>The date of each of a column's cells, or none.</summary>
    public DateTime[] DatesOf(TextColumn column) => DatesBySeries?[column] ?? Dates;

    /// <summary>A row as a panel names it, and where to find it, or its cell in one column, in the input.</summary>
    public string Place(int row, TextColumn? column = null) =>
        (Dates.Length > 0 ? Panel.Iso((column is null ? Dates : DatesOf(column))[row]) : Invariant($"row {row + 1}"))
        + Invariant($" (line {(column ?? Locator).Line(row)} of {Source})");

    public TextTable Dated(DateTime[] dates, TextColumn locator, IEnumerable<TextColumn> used) =>
        this with { Dates = dates, Locator = locator, Columns = [.. Columns.Except(used)] };

    public TextTable Pick(int rows, Func<int, int> row)
    {
        var dates = new DateTime[Dates.Length > 0 ? rows : 0];
        for (int t = 0; t < dates.Length; t++)
            dates[t] = Dates[row(t)];
        return this with { Columns = Array.ConvertAll(Columns, c => c.Pick(rows, row)), Locator = Locator.Pick(rows, row), Dates = dates };
    }
}
