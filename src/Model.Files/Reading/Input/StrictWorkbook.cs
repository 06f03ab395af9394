using System.IO.Compression;
using System.Text;

namespace Mgarch.Files;

/// <summary>
/// Excel's Strict Open XML differs from the usual, transitional kind in its namespaces, and in writing dates as ISO 8601 text.
/// ExcelDataReader knows only the transitional namespaces, and would find every sheet empty.
/// </summary>
internal static class StrictWorkbook
{
    private const string MainNamespace = "http://purl.oclc.org/ooxml/spreadsheetml/main";

    /// <summary>Namespaces are declared at the top of a part, so only this many bytes of a sheet are looked at.</summary>
    private const int HeadLength = 1 << 20;

    private static readonly (string Strict, string Transitional)[] Namespaces =
    [
        (MainNamespace, "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        ("http://purl.oclc.org/ooxml/officeDocument/relationships", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
    ];

    public static bool IsStrict(ZipArchive archive)
    {
        using var workbook = archive.GetEntry("xl/workbook.xml")?.Open();
        return workbook is not null && Head(workbook).Contains(MainNamespace, StringComparison.Ordinal);
    }

    /// <summary>A copy in memory, with the transitional namespaces.</summary>
    public static MemoryStream ToTransitional(ZipArchive archive)
    {
        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                using Stream from = entry.Open(), to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                string head = Namespaces.Aggregate(
                    Head(from), (text, names) => text.Replace(names.Strict, names.Transitional, StringComparison.Ordinal));
                to.Write(Encoding.Latin1.GetBytes(head));
                from.CopyTo(to);
            }
        }
        bytes.Position = 0;
        return bytes;
    }

    /// <summary>Latin-1 has a character for each byte, so the text goes back to the same bytes whatever its encoding was.</summary>
    private static string Head(Stream part)
    {
        var head = new byte[HeadLength];
        return Encoding.Latin1.GetString(head, 0, part.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false));
    }
}
