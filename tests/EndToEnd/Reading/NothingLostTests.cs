using Mgarch.Core;
using Mgarch.Files;
using static System.FormattableString;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

/// <summary>Headers, gaps and short series that must not cost a series, a row or a name without a word.</summary>
public sealed class NothingLostTests : IDisposable
{
    private const string Body = "2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\n2020-01-06,4,5\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("date,A,B\nnone,none,lots")]
    [InlineData("date,A,B\n-,-,-")]
    [InlineData("date,A,B\nday,day,day")]
    [InlineData("obs,A,B\nunit,unit,unit")]
    [InlineData(",A,B\nnone,none,none")]
    [InlineData("when,A,B\nyyyy-mm-dd,USD,EUR")]
    [InlineData("when,A,B\nnone,USD,EUR")]
    [InlineData("date,A,B\n----,---,---")]
    [InlineData("date,A,B\nnone,none,none\nnone,mean,mean")]
    [InlineData("Quarter,A,B\n,EUR bn,2015=100")]
    [InlineData("time,A,B\nUTC,m s-1,degree_C")]
    [InlineData("Month,A,B\n,USD,EUR")]
    [InlineData("Sector,Stocks,Bonds\n,A,B")]
    [InlineData("date,A,B\n,1000,1000")]
    [InlineData("date,A,B\n,(000),%")]
    [InlineData("date,A,B\nBase,2015,2010")]
    [InlineData("date,A,B\nCode,7203,6758")]
    [InlineData("Title,Apples,Beans\nID,A,B\nPrefix,,\nUnit,kg,%\nReleased,17-01-2024,16-01-2024\nNext,1 May 2024,2 May 2024\nNotes,,")]
    [InlineData(",Apples,Beans\nUnit,000,Percent\nType,Trend,Trend\nStart,Jan-2015,Feb-2015\nEnd,Dec-2018,Dec-2018\nCount,3,3\nID,A,B")]
    public void A_row_of_units_leaves_the_series_and_their_names(string header) =>
        Assert.Equal(Expected, Read($"{header}\n{Body}").WithoutNotes());

    [Theory]
    [InlineData("m3,bbl", 0)]
    [InlineData("1000,1000", 0)]
    [InlineData("(1000),(1000)", 0)]
    [InlineData("1000,%", 0)]
    [InlineData("1000,7", 1)]
    public void Units_are_no_data_in_a_table_without_dates(string units, int more)
    {
        var panel = Read($"A,B\n{units}\n1.5,-2\n2.5,0.03\n4,5\n");

        Assert.Equal(("A B", 3 + more), (string.Join(' ', panel.Names), panel.Rows));
    }

    [Fact]
    public void A_lone_1000_is_an_observation_and_a_code_that_spells_a_unit_is_a_name()
    {
        Assert.Equal(3, Read("Flow\n1000\n2500.5\n2600.5\n").Rows);
        Assert.Equal<string>(["MN", "TX"], Read($"Name,Minnesota,Texas\nCode,MN,TX\n{Body}").Names);
        Assert.Contains(Read($"date,A,B\n,1000,1000\n{Body}").Notes, note => note.Contains("on line 2 of a.csv for units"));
    }

    [Fact]
    public void An_index_that_starts_at_1000_keeps_its_first_row() =>
        Assert.Equal(3, Read("A,B\n1000,1000\n1001.5,998.5\n990.5,997\n").Rows);

    [Theory]
    [InlineData("year,mm")]
    [InlineData("hour,day")]
    [InlineData("t,index")]
    public void A_unit_of_time_makes_no_date_of_whole_numbers(string units) => Assert.Equal(
        "age rain|2020-01-02 1 2|2020-01-03 2 3|2020-01-06 3 4",
        Read($"date,age,rain\n,{units}\n2020-01-02,1,2\n2020-01-03,2,3\n2020-01-06,3,4\n").Show());

    [Theory]
    [InlineData("V1,V2,V3", "V2 V3")]
    [InlineData("X,X.1,X.2", "X.1 X.2")]
    [InlineData("Column1,Column2,Column3", "Column2 Column3")]
    [InlineData(",AAA,BBB\ndate,Close,Close\n-,-,-", "AAA BBB")]
    public void Numbers_are_no_dates_merely_because_their_header_is_like_that_of_the_dates(string header, string names) =>
        Assert.Equal(names, string.Join(' ', Read($"{header}\n{Body}").Names));

    [Theory]
    [InlineData("---")]
    [InlineData("-----")]
    [InlineData("——")]
    [InlineData("....")]
    [InlineData("<NA>")]
    [InlineData(":")]
    [InlineData("\\N")]
    [InlineData("Missing")]
    public void Dashes_and_other_marks_are_gaps_wherever_they_stand(string gap)
    {
        string rows = $"2020-01-01,{gap},7\n2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\n2020-01-04,{gap},{gap}\n2020-01-05,3,{gap}\n"
            + $"2020-01-06,4,5\n2020-01-07,{gap},{gap}\n";

        Assert.Equal(Expected, Read($"date,A,B\n{rows}", new() { Missing = Missing.Drop }).WithoutNotes());
        Assert.Contains("the value is missing", Refusal($"date,A,B\n{rows}"));
        Assert.Equal<double>([1.5, 2.5], Read($"y\n1.5\n{gap}\n2.5\n", new() { Missing = Missing.Drop })["y"]);
    }

    [Theory]
    [InlineData("----------,---,---")]
    [InlineData("------------------")]
    public void A_rule_under_the_table_is_no_row(string rule) => Assert.Equal(Expected, Read($"date,A,B\n{Body}{rule}\n").WithoutNotes());

    [Theory]
    [InlineData(9, "Only 9 of the 20 rows of {0} remain. {1} has values on 9 of them, from 2020-01-12 to 2020-01-20.")]
    [InlineData(10, null)]
    public void A_series_that_removes_most_rows_draws_a_warning(int length, string warning)
    {
        string Lines(int first, Func<int, string> values) =>
            string.Concat(Enumerable.Range(first, 21 - first).Select(day => Invariant($"2020-01-{day:00},{values(day)}\n")));
        int start = 21 - length;
        string old = scratch.Write("old.csv", "date,A\n" + Lines(1, _ => "1.5"));
        string young = scratch.Write("young.csv", "date,B\n" + Lines(start, _ => "2.5"));
        Panel together = Read("date,A,B,C\n" + Lines(1, day => day < start ? "1.5,,3.5" : "1.5,2.5,3.5"));

        foreach (var (panel, longer, shorter) in new[] { (together, "A", "B"), (Table.Read([old, young]), old, young) })
        {
            string[] expected = warning is null ? []
                : [$"{warning.Replace("{0}", longer).Replace("{1}", shorter)} Leave {shorter} out to keep more rows."];
            Assert.Equal<string>(expected, panel.Warnings);
        }
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+x, y")]
    [InlineData("-spread")]
    [InlineData("@GC")]
    [InlineData("0.5")]
    [InlineData("'=x")]
    [InlineData("'quoted'")]
    public void A_name_that_was_written_is_read_back(string name)
    {
        var panel = new Panel([name, "B"], Expected.Columns, Expected.Dates);
        using var text = new StringWriter();

        panel.WriteCsv(text);

        Assert.Equal(panel, Read(text.ToString()));
        Assert.Equal(panel, Read(text.ToString(), new() { Columns = panel.Names }));
    }

    [Fact]
    public void A_simulated_path_can_be_forecast_from_whatever_its_series_is_called()
    {
        new FittedModel(["=1+1"], new ZeroMean(1), new Garch(0.1, [0.1], [0.8])).Save(scratch["model.json"]);
        string path = Run.Of("simulate {} --rows 50", paths: [scratch["model.json"]]).Output;

        var run = Run.Of("forecast {} - --json", path, [scratch["model.json"]]);

        Assert.StartsWith("'=1+1\n", path);
        Assert.Equal((0, "=1+1"), (run.Status, run.At("series/0").GetString()));
    }
}
