using static Mgarch.Words;

namespace Mgarch;

/// <summary>The findings and the tables of a study of hedges.</summary>
internal static class HedgeSummary
{
    private const int MostTold = 4;

    public static ValueArray<Decision> Findings(Hedge hedge) =>
    [
        new("Best hedge", string.Join(' ', Best(hedge).OrderByDescending(pair => pair.InSample.Effectiveness).Take(MostTold).Select(Advice))
            + (hedge.Fit.Series.Count > MostTold ? " The other series are hedged no better." : "")),
        new("In sample", Contest(hedge, pair => pair.InSample)
            + " The constant ratio is the best one in hindsight, so this comparison favours it."),
        .. hedge.Holdout == 0 ? Array.Empty<Decision>() : [new("Holdout", $"{Held(hedge)} {Contest(hedge, pair => pair.Holdout!)}")],
    ];

    /// <summary>For each series, the pair that hedges it best in the sample.</summary>
    public static IEnumerable<HedgePair> Best(Hedge hedge) =>
        hedge.Pairs.GroupBy(pair => pair.Series).Select(pairs => pairs.MaxBy(pair => pair.InSample.Effectiveness)!);

    public static ResultTable Ratios(Hedge hedge) => Paths(
        "Hedge ratios", "By", hedge.Pairs, pair => pair.HedgeRatio,
        "Each unit of the series is hedged by selling this much of the other short. Next is for the date after the sample.");

    /// <summary>The two weights of a pair sum to 1, so each pair is shown once.</summary>
    public static ResultTable Weights(Hedge hedge) => Paths(
        "Weights of least variance", "With", Unordered(hedge), pair => pair.Weight,
        "The share of the first series in a portfolio of the two, without short sales.");

    public static IEnumerable<HedgePair> Unordered(Hedge hedge) =>
        hedge.Pairs.Where(pair => hedge.Fit.Series.Span.IndexOf(pair.Series) < hedge.Fit.Series.Span.IndexOf(pair.By));

    public static ResultTable Effectiveness(Hedge hedge) => new(
        "Effectiveness: the percentage of the series' variance that is removed",
        [
            "Series", "By", "Model", "Constant", "Portfolio",
            .. hedge.Holdout > 0 ? ["Model, held", "Constant, held", "Portfolio, held"] : Array.Empty<string>(),
        ],
        hedge.Pairs.Select(pair => (Cell[])[pair.Series, pair.By, .. Percentages(pair.InSample), .. Percentages(pair.Holdout)]),
        "The model's ratio changes with the date, and the constant one is that of least squares. "
        + "The portfolio has the weights of least variance." + (hedge.Holdout > 0 ? " Held is on the holdout." : ""));

    private static IEnumerable<Cell> Percentages(HedgeScore? score) => score is null
        ? []
        : new[] { score.Effectiveness, score.ConstantEffectiveness, score.WeightEffectiveness }.Select(share => Cell.Fixed(100 * share, 1));

    private static ResultTable Paths(
        string title, string other, IEnumerable<HedgePair> pairs, Func<HedgePair, HedgePath> of, string note) => new(
        title,
        ["Series", other, "Mean", "Std. dev.", "Minimum", "Maximum", "Next"],
        from pair in pairs
        let path = of(pair)
        let decimals = Math.Max(path.Maximum, -path.Minimum) is > 0 and < 0.1 and var size ? 2 - (int)Math.Floor(Math.Log10(size)) : 3
        select (Cell[])
        [
            pair.Series, pair.By,
            .. new[] { path.Mean, path.StandardDeviation, path.Minimum, path.Maximum, path.Next }.Select(x => Cell.Fixed(x, decimals)),
        ],
        note);

    /// <summary>A hedge that adds variance, or removes next to none, is not advised.</summary>
    private static string Advice(HedgePair pair)
    {
        double removed = 100 * pair.InSample.Effectiveness;
        string trade = Invariant($"{(pair.HedgeRatio.Mean < 0 ? "buy" : "sell short")} {Math.Abs(pair.HedgeRatio.Mean):G2} of {pair.By}");
        return removed switch
        {
            >= 99.5 => $"{pair.Series}: {trade} on average, which removes more than 99% of its variance.",
            > 0.5 => Invariant($"{pair.Series}: {trade} on average, which removes {removed:F0}% of its variance."),
            >= -0.5 => $"{pair.Series}: no hedge helps. The best, by {pair.By}, changes its variance by less than 1%.",
            _ => $"{pair.Series}: do not hedge by this model. "
                + Invariant($"Even its best hedge, by {pair.By}, raises the variance by {-removed:F0}%."),
        };
    }

    private static string Held(Hedge hedge) =>
        $"Both were fitted again without the last {Count(hedge.Holdout, "row")}, and then judged on those.";

    private static string Contest(Hedge hedge, Func<HedgePair, HedgeScore> score)
    {
        double[] gains = [.. hedge.Pairs.Select(score).Select(each => 100 * (each.Effectiveness - each.ConstantEffectiveness))];
        if (gains.All(gain => Math.Abs(gain) < 0.05))
            return "The model's ratio does about as well as a constant one.";
        return Invariant($"The model's ratio beats a constant one for {gains.Count(gain => gain > 1e-9)} of the {gains.Length} hedges. ")
            + (Math.Abs(gains.Average()) < 0.05
                ? "On average the two are about as effective."
                : Invariant($"On average its effectiveness is {Math.Abs(gains.Average()):F1} points ")
                    + (gains.Average() < 0 ? "lower." : "higher."));
    }
}
