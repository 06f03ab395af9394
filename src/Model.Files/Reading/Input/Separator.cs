namespace Mgarch.Files;

/// <summary>Finds what separates the cells of a text: the mark that turns most of it into numbers and dates.</summary>
internal static class Separator
{
    /// <summary>The separator of a table of one column. No text holds it.</summary>
    private const char None = '\0';
    private const int SampleLines = 500, SampleLength = 2_000_000;

    public static char Detect(string source, char[] text, ReadContext context)
    {
        if (Declared(text) is var (declared, _))
            return declared;
        var sample = text.AsSpan(0, SampleEnd(text));
        var commas = Splitter.Split(source, sample.ToArray(), ',', isSample: true);
        var (best, most) = (commas, sample.ContainsAny(";\t| ") ? Score(commas) : 0);
        foreach (char other in ";\t| ")
        {
            // Spaces stand inside names and dates too, so they must win clearly, and where nothing else makes a table.
            if (!sample.Contains(other) || other == ' ' && IsTable(best))
                continue;
            var grid = Splitter.Split(source, sample.ToArray(), other, isSample: true);
            if (Score(grid) is var score && score > (other == ' ' ? most + most / 4 : most))
                (best, most) = (grid, score);
        }
        return best == commas && IsOneColumn(commas, context) ? None : best.Separator!.Value;
    }

    /// <summary>The separator that Excel's first line, sep=;, names, and the length of that line.</summary>
    public static (char Separator, int Length)? Declared(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAny('\r', '\n') is >= 0 and var end ? text[..end] : text;
        var bare = first.TrimStart('"');
        return bare.Length > 4 && bare.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && !char.IsLetterOrDigit(bare[4])
            && bare[4] != '"' ? (bare[4], first.Length) : null;
    }

    private static int SampleEnd(ReadOnlySpan<char> text)
    {
        text = text[..Math.Min(text.Length, SampleLength)];
        int end = 0;
        for (int lines = 0; lines < SampleLines; lines++)
        {
            int length = text[end..].IndexOfAny('\r', '\n');
            if (length < 0)
                return text.Length;
            end += length + 1;
        }
        return end;
    }

    /// <summary>Whether most rows have as many cells as a row of words above them, and that is more than one.</summary>
    private static bool IsTable(Grid grid)
    {
        int middle = grid.Rows / 2, top = middle;
        if (grid.Rows == 0 || grid.Count(middle) < 2)
            return false;
        while (top > 0 && grid.Count(top - 1) == grid.Count(middle))
            top--;
        var survey = new Survey(grid, new(default));
        return survey.HasValue(middle) && survey.Count(top) is { Values: 0, Words: > 0 };
    }

    private static int Score(Grid grid)
    {
        int score = 0;
        for (int row = 0; row < grid.Rows; row++)
        {
            // A line that nothing splits counts once, for the comma; 100 200 is then two cells and not a hundred thousand.
            if (grid.Count(row) == 1 && (grid.Separator != ',' || grid[row, 0].Contains(' ')))
                continue;
            for (int column = 0; column < grid.Count(row); column++)
                if (grid[row, column] is var cell && (NumberText.IsNumber(cell) || Stamp.Parse(cell) is not null))
                    score += cell.Length;
        }
        return score;
    }

    /// <summary>Whether lines such as 12,5 are one number each. A header says so by having one cell.</summary>
    private static bool IsOneColumn(Grid commas, ReadContext context)
    {
        int first = -1, split = -1;
        for (int row = 0; row < commas.Rows; row++)
        {
            if (!NumberText.IsNumber(commas[row, 0]) && !NumberText.IsNumber(commas[row, 1]))
                continue;
            if (commas.Count(row) > 3 || !NumberText.IsNumber(Whole(commas, row)))
                return false;
            first = first < 0 ? row : first;
            split = split < 0 && commas.Count(row) > 1 ? row : split;
        }
        if (split < 0)
            return false;
        if (commas.Above(first) is >= 0 and var header)
            return commas.Count(header) == 1;
        return context.Options.DecimalMark is { } mark ? mark == DecimalMark.Comma : throw Fault.Of(
            Invariant($"Line {commas.Line(split)} of {commas.Source} has {Fault.Quote(Whole(commas, split))}, which may be one number ")
            + $"or two. Use {context.Setting(',')} for one and {context.Setting('.')} for two, or add a header.");
    }

    private static string Whole(Grid commas, int row) =>
        string.Join(',', Enumerable.Range(0, commas.Count(row)).Select(column => commas[row, column].ToString()));
}
