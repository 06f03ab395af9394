namespace Mgarch.Core;

/// <summary>
/// A fit, and its refits without each spillover. A stepwise estimator does not maximise ℓ over the mean, so there every
/// refit holds the mean at its estimates, which to first order changes no likelihood ratio.
/// </summary>
internal sealed class Refits
{
    /// <summary>With more series a refit is one ascent from the estimates, as a whole search for each would take hours.</summary>
    public const int MostSeriesSearched = 4;

    /// <summary>A refit that ends this far above a larger model shows that the larger's search missed its maximum.</summary>
    private const double Missed = 1e-3;

    private const int MostRounds = 3;

    private readonly Panel data;
    private readonly FitOptions options;
    private readonly Runner runner;
    private readonly Dictionary<SpilloverTerms, Estimate> restricted = [];

    /// <param name="estimate">The fit.</param>
    /// <param name="data">Its series, then its regressors.</param>
    /// <param name="options">Its options.</param>
    /// <param name="runner">The threads.</param>
    public Refits(Estimate estimate, Panel data, FitOptions options, Runner runner)
    {
        (this.data, this.options, this.runner, Estimate) = (data, options with { Hypotheses = [] }, runner, estimate);
        var spillovers = SpilloverTerms.All(estimate);
        for (int round = 1; ; round++)
        {
            Whole = Estimate.Method == Method.Joint ? Estimate : Refit(Estimate.Model, [], runner, withErrors: true);
            foreach (var kind in spillovers.GroupBy(spillover => spillover.Channel is null))
                RefitWithout([.. kind], searches: round == 1 && estimate.Model.Mean.Dimension <= MostSeriesSearched);
            Estimate highest = restricted.Values.MaxBy(refit => refit.LogLikelihood)!;
            if (highest.LogLikelihood < Whole.LogLikelihood + Missed || round == MostRounds)
                return;
            FitOptions again = this.options with { SearchesBesideWarmStart = true };
            Estimate higher = Estimator.Fit(highest.Model, data, again, runner, warm: true).OrThrow();

            // From a regular refit the ascent may go on to a B that oscillates, which leaves the regular maximum as it was.
            if (options.Maximum == BekkMaximum.Regular && higher.LogLikelihood < Estimate.LogLikelihood + Missed)
                return;
            Estimate = higher;
        }
    }

    /// <summary>The fit. It is a new one if a refit has led to a higher maximum.</summary>
    public Estimate Estimate { get; }

    /// <summary>The maximum that the refits are compared with.</summary>
    public Estimate Whole { get; }

    public Estimate this[SpilloverTerms spillover] => restricted[spillover];

    /// <summary>The likelihood-ratio test: 2(ℓ − ℓ₀).</summary>
    public HypothesisTest Test(SpilloverTerms spillover, Hypothesis hypothesis)
    {
        var test = new HypothesisTest { Hypothesis = hypothesis.Text, DegreesOfFreedom = spillover.Places.Count };
        double loss = Whole.LogLikelihood - restricted[spillover].LogLikelihood;
        if (loss < -Missed)
            return test.Cautioned("There is no likelihood ratio, since the refit ends above the fit. "
                + (options.Maximum == BekkMaximum.Regular ? "Take the highest maximum." : "Search with more starts."));
        return test.WithChiSquared(2 * Math.Max(loss, 0)).Cautioned(
            restricted[spillover].Status == FitStatus.Converged ? null
                : "The refit found no maximum, so the likelihood ratio may be too large.");
    }

    private void RefitWithout(SpilloverTerms[] spillovers, bool searches)
    {
        Estimate[] found = runner.Map("refits", spillovers.Length, k =>
        {
            var zeros = spillovers[k].Zeros(Estimate);
            Estimate best = Refit(Whole.Model, zeros, runner.Inner, searches: searches);

            // It must not fall below its own last refit, or below one that lacks both channels.
            var smaller = restricted.Where(other => other.Key.Places.Intersect(spillovers[k].Places).Count() == spillovers[k].Places.Count);
            foreach (var (_, other) in smaller.Where(other => other.Value.LogLikelihood > best.LogLikelihood + Missed))
                best = Refit(other.Model, zeros, runner.Inner);
            return best;
        });
        foreach (var (spillover, refit) in spillovers.Zip(found))
            restricted[spillover] = refit;
    }

    private Estimate Refit(
        ModelForm start, IEnumerable<FixedParameter> zeros, Runner threads, bool searches = false, bool withErrors = false)
    {
        var mean = from parameter in Estimate.Parameters
                   where Estimate.Method != Method.Joint && parameter is { Part: ModelPart.Mean, IsFixed: false }
                   select new FixedParameter(parameter.Name, parameter.Estimate);
        FitOptions refitOptions = options with
        {
            Method = Method.Joint,
            Iterate = false,
            Fixed = [.. Estimate.Fixed, .. mean, .. zeros],
            Starts = searches ? options.Starts : null,
            SearchesBesideWarmStart = searches,
            SearchesBriefly = true,
            SkipStandardErrors = !withErrors,
        };
        return Estimator.Fit(start, data, refitOptions, threads, warm: true).OrThrow();
    }
}
