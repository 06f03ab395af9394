using System.IO.Compression;
using System.Security;
using System.Text;
using Mgarch.Files;
using static System.FormattableString;

namespace Mgarch.EndToEnd;

/// <summary>Makes small files in memory, and reads them.</summary>
internal static class Saved
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The table that most tests write in their own way.</summary>
    public static Panel Expected { get; } =
        new(["A", "B"], [[1.5, 2.5, 4], [-2, 0.03, 5]], [new(2020, 1, 2), new(2020, 1, 3), new(2020, 1, 6)]);

    public static byte[] Xls => File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "Reading", "readings.xls"));

    public static Panel Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Panel Read(byte[] bytes, ReadOptions options = null) => Table.Read(new MemoryStream(bytes), "a.csv", options);

    /// <summary>Why a reading fails, in the tool's words.</summary>
    public static string Refusal(Func<Panel> read) => Cli.Flags.In(Assert.Throws<MgarchException>(read).Message);

    public static string Refusal(string text, ReadOptions options = null) => Refusal(() => Read(text, options));

    public static Panel WithoutNotes(this Panel panel) => new(panel.Names, panel.Columns, panel.Dates);

    /// <summary>A panel in one line, such as "A B|2020-01-02 1.5 -2|2020-01-03 2.5 0.03".</summary>
    public static string Show(this Panel panel) => string.Join('|', Enumerable.Range(0, panel.Rows)
        .Select(t => string.Join(' ', panel.Columns.Select(column => Invariant($"{column[t]}")).Prepend(panel.Label(t))))
        .Prepend(string.Join(' ', panel.Names)));

    /// <summary>A workbook whose cells are text, numbers, dates or null.</summary>
    public static byte[] Xlsx(params (string Name, object[][] Rows)[] sheets) =>
        XlsxOfXml([.. sheets.Select(sheet => (sheet.Name, string.Concat(sheet.Rows.Select(Row))))]);

    public static byte[] XlsxOfXml(params (string Name, string Rows)[] sheets) => XlsxOfXml(is1904: false, sheets);

    /// <summary>Style 1 is a date, and style 2 a time of day.</summary>
    public static byte[] XlsxOfXml(bool is1904, params (string Name, string Rows)[] sheets)
    {
        string Each(Func<int, string> item) => string.Concat(Enumerable.Range(1, sheets.Length).Select(item));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Related}'><workbookPr date1904='{(is1904 ? 1 : 0)}'/><sheets>"
                + Each(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='r{i}'/>") + "</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='r{i}' Type='{Related}/worksheet' Target='worksheets/sheet{i}.xml'/>") + "</Relationships>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs>"
                + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) =>
                ($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>")),
        ]);
    }

    public static byte[] Zip(params (string Path, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in entries)
            {
                var entry = archive.CreateEntry(path);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    private static string Row(object[] cells, int row) =>
        $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => Cell(cell, $"{Letters(column)}{row + 1}")))}</row>";

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    private static string Cell(object value, string place) => value switch
    {
        null or "" => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => Invariant($"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>"),
        _ => Invariant($"<c r='{place}'><v>{value}</v></c>"),
    };
}
