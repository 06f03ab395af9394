namespace Mgarch.Report;

/// <summary>A matrix as coloured cells, with as much of its numbers and names as there is room for.</summary>
internal static class HeatMap
{
    private const int Shades = 10, LongestName = 16;

    /// <param name="title">What the matrix is.</param>
    /// <param name="caption">How to read it.</param>
    /// <param name="rows">The names of the rows.</param>
    /// <param name="columns">The names of the columns.</param>
    /// <param name="entry">An entry and whether to stress it, or null for an empty cell.</param>
    /// <param name="deepest">The size of the deepest shade, where the caption explains the shades and each entry has its own label.</param>
    public static Html Draw(
        Html title, string caption, IReadOnlyList<string> rows, IReadOnlyList<string> columns, Func<int, int, Entry?> entry,
        double? deepest = null)
    {
        var cells = (from i in Enumerable.Range(0, rows.Count)
                     from j in Enumerable.Range(0, columns.Count)
                     let found = entry(i, j)
                     where found is { } e && double.IsFinite(e.Value)
                     select new Cell(i, j, found.Value)).ToArray();
        double largest = deepest ?? cells.Select(cell => Math.Abs(cell.Entry.Value)).DefaultIfEmpty().Max();
        double left = 10 + 7.5 * rows.Max(name => Shorten(name).Length), head = 7.5 * columns.Max(name => Shorten(name).Length);
        double width = Math.Min(Math.Max(76, Math.Min(head + 8, 130)), (Figures.Width - left - 4) / columns.Count);
        double height = Math.Min(width, width > 40 ? 24 : 19);
        bool upright = head > width, numbered = width >= 20;
        double top = upright ? head + 8 : 20;

        // Small cells have room for two decimals, so the entries are shown in a unit that suits them.
        int power = width >= 56 || largest is 0 or (>= 0.1 and < 10) ? 0 : (int)Math.Floor(Math.Log10(largest));
        Html numbers = Html.Each(numbered ? cells : [], cell =>
        {
            string text = cell.Entry.Label is { } label ? label
                : width >= 56 ? Typeset.Number(cell.Entry.Value)
                : Typeset.Fixed(cell.Entry.Value / Math.Pow(10, power), "#.00");
            Html weight = Html.If(cell.Entry.Stressed, $" font-weight=700");
            return $"<text x={left + (cell.Column + 0.5) * width:0} y={top + (cell.Row + 0.5) * height + 3.5:0}{weight}>{text}</text>";
        });
        int every = (int)Math.Ceiling(11 / height);
        Html rowNames = Html.Times(rows.Count, i =>
            Html.If(i % every == 0, $"<text x={left - 6} y={top + (i + 0.5) * height + 4:0}>{Shorten(rows[i])}</text>"));
        Html columnNames = Html.Times(columns.Count, j => Html.If(j % every == 0, upright
            ? (Html)$"<text transform=\"translate({left + (j + 0.5) * width + 4:0} {top - 5})rotate(-90)\">{Shorten(columns[j])}</text>"
            : $"<text x={left + (j + 0.5) * width:0} y={top - 6} text-anchor=middle>{Shorten(columns[j])}</text>"));
        string shades = $"Blue is positive and orange negative; the deepest shade is {Typeset.Number(largest)} in size."
            + (numbered && power != 0 ? $" The numbers are in units of {Typeset.Fixed(Math.Pow(10, power), "0e0")}." : "");
        string key = (deepest is null ? shades : "") + (every > 1 ? $" One name in {every} is shown." : "");
        return $"""
            <figure class=whole><figcaption><b>{title}.</b> {caption} {key}</figcaption>
            <svg viewBox="0 0 {Figures.Width} {top + rows.Count * height + 2:0}" role=img aria-label="A matrix of coloured cells">
            <g class=cells transform="translate({left} {top + height / 2})scale({width:0.###} {height:0.###})">{Paint(cells, largest)}</g>
            <g class=ink text-anchor=middle font-size={(width >= 40 ? 12 : 9.5)}>{numbers}</g>
            <g text-anchor=end>{rowNames}</g>{columnNames}</svg></figure>

            """;
    }

    /// <summary>One path for each shade, with a stroke for each run of it in a row, which keeps 200 × 200 cells small.</summary>
    private static Html Paint(Cell[] cells, double largest) => Html.Each(
        cells.GroupBy(cell => largest > 0 ? (int)Math.Round(Shades * cell.Entry.Value / largest) : 0),
        shade =>
        {
            var runs = shade.Index().GroupBy(c => (c.Item.Row, c.Item.Column - c.Index), c => c.Item);
            Html strokes = Html.Each(runs, run => $"M{run.First().Column} {run.Key.Row}h{run.Count()}");
            return $"<path stroke={Colour(shade.Key)} d=\"{strokes}\"/>";
        });

    /// <summary>Even the deepest shade leaves dark numbers readable.</summary>
    private static string Colour(int shade)
    {
        int[] deepest = shade < 0 ? [235, 140, 70] : [85, 150, 215];
        return "#" + Convert.ToHexString([.. deepest.Select(c => (byte)(248 + (c - 248) * Math.Abs(shade) / Shades))]);
    }

    private static string Shorten(string name) => Words.Short(name, LongestName);

    private readonly record struct Cell(int Row, int Column, Entry Entry);
}

/// <summary>An entry of a heat map.</summary>
internal readonly record struct Entry(double Value, bool Stressed = false, string? Label = null);
