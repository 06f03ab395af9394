namespace Mgarch;

/// <summary>A study's decisions about the mean: its spatial weights and its order.</summary>
internal sealed class MeanChoice(StudyOptions options, Runner runner, Action<string, string> decide)
{
    private const string ByDistance = "inverse-distance", FromData = "cross-correlation";

    /// <summary>An order meets several tests, so a true one is given up about twice as often as this.</summary>
    private const double Level = 0.025;

    public ValueArray<LagCriteria> Criteria { get; private set; }

    public ValueArray<WeightScore> WeightScores { get; private set; }

    /// <summary>The weights that were given, or the best of those that were compared.</summary>
    public Weights? Weights { get; private set; } =
        options.Weights ?? (options.Locations.Count > 0 ? Weights.InverseDistance(options.Locations) : null);

    private bool ByLeastSquares => options.Rules == StudyRules.Papers;

    /// <summary>The kind of mean whose order is chosen.</summary>
    public Mean OfOrder(int lags) => (options.MeanOfOrder ?? MeanOrders.Usual(Weights))(lags);

    /// <param name="data">The series as they are modelled.</param>
    /// <param name="terms">The regressors and the seasons of every order.</param>
    public Mean Choose(Panel data, Mean terms)
    {
        Func<int, Mean> family = lags => OfOrder(lags).WithTermsOf(terms);
        Mean? given = options.Mean?.WithRegressors([.. options.Regressors.Except(options.Mean.Recipe.Regressors)]);
        var scores = MeanOrders.Score(data, options.MaxLags, family, runner, ByLeastSquares);
        if (options.Locations.Count > 0 && (given ?? family(1)).IsSpatial)
        {
            // A moving average or a premium would need a search for each kind of weights.
            Mean compared = given is null ? family(Math.Max(1, Order(scores.OrThrow())))
                : given.Template(data).Form is { MovingAverage.Count: 0, ReadsCovariance: false } ? given
                : Mean.Gstar(Weights!).WithTermsOf(terms);
            Weights = CompareWeights(compared, data);
            (given, family) = (given?.WithWeights(Weights), lags => OfOrder(lags).WithTermsOf(terms).WithWeights(Weights));
            bool keepsFirstWeights = options is { Weights: null, MeanOfOrder: null } && WeightScores[0].Name == ByDistance;
            scores = keepsFirstWeights ? scores : MeanOrders.Score(data, options.MaxLags, family, runner, ByLeastSquares);
        }
        Criteria = MeanOrders.Criteria(given is null ? scores.OrThrow() : scores.ValueOr([]));
        int order = given is null ? Order(scores.OrThrow()) : 0;
        Mean mean = given ?? family(order);
        string description = mean.Template(data).Form.Description;
        decide("Mean", given is null ? Reasons(order, description) : $"As given: {description}.");
        return mean;
    }

    private int Order(ValueArray<MeanScore> scores) =>
        ByLeastSquares ? scores.Index().MinBy(each => each.Item.Aicc).Index : MeanScore.Smallest(scores, Level);

    private string Reasons(int order, string description)
    {
        int best = Criteria.MinBy(row => row.Aicc)!.Lags, most = Criteria.Count - 1, sparing = Criteria.MinBy(row => row.Sbc)!.Lags;
        string criteria = Invariant($"Of the orders 0 to {most}, AICC is lowest at {best}")
            + (sparing == best ? ", as is SBC" : Invariant($" (SBC would choose {sparing})"));
        string tests = ByLeastSquares || best == 0 ? ""
            : order == best ? ". Tests that allow for a changing variance reject every lower order at 2.5%"
            : Invariant($". Tests that allow for a changing variance do not reject order {order} at 2.5%");
        return $"{criteria}{tests}, so the model has the {description}."
            + (most < options.MaxLags ? " No higher order could be tried."
                : order == most && most > 0 ? " A higher order might do better still."
                : "");
    }

    private Weights CompareWeights(Mean mean, Panel data)
    {
        (string Name, Weights Weights)[] kinds =
        [
            (ByDistance, Weights.InverseDistance(options.Locations)), ("uniform", Weights.Uniform()),
            ("nearest", Weights.Nearest(options.Locations)), (FromData, Weights.CrossCorrelation()),
        ];
        List<(string Name, Weights Weights, MeanScore Score)> scored = [];
        foreach (var (name, weights) in kinds)
        {
            try
            {
                var (form, ordered) = mean.WithWeights(weights).Template(data);
                // Each row of weights from the data has N − 1 entries, of which their sum fixes one.
                int estimated = name == FromData ? form.Dimension * (form.Dimension - 2) : 0;
                scored.Add((name, weights, MeanScore.Compare([(form, ordered)], runner, ByLeastSquares).OrThrow()[0].Counting(estimated)));
            }
            catch (MgarchException) when (scored.Count > 0 || name != FromData)
            {
                // Only some kinds of weights have a second spatial order.
            }
        }
        // With two locations all kinds are the same, and rounding must not decide.
        scored = [.. scored.OrderBy(each => Math.Round(each.Score.Aicc, 9))];
        WeightScores = [.. scored.Select(each => Row(each.Name, each.Score))];
        string margin = scored is [var first, var second, ..]
            ? Invariant($", by {first.Score.Dates * (second.Score.Aicc - first.Score.Aicc):F1} in −2ℓ from {second.Name}")
            : "";
        decide("Weights", Invariant($"Of {scored.Count} kinds, {scored[0].Name} has the lowest AICC{margin}. ")
            + $"They are compared in the {mean.WithWeights(scored[0].Weights).Template(data).Form.Inmost.Description}.");
        return scored[0].Weights;
    }

    private static WeightScore Row(string name, MeanScore score) =>
        new() { Name = name, LogLikelihood = score.LogLikelihood, Parameters = score.Parameters, Aicc = score.Aicc, Rmse = score.Rmse };
}
