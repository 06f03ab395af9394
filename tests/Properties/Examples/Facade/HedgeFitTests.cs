namespace Mgarch.Properties.Examples;

/// <summary>Hedge ratios, weights and their effectiveness, against their formulas.</summary>
public sealed class HedgeFitTests
{
    private static readonly Panel Data = new FittedModel(
        ["a", "b"],
        new ConstantMean([0.1, 0]),
        new ConditionalCorrelation(
            [new Garch(0.2, [0.3], [0.6]), new Garch(0.1, [0.2], [0.6])], new Ccc(Matrix.FromRows([1, 0.7], [0.7, 1]))))
        .Simulate(500, seed: 1);

    private static readonly Model Ccc = new(Mean.Arma(1, 0), Variance.Ccc());
    private static readonly Hedge Hedge = Ccc.Hedge(Data);

    /// <summary>Independent series, under a correlation that is fixed far from theirs, or at theirs.</summary>
    [Theory]
    [InlineData(0.9, @"do not hedge by this model\. Even its best hedge, by b, raises the variance by \d\d%")]
    [InlineData(0.001, @"no hedge helps\. The best, by b, changes its variance by less than 1%")]
    public void A_hedge_that_harms_or_does_nothing_is_not_advised(double correlation, string advice)
    {
        Panel unrelated = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Matrix.Identity(2))).Simulate(500, seed: 1);
        FixedParameter[] held = [new("Sigma[a,a]", 1), new("Sigma[b,b]", 1), new("Sigma[b,a]", correlation)];

        Hedge hedge = new Model(Mean.Constant(), Variance.Constant()).Hedge(unrelated, new() { Holdout = 0, Fit = new() { Fixed = held } });

        Assert.Matches("a: " + advice, hedge.Findings[0].Text);
    }

    [Fact]
    public void Ratios_and_weights_are_those_of_each_dates_covariance()
    {
        Matrix[] h = [.. Hedge.Fit.Covariances()];
        Matrix next = Hedge.Fit.Forecast(1).Steps[0].ConditionalCovariance;
        HedgePair pair = Hedge.Pairs[0];
        double[] free = [.. h.Select(each => Portfolio.MinimumVariance.WeightsFor(each)[0])];

        Assert.Equal(["a by b", "b by a"], Hedge.Pairs.Map(each => each.Name));
        Close.Vectors([.. h.Select(each => each[0, 1] / each[1, 1])], pair.HedgeRatio.Values);
        Close.Numbers(next[0, 1] / next[1, 1], pair.HedgeRatio.Next.Value);
        Assert.Contains(free, weight => weight < 0);
        Close.Vectors([.. free.Select(weight => Math.Clamp(weight, 0, 1))], pair.Weight.Values);
        Close.Numbers(1, pair.Weight.Mean + Hedge.Pairs[1].Weight.Mean);
    }

    [Fact]
    public void A_constant_hedge_removes_the_squared_correlation_and_the_models_what_its_ratios_do()
    {
        ValueArray<double> a = Data["a"][1..], b = Data["b"][1..];
        HedgePair pair = Hedge.Pairs[0];

        Close.Numbers(Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(a, b), 2), pair.InSample.ConstantEffectiveness);
        Close.Numbers(Removed(a, a.Map((y, t) => y - pair.HedgeRatio.Values[t] * b[t])), pair.InSample.Effectiveness);
        Close.Numbers(Removed(a, a.Map((y, t) => b[t] + pair.Weight.Values[t] * (y - b[t]))), pair.InSample.WeightEffectiveness);
    }

    [Fact]
    public void The_holdout_is_hedged_by_what_was_known_the_date_before()
    {
        FittedModel model = Ccc.Fit(Data.Slice(0, 400)).Model;
        var hedged = new double[100];
        for (int t = 400; t < 500; t++)
        {
            Matrix h = model.Forecast(1).Steps[0].ConditionalCovariance;
            hedged[t - 400] = Data["a"][t] - h[0, 1] / h[1, 1] * Data["b"][t];
            model = model.Continue(Data.Slice(0, t + 1));
        }

        Assert.Equal(100, Hedge.Holdout);
        Close.Numbers(Removed(Data["a"][400..], hedged), Hedge.Pairs[0].Holdout.Effectiveness);
        Close.Numbers(MathNet.Numerics.Fit.Line([.. Data["b"][1..400]], [.. Data["a"][1..400]]).B, Hedge.Pairs[0].Holdout.ConstantRatio);
        Assert.Null(Ccc.Hedge(Data, new() { Holdout = 0 }).Pairs[0].Holdout);
    }

    private static double Removed(ValueArray<double> held, ValueArray<double> hedged) =>
        1 - MathNet.Numerics.Statistics.Statistics.Variance(hedged) / MathNet.Numerics.Statistics.Statistics.Variance(held);
}
