namespace Mgarch.Core;

/// <summary>From given starts to a checked maximum within a problem's conditions, with a report.</summary>
/// <param name="problem">The likelihood.</param>
/// <param name="covariance">S, around which random starts are drawn.</param>
/// <param name="runner">The threads.</param>
internal sealed class Maximiser(Problem problem, Matrix covariance, Runner runner)
{
    private readonly Dictionary<Solution, double> valuesAtStarts = new(ReferenceEqualityComparer.Instance);

    /// <inheritdoc cref="Problem.ForExploration"/>
    public ExploratoryProblem? ForExploration(List<Solution> informed, bool onlyRegular = false) =>
        problem.ForExploration(covariance, () => informed.MaxBy(ValueAtStart)!, onlyRegular);

    /// <summary>
    /// Searches from these starts and so many more random ones. Two kinds of constraint are slow to impose: a formula's conditions beyond
    /// its domains, and invertibility. So each is imposed only if a search without it ends where it fails.
    /// </summary>
    public Solution Climb(bool constrained, List<Solution> starts, int more = 0)
    {
        if (!constrained)
            return Climb(problem, problem.RegionOf(constrained), starts, more, _ => true);
        Solution found = Climb(problem, problem.FirstRegion, starts, more, IsAdmissible);
        if (!Problem.IsInRegion(found))
        {
            starts = [found, .. found.Rivals, .. starts];
            found = Climb(problem, problem.RegionOf(constrained), starts, more: 0, IsInvertible);
        }
        if (IsInvertible(found))
            return found;
        var barrier = new InvertibilityBarrier(problem);
        return Climb(barrier, problem.RegionOf(constrained), starts, more, IsInvertible);

        bool IsAdmissible(Solution at) => Problem.IsInRegion(at) && IsInvertible(at);
    }

    /// <summary>
    /// Takes an exploration's best end points to their maxima in double precision. The exploration began only near the informed starts,
    /// and its values are rough. So an informed start that lies above the result is climbed from too.
    /// </summary>
    public Solution Finish(IReadOnlyList<ApproximateMaximum> ends, List<Solution> informed)
    {
        const double Rounding = 1e-7;
        if (ends.Count == 0)
            return Climb(constrained: true, informed);
        List<Solution> candidates = [.. ends.Select(end => problem.Unpack(end.Theta, default) with { Origin = end })];
        Solution found = Climb(constrained: true, candidates);
        double value = problem.Value(found);
        List<Solution> higher = informed.FindAll(start => ValueAtStart(start) > value + Rounding);
        return higher.Count == 0 ? found : Climb(constrained: true, [.. candidates, .. higher]);
    }

    private Solution Climb(
        IProblem likelihood, Region region, List<Solution> starts, int more, Func<Solution, bool> isWorthReporting)
    {
        var random = new RandomSource(0);
        bool isExplored = starts.Exists(start => start.Origin is not null);
        var surface = new LikelihoodSurface(likelihood, region, runner)
        {
            Kinked = problem.Kinked,
            StartsAreNearMaxima = isExplored,
        };
        var fixedEntries = problem.FixedEntries;
        RestrictedSearch AlsoFixing(ValueArray<FixedEntry> further) =>
            new(surface, [.. fixedEntries, .. further], theta => MeetsConditions(problem.Unpack(theta, default)));
        SearchResult search = AlsoFixing([]).Run(starts.ConvertAll(start => start.Theta), more, theta =>
        {
            Solution best = problem.Unpack(theta, default);
            return (best with { Form = best.Form.Search.RandomStart(covariance, random) }).Theta;
        });
        if (!search.Converged && problem.Unpack(search.Best.Theta, default).Form.Search.HasCusps)
            search = new Cusps(problem, (pins, theta) => AlsoFixing(pins).From(theta)).Finish(search);

        FitStatus status = search.Converged ? FitStatus.Converged : FitStatus.NotConverged;
        Solution top = problem.Unpack(search.Best.Theta, status);
        var others = from other in search.Others
                     let at = problem.Unpack(other.Theta, FitStatus.Converged)
                     where isWorthReporting(at)
                     select new LocalMaximum(other.Shortfall, Reaching(other), Normalised(at, fixedEntries));
        var report = new SearchReport("joint", search.Starts, Reaching(search.Best), [.. others])
        {
            Overshoot = search.Overshoot,
            Agreeing = isExplored ? Behind(search.Best).SelectMany(end => end.Searches).Distinct().Count() : 0,
        };
        bool isFromFirst = search.Best.Origins.Contains(0);
        return top with { Form = Normalised(top, fixedEntries), Searches = [report], IsFromFirstStart = isFromFirst };

        // After an exploration each start stands for the ascents that ended there.
        IEnumerable<ApproximateMaximum> Behind(Maximum end) =>
            end.Origins.Select(k => starts[k].Origin).OfType<ApproximateMaximum>();
        int Reaching(Maximum end) => isExplored ? Math.Max(1, Behind(end).Sum(origin => origin.Starts)) : end.Starts;
    }

    /// <summary>
    /// The form with the signs that are reported, unless that would change the sign of a fixed value.
    /// </summary>
    private static CovarianceForm Normalised(Solution at, ValueArray<FixedEntry> fixedEntries)
    {
        CovarianceForm normal = at.Form.Search.Normalise();
        if (fixedEntries.Count == 0)
            return normal;
        double[] before = at.Theta, after = (at with { Form = normal }).Theta;
        return fixedEntries.All(each => Math.Abs(after[each.Place] - before[each.Place]) < 1e-12) ? normal : at.Form;
    }

    private double ValueAtStart(Solution start) =>
        valuesAtStarts.TryGetValue(start, out double known) ? known : valuesAtStarts[start] = problem.Value(start);

    private bool MeetsConditions(Solution at) => StationaryUnderErrors.Imposed(at.Form, at.Distribution)
        .Concat(problem.Mean.ConditionsAt(at.Delta)).Concat(at.Distribution.ConditionsAt(at.Distribution.Values))
        .All(condition => condition.Holds);

    private bool IsInvertible(Solution at) =>
        InvertibilityBarrier.Check(problem.Mean, at, problem.StartUp).Violated.Length == 0;
}
