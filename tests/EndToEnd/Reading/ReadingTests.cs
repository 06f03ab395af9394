using System.Text;
using Mgarch.Files;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

public class ReadingTests
{
    private const string Clean = "date,A,B\n2020-01-02,1.5,-2\n2020-01-03,2.5,3e-2\n2020-01-06,4,5\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("date,A,B\r\n2020-01-02,1.5,-2\r\n2020-01-03,2.5,3e-2\r\n2020-01-06,4,5")]
    [InlineData("date,A,B\r2020-01-02,1.5,-2\r2020-01-03,2.5,3e-2\r2020-01-06,4,5\r")]
    [InlineData("\n date , A, \"B\" \n2020-01-02, 1.5 ,\"-2\"\n\n2020-01-03,+2.5,.03\n2020-01-06,4,5\n,,\n \n\n")]
    [InlineData(",A,B,\n2020-01-02,1.5,-2,\n2020-01-03,2.5,3e-2,\n2020-01-06,4,5,\n")]
    [InlineData("date,A,B\n2020-01-06,4,5\n2020-01-03,2.5,3e-2\n2020-01-02,1.5,-2\n")]
    [InlineData("A,B,when\n1.5,-2,2020-01-02 00:00:00\n2.5,3e-2,2020-01-03T00:00\n4,5,2020-01-06\n")]
    [InlineData("date;A;B\n2020-01-02;1,5;-2\n2020-01-03;2,5;0,03\n2020-01-06;4;5\n")]
    [InlineData("date\tA\tB\n2020-01-02\t1.5\t-2\n2020-01-03\t2.5\t0.03\n2020-01-06\t4\t5\n")]
    [InlineData("# date  A   B \n 20200102 1.5\t-2\n 20200103  2.5 0.03\n 20200106 4 5\n")]
    [InlineData("\"A\" \"B\"\n\"2020-01-02\" 1.5 -2\n\"2020-01-03\" 2.5 0.03\n\"2020-01-06\" 4 5\n")]
    [InlineData("sep=^\ndate^A^B\n2020-01-02^1.5^-2\n2020-01-03^2.5^0.03\n2020-01-06^4^5\n")]
    public void A_table_reads_the_same_however_it_is_laid_out(string text) => Assert.Equal(Expected, Read(text));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_byte_order_mark_names_the_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Expected, Table.Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(Clean)]), "a.csv"));
    }

    [Fact]
    public void UTF16_needs_no_mark() => Assert.Equal(Expected, Read(Encoding.Unicode.GetBytes(Clean)));

    [Fact]
    public void A_code_page_is_Western_with_a_note_unless_it_is_named()
    {
        byte[] bytes = [0xA3, 0xF3, (byte)'d', 0x9F, .. "\n1.5\n"u8];

        Assert.Equal("£ódŸ", Read(bytes).Names[0]);
        Assert.Contains("ReadOptions.Encoding", Assert.Single(Read(bytes).Notes));
        Assert.Equal("Łódź", Read(bytes, new() { Encoding = "windows-1250" }).Names[0]);
        Assert.Contains("no encoding 'polish'", Refusal(() => Read(bytes, new() { Encoding = "polish" })));
    }

    [Fact]
    public void Only_the_chosen_cells_need_be_numbers()
    {
        var panel = Read("date,A,note,B\n2020-01-02,?,x,?\n2020-01-03,1,y,2\n2020-01-06,3,z,4\n2020-01-07,?,,?\n",
            new() { Columns = ["b", "a"], From = new(2020, 1, 3), To = new(2020, 1, 6) });

        Assert.Equal<string>(["B", "A"], panel.Names);
        Assert.Equal(new double[,] { { 2, 1 }, { 4, 3 } }, panel.ToMatrix().ToArray());
        Assert.Equal("2020-01-03", panel.Label(0));
    }

    [Fact]
    public void The_last_date_includes_its_whole_day() =>
        Assert.Equal<double>([1.5, 2.5], Read("t,A\n2020-01-02T09:00,1.5\n2020-01-02T16:00,2.5\n2020-01-03T00:00,3.5\n",
            new() { To = new(2020, 1, 2) })["A"]);

    [Fact]
    public void A_quarter_is_its_first_day() => Assert.Equal<DateTime>(
        [new(1960, 4, 1), new(1960, 7, 1), new(1960, 10, 1)], Read("quarter,A\n1960Q2,1.5\n1960-Q3,2\n1960 q4,3\n").Dates);

    [Fact]
    public void A_column_that_resembles_a_counter_can_be_asked_for() =>
        Assert.Equal<double>([1, 2, 3], Read("n\n1\n2\n3\n", new() { Columns = ["n"] })["n"]);

    [Theory]
    [InlineData("", "a.csv is empty")]
    [InlineData("\n ,\n", "a.csv is empty")]
    [InlineData("A,B\n", "a header and no rows")]
    [InlineData("A,B\n1,2\n\n3\n", "Line 4 of a.csv has 1 cell, and the header on line 1 has 2 cells")]
    [InlineData("A,B\n1,2\n\"3,4\n5,6\n", "Line 3 of a.csv has a stray or unclosed quotation mark")]
    [InlineData("A,a\n1,2\n", "Two columns of a.csv are named 'a'")]
    [InlineData("A,B\n1,2\n3,x\n", "B, row 2 (line 3 of a.csv): 'x' is not a number")]
    [InlineData("date,A\n2020-01-02,Infinity\n", "A, 2020-01-02 (line 2 of a.csv): 'Infinity' is not a finite number")]
    [InlineData("A\n1e999\n", "'1e999' is not a finite number")]
    [InlineData("A\n1.5\n\n2.5\n", "A, row 2 (line 3 of a.csv): the value is missing")]
    [InlineData("A,k\n0.5,1\n0.7,2\n0.1,3\n", "'k' of a.csv seems to count rows or periods")]
    [InlineData("date\n2020-01-02\n", "only dates")]
    [InlineData("date,A\n2020-01-02,1\n2020-02-30,2\n", "Line 3 of a.csv has '2020-02-30' where a date belongs")]
    [InlineData("date,A\n2020-01-02,1\n2020-01-02,2\n", "2020-01-02 (line 3 of a.csv) is also on line 2")]
    [InlineData("date,A\n2020-01-02,1\n2020-01-06,2\n2020-01-03,3\n2020-01-07,4\n", "(line 4 of a.csv) is out of order")]
    [InlineData("\u001F\b\0\0\0", "not plain text")]
    [InlineData("<html><table><tr><td>1</td></tr></table></html>", "is a web page")]
    [InlineData("Nothing here\nbut words\n", "no table of numbers")]
    public void What_cannot_be_read_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Read(text)));

    [Fact]
    public void A_range_needs_dates_inside_it()
    {
        var options = new ReadOptions { From = new(2021, 1, 1) };

        Assert.Contains("a.csv has no dates", Refusal(() => Read("A\n1\n", options)));
        Assert.Contains("runs from 2020-01-02 to 2020-01-06", Refusal(() => Read(Clean, options)));
    }

    [Fact]
    public void A_path_must_name_a_file()
    {
        using var scratch = new Scratch();

        Assert.Contains("There is no file", Refusal(() => Table.Read(scratch["absent.csv"])));
        Assert.Contains("is a directory", Refusal(() => Table.Read(scratch.Root)));
    }

    [Fact]
    public void Limits_are_named()
    {
        using var scratch = new Scratch();
        using (var sparse = File.Create(scratch["big.csv"]))
            sparse.SetLength(500_000_001);

        Assert.Contains("more than 500,000,000 bytes", Refusal(() => Table.Read(scratch["big.csv"])));
        Assert.Contains("more than 20,000 columns", Refusal("1" + new string(',', 20_000)));
        Assert.Contains("more than 10,000,000 rows", Refusal("A" + new string('\n', 10_000_001)));
    }
}
