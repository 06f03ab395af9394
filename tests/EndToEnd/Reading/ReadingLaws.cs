using FsCheck;
using FsCheck.Xunit;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

[Properties(Replay = "(1986,1995)", MaxTest = 600, QuietOnSuccess = true)]
public class ReadingLaws
{
    [Property]
    public void Every_dialect_gives_the_table_that_was_saved(DoNotSize<int> seed)
    {
        var saved = new Dialect(seed.Item);

        Assert.Equal(saved.Table, Saved.Read(saved.Bytes, saved.Options).WithoutNotes());
    }

    [Property(MaxTest = 300)]
    public void Series_with_dates_of_their_own_meet_by_date(DoNotSize<int> seed)
    {
        var saved = new Dialect(seed.Item, "pairs");

        Assert.Equal(saved.Table, Saved.Read(saved.Bytes).WithoutNotes());
    }

    [Property(MaxTest = 150)]
    public void Files_for_successive_periods_give_the_whole_table_in_any_order(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var habits = new Habits(random);
        int files = random.Next(2, 5), overlap = habits.Pick(0, 0, 1, 5);
        var table = Dialect.Invent(random, 45 * files);
        using var scratch = new Scratch();
        string[] paths = [.. Enumerable.Range(0, files).Select(k => scratch[$"{(char)('p' + k)}.dat"])];
        foreach (var (k, path) in paths.Index())
        {
            string[] names = k == 0 ? [.. table.Names] : [.. table.Names.OrderBy(_ => random.Next())];
            var rows = Enumerable.Range(0, table.Rows).Skip(45 * k).Take(45 + overlap).Select(t => Cells(table, names, t));
            File.WriteAllBytes(path, habits.Save(habits.Framed([["date", .. names], .. habits.Sometimes() ? rows : rows.Reverse()])));
        }
        random.Shuffle(paths);

        Assert.Equal(table, Table.Read(paths).WithoutNotes());
    }

    [Property(MaxTest = 100)]
    public void Sheets_for_each_series_and_period_give_the_whole_table(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var table = Dialect.Invent(random, 40);
        int periods = random.Next(1, 3), length = table.Rows / periods;
        string Sheet(int series, int period) => (char)('A' + series) + (periods == 1 ? "" : $" {period + 1}");
        (string Name, object[][] Rows)[] sheets = [..
            from series in table.Names.Index()
            from period in Enumerable.Range(0, periods)
            let rows = Enumerable.Range(period * length, length).Select(t => Cells(table, [series.Item], t))
            select (Sheet(series.Index, period), (object[][])[["Date", "Close"], .. rows])];

        var read = Saved.Read(Saved.Xlsx(sheets), new() { Sheet = string.Join(',', sheets.Select(sheet => sheet.Name)) });

        string[] names = table.Names.Count == 1 ? ["Close"] : [.. table.Names.Select((_, i) => $"{(char)('A' + i)}")];
        Assert.Equal(new Panel(names, table.Columns, table.Dates), read.WithoutNotes());
    }

    [Property]
    public void Rows_that_are_newest_first_are_turned_round_or_refused_however_their_dates_are_written(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var habits = new Habits(random);
        var start = new DateTime(1990, 1, 1).AddDays(random.Next(12_000));
        string[] turkish = ["Oca", "Şub", "Mar", "Nis", "May", "Haz", "Tem", "Ağu", "Eyl", "Eki", "Kas", "Ara"];
        var spell = habits.Pick<Func<int, FormattableString>>(
            t => $"{start.AddDays(t):d.MMyyyy}",
            t => $"{start.AddDays(t):yyyy.MMdd}",
            t => $"{start.AddDays(t):Mddyyyy}",
            t => $"{start.AddDays(t):ddMMyy}",
            t => $"{start.AddDays(t):dd} {turkish[start.AddDays(t).Month - 1]} {start.AddDays(t):yy}",
            t => $"{turkish[start.AddMonths(t).Month - 1]} {start.AddMonths(t):yyyy}",
            t => $"{start.AddMonths(t):M.yyyy}",
            t => $"{start.AddDays(t).ToOADate()}",
            t => $"{(start.AddHours(t) - DateTime.UnixEpoch).TotalSeconds}",
            t => $"{start.Year + t / 12.0:F3}",
            t => $"{start.Year + (t + t / 5 * 2) / 365.0:F4}",
            t => $"{start.AddDays(t).ToOADate() + 2_415_018.5}",
            t => $"'{start.AddDays(t):yyyyMMdd}",
            t => $"{start.AddDays(t).ToOADate() + 693_960}",
            t => $"{start.Year + t}",
            t => $"FY{start.Year + t}",
            t => $"{start.AddMinutes(t):HH:mm}");
        string header = habits.Pick("Tarih", "日期", "Date (UTC)", "Zeit", "k", "Data");
        bool leads = habits.Sometimes();
        string Line(string date, string value) => leads ? $"{date};{value}" : $"{value};{date}";
        var lines = Enumerable.Range(0, 50).Reverse().Select(t => Line(FormattableString.Invariant(spell(t)), $"{t}.5"));
        string text = string.Join('\n', [Line(header, "A"), .. lines]);

        Panel read = null;
        if (Record.Exception(() => read = Saved.Read(text, new() { Columns = ["A"] })) is { } failure)
            Assert.Contains(header, Assert.IsType<MgarchException>(failure).Message);
        else
            Assert.Equal(Enumerable.Range(0, 50).Select(t => t + 0.5), read["A"]);
    }

    [Property]
    public void A_damaged_file_gives_a_table_or_one_line_that_says_why_not(DoNotSize<int> seed)
    {
        var saved = new Dialect(seed.Item);
        byte[] damaged = saved.Damage(saved.Pick(saved.Bytes, saved.Bytes, saved.Bytes, Saved.Xls));

        if (Record.Exception(() => Saved.Read(damaged, saved.Options)) is not { } failure)
            return;
        Assert.Matches(@"^\P{Cc}+\.$", Assert.IsType<MgarchException>(failure).Message);
        Assert.DoesNotMatch(" --[a-z]{2}", failure.Message);
        Assert.DoesNotContain("ReadOptions", Cli.Flags.In(failure.Message));
    }

    [Property]
    public void A_mistyped_cell_is_reported_wherever_it_is(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        int width = random.Next(1, 4), row = random.GetItems([0, 9, random.Next(10)], 1)[0], column = random.Next(width);
        bool isDated = width > 1 && random.Next(2) == 0;
        string Cell(int t, int i) => (isDated && i == 0 ? $"2020-01-1{t}" : $"{t}.{i}5").Insert(1, (t, i) == (row, column) ? "x" : "");
        var lines = Enumerable.Range(0, 10).Select(t => string.Join(',', Enumerable.Range(0, width).Select(i => Cell(t, i))));

        string refusal = Saved.Refusal(string.Join('\n', ["Title", "", "A,B,C"[..(2 * width - 1)], .. lines, "", "Source: invented"]));

        Assert.Contains($"'{Cell(row, column)}'", refusal);
        Assert.Contains($"ine {row + 4} of", refusal);
    }

    private static object[] Cells(Panel table, string[] names, int row) =>
        [table.Dates[row], .. names.Select(name => (object)table[name][row])];
}
