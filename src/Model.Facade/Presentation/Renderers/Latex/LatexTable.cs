namespace Mgarch;

/// <summary>
/// A table as LaTeX floats that each fit a page. A float cannot break, and <c>longtable</c> is a package, so a long table is continued in
/// further floats under the same number.
/// </summary>
internal sealed class LatexTable
{
    /// <summary>LaTeX holds only so many floats that wait for a place, so the page is cleared after this many.</summary>
    private const int MostWaiting = 8;

    /// <summary>A line of a caption or of a note holds at least this many ems of text.</summary>
    private const double CaptionLine = 26, NoteLine = 36;

    private const string Continued = " (continued)";

    private readonly ResultTable table;
    private readonly LatexLayout layout;

    private LatexTable(ResultTable table, LatexLayout layout) => (this.table, this.layout) = (table, layout);

    public static string Render(ResultTable grouped)
    {
        ResultTable table = grouped.Ungrouped();
        return new LatexTable(table, LatexLayout.For(table)).Floats();
    }

    public static string Note(string note) => $@"\par\smallskip{{\footnotesize\raggedright {LatexText.Escape(note)}\par}}";

    private static int LinesOf(string text, double line) => (int)Math.Ceiling(LatexText.Width(text) / line);

    private string Floats()
    {
        Piece[] pieces = [.. layout.Panels.SelectMany((panel, k) => Pages(panel, hasNotes: k == layout.Panels.Length - 1))];
        return string.Concat(pieces.Select((piece, k) => Float(piece, k > 0) + ((k + 1) % MostWaiting == 0 ? "\\clearpage\n" : "")));
    }

    /// <summary>Divides the rows of a panel, and then the notes, among as few floats as hold them.</summary>
    private List<Piece> Pages(int[] columns, bool hasNotes)
    {
        int room = layout.LinesOnPage - LinesOf(table.Title + Continued, CaptionLine) - Height([.. table.Header], columns);
        List<Piece> pieces = [new(columns, [], [])];
        int used = 0;
        foreach (var (k, row) in table.Rows.Index())
        {
            int headings = table.HeadingAt(k) is null ? 0 : 1;
            Take(headings + PlainCells.Lines(row).Sum(line => Height(line, columns))).Rows.Add(k);
        }
        foreach (string note in hasNotes ? table.Notes : [])
            Take(LinesOf(note, NoteLine)).Notes.Add(note);
        return pieces;

        Piece Take(int lines)
        {
            if (used > 0 && used + lines > room)
            {
                pieces.Add(new(columns, [], []));
                used = 0;
            }
            used += lines;
            return pieces[^1];
        }
    }

    private int Height(Cell[] line, int[] columns) => columns.Max(k => LatexCell.Lines(line[k], layout.Widths[k]).Length);

    private string Float(Piece piece, bool continues)
    {
        string caption = continues
            ? $@"\addtocounter{{table}}{{-1}}\caption[]{{{LatexText.Escape(table.Title + Continued)}}}"
            : $@"\caption{{{LatexText.Escape(table.Title)}}}";
        List<string> lines = [@"\begin{table}[htbp]", @"\centering", caption];
        if (layout.IsSmall)
            lines.Add(Invariant($@"\footnotesize\setlength{{\tabcolsep}}{{{LatexLayout.SmallGap / 2}em}}"));
        if (piece.Rows.Count > 0 || !continues)
            lines.AddRange(Tabular(piece));
        return string.Join('\n', [.. lines, .. piece.Notes.Select(Note), @"\end{table}", ""]);
    }

    private List<string> Tabular(Piece piece)
    {
        int[] columns = piece.Columns;
        var sides = columns.ToDictionary(k => k, k => table.HoldsFigures(k) ? 'r' : 'l');
        double gap = (layout.IsSmall ? LatexLayout.SmallGap : LatexLayout.NormalGap) + LatexLayout.StarRoom;
        string format = string.Concat(
            columns.Select(k => sides[k] + (LatexLayout.HasStars(table, k) ? Invariant($@"@{{\hspace{{{gap}em}}}}") : "")));
        List<string> lines = [$@"\begin{{tabular}}{{{format}}}", @"\hline", Line([.. table.Header], 'b'), @"\hline"];
        foreach (int k in piece.Rows)
        {
            if (table.HeadingAt(k) is { } heading)
                lines.Add(Invariant($@"\multicolumn{{{columns.Length}}}{{l}}{{\emph{{{LatexText.Escape(heading)}}}}} \\"));
            lines.AddRange(PlainCells.Lines(table.Rows[k]).Select(line => Line(line, 't')));
        }
        return [.. lines, @"\hline", @"\end{tabular}"];

        string Line(Cell[] cells, char edge) =>
            string.Join(" & ", columns.Select(k => LatexCell.Render(cells[k], layout.Widths[k], $"[{edge}]{{@{{}}{sides[k]}@{{}}}}"))) + @" \\";
    }

    /// <summary>What one float holds.</summary>
    private sealed record Piece(int[] Columns, List<int> Rows, List<string> Notes);
}
