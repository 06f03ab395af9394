namespace Mgarch.Report;

/// <summary>Sets small charts side by side under one caption.</summary>
internal static class Figures
{
    /// <summary>The width of the page's text, in pixels.</summary>
    public const int Width = 864;

    public const int Gap = 12;

    /// <summary>More small charts than this no longer fit a printed page. The tables still hold every series.</summary>
    private const int MostCharted = 30;

    /// <summary>How many of so many series, from the first, get charts of their own.</summary>
    public static int Charted(int series) => Math.Min(series, MostCharted);

    /// <summary>The end of a caption, which says what is not drawn.</summary>
    public static string Omitted(int series) => series > MostCharted ? $" The first {MostCharted} of the {series} series are drawn." : "";

    /// <summary>The size of each of so many charts over time.</summary>
    public static Size Wide(int count) => count switch { 1 => new(1, 190), <= 3 => new(1, 115), <= 8 => new(2, 115), _ => new(3, 84) };

    /// <summary>A figure of up to half a page is printed whole, and a taller one may break between its rows.</summary>
    public static Html Draw(string title, string caption, Size size, IEnumerable<Html> charts)
    {
        Html[] panels = [.. charts];
        Html whole = Html.If(panels.Length * size.Height <= 400 * size.Columns, $" class=whole");
        return $"""
            <figure{whole}><figcaption><b>{title}.</b> {caption}</figcaption>
            <div class=panels style="grid-template-columns: repeat({size.Columns}, 1fr)">
            {panels}</div></figure>

            """;
    }

    /// <summary>One line over time, on a scale of its own that also holds <paramref name="including"/>.</summary>
    public static Chart Line(Size size, Axis time, Trace trace, params IEnumerable<double> including) =>
        new Chart(size, time, Axis.Around(trace.Points.Select(point => point.Y).Concat(including), size.Ticks)).Line("line", trace.Points);
}

/// <summary>The size of the charts in a figure.</summary>
/// <param name="Columns">How many stand side by side.</param>
/// <param name="Height">The height of each, in pixels.</param>
internal readonly record struct Size(int Columns, int Height)
{
    public int Width => (Figures.Width + Figures.Gap) / Columns - Figures.Gap;

    /// <summary>The ticks that the vertical axis has room for.</summary>
    public int Ticks => Math.Clamp(Height / 19, 4, 7);
}
