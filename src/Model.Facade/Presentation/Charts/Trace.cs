namespace Mgarch.Report;

/// <summary>A series thinned as it arrives. Each pixel keeps its least and its greatest value, so no spike is lost.</summary>
/// <param name="count">The length of the series.</param>
/// <param name="pixels">The width that it is drawn in.</param>
internal sealed class Trace(int count, int pixels)
{
    private readonly (Point Least, Point Most)?[] columns = new (Point, Point)?[Math.Min(count, pixels)];

    /// <summary>The values that were kept, in the order of time.</summary>
    public IEnumerable<Point> Points => Kept.SelectMany<(Point Least, Point Most), Point>(c =>
        c.Least.X == c.Most.X ? [c.Least] : c.Least.X < c.Most.X ? [c.Least, c.Most] : [c.Most, c.Least]);

    public IEnumerable<Point> Minima => Kept.Select(column => column.Least);

    public IEnumerable<Point> Maxima => Kept.Select(column => column.Most);

    private IEnumerable<(Point Least, Point Most)> Kept => columns.OfType<(Point, Point)>();

    public static Trace Of(IReadOnlyList<double> values, int pixels)
    {
        var trace = new Trace(values.Count, pixels);
        for (int t = 0; t < values.Count; t++)
            trace.Add(t, values[t]);
        return trace;
    }

    public void Add(int t, double value)
    {
        if (!double.IsFinite(value))
            return;
        ref var column = ref columns[(long)t * columns.Length / count];
        var point = new Point(t, value);
        var (least, most) = column ?? (point, point);
        column = (value < least.Y ? point : least, value > most.Y ? point : most);
    }
}

/// <summary>A point in the units of the data.</summary>
internal readonly record struct Point(double X, double Y);
