using System.Globalization;

namespace Mgarch.Files;

/// <summary>CSV as RFC 4180 has it, with line feeds.</summary>
internal static class Csv
{
    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<(string? Label, double[] Values)> rows)
    {
        writer.Write(Line(header.Select(Text)));
        foreach (var (label, values) in rows)
        {
            var numbers = (values ?? throw Core.Shapes.Fault($"A row's values are null. Give an array.")).Select(value => Number(value));
            writer.Write(Line(label is null ? numbers : numbers.Prepend(Text(label))));
        }
    }

    public static string Line(IEnumerable<string> fields) => string.Join(',', fields) + "\n";

    /// <summary>Every digit that is needed to read it back; an empty field where there is none.</summary>
    public static string Number(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>Words that a spreadsheet would take for a formula get a leading apostrophe.</summary>
    public static string Text(string words)
    {
        string text = IsLikeFormula(words) ? "'" + words : words ?? "";
        bool needsQuotes = text.AsSpan().ContainsAny(",\"\r\n") || text is [' ', ..] or [.., ' '];
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>A cell without the apostrophe that <see cref="Text"/>, or another program, put before it.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) => cell is ['\'', .. var rest] && IsLikeFormula(rest) ? rest : cell;

    /// <summary>
    /// Whether a spreadsheet would take the text for a formula. Leading apostrophes are skipped, so that text such as '=x gets a second
    /// one and is read back unchanged.
    /// </summary>
    private static bool IsLikeFormula(ReadOnlySpan<char> words) => words.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
