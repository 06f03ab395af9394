using Mgarch.Files;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

public class FormatTests
{
    [Theory]
    [InlineData("1,901.60", 1901.6)]
    [InlineData("1.901,60", 1901.6)]
    [InlineData("1\u00A0901,6", 1901.6)]
    [InlineData("1'901.6", 1901.6)]
    [InlineData("12,34,567.5", 1234567.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("0,123", 0.123)]
    [InlineData("1,5E-03", 0.0015)]
    [InlineData("−2.5", -2.5)]
    [InlineData("(2.5)", -2.5)]
    [InlineData("2.5-", -2.5)]
    [InlineData("-$2.5", -2.5)]
    [InlineData("2,5 €", 2.5)]
    [InlineData("Rp 14.300,00", 14300)]
    [InlineData("-0,65%", -0.65)]
    [InlineData("130.63K", 130630)]
    public void A_number_that_can_be_read_in_one_way_is_read(string cell, double value) => Assert.Equal(value, Read(Column(cell))["A"][0]);

    [Theory]
    [InlineData("date;A\n2020-01-02;3.680\n2020-01-03;3.71\n", 3.68)]
    [InlineData("date;A\n2020-01-02;3.680\n2020-01-03;3.710,5\n", 3680)]
    [InlineData("date;A;B\n2020-01-02;3.680;-3,92%\n", 3680)]
    [InlineData("date;A;B\n2020-01-02;3,680;-3.92%\n", 3680)]
    [InlineData("date,A\n2020-01-02,3.681\n", 3.681)]
    [InlineData("Harga (Rp);2020-01-02;2020-01-03\nA;14,300;14,350\n", 14300)]
    public void Three_digits_follow_the_column_and_then_the_file(string text, double first) => Assert.Equal(first, Read(text)["A"][0]);

    [Fact]
    public void Many_round_amounts_have_thousands_and_say_so()
    {
        var panel = Read("date,A\n" + string.Concat(Enumerable.Range(10, 10).Select(day => $"2020-01-{day},\"14,{50 * day}\"\n")));

        Assert.Equal(14500, panel["A"][0]);
        Assert.Contains("ReadOptions.DecimalMark = DecimalMark.Comma", Assert.Single(panel.Notes));
    }

    [Theory]
    [InlineData("date;A\n2020-01-02;3.680\n2020-01-03;3.831\n")]
    [InlineData("date,A\n2020-01-02,3.680\n2020-01-03,3.835\n")]
    [InlineData("date,A\n2020-01-02,3.680\n2020-01-03,3.831\n2020-01-06,485\n")]
    [InlineData("date,A\n2020-01-02,\"3.680\"\n2020-01-03,\"3.831\"\n")]
    [InlineData("Miliar Rp;A\n2020-01-02;3.680\n")]
    public void Three_digits_that_nothing_settles_need_the_option(string text)
    {
        Assert.Contains("--decimal point for 3.68, or --decimal comma for 3680", Refusal(text));
        Assert.Equal(3.68, Read(text, new() { DecimalMark = DecimalMark.Point })["A"][0]);
        Assert.Equal(3680, Read(text, new() { DecimalMark = DecimalMark.Comma })["A"][0]);
    }

    [Theory]
    [InlineData("1.25 1.31 1,28", "A, 2020-01-03 (line 4 of a.csv): '1,28' is not a number with a decimal point")]
    [InlineData("1.25 1.31 1,284", "'1,284' would be far above")]
    [InlineData("1.25 1.31 1.2.8", "'1.2.8' is not a number")]
    [InlineData("1.25 1.31 --1.5", "'--1.5' is not a number")]
    [InlineData("1.25 1.31 12,34.5", "'12,34.5' is not a number")]
    [InlineData("5% 0.05", "only some numbers have a percent sign")]
    public void A_mistyped_number_is_named(string cells, string cause) => Assert.Contains(cause, Refusal(Column(cells.Split(' '))));

    [Fact]
    public void Codes_match_as_numbers_or_as_text() => Assert.Equal<double>([1.5, 2.5],
        Read(Column("1,5", "8888,0", "-99,990", "mm", "n.a.", "2,5"), new() { MissingCodes = ["8888", "-99.99", "MM"] })["A"]);

    [Theory]
    [InlineData("0 12.5 8888 8888", "A is 8888 on 2 rows, from 2020-01-03 (line 4 of a.csv)")]
    [InlineData("-30.5 -99.99 60", "ReadOptions.MissingCodes = [\"-99.99\"]")]
    [InlineData("9950 9999 10100", null)]
    public void A_likely_code_is_warned_of_unless_it_lies_among_the_values(string cells, string warning)
    {
        var warnings = Read(Column(cells.Split(' '))).Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, each => Assert.Contains(warning, each));
    }

    [Theory]
    [InlineData("2020/1/31", "2020-01-31")]
    [InlineData("31.01.2020", "2020-01-31")]
    [InlineData("31/ 01/ 2020", "2020-01-31")]
    [InlineData("1/31/2020 12:30 AM", "2020-01-31T00:30:00")]
    [InlineData("1/31/2020 12:30 PM", "2020-01-31T12:30:00")]
    [InlineData("1/31/2020 4:30 PM", "2020-01-31T16:30:00")]
    [InlineData("05/05/2020", "2020-05-05")]
    [InlineData("31/01/99", "1999-01-31")]
    [InlineData("Friday, January 31st, 2020", "2020-01-31")]
    [InlineData("31-Jan-20", "2020-01-31")]
    [InlineData("17 Agustus 2020", "2020-08-17")]
    [InlineData("3. März 2020", "2020-03-03")]
    [InlineData("2020年1月31日", "2020-01-31")]
    [InlineData("Mei 2020", "2020-05-01")]
    [InlineData("Okt-20", "2020-10-01")]
    [InlineData("2020-02", "2020-02-01")]
    [InlineData("2020M02", "2020-02-01")]
    [InlineData("Q3 2020", "2020-07-01")]
    [InlineData("Triwulan IV 2020", "2020-10-01")]
    [InlineData("2020-W02", "2020-01-06")]
    [InlineData("20200131", "2020-01-31")]
    [InlineData("192607", "1926-07-01")]
    [InlineData("2020", "2020-01-01")]
    [InlineData("43861.75", "2020-01-31T18:00:00")]
    [InlineData("1580428800", "2020-01-31")]
    [InlineData("1580428800500", "2020-01-31T00:00:00.5")]
    [InlineData("2020-01-31T16:30:05.25Z", "2020-01-31T16:30:05.25")]
    [InlineData("2020-01-31 00:00:00+07:00", "2020-01-31")]
    [InlineData("2020-01-31 09:00:00+0530", "2020-01-31T03:30:00")]
    public void A_date_that_can_be_read_in_one_way_is_read(string cell, string iso) => Assert.Equal(iso, Read(Dated(cell)).Label(0));

    [Theory]
    [InlineData("01/02/2020 13/02/2020", "2020-02-01")]
    [InlineData("01/02/2020 01/13/2020", "2020-01-02")]
    [InlineData("11/01/2020 12/01/2020 01/02/2020", "2020-01-11")]
    [InlineData("30/01/20 31/01/20 03/02/20", "2020-01-30")]
    [InlineData("99-01-30 99-01-31", "1999-01-30")]
    public void The_order_of_day_and_month_follows_the_whole_column(string cells, string first) =>
        Assert.Equal(first, Read(Dated(cells.Split(' '))).Label(0));

    [Fact]
    public void Over_a_year_of_first_days_are_months() => Assert.Equal("2020-02-01",
        Read(Dated([.. Enumerable.Range(0, 14).Select(k => $"{k % 12 + 1}/1/{2020 + k / 12}")])).Label(1));

    [Fact]
    public void An_order_that_nothing_settles_needs_the_option()
    {
        string text = Dated("01/02/2020", "01/03/2020");

        Assert.Contains("2020-02-01 or 2020-01-02, and no other date settles it. Use --date-order dmy or --date-order mdy", Refusal(text));
        Assert.Equal("2020-02-01", Read(text, new() { DateOrder = DateOrder.Dmy }).Label(0));
        Assert.Equal("2020-01-02", Read(text, new() { DateOrder = DateOrder.Mdy }).Label(0));
        Assert.Contains("check --date-order", Refusal(Dated("13/02/2020"), new() { DateOrder = DateOrder.Mdy }));
        Assert.Contains("--date-order ymd", Refusal(Dated("24-01-13", "24-01-14")));
    }

    [Theory]
    [InlineData("Year,Month,A\n2019,12,1\n2020,1,2\n", "A|2019-12-01 1|2020-01-01 2")]
    [InlineData("Tahun,Bulan,A\n2020,Januari,2\n,Februari,3\n,Tahunan,5\n2019,Desember,1\n", "A|2019-12-01 1|2020-01-01 2|2020-02-01 3")]
    [InlineData("year,quarter,A\n2020,1,1\n2020,2,5\n", "A|2020-01-01 1|2020-04-01 5")]
    [InlineData("YEAR,DOY,A\n2020,60,1\n", "A|2020-02-29 1")]
    [InlineData("#YY MM DD hh mm A\n#yr mo dy hr mn m/s\n2020 01 31 16 50 1.5\n", "A|2020-01-31T16:50:00 1.5")]
    [InlineData("Date,Time,A\n2020.01.31,16:30,1\n2020.01.31,16:31,2\n", "A|2020-01-31T16:30:00 1|2020-01-31T16:31:00 2")]
    [InlineData("Date,A\n1871.09,1\n1871.1,3\n", "A|1871-09-01 1|1871-10-01 3")]
    [InlineData(",A\n192607,1\n192608,3\n", "A|1926-07-01 1|1926-08-01 3")]
    [InlineData("when,A\n20200131,1\n20200130,2\n20200129,4\n", "A|2020-01-29 4|2020-01-30 2|2020-01-31 1")]
    [InlineData("P,MO\n2015,3\n2016,1\n2014,2\n", "P MO|1 2015 3|2 2016 1|3 2014 2")]
    public void Dates_may_be_spread_over_columns_or_have_any_header(string text, string shown) => Assert.Equal(shown, Read(text).Show());

    [Theory]
    [InlineData("Tarih;A\n31 Oca 2020;1\n30 Oca 2020;2\n", "'31 Oca 2020' where a date belongs")]
    [InlineData("date;A\nJan 30;1\nJan 31;2\n", "have no year")]
    [InlineData("date;A\n13/01/2020;1\n01/14/2020;2\n", "'01/14/2020' where a date belongs")]
    [InlineData("year;month;A\n2020;12;1\n2020;13;2\n", "'13' where a date belongs")]
    [InlineData("year;month;A\n2020;1;1\n2002;2;2\n2020;3;2\n", "out of order")]
    public void Unreadable_dates_are_refused_even_when_not_chosen_because_they_may_run_backwards(string text, string cause) =>
        Assert.Contains(cause, Refusal(text, new() { Columns = ["A"] }));

    private static string Column(params string[] cells) =>
        "date;A\n" + string.Concat(cells.Select((cell, t) => $"2020-01-0{t + 1};{cell}\n"));

    private static string Dated(params string[] cells) => "date;A\n" + string.Concat(cells.Select(cell => $"{cell};1.5\n"));
}
