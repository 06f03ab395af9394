using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Mgarch.Files;

/// <summary>Reads a sheet of an xlsx or xls file. Nothing else refers to Excel's assemblies, so text never loads them.</summary>
internal static class Workbook
{
    private sealed record Sheet(string Name, Grid Grid, int Values, bool IsVisible);

    public static Grid Read(Source source, ReadContext context)
    {
        try
        {
            if (source.IsZip)
                CheckArchive(source);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(Open(source));
            return context.Options.Sheet is { } wanted ? Named(reader, source.Name, wanted) : FirstTable(reader, source.Name, context);
        }
        catch (InvalidPasswordException)
        {
            throw Fault.Of($"{source.Name} is protected by a password. Save a copy without one.");
        }
        catch (Exception failure) when (failure is not MgarchException)
        {
            // The library answers damage with exceptions of nearly every type.
            throw Fault.Of($"{source.Name} is a damaged workbook or archive. Download it again, or open it and save it as xlsx or CSV.");
        }
    }

    private static MemoryStream Open(Source source) => new(source.Bytes.Array!, 0, source.Bytes.Count, writable: false);

    private static void CheckArchive(Source source)
    {
        // An entry is never unpacked beyond the length that it declares.
        using var archive = new ZipArchive(Open(source));
        Limits.Check(source.Name, archive.Entries.Sum(entry => entry.Length), Limits.UnpackedBytes, "bytes when unpacked");
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            throw Fault.Of($"{source.Name} is an archive, but not an Excel workbook. Unpack it, or save the table as xlsx or CSV.");
    }

    private static Grid Named(IExcelDataReader reader, string source, string wanted)
    {
        var names = new List<string>();
        do
            names.Add(Names.Clean(reader.Name));
        while (reader.NextResult());
        int index = names.FindIndex(name => Names.Same(name, wanted));
        if (index < 0 && NumberText.Whole(wanted) is { } number && number <= names.Count)
            index = (int)number - 1;
        if (index < 0)
            throw Fault.Of($"{source} has no sheet {Fault.Quote(wanted)}. Choose with --sheet from: {Fault.List(names, 30)}.");
        reader.Reset();
        for (int i = 0; i < index; i++)
            reader.NextResult();
        long cells = 0;
        return ReadSheet(reader, source, ref cells).Grid;
    }

    private static Grid FirstTable(IExcelDataReader reader, string source, ReadContext context)
    {
        var sheets = new List<Sheet>();
        long cells = 0;
        do
            sheets.Add(ReadSheet(reader, source, ref cells));
        while (reader.NextResult());
        if (sheets.Exists(sheet => sheet.IsVisible && sheet.Values > 0))
            sheets.RemoveAll(sheet => !sheet.IsVisible);

        // A sheet of notes has a number or two as well.
        int most = sheets.Max(sheet => sheet.Values);
        var chosen = sheets.First(sheet => sheet.Values >= Math.Min(most, 20) || 2 * sheet.Values > most);
        if (sheets.Where(sheet => sheet != chosen && sheet.Values > 0).Select(sheet => sheet.Name).ToList() is [_, ..] others)
            context.Notes.Add($"Read the sheet {chosen.Name} of {source}. --sheet chooses another: {Fault.List(others)}.");
        return chosen.Grid;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, string source, ref long cells)
    {
        // One stray cell in a far corner makes every row that wide.
        cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
        Limits.Check(source, reader.RowCount, Limits.Rows, "rows");
        Limits.Check(source, reader.FieldCount, Limits.Columns, "columns");
        Limits.Check(source, cells, Limits.Cells, "cells");
        var grid = new Grid(source, null, new char[256]);
        int values = 0;
        while (reader.Read())
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is not { } value)
                    continue;
                string text = Text(value);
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

    private static string Text(object value) => value switch
    {
        // A time of day is stored as a date on the calendar's day zero.
        DateTime { Year: 1899, Month: 12, Day: >= 30 } time => Invariant($"{time:HH:mm:ss.FFF}"),
        DateTime date => Panel.Iso(date),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
