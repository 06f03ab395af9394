using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>The report of a study of hedges.</summary>
internal sealed class HedgeReport(Hedge hedge)
{
    /// <summary>With more pairs, only the best hedge of each series is drawn.</summary>
    private const int MostPairsDrawn = 12, MostCharted = 30;

    private readonly ValueArray<string> names = hedge.Fit.Series;

    private bool DrawsAll => hedge.Pairs.Count <= MostPairsDrawn;

    private string Drawn => DrawsAll ? "" : " Each series is drawn with its best hedge; the tables hold every pair.";

    public static string Of(Hedge hedge, CancellationToken cancellation) =>
        Page.Write(() => new("Hedges between", hedge.Fit, new HedgeReport(hedge).Sections()), cancellation);

    private IEnumerable<(string Title, Html Body)> Sections()
    {
        var best = HedgeSummary.Best(hedge).Take(MostCharted);
        Html ratios = Paths(
            "Hedge ratios over time", $"The dashed line is the constant ratio of least squares.{Drawn}", [.. DrawsAll ? hedge.Pairs : best],
            "by", pair => pair.HedgeRatio, pair => pair.InSample.ConstantRatio);
        Html weights = Paths(
            "Weights over time", $"The share of the first series. The dashed line is its mean.{Drawn}",
            [.. DrawsAll ? HedgeSummary.Unordered(hedge) : best], "with", pair => pair.Weight, pair => pair.Weight.Mean, 0, 1);
        Html[] tables =
            [.. new[] { HedgeSummary.Ratios(hedge), HedgeSummary.Effectiveness(hedge), HedgeSummary.Weights(hedge) }.Select(Tables.Of)];

        // Long tables come after all the pictures.
        (string, Html)[] own = DrawsAll
            ? [("Hedge ratios", $"{ratios}{tables[0]}"), ("Effectiveness", tables[1]), ("Weights", $"{weights}{tables[2]}")]
            : [("Effectiveness", Map()), ("Hedge ratios", ratios), ("Weights", weights), ("Every pair", $"{tables}")];
        return [.. Page.OfFindings(hedge.Fit, hedge.Findings, hedge.Warnings), .. own, .. Page.OfModel(hedge.Fit),
            Page.OfResiduals(hedge.Fit)];
    }

    private Html Paths(
        string title, string caption, HedgePair[] pairs, string link, Func<HedgePair, HedgePath> path, Func<HedgePair, double> guide,
        params double[] including)
    {
        var size = Figures.Wide(pairs.Length);
        var time = Axis.Time(hedge.Fit.Residuals, size.Width);
        int room = size.Width / 15;
        return Figures.Of(title, caption, size, pairs.Select(pair =>
            Figures.Line(size, time, Trace.Of(path(pair).Values, size.Width), [guide(pair), .. including]).Level("guide", guide(pair))
                .Titled($"{Words.Short(pair.Series, room)} {link} {Words.Short(pair.By, room)}", title)));
    }

    private Html Map()
    {
        var shares = hedge.Pairs.ToDictionary(pair => (pair.Series, pair.By), pair => 100 * pair.InSample.Effectiveness);
        return HeatMap.Of(
            $"What hedges what", "The percentage of the row's variance that the column removes, in the sample. A deeper blue is more.",
            names, names, (i, j) =>
                shares.TryGetValue((names[i], names[j]), out double share) ? new(share, Label: Fixed(share, "F0")) : null,
            shares.Values.Max(Math.Abs));
    }
}
