namespace Mgarch.Core;

/// <summary>
/// Maximises a likelihood from several starting points. It runs an ascent from each, gives up the hopeless ones early, and has Newton's
/// method finish and check those that come close to the best.
/// </summary>
internal sealed class Search
{
    /// <summary>Ascents that end this near each other in log-likelihood have found the same maximum.</summary>
    private const double SameValue = 0.01;

    /// <summary>Maxima this near the best are reported.</summary>
    public const double ReportedWithin = 5;

    /// <summary>
    /// The gain below which every ascent pauses, and below which those that are close to the best stop.
    /// </summary>
    private const double LooseTolerance = 3e-3, TightTolerance = 1e-4;

    /// <summary>The gain below which an ascent is handed to Newton's method.</summary>
    private const double FinalTolerance = 1e-9;

    private const double Nudge = 0.02;

    /// <summary>The starts drawn at once. It is fixed, so that the result does not depend on the threads.</summary>
    private const int Batch = 8, BatchInLanes = 32;

    private readonly LikelihoodSurface surface;
    private readonly AbandonRule abandonRule;
    private readonly Matrix firstInverse;
    private readonly List<Bfgs> leaders = [];
    private readonly Dictionary<Bfgs, List<int>> origins = [];
    private readonly int iterations, total;

    /// <summary>The highest ascent of the earlier batches, and how low an ascent may end and still be of use.</summary>
    private Bfgs? known;
    private double floor = double.NegativeInfinity;
    private int started;

    private Search(LikelihoodSurface surface, int total)
    {
        (this.surface, this.total, iterations) = (surface, total, 200 + 20 * surface.Region.Coordinates);
        abandonRule = AbandonRule.For(surface);
        firstInverse =
            0.5 / surface.Problem.Dates / surface.Problem.Stiffness * Matrix.Identity(surface.Region.Coordinates);
    }

    private Bfgs Leader => leaders.MaxBy(ascent => ascent.Best.Value)!;

    /// <param name="surface">The likelihood.</param>
    /// <param name="starts">The fixed starting points.</param>
    /// <param name="more">The number of further ones.</param>
    /// <param name="draw">Makes one of those, given the best parameters so far.</param>
    public static SearchResult Run(
        LikelihoodSurface surface, IReadOnlyList<double[]> starts, int more = 0, Func<double[], double[]>? draw = null)
    {
        var search = new Search(surface, starts.Count + more);
        if (search.abandonRule.FollowsFirstAscent && starts.Count > 1)
        {
            search.ClimbFromEach([starts[0]]);
            starts = [.. starts.Skip(1)];
        }
        search.ClimbFromEach(starts);
        int batch = surface.Problem.HasLanes ? BatchInLanes : Batch;
        for (; more > 0; more -= batch)
        {
            double[] best = surface.Region.At(search.Leader.Best.X);
            search.ClimbFromEach(Arrays.Generate(Math.Min(batch, more), _ => draw!(best)));
        }
        return search.Finish();
    }

    private void ClimbFromEach(IReadOnlyList<double[]> batch)
    {
        var ascents = new Bfgs[batch.Count];
        var tasks = Arrays.Generate(batch.Count, k => surface.StartsAreNearMaxima
            ? Resume(batch[k], end => ascents[k] = end)
            : Ascend(batch[k], seed: started + k, end => ascents[k] = end));
        (surface with { Runner = surface.Runner.Part(started, total) }).RunAll(surface.Problem.Description, tasks);
        foreach (Bfgs ascent in ascents)
        {
            if (origins.TryAdd(ascent, []))
                leaders.Add(ascent);
            origins[ascent].Add(started++);
        }
        known = Leader;
        floor = known.Best.Value - ReportedWithin;
        leaders.RemoveAll(ascent => ascent.Best.Value < floor);
    }

    /// <summary>
    /// Climbs from one start until the ascent levels off, falls hopelessly behind or joins the known maximum. The ascent that then stands
    /// for this start is handed to the caller.
    /// </summary>
    private IEnumerable<Trial> Ascend(double[] theta, int seed, Action<Bfgs> handOver)
    {
        double[] x = surface.Region.Locate(theta);
        var first = new Trial(OffFolds(x, surface.Problem.Means, new(seed)));
        yield return first;
        Bfgs ascent = new(first.Point, firstInverse);
        handOver(ascent);
        bool hasJoined = false;
        foreach (Trial trial in ascent.ClimbUnlessHopeless(LooseTolerance, iterations, abandonRule, () => floor))
        {
            yield return trial;
            bool isUphill = trial.Point.Value >= ascent.Best.Value;
            hasJoined = known is not null && isUphill && abandonRule.Joins(trial.Point, known.Best);
            if (hasJoined)
                break;
        }
        if (hasJoined)
            handOver(ascent = known!);
        if (first.X.AsSpan().SequenceEqual(x))
            yield break;

        // The start may be a smaller model's maximum, which the result must not fall below.
        var start = new Trial(x);
        yield return start;
        bool goesOn = !hasJoined && !(ascent.Best.Value >= start.Point.Value);
        foreach (Trial trial in goesOn ? ascent.Climb(TightTolerance, iterations) : [])
            yield return trial;
        if (!(ascent.Best.Value >= start.Point.Value))
            handOver(new(start.Point, firstInverse));
    }

    /// <summary>
    /// Climbs from a start that is near a maximum. The Hessian is worth its cost there, unless the gradient is already all but zero.
    /// </summary>
    private IEnumerable<Trial> Resume(double[] theta, Action<Bfgs> handOver)
    {
        Point start = surface.Use(objective => objective.At(surface.Region.Locate(theta)));
        bool isLevel = Simd.Dot((firstInverse * start.Gradient).Span, start.Gradient) < TightTolerance;
        Bfgs ascent = new(start, (isLevel ? null : Newton.InverseAt(surface, start)) ?? firstInverse);
        handOver(ascent);
        return ascent.Climb(TightTolerance, iterations);
    }

    /// <summary>
    /// An ascent that has paused may be on a ridge or at a saddle, far from any maximum. So each is taken further,
    /// the highest first, until it joins a maximum that is already known or Newton's method has checked a new one.
    /// </summary>
    private SearchResult Finish()
    {
        ClimbAll(leaders, TightTolerance);
        Bfgs leader = Leader;
        Point first = surface.Use(objective => leader.Climb(objective, FinalTolerance, iterations).Best);
        List<End> ends = [Check(first, origins[leader])];
        leaders.Remove(leader);

        ClimbAll(leaders.FindAll(ascent => !ends[0].IsAt(ascent.Best)), FinalTolerance);
        foreach (Bfgs ascent in leaders.OrderByDescending(ascent => ascent.Best.Value))
        {
            if (Join(ends, new(ascent.Best, isMaximum: false, origins[ascent])))
                continue;
            End end = Check(ascent.Best, origins[ascent]);
            if (!Join(ends, end))
                ends.Add(end);
        }

        // A rival that climbs on without finding a maximum does not displace a leader that is one.
        End highest = ends.MaxBy(end => end.Point.Value)!;
        End top = ends[0].IsMaximum ? ends.Where(end => end.IsMaximum).MaxBy(end => end.Point.Value)! : highest;
        var others = from end in ends
                     where end != top && end.IsMaximum && end.Point.Value > top.Point.Value - ReportedWithin
                     orderby end.Point.Value descending
                     select Describe(end);
        return new(top.IsMaximum, total, Describe(top), [.. others], highest.Point.Value - top.Point.Value);

        Maximum Describe(End end) =>
            new(surface.Region.At(end.Point.X), top.Point.Value - end.Point.Value, [.. end.Origins]);
    }

    private void ClimbAll(List<Bfgs> ascents, double tolerance) =>
        surface.RunAll(surface.Problem.Description, ascents.ConvertAll(ascent => ascent.Climb(tolerance, iterations)));

    private End Check(Point point, List<int> starts)
    {
        var (finished, isMaximum) = Newton.Finish(surface, point);
        return new(finished, isMaximum, starts);
    }

    /// <summary>
    /// Counts a start for the end that this point has come to, if any. A higher maximum takes that end's place.
    /// </summary>
    private static bool Join(List<End> ends, End end)
    {
        if (ends.Find(known => known.IsAt(end.Point)) is not { } same)
            return false;
        same.Origins.AddRange(end.Origins);
        if (end.IsMaximum && end.Point.Value > same.Point.Value)
            (same.Point, same.IsMaximum) = (end.Point, true);
        return true;
    }

    /// <summary>
    /// Moves a start off the boundary of its region. A region folds there, as x² does at 0, so the gradient by that coordinate is zero
    /// whichever way the likelihood slopes, and an ascent could not leave.
    /// </summary>
    private static double[] OffFolds(double[] x, int means, RandomSource random) => Arrays.Generate(x.Length, k =>
        k >= means && Math.Abs(x[k]) < Nudge / 20
            ? Nudge * random.Uniform(0.5, 1) * (random.Uniform() < 0.5 ? -1 : 1)
            : x[k]);

    /// <summary>Where some ascents ended, and whether Newton's method found that to be a maximum.</summary>
    private sealed class End(Point point, bool isMaximum, List<int> origins)
    {
        public Point Point { get; set; } = point;

        public bool IsMaximum { get; set; } = isMaximum;

        public List<int> Origins { get; } = [.. origins];

        public bool IsAt(Point other) => Math.Abs(other.Value - Point.Value) < SameValue;
    }
}

/// <summary>The outcome of a search.</summary>
/// <param name="Converged">Whether the best point was checked to be a maximum.</param>
/// <param name="Starts">The number of starting points.</param>
/// <param name="Best">The highest maximum, or the highest point where the leading ascent found none.</param>
/// <param name="Others">The lower points that were checked to be maxima, the highest first.</param>
/// <param name="Overshoot">How far above the best an ascent ended that found no maximum; mostly 0.</param>
internal sealed record SearchResult(
    bool Converged, int Starts, Maximum Best, ValueArray<Maximum> Others, double Overshoot);

/// <summary>A point at which some ascents ended.</summary>
/// <param name="Theta">The parameters.</param>
/// <param name="Shortfall">How far its log-likelihood lies below the best.</param>
/// <param name="Origins">The places, among all the starts, of those that led to it.</param>
internal sealed record Maximum(double[] Theta, double Shortfall, ValueArray<int> Origins)
{
    public int Starts => Origins.Count;
}
