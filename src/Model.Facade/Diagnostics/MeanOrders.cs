using Optional;

namespace Mgarch;

/// <summary>A kind of mean at each of its orders.</summary>
internal static class MeanOrders
{
    public static Func<int, Mean> Usual(Weights? weights) => lags =>
        lags == 0 ? Mean.Constant() : weights is null ? Mean.Var(lags) : Mean.Gstar(weights, ValueArray.Repeat(1, lags));

    public static ValueArray<LagCriteria> Criteria(ValueArray<MeanScore> scores) => scores.Map((score, lags) => score.Criteria(lags));

    /// <summary>The score of each order from 0, up to one that leaves the residual covariance a few degrees of freedom.</summary>
    public static Option<ValueArray<MeanScore>, Error> Score(
        Panel data, int? maxLags, Func<int, Mean> family, Runner runner, bool byLeastSquares = false)
    {
        Require.Count(maxLags ?? 0, 0, "max-lags");
        MeanForm least = family(0).Template(data).Form;
        int n = least.Dimension, perLag = family(1).IsSpatial ? 2 : n;
        var seasons = least.Pattern.Seasonal;
        int others = 1 + ((least as RegressionMean)?.Names.Count ?? 0) + perLag * seasons.Count + least.Lags;
        int spare = data.Rows - others - n - 2;
        if (spare < 0)
            return Result.Fail<ValueArray<MeanScore>>(new Error.TooFewRows(data.Rows, n + others + 2));
        int wanted = maxLags ?? Math.Clamp(60 / perLag, 1, 8);
        int most = Math.Min(Math.Min(wanted, spare / (perLag + 1)), seasons.FirstOrDefault(int.MaxValue) - 1);
        return MeanScore.Compare(ValueArray.Generate(most + 1, lags => family(lags).Template(data)), runner, byLeastSquares);
    }
}
