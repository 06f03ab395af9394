using Mgarch.Files;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

/// <summary>Files that continue each other, and rows that repeat a date.</summary>
public sealed class StackAndRepeatTests : IDisposable
{
    private const string Clean = "date,A,B\n2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\n2020-01-06,4,5\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_station_is_stacked_and_then_the_stations_are_joined()
    {
        var panel = Table.Read([
            Months("rain north 2021.csv", 2021, 3), Months("rain south 2020.csv", 2020, 2),
            Months("rain north 2020.csv", 2020, 1), Months("rain south 2021.csv", 2021, 4)]);

        Assert.Equal<string>(["rain north", "rain south"], panel.Names);
        var (north, south) = (panel.Columns[0], panel.Columns[1]);
        Assert.Equal((24, 1.01, 2.12, 3.01, 4.12), (panel.Rows, north[0], south[11], north[12], south[23]));
        Assert.Equal(2, panel.Notes.Count(note => note.StartsWith("Stacked", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_forgotten_year_is_a_gap()
    {
        string[] files = [Months("a2020.csv", 2020, 1), Months("a2022.csv", 2022, 2)];

        Assert.Matches("ends on 2020-12-01.*starts on 2022-01-01.*--missing drop", Refusal(() => Table.Read(files)));
        Assert.Equal(24, Table.Read(files, new() { Missing = Missing.Drop }).Rows);
        Assert.Equal(12, Table.Read(files, new() { From = new(2021, 6, 1) }).Rows);
    }

    [Fact]
    public void Files_that_overlap_with_other_values_are_joined_unless_their_names_make_them_one_series()
    {
        var panel = Table.Read([Months("a.csv", 2020, 1, count: 15), Months("b.csv", 2021, 2)]);

        Assert.Equal(("a b", 3), (string.Join(' ', panel.Names), panel.Rows));
        Assert.Matches(
            @"2021-01-01 \(line 2 of .*a-2021.csv\): it has another value for 2021-01-01 \(line 14 of .*a-2020.csv",
            Refusal(() => Table.Read([Months("a-2020.csv", 2020, 1, count: 15), Months("a-2021.csv", 2021, 2)])));
    }

    [Fact]
    public void Files_of_different_tickers_are_not_stacked() => Assert.Contains("No date is in every file", Refusal(() => Table.Read([
        scratch.Write("a.csv", "date,id,v\n2020-01-01,AAA,1\n2020-01-02,AAA,2\n"),
        scratch.Write("b.csv", "date,id,v\n2020-01-03,BBB,1\n2020-01-04,BBB,2\n")])));

    [Fact]
    public void Files_of_different_stations_are_not_stacked() => Assert.Contains("No date is in every file", Refusal(() => Table.Read([
        scratch.Write("a1.csv", "ID WMO,: 96753\n\ndate,v\n2020-01-01,1\n2020-01-02,2\n"),
        scratch.Write("a2.csv", "ID WMO,: 96745\n\ndate,v\n2020-01-03,1\n2020-01-04,2\n")])));

    [Theory]
    [InlineData("a-2021.csv", 0)]
    [InlineData("b-2021.csv", 1)]
    public void Names_that_differ_in_more_than_the_period_draw_a_warning(string second, int warnings) =>
        Assert.Equal(warnings, Table.Read([Months("a-2020.csv", 2020, 1), Months(second, 2021, 2)]).Warnings.Count);

    [Fact]
    public void A_series_that_some_periods_lack_is_read_only_on_request()
    {
        string[] files =
        [
            scratch.Write("a.csv", "date,A,B\n2020-01-01,1,2\n2020-01-02,3,4\n"),
            scratch.Write("b.csv", "date,C,b,A\n2020-01-03,9,6,5\n2020-01-04,8,8,7\n"),
        ];

        Assert.Equal("A B|2020-01-01 1 2|2020-01-02 3 4|2020-01-03 5 6|2020-01-04 7 8", Table.Read(files).Show());
        Assert.Contains(Table.Read(files).Notes, note => note.Contains("C (not in every period)", StringComparison.Ordinal));
        Assert.Equal("A C|2020-01-03 5 9|2020-01-04 7 8", Table.Read(files, new() { Columns = ["A", "C"] }).Show());
    }

    [Fact]
    public void A_period_that_shows_no_decimal_mark_follows_the_others() => Assert.Equal<double>([3681, 3702, 3650.5, 3600], Table.Read([
        scratch.Write("a.csv", "date,A\n2020-01-01,3.681\n2020-01-02,3.702\n"),
        scratch.Write("b.csv", "date;A\n2020-01-03;3.650,5\n2020-01-04;3.600\n")])["A"]);

    [Fact]
    public void Long_tables_and_tables_of_months_are_stacked_too()
    {
        var years = Enumerable.Range(2020, 2).Select(y => scratch.Write($"rain{y}.csv", $"Year,Jan,Apr,Jul,Oct\n{y},1,2,3,{y}\n"));
        var days = Enumerable.Range(1, 2).Select(d => scratch.Write($"{d}.csv", $"date,id,v\n2020-01-0{d},A,{d}\n2020-01-0{d},B,5\n"));

        Assert.Equal<double>([1, 2, 3, 2020, 1, 2, 3, 2021], Table.Read(years)["rain"]);
        Assert.Equal("A B|2020-01-01 1 5|2020-01-02 2 5", Table.Read(days, new() { LongFormat = new("id", "v") }).Show());
    }

    [Theory]
    [InlineData(Clean + "2020-01-06,4.0,5\n", "1 row")]
    [InlineData(Clean + "2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\n", "2 rows")]
    [InlineData("Item,2020-01-02,2020-01-03,2020-01-03,2020-01-06\nA,1.5,2.5,2.5,4\nB,-2,0.03,0.03,5\n", "1 row")]
    public void A_row_that_says_the_same_again_is_left_out_with_a_note(string text, string count)
    {
        Assert.Equal(Expected, Read(text).WithoutNotes());
        Assert.StartsWith($"Left out {count} with the same date and values", Assert.Single(Read(text).Notes));
    }

    [Theory]
    [InlineData("2020-01-06,4,6\n")]
    [InlineData("2020-01-06,4,\n")]
    public void A_repeat_with_other_values_matters_only_in_the_chosen_series_and_dates(string repeat)
    {
        Assert.Contains("2020-01-06 (line 5 of a.csv) is also on line 4, with other values", Refusal(Clean + repeat));
        Assert.Equal<double>([1.5, 2.5, 4], Read(Clean + repeat, new() { Columns = ["A"] })["A"]);
        Assert.Equal(2, Read(Clean + repeat, new() { To = new(2020, 1, 5) }).Rows);
    }

    [Fact]
    public void A_mistyped_date_inside_the_range_is_no_repeat_outside_it() => Assert.Contains("line 6 of a.csv", Refusal(
        Clean + "2020-02-01,1,1\n2020-01-02,2,2\n2020-02-03,3,3\n", new() { From = new(2020, 2, 1) }));

    private string Months(string name, int year, int level, int count = 12) => scratch.Write(name, "date,value\n" + string.Concat(
        Enumerable.Range(0, count).Select(t => $"{year + t / 12}-{t % 12 + 1:00},{level}.{t + 1:00}\n")));
}
