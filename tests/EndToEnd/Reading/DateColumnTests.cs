using Mgarch.Files;
using static System.FormattableString;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

/// <summary>Tables with several columns of dates, or with one that is hard to know.</summary>
public class DateColumnTests
{
    private const string Rows = "2020-01-02,1,2020-01-03,20\n2020-01-03,2,2020-01-06,30\n2020-01-06,3,2020-01-07,40\n";
    private const string Paired = "|2020-01-03 2 20|2020-01-06 3 30";

    [Theory]
    [InlineData("Date,A,Date,B\n" + Rows, "A B")]
    [InlineData("Date,A,Date.1,B\n" + Rows, "A B")]
    [InlineData("when,A,Tanggal Kurs,B\n" + Rows, "A B")]
    [InlineData("A Index,,B Index,\nDate,PX_LAST,Date,PX_LAST\n" + Rows, "A Index B Index")]
    [InlineData("A Index,,B Index,\nDate,PX_LAST,Date,PX_MID\n" + Rows, "A Index B Index")]
    [InlineData(",A.N,,B.N\nTimestamp,Trade Close,Timestamp,Trade Close\n" + Rows, "A.N B.N")]
    [InlineData("Security,A,Security,B\nStart Date,2020-01-01,Start Date,2020-01-02\n,,,\nDate,PX_LAST,Date,PX_LAST\n" + Rows, "A B")]
    [InlineData("A,PX_LAST,B,PX_LAST\n" + Rows, "A B")]
    [InlineData("A,,B,\n" + Rows, "A B")]
    [InlineData("Date A,Close,Date_B,Close\n" + Rows, "A B")]
    [InlineData("Date,Close,Date,Close\n" + Rows, "y1 y2")]
    [InlineData("Name,A,Name,B\nCURRENCY,U$,CURRENCY,RI\n" + Rows, "A B")]
    [InlineData("Date,A,,B\n2020-01-02,1,2020-01-03,20\n2020-01-03,2,43836,30\n2020-01-06,3,43837,40\n", "A B")]
    [InlineData("Date,A,Date,B\n2020-01-03 16:00,2,2020-01-06 15:00,30\n2020-01-06 16:00,3,2020-01-03 15:00,20\n"
        + "2020-01-07 16:00,,2020-01-02 15:00,\n", "A B")]
    [InlineData("Code,Date,C,Code,Date,C\n600519,2020-01-03,2,000001,2020-01-06,30\n600519,2020-01-06,3,000001,2020-01-03,20\n",
        "600519 000001")]
    [InlineData("A,Date,C,B,Date,C\n,2020-01-03,2,,2020-01-06,30\n,2020-01-06,3,,2020-01-03,20\n", "A B")]
    [InlineData(Rows, "y1 y2")]
    [InlineData("Date,A,Date,B\n43832,1,43833,20\n43833,2,43836,30\n43836,3,43837,40\n", "A B")]
    [InlineData("A,Date,B,Date\n1,2020-01-02,20,2020-01-03\n2,2020-01-03,30,2020-01-06\n3.0,2020-01-06,40,2020-01-07\n", "A B")]
    [InlineData("No,Date,A,No,Date,B\n1,2020-01-03,2,1,2020-01-02,9\n2,2020-01-06,3,2,2020-01-03,20\n,,,3,2020-01-06,30\n", "A B")]
    [InlineData("Id,Date,C,Id,Date,C\nA,2020-01-03,2,B,2020-01-02,9\nA,2020-01-06,3,B,2020-01-03,20\n,,,B,2020-01-06,30\n", "A B")]
    [InlineData("Date,A,Date,B\n,,2020-01-02,9\n2020-01-03,2,2020-01-03,20\n2020-01-06,3,2020-01-06,30\nSource: us,,2020-01-07,9\n", "A B")]
    [InlineData("Y,Year,Month,Day,A,Year,Month,Day,B\nx,2020,1,3,2,2020,1,2,9\nx,2020,1,6,3,2020,1,3,20\nx,,,,,2020,1,6,30\n", "A B")]
    public void Each_series_follows_the_dates_beside_it_and_keeps_its_ticker(string text, string names) =>
        Assert.Equal(names + Paired, Read(text).Show());

    [Theory]
    [InlineData("", "A.Open A.Close B.Open B.Close|2020-01-03 3 4 5 6")]
    [InlineData("Close", "A B|2020-01-03 4 6")]
    [InlineData("B.Open,A.Close", "B.Open A.Close|2020-01-03 5 4")]
    [InlineData("A", "Open Close|2020-01-02 1 2|2020-01-03 3 4")]
    public void A_field_or_a_ticker_chooses_among_tables_side_by_side(string columns, string shown) => Assert.Equal(shown, Read(
        "A,,,B,,\nDate,Open,Close,Date,Open,Close\n2020-01-02,1,2,2020-01-03,5,6\n2020-01-03,3,4,2020-01-06,7,8\n",
        new() { Columns = columns.Split(',', StringSplitOptions.RemoveEmptyEntries) }).Show());

    [Theory]
    [InlineData("3 Oca 2020", "6 Oca 2020", "'3 Oca 2020' where a date belongs")]
    [InlineData("2020-01-03", "2020-01-03", "is also on line 2, with other values")]
    [InlineData("2020-01-03", "", "Line 3 of a.csv has '' where a date belongs")]
    public void A_fault_in_a_second_column_of_dates_is_an_error_for_its_own_series_alone(string first, string second, string cause)
    {
        string text = $"Date,A,Date,B\n2020-01-02,1,{first},20\n2020-01-03,2,{second},30\n";

        Assert.Contains(cause, Refusal(text));
        Assert.Equal("A|2020-01-02 1|2020-01-03 2", Read(text, new() { Columns = ["A"] }).Show());
    }

    [Theory]
    [InlineData("Trade Date,A,Settlement Date,B\n")]
    [InlineData("Start,A,End,B\n")]
    public void A_second_date_whose_header_gives_it_a_role_belongs_to_the_same_row(string header) =>
        Assert.Equal("A B|2020-01-02 1 20|2020-01-03 2 30|2020-01-06 3 40", Read(header + Rows).Show());

    [Fact]
    public void First_and_last_days_of_months_are_paired_by_the_month() => Assert.Equal("A B|2020-02-01 2 20|2020-03-01 3 30",
        Read("Date,A,Date,B\n2020-01-01,1,2020-02-28,20\n2020-02-01,2,2020-03-31,30\n2020-03-01,3,2020-04-30,40\n").Show());

    [Fact]
    public void A_price_to_the_left_of_its_dates_follows_them() => Assert.Equal("A B|2020-01-03 1 20|2020-01-06 2 30", Read(
        "A,Date,Vol A,B,Date,Vol B\n1,2020-01-03,7,30,2020-01-06,9\n2,2020-01-06,5,20,2020-01-03,4\n",
        new() { Columns = ["A", "B"] }).Show());

    [Theory]
    [InlineData("k", "06/29 06/28 06/27 06/26")]
    [InlineData("k", "110/01/04 110/01/05 110/01/06 110/01/07")]
    [InlineData("k", "###### ###### ###### ######")]
    [InlineData("Bulan", "April March February January")]
    [InlineData("Time", "09:00 09:00 09:05 09:00")]
    public void What_may_date_the_later_series_and_cannot_be_read_is_refused(string name, string cells) => Assert.Contains(name, Refusal(
        $"Date,Time,A,{name},B\n" + string.Concat(cells.Split(' ').Select((cell, t) => $"2020-01-1{t},09:00,{t}.5,{cell},{t}.25\n"))));

    [Fact]
    public void Years_across_that_belong_to_a_later_row_end_the_table() =>
        Assert.Equal("GDP", Assert.Single(Read("Year,1990,1991,1992\nGDP,1.5,2,3\nYear,1992,1993,1994\nCPI,4.5,5,6\n").Names));

    [Fact]
    public void Dates_on_a_few_rows_and_Unix_times_in_two_units_are_no_series() => Assert.Equal("A|2020-01-02 1|2020-01-03 2|2020-01-06 3",
        Read("unix,date,paid,A\n1577923200,20200102,,1\n1578009600000,20200103,20200215,2\n1578268800000,20200106,,3\n").Show());

    [Fact]
    public void Rows_are_paired_as_they_stand_only_on_request_and_with_a_warning()
    {
        var panel = Read("Here,A,There,B\n" + Rows, new() { DateColumn = "here" });

        Assert.Equal("A B|2020-01-02 1 20|2020-01-03 2 30|2020-01-06 3 40", panel.Show());
        Assert.Contains("paired by row", Assert.Single(panel.Warnings));
    }

    [Theory]
    [InlineData("Fetched,Quoted,A\n2021-05-05,2020-01-02,1\n2021-05-05,2020-01-03,2\n", null, "2020-01-02", "since only it")]
    [InlineData("From,To,A\n2020-01-02,2020-01-08,1\n2020-01-09,2020-01-15,2\n", null, "2020-01-02", "another column: To")]
    [InlineData("From,To,A\n2020-01-02,2020-01-08,1\n2020-01-09,2020-01-15,2\n", "to", "2020-01-08", "From (dates)")]
    [InlineData("From,,A\n2020-01-02,2020-01-08,1\n2020-01-09,2020-01-15,2\n", "2", "2020-01-08", "From (dates)")]
    [InlineData("Date,Unix,A\n2020-01-02,1577959200,1\n2020-01-02,1577962800,2\n", null, "2020-01-02T10:00:00", "since only it")]
    [InlineData("Saved,Year,Month,A\n2021-05-05,2020,1,1\n2021-05-05,2020,2,2\n", null, "2020-01-01", "since only it")]
    [InlineData("k,A\n43833,2\n43832,1\n", "k", "2020-01-02", "Excel's days")]
    public void One_column_is_chosen_and_the_note_says_which(string text, string asked, string first, string note)
    {
        var panel = Read(text, new() { DateColumn = asked });

        Assert.Equal(("A", first, 1, 2), (Assert.Single(panel.Names), panel.Label(0), panel["A"][0], panel["A"][1]));
        Assert.Contains(note, string.Join(' ', panel.Notes));
    }

    [Theory]
    [InlineData("Date,Date,A,B\n2020-01-02,2020-01-03,1,5\n2020-01-03,2020-01-06,2,6\n")]
    [InlineData("Date_A,Date_B,A,B\n2020-01-02,2020-01-03,1,5\n2020-01-03,2020-01-06,2,6\n")]
    [InlineData("Here,There,A,B\n2020-01-02,2020-01-02,1,5\n2020-01-03,2020-01-06,2,6\n")]
    [InlineData("Up,Down,A\n2020-01-02,2021-01-03,1\n2020-01-03,2021-01-02,2\n")]
    public void Dates_with_an_equal_claim_need_the_option(string text) => Assert.Contains("Choose one with --date-column", Refusal(text));

    [Fact]
    public void A_time_of_saving_does_not_hide_that_a_table_is_long() => Assert.Contains("--long id:VALUE", Refusal("date,saved,id,v\n"
        + string.Concat(Enumerable.Range(0, 8).Select(k => $"2020-01-0{1 + k / 2},2021-01-01 10:0{k},{"AB"[k % 2]},{k}.5\n"))));

    [Fact]
    public void A_column_of_dates_that_is_not_there_is_refused() =>
        Assert.Contains("no column 'day' to take the dates from", Refusal("date,A\n2020-01-02,1\n", new() { DateColumn = "day" }));

    [Theory]
    [InlineData(1_577_923_200, 86_400)]
    [InlineData(1_577_923_200_000_000, 86_400_000_000)]
    [InlineData(43_832, 1)]
    [InlineData(21_916, 1)]
    [InlineData(2_458_850.5, 1)]
    [InlineData(20_200_102, 1)]
    [InlineData(2020.003, 0.003)]
    public void The_dates_in_another_count_are_no_series(double first, double step)
    {
        string text = "date,A,x,B\n" + string.Concat(Enumerable.Range(0, 12).Select(
            t => Invariant($"2020-01-{t + 2:00},{t % 5}.5,{(decimal)first + t * (decimal)step},{t % 3}.5\n")));

        Assert.Equal<string>(["A", "B"], Read(text).Names);
        Assert.Equal(12, Read(text).Rows);
        Assert.Equal(first, Read(text, new() { Columns = ["x"] })["x"][0]);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(43_800, 17)]
    [InlineData(1_400_000_000, 1_234_567)]
    public void A_trend_or_a_series_of_the_same_size_stays_one(long first, long step) => Assert.Equal<string>(["A", "x"], Read(
        "date,A,x\n" + string.Concat(Enumerable.Range(0, 12).Select(
            t => $"2020-01-{t + 2:00},{t % 5}.5,{first + t * step + (step > 1 ? t * t : 0)}\n"))).Names);

    [Theory]
    [InlineData("Tarih", "20.052022 19.052022")]
    [InlineData("Trade Date (local)", "d c b a")]
    [InlineData("Month", "Nisan Mart Şubat Ocak")]
    [InlineData("Week", "W3 W2 W1")]
    [InlineData("day", "Wed Tue Mon Fri Thu Wed")]
    [InlineData("Year", "2021 2021 2020 2020")]
    [InlineData("k", "16:30 16:29 16:28")]
    public void What_may_be_dates_running_backwards_is_refused_by_name_until_the_user_vouches_for_the_order(string name, string cells)
    {
        string text = $"A;{name}\n" + string.Concat(cells.Split(' ').Select((cell, t) => $"{t}.5;{cell}\n"));

        string refusal = Refusal(text, new() { Columns = ["A"] });

        Assert.Contains(name, refusal);
        Assert.Contains("--date-column none", refusal);
        Assert.Equal(0.5, Read(text, new() { DateColumn = "none" })["A"][0]);
    }

    [Theory]
    [InlineData("Week", "W1 W2 W3 W4")]
    [InlineData("day", "Wed Thu Fri Mon")]
    [InlineData("period", "before before after after")]
    [InlineData("month", "5.25 5.2 5.1 4.9")]
    public void Labels_that_run_forwards_and_series_named_as_periods_are_no_obstacle(string name, string cells) => Assert.Equal(
        0.5, Read($"A;{name}\n" + string.Concat(cells.Split(' ').Select((cell, t) => $"{t}.5;{cell}\n")))["A"][0]);

    [Theory]
    [InlineData("800102 800103", null, "1980-01-02")]
    [InlineData("991230 991231 103 104", null, "1999-12-30")]
    [InlineData("200130 200131 200203", null, "2020-01-30")]
    [InlineData("50103 50104", DateOrder.Ymd, "2005-01-03")]
    [InlineData("300199 310199 10299", null, "1999-01-30")]
    [InlineData("200101 200102 200103", DateOrder.Ymd, "2001-01-01")]
    [InlineData("31012020 3022020", null, "2020-01-31")]
    public void Dates_may_be_six_or_eight_digits(string cells, DateOrder? order, string first) => Assert.Equal(
        first, Read("date,A\n" + string.Concat(cells.Split(' ').Select(cell => $"{cell},1.5\n")), new() { DateOrder = order }).Label(0));

    [Theory]
    [InlineData("Date,Hour,A\n2020-01-31,0,1\n2020-01-31,1,2\n2020-01-31,2,3\n")]
    [InlineData("Fecha,Momento,A\n2020-01-31,0:00,1\n2020-01-31,1:00,2\n2020-01-31,2:00,3\n")]
    public void Days_that_repeat_take_their_time_from_the_column_beside_them(string text) =>
        Assert.Equal("2020-01-31T02:00:00", Read(text).Label(2));

    [Fact]
    public void The_tool_takes_the_option() => Assert.Equal("2020-01-03", Run.Of(
        "fit - --variance constant --columns A --date-column b --json",
        "a,b,A\n" + string.Concat(Enumerable.Range(2, 6).Select(t => $"2020-01-0{t},2020-01-0{t + 1},{t * t}\n"))).At("from").GetString());
}
