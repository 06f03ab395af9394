namespace Mgarch.Files;

/// <summary>The cells of one series, wherever in the grid they lie: down a column, along a row, or scattered.</summary>
/// <param name="grid">The input.</param>
/// <param name="count">The number of cells.</param>
/// <param name="at">Where each is.</param>
internal sealed class TextColumn(Grid grid, int count, Func<int, (int Row, int Column)> at)
{
    private const int Sampled = 200;

    /// <summary>Its header, which may be empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>What each row of the header says of it.</summary>
    public string[] Parts { get; init; } = [];

    /// <summary>How many of the last <see cref="Parts"/> stand below its name. Such a part is a unit, even if it is day or hour.</summary>
    public int Units { get; init; }

    /// <summary>The parts that say what the column is.</summary>
    public ReadOnlySpan<string> Labels => Parts.AsSpan(..^Units);

    /// <summary>Its place in the input, counted from 1.</summary>
    public int Number { get; init; }

    public int Count => count;

    public Grid Grid => grid;

    public string Source => grid.Source;

    public string Title => Name.Length > 0 ? Name : Invariant($"column {Number}");

    /// <summary>Whether two of the first three cells are neighbours and the same, as a year beside its months is.</summary>
    public bool StartsWithRepeat => count > 2 && (this[0].SequenceEqual(this[1]) || this[1].SequenceEqual(this[2]));

    /// <summary>Whether there are several cells, and all say the same.</summary>
    public bool IsConstant => count > 1 && !this[0].IsEmpty && All(text => text.SequenceEqual(this[0]));

    /// <summary>Whether the first cells have more different values than a dummy or a category would.</summary>
    public bool Varies => DistinctAtStart > 3;

    /// <summary>Whether the first cells repeat a few values, as the names in a long table do.</summary>
    public bool StartsWithFewValues => 2 * DistinctAtStart <= Math.Min(count, Sampled);

    private int DistinctAtStart => Enumerable.Range(0, Math.Min(count, Sampled)).DistinctBy(t => this[t].ToString()).Count();

    /// <summary>A cell; empty beyond the last.</summary>
    public ReadOnlySpan<char> this[int t]
    {
        get
        {
            var (row, column) = t < count ? at(t) : (-1, 0);
            return grid[row, column];
        }
    }

    public bool IsTyped(int t) => at(t) is var (row, column) && grid.IsTyped(row, column);

    /// <summary>The line of the input.</summary>
    public int Line(int t) => grid.Line(at(t).Row);

    public bool IsInBlankRow(int t) => grid.IsBlank(at(t).Row);

    public bool IsNamed(ReadOnlySpan<string> names)
    {
        foreach (string part in Labels)
            if (Names.IsAmong(Names.Bare(part), names))
                return true;
        return false;
    }

    public bool IsNamed(Predicate<string> matches) => Array.FindIndex(Parts, 0, Labels.Length, matches) >= 0;

    /// <summary>Whether most of the cells that are not missing are numbers.</summary>
    public bool HoldsNumbers(MissingCodes codes) => Trimmed(codes).IsMostly(text => NumberText.IsNumber(text) || codes.Has(text));

    public int CountOf(Func<ReadOnlySpan<char>, bool> holds) => Enumerable.Range(0, count).Count(t => holds(this[t]));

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

    /// <summary>The first cells, or all if there are fewer.</summary>
    public TextColumn Take(int first) => Pick(Math.Min(first, count), t => t);

    /// <summary>The cells from the first that is not missing to the last.</summary>
    public TextColumn Trimmed(MissingCodes codes)
    {
        int start = 0, end = count;
        while (start < end && codes.Has(this[start]))
            start++;
        while (start < end && codes.Has(this[end - 1]))
            end--;
        return end - start == count ? this : Pick(end - start, t => start + t);
    }

    public TextColumn Named(string name, string[]? parts = null) =>
        new(grid, count, at) { Name = name, Parts = parts ?? [name], Number = Number };

    public TextColumn Headed(Heading heading) =>
        new(grid, count, at) { Name = heading.Name, Parts = heading.Parts, Units = heading.Units, Number = Number };

    /// <summary>The cells in other rows.</summary>
    public TextColumn Pick(int rows, Func<int, int> row) =>
        new(grid, rows, t => at(row(t))) { Name = Name, Parts = Parts, Units = Units, Number = Number };
}
