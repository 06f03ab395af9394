using static Mgarch.Words;

namespace Mgarch;

/// <summary>What a study of hedges found, in plain words.</summary>
internal static class HedgeWords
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
