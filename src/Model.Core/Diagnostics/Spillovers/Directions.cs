namespace Mgarch.Core;

/// <summary>Gathers the tests of every ordered pair of series.</summary>
/// <param name="estimate">The fit.</param>
/// <param name="data">Its series, then its regressors.</param>
/// <param name="options">Its options.</param>
/// <param name="refits">Its refits, if there are to be likelihood ratios.</param>
internal sealed class Directions(Estimate estimate, Panel data, FitOptions options, Refits? refits)
{
    private const string OneSided =
        "A spillover cannot be negative here, so its absence lies on a boundary, and the p-value is an upper bound.";

    private readonly Wald wald = new(estimate, data.Names, !options.Unconstrained);
    private readonly ValueArray<string> series = estimate.Residuals.Names;
    private readonly Inflation? inflation = refits is null ? null : new(refits.Whole, estimate.Model.ConditioningOn(data, options.StartUp));

    /// <param name="replications">Those of the bootstrap for each pair; 0 for none.</param>
    /// <param name="seed">Its seed.</param>
    /// <param name="runner">The threads.</param>
    public ValueArray<SpilloverDirection> All(int replications, long seed, Runner runner)
    {
        var spills = Spill.All(estimate);
        var tests = spills.ToDictionary(spill => (spill.From, spill.To, spill.Channel), Tests);
        Spill[] joint = [.. spills.Where(spill => spill.Channel is null && replications > 0)];
        var seeds = new RandomSource(seed);
        foreach (var (k, spill) in joint.Index())
        {
            Runner part = runner.Part(k * replications, joint.Length * replications);
            var key = (spill.From, spill.To, spill.Channel);
            tests[key] = Bootstrapped(tests[key], spill, Arrays.Generate(replications, _ => (long)(seeds.Uniform() * (1L << 53))), part);
        }

        var granger = new Granger(estimate);
        return
        [
            .. from j in Enumerable.Range(0, series.Count)
               from i in Enumerable.Range(0, series.Count)
               where i != j
               let noCause = granger.Of($"the past of {series[j]} does not enter the mean of {series[i]}", j, i)
               select new SpilloverDirection
               {
                   From = series[j],
                   To = series[i],
                   Mean = noCause is null ? null : wald.Test(noCause),
                   Variance = tests.GetValueOrDefault((j, i, null)),
                   Shocks = tests.GetValueOrDefault((j, i, Channel.Shocks)),
                   Volatility = tests.GetValueOrDefault((j, i, Channel.Volatility)),
               },
        ];
    }

    private SpilloverTests Tests(Spill spill)
    {
        Hypothesis hypothesis = spill.Null(series);
        string? caution = IsOneSided ? OneSided : null;
        HypothesisTest plain = IsOneSided ? wald.Plain(hypothesis).Cautioned(caution) : wald.Test(hypothesis);
        HypothesisTest? ratio = refits?.Test(spill, hypothesis).Cautioned(caution);
        return new()
        {
            Wald = plain,
            LikelihoodRatio = ratio,
            ScaledLikelihoodRatio =
                ratio?.Statistic is { } statistic ? ratio.WithChiSquared(statistic / inflation!.Of(spill.Places)) : ratio,
        };
    }

    /// <summary>BEKK's coefficients may have either sign, and VARMA-GARCH's only where the fit is unconstrained.</summary>
    private bool IsOneSided => !options.Unconstrained && !estimate.Model.Covariance.Search.SquaresItsCoefficients;

    /// <summary>The bootstrap has the boundary in its own samples, and so needs no caution about it.</summary>
    private SpilloverTests Bootstrapped(SpilloverTests tests, Spill spill, long[] seeds, Runner runner)
    {
        Hypothesis hypothesis = spill.Null(series);
        var bootstrap = new Bootstrap(refits![spill], spill, data, options);
        var found = runner.Map("bootstrap", seeds.Length, k => bootstrap.Replicate(new(seeds[k]), runner.Inner));
        return tests with
        {
            BootstrapWald = Bootstrap.Refer(wald.Plain(hypothesis), Array.ConvertAll(found, each => each.Wald)),
            BootstrapLikelihoodRatio =
                Bootstrap.Refer(refits.Test(spill, hypothesis), Array.ConvertAll(found, each => each.LikelihoodRatio)),
        };
    }
}
