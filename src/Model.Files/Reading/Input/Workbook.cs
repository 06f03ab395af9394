using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Mgarch.Files;

/// <summary>Reads sheets of an xlsx or xls file. Nothing else refers to Excel's assemblies, so text never loads them.</summary>
internal sealed partial class Workbook(IExcelDataReader reader, string path, bool is1904)
{
    private long cells;

    private sealed record Sheet(string Name, Grid Grid, int Values, bool IsVisible);

    /// <param name="source">The file.</param>
    /// <param name="isOneOfSeveral">Whether other files are read too, so that a sheet's name alone would not say which it is.</param>
    /// <param name="context">The reading.</param>
    public static Grid[] Read(Source source, bool isOneOfSeveral, ReadContext context)
    {
        try
        {
            // An entry is never unpacked beyond the length that it declares.
            using var archive = source.IsZip ? new ZipArchive(Open(source)) : null;
            bool is1904 = archive is not null && CheckArchive(archive, source);
            bool isStrict = archive is not null && StrictWorkbook.IsStrict(archive);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(isStrict ? StrictWorkbook.ToTransitional(archive!) : Open(source));
            var book = new Workbook(reader, source.Name, is1904);
            return context.Options.Sheet is { } wanted ? book.Named(wanted, isOneOfSeveral) : [book.FirstTable(context)];
        }
        catch (InvalidPasswordException)
        {
            throw Fault.Of($"{source.Name} is protected by a password. Save a copy without one.");
        }
        catch (Exception failure) when (failure is not (MgarchException or OutOfMemoryException))
        {
            // The library answers damage with exceptions of nearly every type.
            throw Fault.Of($"{source.Name} is a damaged workbook or archive. Download it again, or open it and save it as xlsx or CSV.");
        }
    }

    private static MemoryStream Open(Source source) => new(source.Bytes.Array!, 0, source.Bytes.Count, writable: false);

    /// <summary>Refuses what is too large or no workbook, and says whether its days count from 1904.</summary>
    private static bool CheckArchive(ZipArchive archive, Source source)
    {
        Limits.Check(source.Name, archive.Entries.Sum(entry => entry.Length), Limits.UnpackedBytes, "bytes when unpacked");
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            throw Fault.Of($"{source.Name} is an archive, but not an Excel workbook. Unpack it, or save the table as xlsx or CSV.");
        if (archive.GetEntry("xl/workbook.xml") is not { } settings)
            return false;
        using var xml = XmlReader.Create(settings.Open(), new() { CloseInput = true });
        while (xml.Read() && xml.LocalName != "sheets")
            if (xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true")
                return true;
        return false;
    }

    private Grid[] Named(string list, bool isOneOfSeveral)
    {
        var names = new List<string>();
        do
            names.Add(Names.Clean(reader.Name));
        while (reader.NextResult());
        int IndexOf(string wanted) => names.FindIndex(name => Names.Same(NameList.Tight(name), NameList.Tight(wanted))) switch
        {
            < 0 when NumberText.Whole(wanted) is { } number && number <= names.Count => (int)number - 1,
            var index => index,
        };
        string[] pieces = list.Split(',', StringSplitOptions.TrimEntries);
        var asked = IndexOf(list) >= 0 ? [list] : NameList.Rejoin(pieces, name => IndexOf(name) >= 0);
        if (asked.Find(name => IndexOf(name) < 0) is { } unknown)
            throw Fault.Of($"{path} has no sheet {Fault.Quote(unknown)}. Choose with ReadOptions.Sheet from: {Fault.List(names, 30)}.");
        var places = asked.ConvertAll(IndexOf);
        var grids = new Dictionary<int, Grid>();
        reader.Reset();
        for (int i = 0; i <= places.Max(); i++, reader.NextResult())
        {
            string title = isOneOfSeveral ? $"{Names.Stem(path)}.{names[i]}" : names[i];
            if (places.Contains(i))
                grids[i] = (places.Count == 1 ? ReadSheet(path, Names.Stem(path)) : ReadSheet($"sheet {names[i]} of {path}", title)).Grid;
        }
        return [.. places.Distinct().Select(i => grids[i])];
    }

    private Grid FirstTable(ReadContext context)
    {
        var sheets = new List<Sheet>();
        do
            sheets.Add(ReadSheet(path, Names.Stem(path)));
        while (reader.NextResult());
        var candidates = sheets.Exists(sheet => sheet.IsVisible && sheet.Values > 0) ? sheets.FindAll(sheet => sheet.IsVisible) : sheets;
        // A sheet of notes has a number or two as well.
        int most = candidates.Max(sheet => sheet.Values);
        var chosen = candidates.First(sheet => sheet.Values >= Math.Min(most, 20) || 2 * sheet.Values > most);
        if (sheets.Count > 1)
        {
            var others = sheets.Where(sheet => sheet != chosen).OrderBy(sheet => sheet.Values == 0).Select(Described);
            context.Notes.Add($"Read the sheet {chosen.Name} of {path}. {context.ToChooseASheet}: {Fault.List(others)}.");
        }
        return chosen.Grid;
    }

    private static string Described(Sheet sheet) => sheet.Name + (sheet.Values == 0 ? " (no numbers)" : sheet.IsVisible ? "" : " (hidden)");

    private Sheet ReadSheet(string source, string title)
    {
        // One stray cell in a far corner makes every row that wide.
        cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
        Limits.Check(source, reader.RowCount, Limits.Rows, "rows");
        Limits.Check(source, reader.FieldCount, Limits.Columns, "columns");
        Limits.Check(source, cells, Limits.Cells, "cells");
        var grid = new Grid(source, null, new char[256]) { Path = path, Title = title, Is1904 = is1904 };
        int values = 0;
        while (reader.Read())
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is not { } value)
                    continue;
                string text = Text(value, column);
                while (grid.Pending < column)
                    grid.EndCell();
                grid.Append(text);
                grid.EndCell(typed: value is double or int);
                values += value is double or int || NumberText.IsNumber(text.AsSpan().Trim()) ? 1 : 0;
            }
            grid.EndRow(grid.Rows + 1);
        }
        return new(Names.Clean(reader.Name), grid, values, reader.VisibleState is null or "visible");
    }

    private string Text(object value, int column) => value switch
    {
        // A time of day is stored as a date on the calendar's day zero.
        DateTime { Year: 1899, Month: 12, Day: >= 30 } time => Invariant($"{time:HH:mm:ss.FFF}"),
        DateTime { Year: 1904, DayOfYear: 1 } time when IsTimeOfDay(column) => Invariant($"{time:HH:mm:ss.FFF}"),
        DateTime date => Panel.Iso(date),
        string text when text.Length > 12 && text.Contains(':') && Unrounded().IsMatch(text) => InMilliseconds(text),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A strict workbook spells out the rounding of a fraction of a day: 16:30 is 16:29:59.99999999971.</summary>
    private static string InMilliseconds(string text)
    {
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var time))
            return text;
        time = new((time.Ticks + TimeSpan.TicksPerMillisecond / 2) / TimeSpan.TicksPerMillisecond * TimeSpan.TicksPerMillisecond);
        return text.Contains('T') ? Panel.Iso(time) : Invariant($"{time:HH:mm:ss.FFF}");
    }

    [GeneratedRegex(@"^(\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d\.\d{10,}$")]
    private static partial Regex Unrounded();

    /// <summary>In the 1904 system day zero is a real date too, so the cell's format decides.</summary>
    private bool IsTimeOfDay(int column) =>
        reader.GetNumberFormatString(column) is { } format && !Literals().Replace(format, "").AsSpan().ContainsAny("yYdD");

    /// <summary>The parts of a format that are no codes: a locale or a colour in brackets, and quoted text.</summary>
    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();
}
