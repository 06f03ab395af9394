using System.Globalization;
using System.Text;

namespace Mgarch.EndToEnd;

/// <summary>One random way of saving cells: as a workbook, or as text with its separator, dates, numbers and encoding.</summary>
internal sealed class Habits(Random random)
{
    private static readonly string[] Spellings =
    [
        "yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yyyy", "yyyyMMdd", "d MMM yyyy", "MMMM d, yyyy", "yyyy-MM-dd HH:mm:ss+07:00",
        "yyMMdd", "ddMMyyyy",
    ];

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public bool Sometimes() => Pick(true, false);

    /// <summary>The cells, perhaps under a title and above a source line.</summary>
    public List<object[]> Framed(List<object[]> cells)
    {
        if (Sometimes())
            cells = [["Prices of some things"], ["Made in 2021"], [], .. cells];
        return Pick<List<object[]>>(
            cells,
            [.. cells, [], ["Source: invented"]],
            [.. cells, ["Quelle:", "invented"], ["", "example.org"]],
            [.. cells, ["Compiled by", "us", "all rights reserved"]]);
    }

    public byte[] Save(List<object[]> cells) => Pick(true, false, false, false) ? Saved.Xlsx(("Data", [.. cells])) : Text(cells);

    private byte[] Text(List<object[]> cells)
    {
        var (separator, quotesAll) = (Pick(",", ";", "\t", "|", " "), Sometimes());
        var (spelling, style) = (Pick(Spellings), Pick("F2", "N2"));
        var numbers = Pick(
            NumberFormatInfo.InvariantInfo,
            new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
            new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "\u00A0" });
        bool NeedsQuotes(string text) => text.Contains(separator) || text.AsSpan().ContainsAny('"', ',') || text == "" && separator == " ";
        string Quote(string text) => quotesAll || NeedsQuotes(text) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        string Write(object cell) => cell switch
        {
            double number when separator is ";" or "\t" => number.ToString(style, numbers),
            double number => Quote(number.ToString(style, numbers)),
            long whole => whole.ToString(CultureInfo.InvariantCulture),
            DateTime date => Quote(date.ToString(spelling, CultureInfo.InvariantCulture)),
            _ => Quote((string)cell),
        };
        string text = string.Join(Pick("\n", "\r\n", "\r"), cells.Select(row => string.Join(separator, row.Select(Write))));
        var encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        return [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }
}
