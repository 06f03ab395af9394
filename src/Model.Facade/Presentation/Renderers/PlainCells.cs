namespace Mgarch;

/// <summary>What the renderers that write rows of text have in common.</summary>
internal static class PlainCells
{
    /// <summary>What hangs past the last digit of a figure: a closing bracket, or its stars and its dagger.</summary>
    public static string Marks(Cell cell) => cell.IsInBrackets ? ")" : new string('*', cell.Stars) + (cell.Caution is null ? "" : "†");

    /// <summary>A row, and below it a row of its bracketed figures if it has any.</summary>
    public static Cell[][] Lines(Cell[] row) =>
        row.All(cell => cell.Bracketed is null) ? [row] : [row, Array.ConvertAll(row, InBrackets)];

    /// <summary>Whether a letter takes two places on a screen, as those of Chinese, Japanese and Korean do.</summary>
    public static bool IsWide(char letter) => letter is (>= '\u1100' and <= '\u115F') or (>= '\u2E80' and <= '\uA4CF')
        or (>= '\uAC00' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF01' and <= '\uFF60');

    private static Cell InBrackets(Cell cell) =>
        cell.Bracketed is { } inner ? inner with { Text = "(" + inner.Text, IsInBrackets = true } : "";
}
