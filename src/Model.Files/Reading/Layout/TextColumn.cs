namespace Mgarch.Files;

/// <summary>The cells of one series, wherever in the grid they lie: down a column, along a row, or scattered.</summary>
/// <param name="grid">The input.</param>
/// <param name="count">The number of cells.</param>
/// <param name="at">Where each is. Row −1 is a cell that the input lacks.</param>
internal sealed class TextColumn(Grid grid, int count, Func<int, (int Row, int Column)> at)
{
    private const int Sampled = 200;

    /// <summary>Its header, which may be empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>What each row of the header says of it.</summary>
    public string[] Parts { get; init; } = [];

    /// <summary>Its place in the input, counted from 1.</summary>
    public int Number { get; init; }

    public int Count => count;

    public Grid Grid => grid;

    public string Source => grid.Source;

    public string Title => Name.Length > 0 ? Name : Invariant($"column {Number}");

    /// <summary>Whether two of the first three cells are neighbours and the same, as a year beside its months is.</summary>
    public bool StartsWithRepeat => count > 2 && (this[0].SequenceEqual(this[1]) || this[1].SequenceEqual(this[2]));

    public ReadOnlySpan<char> this[int t]
    {
        get
        {
            var (row, column) = at(t);
            return grid[row, column];
        }
    }

    public bool IsTyped(int t) => at(t) is var (row, column) && grid.IsTyped(row, column);

    /// <summary>The line of the input, or 0 for a cell that it lacks.</summary>
    public int Line(int t) => at(t).Row is >= 0 and var row ? grid.Line(row) : 0;

    public bool IsInBlankRow(int t) => grid.IsBlank(at(t).Row);

    public bool IsNamed(ReadOnlySpan<string> names)
    {
        foreach (string part in Parts)
            if (Names.IsAmong(Names.Bare(part), names))
                return true;
        return false;
    }

    public bool All(Func<ReadOnlySpan<char>, bool> holds)
    {
        for (int t = 0; t < count; t++)
            if (!holds(this[t]))
                return false;
        return true;
    }

    /// <summary>Whether this holds for half or more of the cells that are not empty, judging by some from all along.</summary>
    public bool IsMostly(Func<ReadOnlySpan<char>, bool> holds)
    {
        int balance = 0, held = 0;
        for (int t = 0; t < count; t += 1 + count / Sampled)
        {
            if (this[t].IsEmpty)
                continue;
            bool yes = holds(this[t]);
            (balance, held) = (balance + (yes ? 1 : -1), held + (yes ? 1 : 0));
        }
        return held > 0 && balance >= 0;
    }

    /// <summary>Whether the cells are whole numbers, and each differs from the one above as <paramref name="step"/> asks.</summary>
    public bool Steps(Func<long, bool> step)
    {
        for (int t = 1; t < count; t++)
            if (NumberText.Whole(this[t]) - NumberText.Whole(this[t - 1]) is not { } change || !step(change))
                return false;
        return count > 1;
    }

    public bool CountsRows() => Steps(step => step == 1);

    public TextColumn Take(int first) => new(grid, first, at);

    public TextColumn Named(string name) => new(grid, count, at) { Name = name, Parts = [name], Number = Number };

    /// <summary>The cells in other rows; −1 gives an empty one.</summary>
    public TextColumn Pick(int rows, Func<int, int> row) =>
        new(grid, rows, t => row(t) is >= 0 and var old ? at(old) : (-1, 0)) { Name = Name, Parts = Parts, Number = Number };
}
