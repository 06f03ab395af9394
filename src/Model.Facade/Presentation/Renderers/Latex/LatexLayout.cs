namespace Mgarch;

/// <summary>
/// How a table is made to fit the width of the text without any package. The remedies are tried in turn: a smaller font, headers on
/// several lines, names on several lines, and at last several panels that each repeat the naming columns.
/// </summary>
/// <param name="IsSmall">Whether the table is set in <c>\footnotesize</c>.</param>
/// <param name="Widths">The width of each column's cells, in ems.</param>
/// <param name="Panels">The columns of each panel.</param>
internal sealed record LatexLayout(bool IsSmall, double[] Widths, int[][] Panels)
{
    /// <summary>The article class has at least this width at 10, 11 and 12 points, in ems of the normal and of the small font.</summary>
    private const double NormalRoom = 32.5, SmallRoom = 38.5;

    /// <summary>The space between columns in each font, and the further space for three stars.</summary>
    public const double NormalGap = 1.2, SmallGap = 0.9, StarRoom = 1;

    /// <summary>The widths to which a column of words is narrowed in turn.</summary>
    private static readonly double[] Narrowings = [double.PositiveInfinity, .. Enumerable.Range(8, 25).Reverse()];

    /// <summary>The lines that a float may have on an A4 or a Letter page, with its caption and its notes.</summary>
    public int LinesOnPage => IsSmall ? 40 : 34;

    /// <summary>The number of leading columns that each panel repeats.</summary>
    public static int Repeated(ResultTable table) => Math.Min(table.NamingColumns, 3);

    public static bool HasStars(ResultTable table, int column) => table.Rows.Any(row => row[column].Stars > 0);

    public static LatexLayout For(ResultTable table)
    {
        int[] all = Arrays.Range(0, table.Header.Count);
        Cell[][] lines = [.. table.Rows.SelectMany(PlainCells.Lines)];
        double[] body = Array.ConvertAll(all, k => lines.Select(line => LatexCell.Width(line[k])).DefaultIfEmpty().Max());
        double[] stars = Array.ConvertAll(all, k => HasStars(table, k) ? StarRoom : 0);
        bool[] holdsFigures = Array.ConvertAll(all, table.HoldsFigures);
        double[] natural = Array.ConvertAll(all, k => Math.Max(body[k], LatexCell.Width(table.Header[k])));
        if (Total(all, natural, NormalGap) <= NormalRoom)
            return new(false, natural, [all]);
        foreach (double[] widths in Narrowings.Select(Narrowed).Prepend(natural))
        {
            if (Total(all, widths, SmallGap) <= SmallRoom)
                return new(true, widths, [all]);
        }
        return InPanels();

        double Total(IEnumerable<int> columns, double[] widths, double gap) => columns.Sum(k => widths[k] + stars[k] + gap);

        // A header is broken between its words, unless a word is wider than the narrowest column.
        double[] Narrowed(double most) => Array.ConvertAll(all, k => Math.Max(
            holdsFigures[k] ? body[k] : Math.Min(body[k], most), Math.Min(LatexCell.Narrowest(table.Header[k]), Narrowings[^1])));

        LatexLayout InPanels()
        {
            int[] naming = all[..Repeated(table)];
            double[] widths = Narrowed(Math.Min(12, 21.0 / Math.Max(naming.Length, 1)));

            // The panels are as few as fit, and as even as they can be.
            for (int count = 2; ; count++)
            {
                int each = (int)Math.Ceiling((all.Length - naming.Length) / (double)count);
                int[][] panels = [.. all[naming.Length..].Chunk(each).Select<int[], int[]>(own => [.. naming, .. own])];
                if (each == 1 || panels.All(panel => Total(panel, widths, SmallGap) <= SmallRoom))
                    return new(true, widths, panels);
            }
        }
    }
}
