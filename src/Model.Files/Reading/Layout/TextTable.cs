namespace Mgarch.Files;

/// <summary>Named columns of text. Nothing has been read as a number yet.</summary>
/// <param name="Columns">Every column but the dates.</param>
/// <param name="Locator">The cells whose lines stand for the rows' in messages.</param>
/// <param name="Top">The grid's rows above this one are titles and headers.</param>
internal sealed record TextTable(TextColumn[] Columns, TextColumn Locator, int Top)
{
    /// <summary>The date of each row, or none.</summary>
    public DateTime[] Dates { get; init; } = [];

    /// <summary>Whether the dates are months that were written apart from their years, which then need not be in order.</summary>
    public bool MayBeSorted { get; init; }

    /// <summary>The columns that show how the file writes numbers, where they are not <see cref="Columns"/>.</summary>
    public TextColumn[]? Witnesses { get; init; }

    public string Source => Locator.Source;

    public int Rows => Locator.Count;

    /// <summary>A row as a panel names it, and where to find it, or its cell in one column, in the input.</summary>
    public string Place(int row, TextColumn? column = null) =>
        (Dates.Length > 0 ? Panel.Iso(Dates[row]) : Invariant($"row {row + 1}"))
        + ((column ?? Locator).Line(row) is > 0 and var line ? Invariant($" (line {line} of {Source})") : $" (no line of {Source})");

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
