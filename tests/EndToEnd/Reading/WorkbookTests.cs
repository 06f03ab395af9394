using System.Buffers.Binary;
using static Mgarch.EndToEnd.Saved;

namespace Mgarch.EndToEnd;

public class WorkbookTests
{
    private static readonly byte[] Book = Xlsx(
        ("About", [["Exported", new DateTime(2021, 3, 4)], ["Version", 2]]),
        ("Daily", [[], [null, "Readings"], [null, "date", "A", "B"], [null, new DateTime(2020, 1, 2), 1.5, -2],
            [null, new DateTime(2020, 1, 3), "2,5", 0.03], [], [null, "2020-01-06", 4, 5], [], [null, "A: wind"]]),
        ("Other", [["C"], [3.685]]));

    [Fact]
    public void The_first_sheet_with_a_table_is_read_and_the_others_are_named()
    {
        Assert.Equal(Expected, Read(Book).WithoutNotes());
        Assert.Equal(
            "Read the sheet Daily of a.csv. ReadOptions.Sheet chooses another, or joins several: About, Other.", Read(Book).Notes[0]);
    }

    [Fact]
    public void The_sheet_is_named_even_where_the_others_have_no_numbers() => Assert.Equal(
        "Read the sheet Data of a.csv. ReadOptions.Sheet chooses another, or joins several: Notes (no numbers).",
        Assert.Single(Read(Xlsx(("Notes", [["Some words"]]), ("Data", [["y"], [1.5], [2.5]]))).Notes));

    [Fact]
    public void The_sheet_of_weights_or_of_locations_is_named_too()
    {
        using var scratch = new Scratch();
        object[][] weights = [[null, "DUB", "MUL"], ["DUB", 0, 1], ["MUL", 1, 0]];
        object[][] places = [["name", "x", "y"], ["DUB", 0, 1], ["MUL", 1, 0]];
        foreach (var (option, rows) in new[] { ("--weights", weights), ("--locations", places) })
        {
            File.WriteAllBytes(scratch["book.xlsx"], Xlsx(("First", rows), ("Second", rows)));

            var run = Run.Of($"describe irish-wind.csv --columns DUB,MUL --to 1961 {option} {{}}", paths: [scratch["book.xlsx"]]);

            Assert.Contains($"the sheet First of {scratch["book.xlsx"]}. To read another, put that sheet first: Second.", run.Error);
        }
    }

    [Theory]
    [InlineData("2020-01-02", "2020-01-02")]
    [InlineData("2020-01-02T16:29:59.99999999971", "2020-01-02T16:30:00")]
    public void A_strict_workbook_is_read_with_its_shared_text_and_its_dates(string stored, string date)
    {
        const string Main = "http://purl.oclc.org/ooxml/spreadsheetml/main";
        const string Related = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        byte[] book = Zip(
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Related}'>"
                + "<sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Related}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"),
            ("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si><t>date</t></si><si><t>Öl</t></si></sst>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>"
                + "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='s'><v>1</v></c></row>"
                + $"<row r='2'><c r='A2' s='1' t='d'><v>{stored}</v></c><c r='B2'><v>3.685</v></c></row></sheetData></worksheet>"));

        Assert.Equal($"Öl|{date} 3.685", Read(book).Show());
    }

    [Fact]
    public void The_older_format_is_read() => Assert.Equal(Expected, Read(Xls).WithoutNotes());

    [Theory]
    [InlineData("other")]
    [InlineData("3")]
    public void A_sheet_is_chosen_by_name_or_number_and_its_numbers_need_no_mark(string sheet) =>
        Assert.Equal("C|1 3.685", Read(Book, new() { Sheet = sheet }).Show());

    [Theory]
    [InlineData("Gas,Oil, North", "Gas Oil, North|2020-01-03 4 2")]
    [InlineData("Oil, North", "Close|2020-01-02 1|2020-01-03 2")]
    [InlineData("2,1", "Gas Oil, North|2020-01-03 4 2")]
    public void Sheets_are_joined_as_files_are_and_name_their_series(string sheets, string shown) => Assert.Equal(shown, Read(
        Xlsx(("Oil, North", [["Date", "Close"], ["2020-01-02", 1], ["2020-01-03", 2]]), ("Gas", [["Date", "Close"], ["2020-01-03", 4]])),
        new() { Sheet = sheets }).Show());

    [Theory]
    [InlineData(" s='1'")]
    [InlineData("")]
    public void A_workbook_that_counts_from_1904_has_its_times_and_its_days(string dateStyle)
    {
        // Day 42399 of that system is 31 January 2020.
        string Row(int row, string time) =>
            $"<row r='{row}'><c r='A{row}'{dateStyle}><v>42399</v></c><c r='B{row}' s='2'><v>{time}</v></c>"
            + $"<c r='C{row}'><v>{row}</v></c></row>";
        string header = string.Concat(
            new[] { "Date", "Time", "A" }.Select((name, i) => $"<c r='{"ABC"[i]}1' t='inlineStr'><is><t>{name}</t></is></c>"));

        var panel = Read(XlsxOfXml(is1904: true, ("S", $"<row r='1'>{header}</row>{Row(2, "0")}{Row(3, "0.6875")}")));

        Assert.Equal<DateTime>([new(2020, 1, 31), new(2020, 1, 31, 16, 30, 0)], panel.Dates);
    }

    [Fact]
    public void An_error_cell_is_a_gap() => Assert.Contains("A, row 2 (line 3 of a.csv): the value is missing", Refusal(() => Read(
        XlsxOfXml(("S", "<row r='1'><c r='A1' t='inlineStr'><is><t>A</t></is></c></row><row r='2'><c r='A2'><v>1.5</v></c></row>"
            + "<row r='3'><c r='A3' t='e'><v>#DIV/0!</v></c></row><row r='4'><c r='A4'><v>2.5</v></c></row>")))));

    [Fact]
    public void What_is_no_readable_workbook_is_refused()
    {
        Assert.Contains("--sheet from: About, Daily, Other", Refusal(() => Read(Book, new() { Sheet = "Monthly" })));
        Assert.Contains("damaged workbook", Refusal(() => Read(Book[..^30])));
        Assert.Contains("Unpack it", Refusal(() => Read(Zip(("a.csv", "A\n1\n")))));
        Assert.Contains("is empty", Refusal(() => Read(Xlsx(("S", [])))));
    }

    [Fact]
    public void A_workbook_that_would_unpack_too_large_is_refused_unread()
    {
        byte[] swollen = [.. Book];
        BinaryPrimitives.WriteInt32LittleEndian(swollen.AsSpan(swollen.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 2_000_000_000);
        byte[] corner = XlsxOfXml(("S", "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"));

        Assert.Contains("more than 1,000,000,000 bytes when unpacked", Refusal(() => Read(swollen)));
        Assert.Contains("more than 100,000,000 cells", Refusal(() => Read(corner)));
    }
}
