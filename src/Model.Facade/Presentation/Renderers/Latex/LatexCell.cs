using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>One cell as LaTeX, and the room that the cell takes, in ems.</summary>
internal static partial class LatexCell
{
    /// <summary>The width of <c>\enspace</c>.</summary>
    private const double Indent = 0.5;

    /// <summary>The cell, on several lines if its words are wider than <paramref name="room"/>.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="room">The width of its column.</param>
    /// <param name="side">The side that the column is set to: l or r.</param>
    /// <param name="isHeader">Whether the lines stand on the row, as a header's do. Others hang from the row, with an indent.</param>
    public static string Render(Cell cell, double room, char side, bool isHeader)
    {
        string[] lines = Lines(cell, room);
        var (edge, lineBreak) = isHeader ? ('b', @"\\") : ('t', @"\\\enspace ");
        string body = lines.Length > 1
            ? $@"\begin{{tabular}}[{edge}]{{@{{}}{side}@{{}}}}{string.Join(lineBreak, lines.Select(LatexText.Escape))}\end{{tabular}}"
            : OnOneLine(cell);
        string stars = cell.Stars > 0 ? $"$^{{{new string('*', cell.Stars)}}}$" : "";
        string marks = cell.IsInBrackets ? ")" : stars + (cell.Caution is null ? "" : @"$\dagger$");
        return (cell.IsBest ? $@"{{\bfseries\boldmath {body}}}" : body) + (marks.Length > 0 ? $@"\rlap{{{marks}}}" : "");
    }

    /// <summary>The words of a cell in lines that fit. A word that is wider than a line is broken, and a figure never is.</summary>
    public static string[] Lines(Cell cell, double room)
    {
        if (cell.Value is not null || Width(cell) <= room)
            return [cell.Text];
        room /= Boldness(cell);
        List<string> lines = [""];
        foreach (string word in Pieces().Split(cell.Text).SelectMany(piece => Broken(piece, room)))
        {
            if (lines[^1].Length > 0 && LatexText.Width(lines[^1] + word.TrimEnd()) > room - (lines.Count > 1 ? Indent : 0))
                lines.Add("");
            lines[^1] += word;
        }
        return [.. lines.Select(line => line.Trim())];
    }

    public static double Width(Cell cell)
    {
        if (cell.Value is null)
            return Boldness(cell) * LatexText.Width(cell.Text);

        // A minus sign is wider than a hyphen, and "× 10" than the letter e.
        double signs = 0.45 * cell.Text.Count(letter => letter is '-' or '<'), power = cell.Text.Contains('e') ? 1.2 : 0;
        return Boldness(cell) * (LatexText.Width(cell.Text) + signs + power);
    }

    /// <summary>The width at which a header has no broken word, and about three lines at most.</summary>
    public static double Narrowest(Cell header) =>
        Math.Max(Pieces().Split(header.Text).Max(word => LatexText.Width(word.TrimEnd())), Width(header) / 3);

    private static double Boldness(Cell cell) => cell.IsBest ? 1.16 : 1;

    private static IEnumerable<string> Broken(string word, double room) =>
        LatexText.Width(word.TrimEnd()) <= room ? [word] : LatexText.Letters(word);

    /// <summary>A figure is set as mathematics, for its minus sign and its power of ten. So is a parameter's symbol.</summary>
    private static string OnOneLine(Cell cell)
    {
        if (cell.Value is not null)
            return $"${Exponent().Replace(cell.Text, @"\times 10^{$1$2}").Replace("%", @"\%", StringComparison.Ordinal)}$";
        if (cell.Stem is null || Stem.Parse(cell.Stem) is not { Letter.Length: 1 } symbol)
            return LatexText.Escape(cell.Text);
        string subscript = symbol.Subscript.Length > 0 ? $"_{{{symbol.Subscript}}}" : "";
        return $"${LatexText.Escape(symbol.Letter).Trim('$')}{subscript}${LatexText.Escape(cell.Text[cell.Stem.Length..])}";
    }

    [GeneratedRegex(@"[eE](?:(-)|\+?)0*(\d+)")]
    private static partial Regex Exponent();

    /// <summary>The places where a line may break: after a space, and inside a parameter's name after its bracket or a comma.</summary>
    [GeneratedRegex(@"(?<=[ \[,])(?=[^ ])")]
    private static partial Regex Pieces();
}
