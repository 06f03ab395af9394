using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Mgarch.Files;

/// <summary>Splits comma-separated text into cells.</summary>
internal static class CsvGrid
{
    public static Grid Parse(Source source)
    {
        // Blank lines are kept, because in a table of one column they are missing values.
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        string text = source.Decode();
        RefuseOtherSeparators(source.Name, text);
        using var parser = new CsvParser(new StringReader(text), dialect);
        var rows = new List<GridRow>();
        int line = 1;
        try
        {
            for (; parser.Read(); line = parser.RawRow + 1)
                rows.Add(new(line, Array.ConvertAll(parser.Record!, cell => cell.Trim())));
        }
        catch (BadDataException)
        {
            throw Fault.Of(Invariant($"Line {line} of {source.Name} has a stray or unclosed quotation mark. Correct it."));
        }
        return new(source.Name, rows);
    }

    private static void RefuseOtherSeparators(string name, string text)
    {
        var start = text.AsSpan().TrimStart();
        var header = start.IndexOfAny('\r', '\n') is >= 0 and var end ? start[..end].TrimEnd() : start;
        if (header.Contains(',') || header.IndexOfAny(";\t|") is not (>= 0 and var at))
            return;
        string separators = header[at] switch { ';' => "semicolons", '\t' => "tabs", _ => "vertical bars" };
        throw Fault.Of($"{name} separates its cells with {separators}. Save it with commas between cells and decimal points.");
    }
}
