namespace Mgarch.Files;

/// <summary>What a cell looks like, before its column's format is known.</summary>
internal enum Kind { Empty, Missing, Number, Date, Word }

/// <summary>The cells of a row, counted by kind. Numbers and dates are values.</summary>
internal readonly record struct Tally(int Values, int Missing, int Words)
{
    public int Filled => Values + Missing + Words;
}

/// <summary>Tells data from the text round it.</summary>
internal sealed class Survey(Grid grid, MissingCodes codes)
{
    public Grid Grid => grid;

    public Kind this[int row, int column] => grid[row, column] switch
    {
        [] => Kind.Empty,
        var text when NumberText.IsNumber(text) => Kind.Number,
        { Length: > 2 } text when MissingCodes.IsDotsOrDashes(text) && IsRule(row) => Kind.Word,
        var text when codes.Has(text) => Kind.Missing,
        var text => Stamp.Parse(text) is null ? Kind.Word : Kind.Date,
    };

    /// <summary>The first column of a row that has this kind of cell, or −1.</summary>
    public int Find(int row, Kind kind)
    {
        for (int column = 0; column < grid.Count(row); column++)
            if (this[row, column] == kind)
                return column;
        return -1;
    }

    public bool HasValue(int row)
    {
        // From the right, because numbers are quicker to recognise than dates.
        for (int column = grid.Count(row) - 1; column >= 0; column--)
            if (this[row, column] is Kind.Number or Kind.Date)
                return true;
        return false;
    }

    public Tally Count(int row)
    {
        Span<int> kinds = stackalloc int[5];
        for (int column = 0; column < grid.Count(row); column++)
            kinds[(int)this[row, column]]++;
        return new(kinds[(int)Kind.Number] + kinds[(int)Kind.Date], kinds[(int)Kind.Missing], kinds[(int)Kind.Word]);
    }

    /// <summary>Whether a row of words is about as wide as a row of data, so that it could name its columns.</summary>
    public bool Heads(int row, int data)
    {
        if (row < 0 || Count(row) is not { Values: 0, Words: > 0 } tally)
            return false;
        int spare = grid.Width(row) - grid.Width(data);
        return (spare >= 0 || spare == -1 && tally.Filled > 1) && (grid.Separator is null || grid.Width(row) <= grid.Count(data) + 1);
    }

    /// <summary>Whether every number in a row is whole, as years and the numbers of stations are.</summary>
    public bool HasOnlyWholeNumbers(int row)
    {
        for (int column = 0; column < grid.Count(row); column++)
            if (this[row, column] == Kind.Number && grid[row, column].ContainsAnyExceptInRange('0', '9'))
                return false;
        return true;
    }

    /// <summary>Whether a row is only a line of dashes, as is drawn under a header or round a table.</summary>
    private bool IsRule(int row) => grid.Lead(row) is not ['.', ..]
        && Enumerable.Range(0, grid.Count(row)).All(column => MissingCodes.IsDotsOrDashes(grid[row, column]));
}
