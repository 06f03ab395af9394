using Optional;
using Optional.Linq;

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

    private Refits(Estimate estimate, Panel data, FitOptions options, Runner runner) =>
        (Estimate, Whole, this.data, this.options, this.runner) = (estimate, estimate, data, options, runner);

    /// <summary>The fit. It is a new one if a refit has led to a higher maximum.</summary>
    public Estimate Estimate { get; private set; }

    /// <summary>The unrestricted maximum that the refits are compared with.</summary>
    public Estimate Whole { get; private set; }

    /// <summary>Refits without each spillover. If a refit ends above the fit, the fit is improved and all is done again.</summary>
    /// <param name="estimate">The fit.</param>
    /// <param name="data">Its series, then its regressors.</param>
    /// <param name="options">Its options.</param>
    /// <param name="runner">The threads.</param>
    public static Option<Refits, Error> Run(Estimate estimate, Panel data, FitOptions options, Runner runner) =>
        new Refits(estimate, data, options with { Hypotheses = [] }, runner).RunRound(SpilloverTerms.All(estimate), round: 1);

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

    private Option<Refits, Error> RunRound(ValueArray<SpilloverTerms> spillovers, int round)
    {
        bool searches = round == 1 && Estimate.Model.Mean.Dimension <= MostSeriesSearched;
        return
            from unrestricted in RefitWhole()
            from withoutEach in Result.All(spillovers.GroupBy(each => each.Channel is null).Select(kind => RefitAll([.. kind], searches)))
            from hasImproved in round < MostRounds ? ImproveFit() : Result.Ok(false)
            from refits in hasImproved ? RunRound(spillovers, round + 1) : Result.Ok(this)
            select refits;
    }

    /// <summary>A stepwise fit is taken to the joint maximum for its mean, so that it can be compared with joint refits.</summary>
    private Option<Estimate, Error> RefitWhole()
    {
        var joint = Estimate.Method == Method.Joint ? Result.Ok(Estimate) : Refit(Estimate.Model, [], runner, withErrors: true);
        joint.MatchSome(found => Whole = found);
        return joint;
    }

    /// <summary>Fits the unrestricted model again from a refit that ended above it, and says whether the fit has changed.</summary>
    private Option<bool, Error> ImproveFit()
    {
        Estimate highest = restricted.Values.MaxBy(refit => refit.LogLikelihood)!;
        if (highest.LogLikelihood < Whole.LogLikelihood + Missed)
            return Result.Ok(false);
        return Estimator.Fit(highest.Model, data, options with { SearchesBesideWarmStart = true }, runner, warm: true).Map(higher =>
        {
            // From a regular refit the ascent may go on to a B that oscillates, which leaves the regular maximum as it was.
            if (options.Maximum == BekkMaximum.Regular && higher.LogLikelihood < Estimate.LogLikelihood + Missed)
                return false;
            Estimate = higher;
            return true;
        });
    }

    /// <summary>Refits without each of these spillovers, and keeps the results.</summary>
    private Option<ValueArray<Estimate>, Error> RefitAll(SpilloverTerms[] spillovers, bool searches)
    {
        var refits = Result.All(runner.Map("refits", spillovers.Length, k => RefitWithout(spillovers[k], searches)));
        foreach (var (spillover, refit) in spillovers.Zip(refits.ValueOr([])))
            restricted[spillover] = refit;
        return refits;
    }

    /// <summary>A refit must not end below an earlier one that fixes the same parameters or more. If it does, it restarts there.</summary>
    private Option<Estimate, Error> RefitWithout(SpilloverTerms spillover, bool searches)
    {
        var zeros = spillover.Zeros(Estimate);
        var best = Refit(Whole.Model, zeros, runner.Inner, searches: searches);
        foreach (var (earlierTerms, earlier) in restricted)
        {
            bool isNested = spillover.Places.All(place => earlierTerms.Places.Contains(place));
            if (isNested && best.Exists(refit => earlier.LogLikelihood > refit.LogLikelihood + Missed))
                best = Refit(earlier.Model, zeros, runner.Inner);
        }
        return best;
    }

    private Option<Estimate, Error> Refit(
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
        return Estimator.Fit(start, data, refitOptions, threads, warm: true);
    }
}
