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

    private const int KeptWithNotes = 3;

    private const string Continued = " (continued)";

    private readonly ResultTable table;
    private readonly LatexLayout layout;
    private readonly int namingColumns;

    private LatexTable(ResultTable table, LatexLayout layout) =>
        (this.table, this.layout, namingColumns) = (table, layout, LatexLayout.Repeated(table));

    public static string Render(ResultTable grouped)
    {
        ResultTable table = grouped.Ungrouped();
        return new LatexTable(table, LatexLayout.For(table)).Floats();
    }

    private static string Note(string note) => $@"\par\smallskip{{\footnotesize\raggedright {LatexText.Escape(note)}\par}}";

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
        int[] rows = [.. Arrays.Range(0, table.Rows.Count).Where(row => layout.Panels.Length == 1 || HasEntries(row, columns))];
        string[] notes = hasNotes ? [.. table.Notes] : [];
        int ofNotes = notes.Sum(note => LinesOf(note, NoteLine));
        List<Piece> pieces = [new(columns, [], [])];
        int used = 0;
        foreach (int row in rows)
        {
            int lines = (table.HeadingAt(row) is null ? 0 : 1) + PlainCells.Lines(table.Rows[row]).Sum(line => Height(line, columns));

            // The last rows go with the notes, which would otherwise stand alone under a caption.
            int following = rows.Length > KeptWithNotes && row == rows[^KeptWithNotes] ? (KeptWithNotes - 1) * lines + ofNotes : 0;
            Take(lines, following < room / 2 ? following : 0).Rows.Add(row);
        }
        foreach (string note in notes)
            Take(LinesOf(note, NoteLine), following: 0).Notes.Add(note);
        return pieces;

        Piece Take(int lines, int following)
        {
            if (used > 0 && used + lines + following > room)
            {
                pieces.Add(new(columns, [], []));
                used = 0;
            }
            used += lines;
            return pieces[^1];
        }
    }

    /// <summary>A panel leaves out a row that is blank in all its own columns, as the top of a triangle is.</summary>
    private bool HasEntries(int row, int[] columns) => columns.Any(k => k >= namingColumns && table.Rows[row][k].Text.Length > 0);

    private int Height(Cell[] line, int[] columns) => columns.Max(k => LatexCell.Lines(line[k], layout.Widths[k]).Length);

    private string Float(Piece piece, bool continues)
    {
        string caption = continues
            ? $@"\addtocounter{{table}}{{-1}}\caption[]{{{LatexText.Escape(table.Title + Continued)}}}"
            : $@"\caption{{{LatexText.Escape(table.Title)}}}";
        List<string> lines = [@"\begin{table}[htbp]", @"\centering", caption + @"\smallskip"];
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
        List<string> lines = [$@"\begin{{tabular}}{{{format}}}", @"\hline", Line([.. table.Header], isHeader: true), @"\hline"];
        foreach (int k in piece.Rows)
        {
            if (table.HeadingAt(k) is { } heading)
                lines.Add(Invariant($@"\multicolumn{{{columns.Length}}}{{l}}{{\emph{{{LatexText.Escape(heading)}}}}} \\"));
            lines.AddRange(PlainCells.Lines(table.Rows[k]).Select(line => Line(line, isHeader: false)));
        }
        return [.. lines, @"\hline", @"\end{tabular}"];

        string Line(Cell[] cells, bool isHeader) =>
            string.Join(" & ", columns.Select(k => LatexCell.Render(cells[k], layout.Widths[k], sides[k], isHeader))) + @" \\";
    }

    /// <summary>What one float holds.</summary>
    private sealed record Piece(int[] Columns, List<int> Rows, List<string> Notes);
}
