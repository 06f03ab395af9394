namespace Mgarch.Report;

/// <summary>A few series on an ellipse, with an arrow for each effect that a test finds.</summary>
internal static class Network
{
    /// <summary>With more, the arrows would hide each other.</summary>
    public const int MostSeries = 5;

    private const double NodeWidth = 96, NodeHeight = 26, Apart = 7;

    /// <param name="title">What the arrows are.</param>
    /// <param name="size">Its size on the page.</param>
    /// <param name="names">The series.</param>
    /// <param name="test">That of no effect from the first series to the second; null where there is none.</param>
    public static Html Draw(string title, Size size, ValueArray<string> names, Func<int, int, HypothesisTest?> test)
    {
        Point[] nodes = Arrays.Generate(names.Count, i => Place(size, i, names.Count));
        Html arrows = Html.Times(names.Count, from => Html.Times(names.Count, to =>
            test(from, to) is { PValue: not null } found ? Arrow(nodes[from], nodes[to], found) : Html.Empty));
        Html boxes = Html.Times(names.Count, i => $"""
            <rect class=node x={nodes[i].X - NodeWidth / 2:0} y={nodes[i].Y - NodeHeight / 2:0}
              width={NodeWidth} height={NodeHeight} rx=5 />
            <text class=ink x={nodes[i].X:0} y={nodes[i].Y + 4:0} font-size=12>{Words.Short(names[i], 13)}</text>
            """);
        return $"""
            <div class=panel><div>{title}</div>
            <svg viewBox="0 0 {size.Width} {size.Height}" role=img aria-label="{title}" text-anchor=middle>{arrows}{boxes}</svg></div>

            """;
    }

    private static Point Place(Size size, int node, int count)
    {
        // Two series stand side by side; of more, the first is at the top.
        double angle = 2 * Math.PI * node / count - (count == 2 ? Math.PI / 2 : 0);
        double lowest = count == 2 ? 1 : -Math.Cos(2 * Math.PI * (count / 2) / count);
        double down = count == 2 ? 0.5 : (1 - Math.Cos(angle)) / (1 + lowest);
        double reach = Math.Min(size.Width - NodeWidth, 330) / 2 - 2;
        return new(size.Width / 2.0 + reach * Math.Sin(angle), NodeHeight + (size.Height - 2 * NodeHeight) * down);
    }

    /// <summary>Each arrow keeps to its own side, so that both of a pair are seen. One that is not found is a faint line.</summary>
    private static Html Arrow(Point from, Point to, HypothesisTest test)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y), dx = (to.X - from.X) / length, dy = (to.Y - from.Y) / length;
        double clear = Math.Min((NodeWidth / 2 + 5) / Math.Abs(dx), (NodeHeight / 2 + 9) / Math.Abs(dy));
        Point At(double along, double aside) => new(from.X + along * dx + (Apart + aside) * dy, from.Y + along * dy - (Apart + aside) * dx);
        var (tail, tip, left, right) = (At(clear, 0), At(length - clear, 0), At(length - clear - 9, 4), At(length - clear - 9, -4));
        string style = !test.Rejects() ? "faint" : test.Rejects(0.01) ? "strong" : "found";
        return $"<path class={style} d=\"M{Xy(tail)}L{Xy(tip)}M{Xy(left)}L{Xy(tip)}L{Xy(right)}\"/>";

        static Html Xy(Point point) => $"{point.X:0.#} {point.Y:0.#}";
    }
}
