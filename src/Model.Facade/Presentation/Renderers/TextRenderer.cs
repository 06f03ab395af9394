using System.Text;

namespace Mgarch;

/// <summary>A document as plain text, for a terminal.</summary>
internal static class TextRenderer
{
    private const int Columns = 100;

    /// <summary>The sections have no headings, since each table has its title. A blank line stands between blocks.</summary>
    public static string Render(Outline outline)
    {
        var text = new StringBuilder();
        foreach (Block block in outline.ArrangedFor(Medium.Terminal).SelectMany(section => section.Blocks))
            text.Append(text.Length == 0 || block is TableNotes ? "" : "\n").Append(Render(block));
        return text.ToString();
    }

    /// <summary>Words are set to the left and figures to the right. A mark hangs past the digits, so that those align.</summary>
    public static string Table(ResultTable table)
    {
        Cell[][][] rows = [.. table.Rows.Select(PlainCells.Lines)];
        Cell[] header = [.. table.Header];
        Cell[][] all = [header, .. rows.SelectMany(lines => lines)];
        bool[] isRight = Arrays.Generate(header.Length, table.HoldsFigures);
        int[] markWidths = Arrays.Generate(header.Length, k => isRight[k] ? all.Max(line => Marks(line[k]).Length) : 0);
        int[] widths = Arrays.Generate(header.Length, k => all.Max(line => Width(Marked(line[k], k))));
        var text = new StringBuilder().Append(table.Title).Append('\n');
        Append(header);
        for (int row = 0; row < rows.Length; row++)
        {
            if (table.HeadingAt(row) is { } heading)
                text.Append(heading).Append('\n');
            Array.ForEach(rows[row], Append);
        }
        return text.Append(Notes(table.Notes)).ToString();

        string Marked(Cell cell, int column) => cell.Text + Marks(cell).PadRight(markWidths[column]);

        string Padded(Cell cell, int column)
        {
            string shown = Marked(cell, column), spaces = new(' ', widths[column] - Width(shown));
            return isRight[column] ? spaces + shown : shown + spaces;
        }

        void Append(Cell[] line) => text.Append(("  " + string.Join("  ", line.Select(Padded))).TrimEnd()).Append('\n');
    }

    /// <summary>Text broken into lines that fit a terminal, hanging under a lead such as "- ".</summary>
    public static string Wrapped(string text, string lead = "")
    {
        List<string> lines = [lead];
        foreach (string word in text.Split(' '))
        {
            if (lines[^1].Length > lead.Length && lines[^1].Length + word.Length > Columns)
                lines.Add(new(' ', lead.Length));
            lines[^1] += word + " ";
        }
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    private static string Render(Block block) => block switch
    {
        Paragraph paragraph => Wrapped(paragraph.Text),
        Facts facts => Render(facts),
        Bullets list => $"{list.Title}\n{string.Concat(list.Items.Select(item => Wrapped(item, "- ")))}",
        TableBlock shown => Table(shown.Table),
        TableNotes below => Notes(below.Notes),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>Sentences hang beside their label. A value stays on one line, where a search can find all of it.</summary>
    private static string Render(Facts facts)
    {
        int width = facts.Items.Max(fact => fact.Label.Length) + 2;
        return string.Concat(
            from fact in facts.Items
            let label = fact.Label.PadRight(width)
            select fact.Text.EndsWith('.') ? Wrapped(fact.Text, label) : $"{label}{fact.Text}\n");
    }

    private static string Notes(IEnumerable<string> notes) =>
        string.Concat(notes.Select(note => note is ['†', ' ', .. var caution] ? Wrapped(caution, "† ") : Wrapped(note)));

    private static string Marks(Cell cell) => (cell.IsBest ? "*" : "") + PlainCells.Marks(cell);

    private static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.Length + text.Count(PlainCells.IsWide);
}
