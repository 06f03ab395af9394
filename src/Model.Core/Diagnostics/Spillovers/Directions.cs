namespace Mgarch.Core;

/// <summary>Gathers the tests of every ordered pair of series.</summary>
/// <param name="estimate">The fit.</param>
/// <param name="data">Its series, then its regressors.</param>
/// <param name="options">Its options.</param>
/// <param name="refits">Its refits, if there are to be likelihood ratios.</param>
internal sealed class Directions(Estimate estimate, Panel data, FitOptions options, Refits? refits)
{
    private const string OneSided =
        "A spillover cannot be negative here, so its absence lies on a boundary, and the p-value is an upper bound. "
        + "The bootstrap's is sharper.";

    private const string Unidentified =
        "The data say too little of how these variances change for a spillover to be identified, so the p-value may be far too small.";

    private const string Rivalled =
        "A model without any spillover fits as well, so this test may be mistaking the form's own faults for one, and its p-value "
        + "may be far too small.";

    /// <summary>Whether each series' squared residuals cluster.</summary>
    private readonly bool[] changes = Clustering(DateRows.FromColumns(estimate.Residuals.ToMatrix()));

    private readonly Wald wald = new(estimate, data.Names, !options.Unconstrained);
    private readonly ValueArray<string> series = estimate.Residuals.Names;
    private readonly SatorraBentlerScale? satorraBentler =
        refits is null ? null : new(refits.Whole, estimate.Model.ConditioningOn(data, options.StartUp));

    /// <summary>Whether a model without any spillover fits as well as the fitted form.</summary>
    public bool HasRival { get; init; }

    /// <param name="replications">The bootstrap's replications for each pair; 0 for no bootstrap.</param>
    /// <param name="seed">Its seed.</param>
    /// <param name="runner">The threads.</param>
    public ValueArray<SpilloverDirection> All(int replications, long seed, Runner runner)
    {
        var spillovers = SpilloverTerms.All(estimate);
        var tests = spillovers.ToDictionary(spillover => (spillover.From, spillover.To, spillover.Channel), Tests);
        SpilloverTerms[] joint = [.. spillovers.Where(spillover => spillover.Channel is null && replications > 0)];
        var seeds = new RandomSource(seed);
        foreach (var (k, spillover) in joint.Index())
        {
            Runner part = runner.Part(k * replications, joint.Length * replications);
            var key = (spillover.From, spillover.To, spillover.Channel);
            long[] ownSeeds = Arrays.Generate(replications, _ => (long)(seeds.Uniform() * (1L << 53)));
            tests[key] = Bootstrapped(tests[key], spillover, ownSeeds, part);
        }

        var granger = new Granger(estimate);
        Conditioning given = estimate.Model.ConditioningOn(data, options.StartUp);
        var waves = VarianceSeason.Waves(estimate.Model.Mean, data);
        var steady = new Panel(series, estimate.Residuals.Columns.Map(residuals => VarianceSeason.Removed(residuals, waves)));
        HypothesisTest?[][] scores =
            ScoreTests.TestAllPairs(steady, [.. given.Columns(estimate.Model.Covariance.Regressors), .. waves], runner);
        return
        [
            .. from j in Enumerable.Range(0, series.Count)
               from i in Enumerable.Range(0, series.Count)
               where i != j
               let noCause = granger.NoCausality($"the past of {series[j]} does not enter the mean of {series[i]}", j, i)
               select new SpilloverDirection
               {
                   From = series[j],
                   To = series[i],
                   Mean = noCause is null ? null : wald.Test(noCause),
                   Score = scores[i][j],
                   Variance = tests.TryGetValue((j, i, null), out var both) ? both with { Score = scores[i][j] } : null,
                   Shocks = tests.GetValueOrDefault((j, i, Channel.Shocks)),
                   Volatility = tests.GetValueOrDefault((j, i, Channel.Volatility)),
               },
        ];
    }

    private static bool[] Clustering(DateRows residuals) =>
        Arrays.Generate(residuals.Rows, i => WeakIdentification.HasVolatilityClustering(residuals, i));

    private SpilloverTests Tests(SpilloverTerms spillover)
    {
        Hypothesis hypothesis = spillover.Null(series);
        string? boundary = IsOneSided ? OneSided : null;
        HypothesisTest? ratio = refits is null ? null : Qualified(refits.Test(spillover, hypothesis).Cautioned(boundary), spillover);
        return new()
        {
            Wald = Qualified(wald.WithoutCautions(hypothesis).Cautioned(boundary), spillover),
            LikelihoodRatio = ratio,
            ScaledLikelihoodRatio = ratio is null ? null : Scaled(ratio, spillover),
        };
    }

    private HypothesisTest Scaled(HypothesisTest ratio, SpilloverTerms spillover) =>
        ratio.Statistic is { } statistic ? ratio.WithChiSquared(statistic / satorraBentler!.ForTestOf(spillover.Places)) : ratio;

    /// <summary>
    /// Adds a caution where a rejection would show nothing. If a variance does not change, nothing determines its memory, the search fits
    /// noise with it, and every test rejects far too often (Davies, 1977). A sender's volatility that does not change cannot be told from
    /// the intercept either.
    /// </summary>
    private HypothesisTest Qualified(HypothesisTest test, SpilloverTerms spillover)
    {
        bool isUnidentified = !changes[spillover.To] || spillover.Channel != Channel.Shocks && !changes[spillover.From]
            || spillover.Places.Any(place => estimate.Parameters[place].IsWeaklyIdentified);
        string? doubt = estimate.Status != FitStatus.Converged ? Wald.NoMaximum
            : isUnidentified ? Unidentified
            : HasRival ? Rivalled
            : null;
        return test.Cautioned(doubt) with { IsDoubtful = doubt is not null };
    }

    /// <summary>BEKK's coefficients may have either sign, and VARMA-GARCH's only where the fit is unconstrained.</summary>
    private bool IsOneSided => !options.Unconstrained && !estimate.Model.Covariance.Search.SquaresItsCoefficients;

    /// <summary>The bootstrap has the boundary in its own samples, and so needs no caution about it.</summary>
    private SpilloverTests Bootstrapped(SpilloverTests tests, SpilloverTerms spillover, long[] seeds, Runner runner)
    {
        Hypothesis hypothesis = spillover.Null(series);
        var bootstrap = new Bootstrap(refits![spillover], spillover, data, options);
        var found = runner.Map("bootstrap", seeds.Length, k => bootstrap.Replicate(new(seeds[k]), runner.Inner));
        HypothesisTest plain = Qualified(wald.WithoutCautions(hypothesis), spillover);
        HypothesisTest ratio = Scaled(Qualified(refits.Test(spillover, hypothesis), spillover), spillover);
        return tests with
        {
            BootstrapWald = Bootstrap.Refer(plain, Array.ConvertAll(found, each => each.Wald)),
            BootstrapLikelihoodRatio = Bootstrap.Refer(ratio, Array.ConvertAll(found, each => each.LikelihoodRatio)),
        };
    }
}
