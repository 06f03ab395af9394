using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>A document as Markdown.</summary>
internal static partial class MarkdownRenderer
{
    public static string Render(Outline outline)
    {
        List<string> parts = [$"# {Escape(outline.Title)}\n"];
        if (outline.Alarm is { } alarm)
            parts.Add($"**{Escape(alarm)}**\n");
        parts.AddRange(outline.Lead.Select(Sentences));
        foreach (Section section in outline.ArrangedFor(Medium.File))
            parts.AddRange([$"## {Escape(section.Title)}\n", .. section.Blocks.Select(Render)]);
        return string.Join('\n', parts);
    }

    public static string Table(ResultTable grouped)
    {
        ResultTable table = grouped.Ungrouped();
        List<string> lines =
        [
            $"**{Escape(table.Title)}**\n\n",
            Row(table.Header.Select(Entry)),
            Row(table.Header.Select((_, k) => table.HoldsFigures(k) ? "---:" : ":---")),
        ];
        foreach (var (k, row) in table.Rows.Index())
        {
            if (table.HeadingAt(k) is { } heading)
                lines.Add(Row([$"*{Escape(heading)}*", .. Enumerable.Repeat("", row.Length - 1)]));
            lines.AddRange(PlainCells.Lines(row).Select(line => Row(line.Select(Entry))));
        }
        return string.Concat([.. lines, .. table.Notes.Select(note => "\n" + Sentences(note))]);
    }

    private static string Render(Block block) => block switch
    {
        Paragraph paragraph => Sentences(paragraph.Text),
        Facts facts => string.Concat(facts.Items.Select(fact => $"- **{Escape(fact.Label)}:** {Escape(fact.Text)}\n")),
        Bullets list => string.Concat(list.Items.Select(item => "- " + Sentences(item))),
        TableBlock shown => Table(shown.Table),
        TableNotes below => string.Join('\n', below.Notes.Select(Sentences)),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>A sentence may begin with a name, which must not start a heading or a list.</summary>
    private static string Sentences(string text) => (text is ['#' or '-' or '+', ..] ? @"\" : "") + Escape(text) + "\n";

    private static string Entry(Cell cell) =>
        (cell.IsBest ? $"**{Escape(cell.Text)}**" : Escape(cell.Text)) + Escape(PlainCells.Marks(cell));

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Escape(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    /// <summary>Brackets are left readable, except where they would make a link or a footnote.</summary>
    [GeneratedRegex(@"[\\`*_<>|&~$^]|\](?=[(\[])|\[(?=@)")]
    private static partial Regex Markup();
}
