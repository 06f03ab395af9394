namespace Mgarch;

/// <summary>The tables of a study of hedges.</summary>
internal static class HedgeTables
{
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
}
