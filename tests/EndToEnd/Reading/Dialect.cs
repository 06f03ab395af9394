using System.Globalization;
using System.Text;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>A random table, saved in a random mixture of the ways in which people save one.</summary>
internal sealed class Dialect
{
    private static readonly string[] Spellings =
        ["yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yyyy", "yyyyMMdd", "d MMM yyyy", "MMMM d, yyyy", "yyyy-MM-dd HH:mm:ss+07:00"];

    private readonly Random random;

    public Dialect(int seed)
    {
        random = new(seed);

        // Four weeks or more hold a day after the 12th, and two decimals cannot be thousands, so nothing is ambiguous.
        int rows = random.Next(28, 45);
        var start = new DateTime(1990, 1, 1).AddDays(random.Next(12_000));
        string[] names = [.. new[] { "Zürich", "b 2", "C;D", "E,\"F\"" }.Skip(random.Next(2)).Take(random.Next(1, 5))];
        double[][] values = [.. names.Select(_ => Pick(1000, 1_000_000_000)).Select(
            size => Enumerable.Range(0, rows).Select(_ => random.Next(-size, size) / 100.0).ToArray())];
        var shape = Pick("down", "down", "across", "long", "undated");
        DateTime[] dates = shape == "undated" ? [] : [.. Enumerable.Range(0, rows).Select(t => start.AddDays(t))];
        Table = new(names, [.. values.Select(column => (ValueArray<double>)column)], dates);
        Options = shape == "long" ? new() { LongFormat = new("id", "value") } : new();

        var cells = Arrange(shape);
        if (Pick(true, false))
            cells = [["Prices of some things"], ["Made in 2021"], [], .. cells];
        if (Pick(true, false))
            cells = [.. cells, [], ["Source: invented"]];
        Bytes = Pick(true, false, false, false) ? Saved.Xlsx(("Data", [.. cells])) : Text(cells);
    }

    public Panel Table { get; }

    public ReadOptions Options { get; }

    public byte[] Bytes { get; }

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>The bytes with some of them changed, lost, doubled or cut off.</summary>
    public byte[] Damage(byte[] bytes)
    {
        List<byte> damaged = [.. bytes];
        for (int times = random.Next(1, 8); times > 0 && damaged.Count > 0; times--)
        {
            int at = random.Next(Pick(damaged.Count, Math.Min(damaged.Count, 120))), length = random.Next(Math.Min(damaged.Count - at, 60));
            switch (random.Next(6))
            {
                case 0: damaged[at] = (byte)random.Next(256); break;
                case 1: damaged.RemoveRange(at, length); break;
                case 2: damaged.InsertRange(at, damaged.GetRange(at, length)); break;
                case 3: damaged.RemoveRange(at, damaged.Count - at); break;
                case 4: damaged[at] = Pick("\n\",;\t -:/.09e#"u8.ToArray()); break;
                default: damaged.InsertRange(at, Encoding.UTF8.GetBytes(Pick("\n\n", "Total", "Jan", "2020", "NA", "year", ",,"))); break;
            }
        }
        return [.. damaged];
    }

    private List<object[]> Arrange(string shape)
    {
        int[] order = [.. Enumerable.Range(0, Table.Rows)];
        object[] Row(int t) => [.. Table.Columns.Select(column => (object)column[t])];
        if (shape == "undated")
            return [[.. Table.Names], .. order.Select(Row)];
        if (Pick(true, false))
            Array.Reverse(order);
        return shape switch
        {
            "down" => [[Pick("date", "Tanggal", "when"), .. Table.Names], .. order.Select(t => (object[])[Table.Dates[t], .. Row(t)])],
            "across" => [["Item", .. order.Select(t => (object)Table.Dates[t])],
                .. Table.Names.Select(name => (object[])[name, .. order.Select(t => (object)Table[name][t])])],
            _ => [["id", "date", "value"],
                .. from name in Table.Names from t in order select (object[])[name, Table.Dates[t], Table[name][t]]],
        };
    }

    private byte[] Text(List<object[]> cells)
    {
        var (separator, quotesAll) = (Pick(",", ";", "\t", "|", " "), Pick(true, false));
        var (spelling, style) = (Pick(Spellings), Pick("F2", "N2"));
        var numbers = Pick(
            NumberFormatInfo.InvariantInfo,
            new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
            new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "\u00A0" });
        string Quote(string text) =>
            quotesAll || text.Contains(separator) || text.Contains('"') || text.Contains(',') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        string Write(object cell) => cell switch
        {
            double number when separator is ";" or "\t" => number.ToString(style, numbers),
            double number => Quote(number.ToString(style, numbers)),
            DateTime date => Quote(date.ToString(spelling, CultureInfo.InvariantCulture)),
            _ => Quote((string)cell),
        };
        string text = string.Join(Pick("\n", "\r\n", "\r"), cells.Select(row => string.Join(separator, row.Select(Write))));
        var encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        return [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }
}
