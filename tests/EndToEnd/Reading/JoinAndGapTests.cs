using Mgarch.Files;

namespace Mgarch.EndToEnd;

public sealed class JoinAndGapTests : IDisposable
{
    private const string Gappy =
        "date,A,B\n2020-01-01,,1\n2020-01-02,2,3\n2020-01-03,null,NA\n2020-01-04,4,\n2020-01-05,5,6\n2020-01-06,7,-\n";

    private readonly Scratch scratch = new();
    private readonly string north, south, rate;

    public JoinAndGapTests()
    {
        north = scratch.Write("north.csv", "Date,Open,Close\n2020-01-01,?,?\n2020-01-02,1.5,2.5\n2020-01-03,3.5,4.5\n");
        south = scratch.Write("south.csv", "date,close,Open\n2020-01-06,0,0\n2020-01-03,40,30\n2020-01-02,20,10\n");
        rate = scratch.Write("rate.csv", "date,value\n2020-01-02,0.1\n2020-01-03,0.2\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Files_are_joined_on_the_dates_that_all_have()
    {
        var panel = Table.Read([north, south], new() { Columns = ["Close"] });

        Assert.Equal<string>(["north", "south"], panel.Names);
        Assert.Equal(new[,] { { 2.5, 20 }, { 4.5, 40 } }, panel.ToMatrix().ToArray());
        Assert.Equal<DateTime>([new(2020, 1, 2), new(2020, 1, 3)], panel.Dates);
        Assert.Equal("Left out 2 dates that not every file has, and kept 2.", Assert.Single(panel.Notes));
    }

    [Fact]
    public void Dates_outside_the_range_are_not_counted_as_lost() =>
        Assert.Empty(Table.Read([north, south], new() { From = new(2020, 1, 2), To = new(2020, 1, 3) }).Notes);

    [Theory]
    [InlineData("", "north.Open north.Close south.close south.Open value")]
    [InlineData("Close value", "north south value")]
    [InlineData("Close value south", "north south value")]
    [InlineData("south.open NORTH.Close rate", "south.Open north.Close rate")]
    public void A_shared_column_is_named_after_its_file(string columns, string names) => Assert.Equal<string>(
        names.Split(' '),
        Table.Read([north, south, rate], new() { Columns = columns.Split(' ', StringSplitOptions.RemoveEmptyEntries) }).Names);

    [Fact]
    public void A_join_that_cannot_be_made_says_why()
    {
        string late = scratch.Write("late.csv", "date,Close\n2021-01-01,1\n");

        Assert.Contains("No date is in every file", Refusal([north, late]));
        Assert.Contains("rate.csv has none of the columns Close", Refusal([north, rate], "Close"));
        Assert.Contains("No file has a column named 'Shut'", Refusal([north, south], "Shut"));
        Assert.Contains("would both give a series named north", Refusal([north, north], "Close"));
    }

    [Fact]
    public void Holidays_and_incomplete_ends_are_left_out_with_notes()
    {
        var panel = Table.Read(scratch.Write("a.csv", Gappy), new() { Missing = Missing.Drop });

        Assert.Equal(new double[,] { { 2, 3 }, { 5, 6 } }, panel.ToMatrix().ToArray());
        Assert.Equal<DateTime>([new(2020, 1, 2), new(2020, 1, 5)], panel.Dates);
        Assert.Equal<string>(
            [
                "Left out 1 date on which every series is missing (2020-01-03).",
                "Left out 1 incomplete row at the start, for want of A (2020-01-01).",
                "Left out 1 incomplete row at the end, for want of B (2020-01-06).",
                "Left out 1 row with gaps in B (2020-01-04).",
            ],
            panel.Notes);
    }

    [Fact]
    public void Rows_without_dates_keep_their_numbers_after_an_incomplete_start() =>
        Assert.Equal("2", Table.Read(scratch.Write("a.csv", "A,B\n,1.5\n2.5,3.5\n")).Label(0));

    [Theory]
    [InlineData(Gappy, "B, 2020-01-04 (line 5 of standard input): the value is missing. Fill it in, or use --missing drop")]
    [InlineData("A,B\n1.5,\n2.5,\n", "B has no values")]
    [InlineData("A,B\n1.5,\n,2.5\n", "No row has a value for every series")]
    public void Any_other_gap_is_refused(string table, string cause) => Run.Of("fit - --columns A,B", table).AssertRefused(cause);

    [Fact]
    public void Notes_reach_standard_error_and_the_json_and_stay_out_of_a_saved_model()
    {
        var run = Run.Of("fit - --columns A --variance constant --json", Gappy);
        var data = Table.Read(scratch.Write("a.csv", Gappy), new() { Columns = ["A"] });
        var model = new Model(Mean.Constant(), Variance.Constant()).Fit(data).Model;

        Assert.Equal(4.5, run.Parameter("mu[A]"), 1e-12);
        Assert.StartsWith("note: Left out 2 dates on which every series is missing", run.Error);
        Assert.StartsWith("Left out 2 dates", run.At("notes/0").GetString());
        Assert.Equal(model, Model.Parse(model.ToJson()));
    }

    [Theory]
    [InlineData("--from 1961 --to 1962", "1961-01-01", "1962-12-31")]
    [InlineData("--from 1964q1 --to 1964Q2", "1964-01-01", "1964-06-30")]
    [InlineData("--from 1964-02 --to 1964-02", "1964-02-01", "1964-02-29")]
    public void A_period_is_read_from_its_first_day_to_its_last(string range, string from, string to)
    {
        var run = Run.Of($"fit irish-wind.csv --columns DUB --variance constant --json {range}");

        Assert.Equal((from, to), (run.At("from").GetString(), run.At("to").GetString()));
    }

    private static string Refusal(string[] paths, params string[] columns) =>
        Assert.Throws<MgarchException>(() => Table.Read(paths, new() { Columns = columns })).Message;
}
