using System.Text;

namespace Mgarch;

/// <summary>Plain-text tables and the numbers in them.</summary>
internal static class TextTable
{
    /// <summary>The first column is set to the left and the others to the right. A row of one cell is a heading.</summary>
    public static string Of(IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows], body = Array.FindAll(all, row => row.Length > 1);
        int[] widths = Arrays.Generate(body.Max(row => row.Length), k => body.Max(row => k < row.Length ? row[k].Length : 0));
        var text = new StringBuilder();
        foreach (string[] row in all)
            text.Append(string.Join("  ", row.Select((cell, k) => k == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[k]))).TrimEnd())
                .Append('\n');
        return text.ToString();
    }

    /// <summary>Labels and what they say, both set to the left.</summary>
    public static string OfFacts(params (string Label, string Text)[] facts)
    {
        int width = facts.Max(fact => fact.Label.Length) + 2;
        return string.Concat(facts.Select(fact => fact.Label.PadRight(width) + fact.Text + "\n"));
    }

    /// <summary>Each step's name, with its text hanging beside it.</summary>
    public static string OfSteps(ValueArray<Decision> steps)
    {
        int width = steps.Max(step => step.Step.Length) + 2;
        return string.Concat(steps.Select(step => Paragraph(step.Text, step.Step.PadRight(width))));
    }

    /// <summary>Text broken into lines that fit a terminal, hanging under a lead such as "- ".</summary>
    public static string Paragraph(string text, string lead = "")
    {
        const int Columns = 100;
        List<string> lines = [lead];
        foreach (string word in text.Split(' '))
        {
            if (lines[^1].Length > lead.Length && lines[^1].Length + word.Length > Columns)
                lines.Add(new(' ', lead.Length));
            lines[^1] += word + " ";
        }
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    /// <summary>A paragraph, or nothing.</summary>
    public static string Note(string? text) => text is null ? "" : Paragraph(text);

    /// <summary>
    /// Six decimals where that shows at least four digits and no more than nine, so that most columns align on the point.
    /// </summary>
    public static string Number(double? value) => value switch
    {
        null => "-",
        0 => "0.000000",
        { } x when Math.Abs(x) is >= 1e-3 and < 1e3 => Invariant($"{x:F6}"),
        { } x when Math.Abs(x) is >= 1e3 and < 1e7 => Invariant($"{x:F2}"),
        { } x => Invariant($"{x:0.0000e+00}"),
    };

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>For a sentence, where the digits of a tiny p-value would say nothing.</summary>
    public static string PValue(double? value) => value < 1e-4 ? "p < 0.0001" : "p = " + Probability(value);

    public static string Probability(double? value) => value switch
    {
        null => "-",
        < 1e-300 => "<1e-300",
        < 1e-4 => Invariant($"{value:0.0e+00}"),
        _ => Invariant($"{value:F4}"),
    };
}
