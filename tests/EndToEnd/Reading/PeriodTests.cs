using Mgarch.Files;
using static System.FormattableString;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

/// <summary>Weeks, months and quarters: how they are written, and how series that date them differently meet.</summary>
public sealed class PeriodTests : IDisposable
{
    private const int Periods = 24;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    public static IEnumerable<object[]> Conventions { get; } =
    [
        .. from months in (int[])[1, 3, 6, 12]
           from pair in (string[])["end weekday", "end first", "middle weekday", "first middle"]
           select (object[])[months, .. pair.Split(' ')],
    ];

    [Theory]
    [MemberData(nameof(Conventions))]
    public void Series_meet_by_the_period_in_every_layout(int months, string one, string other)
    {
        var (a, b) = (Rows(months, one, 100.5), Rows(months, other, 200.5));
        var merged = a.Concat(b).GroupBy(row => row.Date).OrderBy(rows => rows.Key)
            .Select(rows => $"{rows.Key},{a.Find(row => row.Date == rows.Key).Value},{b.Find(row => row.Date == rows.Key).Value}");
        object[][] Sheet(string name, List<(string Date, string Value)> rows) =>
            [["date", name], .. rows.Select(row => (object[])[row.Date, row.Value])];
        Panel[] readings =
        [
            Table.Read([File("A", a), File("B", b)]),
            Read(Xlsx(("one", Sheet("A", a)), ("two", Sheet("B", b))), new() { Sheet = "one,two" }),
            Read(Text("date,A,date,B", a.Zip(b, (x, y) => $"{x.Date},{x.Value},{y.Date},{y.Value}"))),
            Read(Text("date,A,B", merged)),
            Read(Text("date,A,B", merged), new() { Columns = ["A", "B"], Missing = Missing.Drop }),
            Read(Text("date,id,y", [.. a.Select(x => $"{x.Date},A,{x.Value}"), .. b.Select(y => $"{y.Date},B,{y.Value}")]),
                new() { LongFormat = new("id", "y") }),
        ];

        var all = Enumerable.Range(0, Periods).ToList();
        var expected = new Panel(
            ["A", "B"], [[.. all.Select(k => 100.5 + k)], [.. all.Select(k => 200.5 + k)]],
            [.. all.Select(k => new DateTime(2010, 1, 1).AddMonths(k * months))]);
        Assert.All(readings, panel => Assert.Equal(expected, panel.WithoutNotes()));
        Assert.All(readings, panel => Assert.Contains(panel.Notes, note => note.Contains("were paired by the")));
    }

    [Fact]
    public void A_range_keeps_a_period_only_if_every_series_dates_the_period_inside_the_range()
    {
        string[] files = [File("A", Rows(1, "end", 100.5)), File("B", Rows(1, "middle", 200.5))];

        var panel = Table.Read(files, new() { From = new(2010, 2, 10), To = new(2010, 4, 20) });

        Assert.Equal("A B|2010-02-01 101.5 201.5|2010-03-01 102.5 202.5", panel.Show());
    }

    [Fact]
    public void A_second_row_in_one_month_is_named_and_does_not_matter_outside_the_range()
    {
        string[] files = [File("A", [.. Rows(1, "first", 1.5), ("2011-12-09", "9.5")]), File("B", Rows(1, "end", 2.5))];
        string[] sharing = [File("C", [.. Rows(1, "weekday", 1.5), ("2011-12-31", "9.5")]), files[1]];

        var failure = Assert.Throws<MgarchException>(() => Table.Read(files));

        Assert.Contains("has both 2011-12-01 and 2011-12-09, so the series cannot be paired by the month", Assert.Single(failure.Notes));
        Assert.Contains("has both 2011-12-30 and 2011-12-31", Assert.Single(Table.Read(sharing).Warnings));
        Assert.Equal(Periods - 1, Table.Read(files, new() { To = new(2011, 11, 30) }).Rows);
    }

    [Fact]
    public void A_month_that_two_stacked_files_date_differently_counts_once()
    {
        string early = scratch.Write("y-2010.csv", Text("date,y", Rows(1, "first", 1.5)[..13].Select(row => $"{row.Date},{row.Value}")));
        string late = scratch.Write("y-2011.csv", Text("date,y", Rows(1, "end", 1.5)[12..].Select(row => $"{row.Date},{row.Value}")));

        Assert.Equal(Enumerable.Range(0, Periods).Select(k => 1.5 + k), Table.Read([early, late])["y"]);
    }

    [Fact]
    public void A_gap_in_a_paired_series_is_found_on_its_own_line()
    {
        var rows = Rows(1, "first", 1.5);
        rows[4] = (rows[4].Date, "NA");

        Assert.Contains("A, 2010-05-01 (line 6 of ", Refusal(() => Table.Read([File("A", rows), File("B", Rows(1, "end", 2.5))])));
    }

    [Fact]
    public void A_series_that_is_called_index_is_paired_too() => Assert.Equal(
        "Index B|2020-01-01 1.5 4.5|2020-02-01 2.5 5.5",
        Read("date,Index,B\n2020-01-01,1.5,\n2020-01-28,,4.5\n2020-02-01,2.5,\n2020-02-28,,5.5\n").Show());

    [Fact]
    public void Weeks_after_a_dash_are_weeks_throughout() => Assert.Equal(
        Enumerable.Range(0, 52).Select(k => new DateTime(2018, 1, 1).AddDays(7 * k)),
        Read(Text("obs,y", Enumerable.Range(1, 52).Select(week => $"2018-{week},1.5"))).Dates);

    [Fact]
    public void Series_that_agree_keep_their_own_dates()
    {
        var panel = Table.Read([File("A", Rows(1, "end", 1.5)), File("B", Rows(1, "end", 2.5))]);

        Assert.Equal(("2010-01-31", 0), (panel.Label(0), panel.Notes.Count));
    }

    [Fact]
    public void A_daily_series_that_is_not_chosen_does_not_stop_the_pairing() => Assert.Equal(
        "A B|2020-01-01 1.5 4.5|2020-02-01 2.5 5.5|2020-03-01 3.5 6.5",
        Read("date,A,date,B,date,C\n2020-01-31,1.5,2020-01-01,4.5,2020-01-01,7.5\n2020-02-29,2.5,2020-02-01,5.5,2020-01-02,8.5\n"
            + "2020-03-31,3.5,2020-03-01,6.5,2020-01-03,9.5\n", new() { Columns = ["A", "B"] }).Show());

    [Theory]
    [InlineData("2020-01-06 2020-01-13 2020-01-20", "2020-01-10 2020-01-16 2020-01-24", "2020-01-06")]
    [InlineData("2020-01-06T16:00 2020-01-07T16:00 2020-01-08T16:00", "2020-01-06T17:30 2020-01-07T17:30 2020-01-08T17:30", "2020-01-06")]
    [InlineData("2020-01-05 2020-01-12 2020-01-19", "2020-01-10 2020-01-17 2020-01-24", null)]
    [InlineData("2020-01-31 2020-02-29 2020-03-31", "2020-01-01 2020-04-01 2020-07-01", null)]
    [InlineData("2020-01-30 2020-01-31 2020-02-03", "2020-01-01 2020-02-01 2020-03-01", null)]
    [InlineData("2021w1 2021w2 2021w3", "2021-01-06 2021-01-13 2021-01-20", null)]
    public void Days_and_weeks_are_paired_too_but_not_sundays_or_two_frequencies(string one, string other, string first)
    {
        string[] files = [File("A", [.. one.Split(' ').Select(d => (d, "1.5"))]), File("B", [.. other.Split(' ').Select(d => (d, "2.5"))])];

        if (first is null)
            Assert.StartsWith("No date is in every file.", Refusal(() => Table.Read(files)));
        else
            Assert.Equal((3, first), (Table.Read(files).Rows, Table.Read(files).Label(0)));
    }

    [Theory]
    [InlineData("1995:11 1995:12 1996:01", "1995-11-01 1995-12-01 1996-01-01")]
    [InlineData("1995:9 1995:10 1995:11", "1995-09-01 1995-10-01 1995-11-01")]
    [InlineData("1990:3 1990:4 1991:1", "1990-07-01 1990-10-01 1991-01-01")]
    [InlineData("1991:01 1990:04 1990:03", "1990-07-01 1990-10-01 1991-01-01")]
    [InlineData("1990/3 1990/4 1991/1", "1990-07-01 1990-10-01 1991-01-01")]
    [InlineData("1990-03 1990-04 1991-01", "1990-03-01 1990-04-01 1991-01-01")]
    [InlineData("1990:1 1990:2 1991:1", "1990-01-01 1990-07-01 1991-01-01")]
    [InlineData("1990:Q3 1990:Q4 1991:Q1", "1990-07-01 1990-10-01 1991-01-01")]
    [InlineData("1990:M03 1990:M04 1991:M01", "1990-03-01 1990-04-01 1991-01-01")]
    [InlineData("1990-T3 1990-T4 1991-T1", "1990-07-01 1990-10-01 1991-01-01")]
    [InlineData("1990h1 1990h2 1991h1", "1990-01-01 1990-07-01 1991-01-01")]
    [InlineData("1990-S1 1990-S2 1991-S1", "1990-01-01 1990-07-01 1991-01-01")]
    [InlineData("1995:01:30 1995:01:31 1995:02:01", "1995-01-30 1995-01-31 1995-02-01")]
    [InlineData("2000w1 2000w2 2000w52 2001w1", "2000-01-01 2000-01-08 2000-12-23 2001-01-01")]
    [InlineData("2000W01 2000W02 2000W52", "2000-01-03 2000-01-10 2000-12-25")]
    public void A_year_and_a_number_are_read_as_the_period_that_the_column_shows(string written, string dates) => Assert.Equal(
        dates, string.Join(' ', Read(Text("obs,y", written.Split(' ').Select(date => $"{date},1.5"))).Dates.Select(Iso)));

    [Theory]
    [InlineData(2003, 52, "2003-12-24", "2004-01-01")]
    [InlineData(2004, 53, "2004-12-27", "2005-01-03")]
    public void Numbers_beyond_twelve_are_weeks(int year, int weeks, string last, string next)
    {
        var panel = Read(Text("obs,y", [.. Enumerable.Range(1, weeks).Select(week => $"{year}:{week:00},1.5"), $"{year + 1}:01,2.5"]));

        Assert.Equal((last, next), (panel.Label(weeks - 1), panel.Label(weeks)));
        Assert.Contains("weeks", Assert.Single(panel.Notes));
    }

    [Fact]
    public void A_mistyped_month_is_an_error_and_makes_no_weeks() => Assert.StartsWith(
        "Line 14 of a.csv has '1995:13' where a date belongs",
        Refusal(Text("obs,y", Enumerable.Range(1, 13).Select(month => $"1995:{month:00},1.5"))));

    private static string Iso(DateTime date) => Invariant($"{date:yyyy-MM-dd}");

    private static string Text(string header, IEnumerable<string> lines) => $"{header}\n{string.Join('\n', lines)}\n";

    private static List<(string Date, string Value)> Rows(int months, string convention, double first) =>
    [
        .. Enumerable.Range(0, Periods).Select(k =>
        {
            DateTime start = new DateTime(2010, 1, 1).AddMonths(k * months), end = start.AddMonths(months).AddDays(-1);
            DateTime date = convention switch
            {
                "first" => start,
                "middle" => start.AddMonths(months / 2).AddDays(14),
                "end" => end,
                _ => end.AddDays(end.DayOfWeek switch { DayOfWeek.Saturday => -1, DayOfWeek.Sunday => -2, _ => 0 }),
            };
            return (Iso(date), Invariant($"{first + k}"));
        }),
    ];

    private string File(string name, List<(string Date, string Value)> rows) =>
        scratch.Write($"{name}.csv", Text($"date,{name}", rows.Select(row => $"{row.Date},{row.Value}")));
}
