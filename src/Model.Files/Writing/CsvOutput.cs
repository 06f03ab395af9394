using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Mgarch.Files;

/// <summary>Writes tables of numbers as CSV.</summary>
public static class CsvOutput
{
    /// <summary>
    /// Writes each row as it is enumerated, with every digit needed to read its numbers back. Text that a spreadsheet would
    /// take for a formula gets a leading apostrophe.
    /// </summary>
    /// <param name="writer">Where the table goes. It is left open.</param>
    /// <param name="header">The name of each column, that of the labels first.</param>
    /// <param name="rows">Each row's label, such as its date, or null in a table without labels; and its numbers.</param>
    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<(string? Label, double[] Values)> rows)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(header);
        ArgumentNullException.ThrowIfNull(rows);
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var csv = new CsvWriter(writer, dialect, leaveOpen: true);
        foreach (string name in header)
            csv.WriteField(AsText(name));
        csv.NextRecord();
        foreach (var (label, values) in rows)
        {
            if (label is not null)
                csv.WriteField(AsText(label));
            foreach (double value in values ?? throw Core.Shapes.Fault($"A row's values are null. Give an array."))
                csv.WriteField(value.ToString(CultureInfo.InvariantCulture), shouldQuote: false);
            csv.NextRecord();
        }
    }

    // CsvHelper's own escaping would also turn negative numbers into text.
    private static string AsText(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
}
