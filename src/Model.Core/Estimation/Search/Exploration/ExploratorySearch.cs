namespace Mgarch.Core;

/// <summary>
/// One search in single precision, on one thread, with an ascent in each lane. Its first starts are random, and most
/// of the later ones vary the best maxima that it knows by then.
/// </summary>
/// <param name="problem">The likelihood.</param>
/// <param name="number">Its seed.</param>
/// <param name="given">The first starts.</param>
/// <param name="inherited">What earlier searches have found. With none, this one is independent of them.</param>
internal sealed class ExploratorySearch(
    ExploratoryProblem problem, int number, IReadOnlyList<double[]> given, IReadOnlyList<ApproximateMaximum> inherited)
{
    /// <summary>The gain below which an ascent ends, and the error of ℓ in single precision.</summary>
    private const double Tolerance = 2e-3, Noise = 3e-4;

    private const int MostSteps = 480;

    /// <summary>The share of the starts that are random at first, and of those that are later on.</summary>
    private const double RandomAtFirst = 0.2, RandomLater = 0.15;

    /// <summary>The chance that a known maximum is passed over for a lower one to vary. The best often lies beside a poor one.</summary>
    private const double Passing = 0.6, PassingInherited = 0.8;

    private static readonly AbandonRule AbandonRule = new(Lap: 8, Patience: 8, Allowance: 1, FollowsFirstAscent: false);

    private readonly RandomSource random = new(number);
    private readonly ApproximateMaxima known = new(inherited.Select(end => end with { Starts = 0, Searches = [] }));

    /// <summary>Climbs from so many starts, and gives the distinct points at which the ascents ended.</summary>
    public ApproximateMaximum[] Run(int starts, CancellationToken cancellation)
    {
        int started = 0;
        IEnumerable<Trial>? Take() => started < starts ? Ascend(Start(started++)) : null;
        Lockstep.Run(problem.NewLikelihood(), problem.Region, Take, () => { }, cancellation);
        return [.. known.Ends.Where(end => end.Starts > 0)];
    }

    private double[] Start(int started)
    {
        if (started < given.Count)
            return problem.Near(given[started], random);
        bool isEarly = inherited.Count == 0 && started < RandomAtFirst * problem.Policy.StartsInSearch;
        if (isEarly || known.Ends.Count == 0 || random.Uniform() < RandomLater)
            return problem.Anywhere(random);
        ApproximateMaximum parent = known.Draw(random, inherited.Count == 0 ? Passing : PassingInherited);
        return problem.Vary(parent.Theta, known.Draw(random, PassingInherited).Theta, random);
    }

    private IEnumerable<Trial> Ascend(double[] x)
    {
        var first = new Trial(x);
        yield return first;
        var ascent = new Bfgs(first.Point, problem.FirstInverse) { Noise = Noise };
        foreach (Trial trial in ascent.ClimbUnlessHopeless(Tolerance, MostSteps, AbandonRule, () => known.Best))
            yield return trial;
        if (!(ascent.Best.Value > known.Best - ApproximateMaxima.Depth))
            yield break;
        double[] theta = problem.ThetaAt(ascent.Best.X);
        if (problem.Admits(theta))
            known.Add(new(theta, ascent.Best.Value, Starts: 1, Searches: inherited.Count == 0 ? [number] : []));
    }
}
