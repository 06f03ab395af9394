using System.Text;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>A random table, saved in a random mixture of the ways in which people save one.</summary>
internal sealed class Dialect
{
    private readonly Random random;
    private readonly Habits habits;

    /// <param name="seed">Fixes everything.</param>
    /// <param name="shapes">The shapes to choose from; by default, all.</param>
    public Dialect(int seed, params string[] shapes)
    {
        random = new(seed);
        habits = new(random);
        string shape = Pick(shapes is [] ? ["down", "down", "across", "long", "undated", "stamped", "repeats", "pairs"] : shapes);
        Table = Invent(random, random.Next(45, 70), isDated: shape != "undated");
        Options = shape == "long" ? new() { LongFormat = new("id", "value") } : new();
        Bytes = habits.Save(habits.Framed(Arrange(shape)));
    }

    public Panel Table { get; }

    public ReadOptions Options { get; }

    public byte[] Bytes { get; }

    /// <summary>Six weeks hold a day after the 12th and a new month, and two decimals cannot be thousands: nothing is ambiguous.</summary>
    public static Panel Invent(Random random, int rows, bool isDated = true)
    {
        var start = new DateTime(1990, 1, 1).AddDays(random.Next(12_000));
        string[] names = [.. new[] { "Zürich", "b 2", "C;D", "E,\"F\"" }.Skip(random.Next(2)).Take(random.Next(1, 5))];
        var values = names.Select(_ => random.Next(2) == 0 ? 1000 : 1_000_000_000)
            .Select(size => (ValueArray<double>)Enumerable.Range(0, rows).Select(_ => random.Next(-size, size) / 100.0).ToArray());
        return new(names, [.. values], isDated ? [.. Enumerable.Range(0, rows).Select(t => start.AddDays(t))] : []);
    }

    public T Pick<T>(params T[] choices) => habits.Pick(choices);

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
        List<object[]> down =
            [[Pick("date", "Tanggal", "when"), .. Table.Names], .. order.Select(t => (object[])[Table.Dates[t], .. Row(t)])];
        return shape switch
        {
            "down" => down,
            "stamped" => WithOtherDates(down),
            "repeats" => WithRepeats(down),
            "pairs" => InPairs(),
            "across" => [["Item", .. order.Select(t => (object)Table.Dates[t])],
                .. Table.Names.Select(name => (object[])[name, .. order.Select(t => (object)Table[name][t])])],
            _ => WithRepeats([["id", "date", "value"],
                .. from name in Table.Names from t in order select (object[])[name, Table.Dates[t], Table[name][t]]]),
        };
    }

    /// <summary>Adds, anywhere, a column that has dates too: the same in Unix time, or those of a download or an expiry.</summary>
    private List<object[]> WithOtherDates(List<object[]> cells)
    {
        static long Seconds(DateTime date) => (long)(date - DateTime.UnixEpoch).TotalSeconds;
        var (name, stamp) = Pick<(string, Func<DateTime, object>)>(
            (Pick("Unix", "ts", "open_time"), date => Seconds(date)),
            (Pick("Unix", "ts", "close_time"), date => 1000 * Seconds(date.AddHours(Pick(16, 17)))),
            ("Date_Fetched", _ => Table.Dates[^1].AddDays(3)),
            ("saved", _ => 20_300_131L),
            ("expiry date", date => new DateTime(date.Year, date.Month, 20).AddMonths(1)));
        int at = random.Next(cells[0].Length + 1);
        return [.. cells.Select((row, k) => (object[])[.. row[..at], k == 0 ? name : stamp((DateTime)row[0]), .. row[at..]])];
    }

    /// <summary>Says some rows twice running, and pastes a stretch in again as an overlapping download would.</summary>
    private List<object[]> WithRepeats(List<object[]> cells)
    {
        int end = random.Next(10, cells.Count), length = random.Next(8);
        cells.InsertRange(end, cells.GetRange(end - length, length));
        return [.. cells.SelectMany((row, k) => Enumerable.Repeat(row, k > 0 && random.Next(12) == 0 ? 2 : 1))];
    }

    /// <summary>Gives each series its own dates, with some that no other has, so that equal dates are on different rows.</summary>
    private List<object[]> InPairs()
    {
        int count = Table.Names.Count;
        bool underTickers = count > 1 && habits.Sometimes();
        object[] space = count > 1 && habits.Sometimes() ? [""] : [];
        string header = Pick("Date", "Dates", "Tarih"), padding = Pick("", "#N/A", "#N/A N/A");
        var blocks = Table.Names.Select((name, i) =>
        {
            int extra = count > 1 ? random.Next(15) : 0;
            var own = Enumerable.Range(1, extra).Select(k => k * count + i)
                .Select(days => (Date: habits.Sometimes() ? Table.Dates[0].AddDays(-days) : Table.Dates[^1].AddDays(days), Value: 0.25));
            var rows = Table.Dates.Zip(Table[name], (date, value) => (Date: date, Value: value)).Concat(own).OrderBy(row => row.Date);
            List<object[]> top = underTickers ? [[name, ""], [header, "PX_LAST"]] : [[header, name]];
            return top.Concat((habits.Sometimes() ? rows : rows.Reverse()).Select(row => (object[])[row.Date, row.Value])).ToList();
        }).ToList();
        object[] Row(int k) => [.. blocks.SelectMany(block => (k < block.Count ? block[k] : [padding, padding]).Concat(space))];
        return [.. Enumerable.Range(0, blocks.Max(block => block.Count)).Select(Row)];
    }
}
