using Mgarch.Files;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

public class LayoutTests
{
    private const string Rows = "2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\n2020-01-06,4,5\n", Clean = "date,A,B\n" + Rows;
    private const string Long = "day,id,unit,v\n2020-01-06,B,m,5\n2020-01-02,A,m,1.5\n2020-01-03,a ,m,2.5\n2020-01-02,B,m,-2\n";

    [Theory]
    [InlineData("Readings, by day\nMade in 2021\n\n" + Clean, "2 lines above")]
    [InlineData(",Station,: North\n,Height,27\n,Opened,1990-05-01\n,,\n" + Clean + ",,\nLegend:,,\n8888,not measured,\n", "2 lines below")]
    [InlineData("lat,lon\n52.5,13.4\n\n" + Clean, "2 lines above")]
    [InlineData("X,,\nM,Monthly,\n2020-01-02,to 2020,\nPrices,,\n" + Clean, "4 lines above")]
    [InlineData("# Exported: 2021-03-04\n# Source: us\n" + Clean, "2 lines above")]
    [InlineData(Clean + "\n Annual figures\n,A,B\n2019,1,2\n2020,3,4\n\nCopyright 2021\n", "5 lines below")]
    [InlineData(Clean + "\nWeighted\n" + Clean, "5 lines below")]
    [InlineData(Clean + "Total,8,3.03\nSource: us,,\n", "2 lines below")]
    [InlineData(Clean + "数据提供,某网站,\n,example.org,\n", "2 lines below")]
    [InlineData(Clean + "Downloaded,2021-03-04,\nVersion,2,beta\n", "2 lines below")]
    [InlineData(Clean + "1) provisional, subject to change, see page 3\n", "1 line below")]
    [InlineData("date,term,A,B\n2020-01-02,3M,1.5,-2\n2020-01-03,3M,2.5,0.03\n2020-01-06,3M,4,5\n", "term (text)")]
    [InlineData("date,A,B\n2020-01-02,1.5,-2\ndate,A,B\n2020-01-03,2.5,0.03\n# moved\n2020-01-06,4,5\n", "2 lines of comments")]
    [InlineData("date,A,B\n2020-01-02,1.5,-2\n2020-01-03,2.5,0.03\nTotal,4,-1.97\n2020-01-06,4,5\n", "1 row of totals")]
    [InlineData("date,A,B\n-,m/s,°C\n" + Rows, "names from line 1")]
    [InlineData("When,Values,\ndate,A,B\n" + Rows, "names from line 2")]
    [InlineData(",date,A,id,B,old\n0,2020-01-02,1.5,X,-2,N/A\n1,2020-01-03,2.5,X,0.03,N/A\n2,2020-01-06,4,X,5,N/A\n",
        "column 1 (no name), id (text), old (no values)")]
    [InlineData("date,t,A,B\n2020-01-02,1,1.5,-2\n2020-01-03,2,2.5,0.03\n2020-01-06,3,4,5\n", "t (an index)")]
    [InlineData("No,Item,2020-01-02,2020-01-03,2020-01-06,Change\nI,A,1.5,2.5,4,9\nFruit,,,,,\n1,B,-2,0.03,5,9\n", "not dates: Change")]
    public void What_is_not_data_is_left_out_with_a_note(string text, string note)
    {
        var panel = Read(text);

        Assert.Equal(Expected, panel.WithoutNotes());
        Assert.Contains(panel.Notes, each => each.Contains(note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0.5,1.5\n2,3\n", "y1 y2|1 0.5 1.5|2 2 3")]
    [InlineData("2020-01-02,1\n2020-01-03,3\n", "y1|2020-01-02 1|2020-01-03 3")]
    [InlineData("1950 1 24.5\n1950 2 25\n1950 3 26\n", "y1|1950-01-01 24.5|1950-02-01 25|1950-03-01 26")]
    [InlineData("date,44007,41009\n2020-01-02,1,2\n", "44007 41009|2020-01-02 1 2")]
    [InlineData(",0,1\n0,0.5,1.5\n1,2.5,3.5\n", "0 1|1 0.5 1.5|2 2.5 3.5")]
    [InlineData("3M,6M\n0.5,1.5\n", "3M 6M|1 0.5 1.5")]
    [InlineData("A,B\n1,0.5,1.5\n2,2.5,3.5\n", "A B|1 0.5 1.5|2 2.5 3.5")]
    [InlineData("Adj  Close\n1,5\n2\n", "Adj Close|1 1.5|2 2")]
    [InlineData("A,B\n100,200\n", "A B|1 100 200")]
    [InlineData("A B\n100 200\n", "A B|1 100 200")]
    [InlineData("k,A\nx,0.5\ny,1.5\nTotal,2\n", "A|1 0.5|2 1.5")]
    [InlineData("Land,Code,2001,2002,2003\nPeru,PE,1.5,2,3\n", "Peru|2001-01-01 1.5|2002-01-01 2|2003-01-01 3")]
    [InlineData("Kota,,,,,\n,2024,,,,2023\n,Januari,Februari,Maret,Tahunan,Desember\nTegal,1,2,3,6,0.5\n",
        "Tegal|2023-12-01 0.5|2024-01-01 1|2024-02-01 2|2024-03-01 3")]
    [InlineData("Kota,Hujan,\n,2021,2022\nTegal,1.5,2\n", "Tegal|2021-01-01 1.5|2022-01-01 2")]
    [InlineData("k,A,B\nx,2021,2022\ny,1.5,2\n", "A B|1 2021 2022|2 1.5 2")]
    [InlineData("       A    B\n192607 0.5  1\n192608 1.5  2\n", "A B|1926-07-01 0.5 1|1926-08-01 1.5 2")]
    [InlineData("Item\t2020-01-02\t2020-01-03\nGrade 2\t1.5\t2\n", "Grade 2|2020-01-02 1.5|2020-01-03 2")]
    [InlineData(",A\nKind:,Average\nUnit:,[m]\n2020-01-02,1.5\n", "A|2020-01-02 1.5")]
    [InlineData("Year,Oct,Nov,Dec,Annual\n2019,1,2,3,6\n2020,4,,,\n", "a|2019-10-01 1|2019-11-01 2|2019-12-01 3|2020-10-01 4")]
    [InlineData("Bulan;2021;2020;2019\nMei;3;2;1,5\nTahunan;3;2;1,5\n", "a|2019-05-01 1.5|2020-05-01 2|2021-05-01 3")]
    public void Headers_may_be_absent_or_numbers_or_periods(string text, string expected) => Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("Close", "X Y|2020-01-02 2 4")]
    [InlineData("y", "Open Close|2020-01-02 3 4")]
    [InlineData("Close.Y,X.Open", "2020-01-02 4 1")]
    [InlineData("Close,Open", "2020-01-02 2 4 1 3")]
    public void Any_row_of_a_header_chooses_columns(string columns, string ending)
    {
        string[] files =
        [
            "Ticker,X,X,Y,Y\nPrice,Open,Close,Open,Close\nDate,,,,\n2020-01-02,1,2,3,4\n",
            "Price,Close,Close,Open,Open\nTicker,X,Y,X,Y\nDate,,,,\n2020-01-02,2,4,1,3\n",
            ",X,,Y,\ndate,Open,Close,Open,Close\n2020-01-02,1,2,3,4\n",
        ];

        Assert.All(files.Where((_, i) => i != 1 || columns != "y"),
            text => Assert.EndsWith(ending, Read(text, new() { Columns = columns.Split(',') }).Show()));
    }

    [Fact]
    public void One_ticker_names_its_column_too() => Assert.Equal("7203|2020-01-02 2",
        Read("Price,Close,Open\nTicker,7203,7203\nDate,,\n2020-01-02,2,1\n", new() { Columns = ["Close"] }).Show());

    [Fact]
    public void A_name_with_a_comma_is_chosen_without_it() =>
        Assert.Equal("Korea, Rep.", Read("\"Korea, Rep.\",B\n1.5,2\n", new() { Columns = ["korea rep."] }).Names[0]);

    [Theory]
    [InlineData("Oil,North,Gold", "Oil, North|Gold")]
    [InlineData("gold,oil,north,cov[A,B]", "Gold|Oil, North|cov[A,B]")]
    [InlineData("A,B", "A|B")]
    public void Pieces_of_a_name_with_commas_are_put_together_unless_they_are_names(string pieces, string names) => Assert.Equal<string>(
        names.Split('|'),
        Read("\"Oil, North\";Gold;cov[A,B];A;B;A,B\n1.5;2;3;4;5;6\n", new() { Columns = pieces.Split(',') }).Names);

    [Fact]
    public void A_comma_is_not_ignored_where_the_column_has_none() =>
        Assert.Contains("no series named 'A'. Choose from: AB, \"C, D\"", Refusal("AB;C, D\n1.5;2\n", new() { Columns = ["A", "B"] }));

    [Fact]
    public void Angle_brackets_need_not_be_typed() => Assert.Equal("<CLOSE>|2020-01-02T16:30:00 1.5",
        Read("<PER>,<DATE>,<TIME>,<CLOSE>\n5,20200102,163000,1.5\n", new() { Columns = ["close"] }).Show());

    [Fact]
    public void A_first_row_that_may_be_names_needs_the_option()
    {
        const string Text = "44007;41009\n0.5;1.5\n";

        Assert.Contains("--header yes", Refusal(Text));
        Assert.Equal("44007 41009|1 0.5 1.5", Read(Text, new() { Header = true }).Show());
        Assert.Equal("y1 y2|1 44007 41009|2 0.5 1.5", Read(Text, new() { Header = false }).Show());
    }

    [Theory]
    [InlineData("date,A,B\n2020-O1-01,1,2\n" + Rows, "Line 2 of a.csv has '2020-O1-01' where a date belongs")]
    [InlineData("date,A,B\n,1,2\n" + Rows, "Line 2 of a.csv has '' where a date belongs")]
    [InlineData(Clean + "\n2020-O1-07,1,2\n", "Line 6 of a.csv has '2020-O1-07' where a date belongs")]
    [InlineData(Clean + "closed,for,repairs\n2020-01-08,1,2\n", "Line 5 of a.csv has 'closed' where a date belongs")]
    [InlineData(Clean + "2020-01-07,1\n", "Line 5 of a.csv has 2 cells")]
    [InlineData(Clean + "2020-01-07,1,234,\n", "Line 5 of a.csv has 4 cells")]
    [InlineData("date,A\n2020-01-02,1,5\n2020-01-03,2,5\n", "Line 2 of a.csv has 3 cells, and the header on line 1 has 2")]
    [InlineData("A\n1.5x\n2.5\n3.5\n", "'1.5x' is not a number")]
    [InlineData("A\n1.5\nx\n2.5\n3.5\n4.5\n", "'x' is not a number")]
    [InlineData("A\n1.5\n2.5\nx\n", "'x' is not a number")]
    [InlineData("A,B\n\"1\"2,3.5\n1.5,2\n", "'1\"2' is not a number")]
    [InlineData("1,5\n2,5\n", "--decimal comma for one")]
    [InlineData(",A\n43836,0.5\n43833,0.7\n43832,0.1\n", "may be newest first")]
    [InlineData("Kota,Jan,Feb,Mar\nTegal,1,2,3\n", "months without a year")]
    [InlineData("Item,2020-01-02,2020-01-02\nA,1,2\n", "heads two columns")]
    [InlineData(Long, "--long id:VALUE")]
    public void A_damaged_row_is_never_taken_for_a_title_or_a_footer(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Undated_rows_that_may_run_backwards_are_warned_of() => Assert.Contains(
        "counts downwards", Assert.Single(Read("k,A\n43836,0.5\n43833,0.7\n43832,0.1\n", new() { Columns = ["A"] }).Warnings));

    [Fact]
    public void A_long_table_is_spread_in_any_order()
    {
        var options = new ReadOptions { LongFormat = new("ID", "v"), Columns = ["A", "B"] };
        const string Last = "2020-01-06,A,m,4\n", Middle = "2020-01-03,B,m,0.03\n";

        Assert.Equal(Expected, Read(Long + Last + Middle, options));
        Assert.StartsWith("B, 2020-01-03 (no line of a.csv): the value is missing", Refusal(Long + Last, options));
        Assert.StartsWith(
            "A, 2020-01-06 (line 7 of a.csv): the series has this date on line 6", Refusal(Long + Last + "2020-01-06,A,m,5\n", options));
        Assert.Contains("ID:VALUE: id, unit, v", Refusal(Long, options with { LongFormat = new("id", "price") }));
    }
}
