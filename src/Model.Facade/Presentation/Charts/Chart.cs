namespace Mgarch.Report;

/// <summary>One SVG chart: two axes, and marks that the style sheet colours by their class.</summary>
/// <param name="size">Its size on the page.</param>
/// <param name="x">The horizontal axis.</param>
/// <param name="y">The vertical axis.</param>
internal sealed class Chart(Size size, Axis x, Axis y)
{
    private const int Top = 6, Right = 4, Bottom = 18;
    private const double LetterWidth = 6.3;

    private readonly List<Html> marks = [];

    // The least margin suits most labels, which lines up the charts in a column.
    private readonly double left = Math.Max(
        size.Width > 200 ? 40 : 30, Math.Ceiling(6 + LetterWidth * y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max()));

    public Chart Line(string style, IEnumerable<Point> points) => Add(style, Path(points));

    public Chart Band(IEnumerable<Point> lower, IEnumerable<Point> upper) => Add("band", $"{Path(lower.Concat(upper.Reverse()))}z");

    public Chart Level(string style, double value) => Line(style, [new(x.Least, value), new(x.Most, value)]);

    /// <summary>Dots that would cover each other are drawn once.</summary>
    public Chart Dots(string style, IEnumerable<Point> points) => Add(style, Html.Each(
        points.Select(Place).DistinctBy(p => (Math.Round(p.X), Math.Round(p.Y))), p => $"M{p.X:0.#} {p.Y:0.#}h0"));

    /// <summary>Bars from zero, at whole numbers.</summary>
    public Chart Bars(string style, IEnumerable<Point> points)
    {
        double width = Math.Clamp(0.55 * (X(1) - X(0)), 0.5, 9);
        Html bars = Html.Each(points.Select(Place), p => $"M{p.X:0.#} {Y(0):0.#}V{p.Y:0.#}");
        marks.Add($"<path class={style} stroke-width={width:0.#} d=\"{bars}\"/>");
        return this;
    }

    /// <summary>The chart under its title. A name is kept out of the drawing, where it could not be shortened to fit.</summary>
    public Html Titled(string title, string subject)
    {
        double floor = size.Height - Bottom, end = size.Width - Right;
        Html grid = Html.Each(y.Ticks, tick => $"M{left} {Y(tick.At):0.#}H{end}");
        Html ticks = Html.Each(x.Ticks, tick => $"M{X(tick.At):0.#} {floor}v3");
        Html values = Html.Each(y.Ticks, tick => $"<text x={left - 4} y={Y(tick.At) + 4:0.#}>{tick.Label}</text>");
        return $"""
            <div class=panel><div title="{title}">{title}</div>
            <svg viewBox="0 0 {size.Width} {size.Height}" role=img aria-label="{subject}: {title}">
            <path class=grid d="{grid}"/><path class=axis d="M{left} {floor}H{end}{ticks}"/>
            <g text-anchor=end>{values}</g><g text-anchor=middle>{Labels()}</g>
            {marks}</svg></div>

            """;
    }

    /// <summary>The labels below the axis, without those that would touch the one before or leave the chart.</summary>
    private IEnumerable<Html> Labels()
    {
        double free = 0;
        foreach (var (at, label) in x.Ticks)
        {
            double half = LetterWidth * label.Length / 2;
            if (X(at) - half < free || X(at) + half > size.Width)
                continue;
            free = X(at) + half + 4;
            yield return $"<text x={X(at):0.#} y={size.Height - 4}>{label}</text>";
        }
    }

    private Chart Add(string style, Html path)
    {
        marks.Add($"<path class={style} d=\"{path}\"/>");
        return this;
    }

    /// <summary>Steps between points that were rounded first, which is half as long as their coordinates and gathers no error.</summary>
    private Html Path(IEnumerable<Point> points)
    {
        Point[] placed = [.. points.Select(Place)];
        return Html.Times(placed.Length, k => k == 0
            ? (Html)$"m{placed[0].X:0.#} {placed[0].Y:0.#}"
            : $" {placed[k].X - placed[k - 1].X:0.#} {placed[k].Y - placed[k - 1].Y:0.#}");
    }

    private Point Place(Point point) => new(X(point.X), Y(point.Y));

    private double X(double value) => Math.Round(left + (size.Width - Right - left) * Math.Clamp(x.Share(value), 0, 1), 1);

    // An interval with no upper end runs to the top of the chart.
    private double Y(double value) => Math.Round(Top + (size.Height - Top - Bottom) * (1 - Math.Clamp(y.Share(value), 0, 1)), 1);
}
