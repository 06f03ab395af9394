using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>Draws a study of hedges.</summary>
internal sealed class HedgeCharts(Hedge hedge)
{
    /// <summary>With more pairs, only the best hedge of each series is drawn.</summary>
    private const int MostPairsDrawn = 12;

    private readonly ValueArray<string> names = hedge.Fit.Series;

    public bool DrawsEveryPair => hedge.Pairs.Count <= MostPairsDrawn;

    private string Drawn => DrawsEveryPair ? "" : " Each series is drawn with its best hedge; the tables hold every pair.";

    private IEnumerable<HedgePair> Best => HedgeWords.Best(hedge).Take(Figures.Charted(names.Count));

    public Html Ratios() => Paths(
        "Hedge ratios over time", $"The dashed line is the constant ratio of least squares.{Drawn}",
        [.. DrawsEveryPair ? hedge.Pairs : Best], "by", pair => pair.HedgeRatio, pair => pair.InSample.ConstantRatio);

    public Html Weights() => Paths(
        "Weights over time", $"The share of the first series. The dashed line is its mean.{Drawn}",
        [.. DrawsEveryPair ? HedgeTables.Unordered(hedge) : Best], "with", pair => pair.Weight, pair => pair.Weight.Mean, 0, 1);

    public Html Effectiveness()
    {
        var shares = hedge.Pairs.ToDictionary(pair => (pair.Series, pair.By), pair => 100 * pair.InSample.Effectiveness);
        return HeatMap.Draw(
            $"What hedges what", "The percentage of the row's variance that the column removes, in the sample. A deeper blue is more.",
            names, names, (i, j) =>
                shares.TryGetValue((names[i], names[j]), out double share) ? new(share, Label: Fixed(share, "F0")) : null,
            shares.Values.Max(Math.Abs));
    }

    private Html Paths(
        string title, string caption, HedgePair[] pairs, string link, Func<HedgePair, HedgePath> path, Func<HedgePair, double> guide,
        params double[] including)
    {
        var size = Figures.Wide(pairs.Length);
        var time = Axis.Time(hedge.Fit.Residuals, size.Width);
        int room = size.Width / 15;
        return Figures.Draw(title, caption, size, pairs.Select(pair =>
            Figures.Line(size, time, Trace.Of(path(pair).Values, size.Width), [guide(pair), .. including]).Level("guide", guide(pair))
                .Titled($"{Words.Short(pair.Series, room)} {link} {Words.Short(pair.By, room)}", title)));
    }
}
