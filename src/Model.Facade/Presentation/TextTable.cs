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
    public static string Paragraph(string text, string lead = "") => TextRenderer.Wrapped(text, lead);

    /// <summary>A paragraph, or nothing.</summary>
    public static string Note(string? text) => text is null ? "" : Paragraph(text);
}
