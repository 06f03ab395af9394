using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>A table as Markdown.</summary>
internal static partial class MarkdownTable
{
    public static string Of(ResultTable table) => string.Concat(
    [
        $"**{Escape(table.Title)}**\n\n",
        Row(table.Header.Select(Escape)),
        Row(table.Header.Select((_, k) => table.HoldsFigures(k) ? "---:" : ":---")),
        .. table.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text) + (cell.IsMarked ? "†" : "")))),
        .. table.Notes.Select(note => $"\n{Escape(note)}\n"),
    ]);

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Escape(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    /// <summary>Brackets are left readable, except where they would make a link or a footnote.</summary>
    [GeneratedRegex(@"[\\`*_<>|&~$^]|\](?=[(\[])|\[(?=@)")]
    private static partial Regex Markup();
}
