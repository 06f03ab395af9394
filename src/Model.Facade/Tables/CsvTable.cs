using System.Globalization;

namespace Mgarch;

/// <summary>A table as CSV. A figure that is missing is an empty field.</summary>
internal static class CsvTable
{
    public static string Of(ResultTable table) => string.Concat(
        table.Rows.Select(row => row.Select(Field)).Prepend(table.Header.Select(Text)).Select(row => string.Join(',', row) + "\n"));

    private static string Field(Cell cell) =>
        cell.IsFigure ? cell.Value?.ToString(CultureInfo.InvariantCulture) ?? "" : Text(cell.Text);

    /// <summary>Words that a spreadsheet would take for a formula get a leading apostrophe.</summary>
    private static string Text(string words)
    {
        string text = words is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + words : words;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
