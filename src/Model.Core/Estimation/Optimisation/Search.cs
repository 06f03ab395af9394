namespace Mgarch.Core;

/// <summary>Races ascents from several starting points, drops the losers early, and finishes the best.</summary>
internal sealed class Search
{
    /// <summary>Ascents that end this near each other in log-likelihood have found the same maximum.</summary>
    private const double Same = 0.01;

    /// <summary>Maxima this near the best are reported.</summary>
    private const double Close = 5;

    /// <summary>The gain below which every ascent pauses, and below which those that are close to the best stop.</summary>
    private const double Rough = 3e-3, Fine = 1e-4;

    private const double Nudge = 0.02;

    /// <summary>
    /// An ascent is dropped when, at the pace of its last lap, it would need more laps than this to come close to the best of the
    /// earlier batches. Less patience loses maxima, because the winners often start slowly.
    /// </summary>
    private const int Patience = 20, Lap = 10;

    /// <summary>The starts drawn at once. It is fixed, so that the result does not depend on the threads.</summary>
    private const int Batch = 8;

    private readonly Surface surface;
    private readonly Matrix firstInverse;
    private readonly List<Bfgs> leaders = [];
    private readonly int iterations, total;
    private double floor = double.NegativeInfinity;
    private int started;

    private Search(Surface surface, int total)
    {
        (this.surface, this.total, iterations) = (surface, total, 200 + 20 * surface.Region.Coordinates);
        firstInverse = 0.5 / surface.Problem.Dates * Matrix.Identity(surface.Region.Coordinates);
    }

    private Bfgs Leader => leaders.MaxBy(ascent => ascent.Best.Value)!;

    /// <param name="surface">The likelihood.</param>
    /// <param name="starts">The fixed starting points.</param>
    /// <param name="more">The number of further ones.</param>
    /// <param name="draw">Makes one of those, given the best parameters so far.</param>
    public static Summit Run(Surface surface, IReadOnlyList<double[]> starts, int more = 0, Func<double[], double[]>? draw = null)
    {
        var search = new Search(surface, starts.Count + more);
        search.Race(starts);
        for (; more > 0; more -= Batch)
        {
            double[] best = surface.Region.At(search.Leader.Best.X);
            search.Race(Arrays.Generate(Math.Min(Batch, more), _ => draw!(best)));
        }
        return search.Finish();
    }

    private void Race(IReadOnlyList<double[]> batch)
    {
        leaders.AddRange(surface.Runner.Part(started, total).Map(surface.Problem.Description, batch.Count, k =>
            surface.Use(objective => Ascend(objective, batch[k], seed: started + k))));
        started += batch.Count;
        floor = Leader.Best.Value - Close;
        leaders.RemoveAll(ascent => ascent.Best.Value < floor);
    }

    private Bfgs Ascend(Objective objective, double[] theta, int seed)
    {
        double[] x = surface.Region.Locate(theta), nudged = OffFolds(x, surface.Problem.Means, new(seed));
        Bfgs ascent = new(objective.At(nudged), firstInverse);
        for (int left = iterations; left > 0; left -= Lap)
        {
            double before = ascent.Best.Value, after = ascent.Climb(objective, Rough, Lap).Best.Value;
            if (after == before || after + Patience * (after - before) < floor)
                break;
        }
        if (nudged.AsSpan().SequenceEqual(x))
            return ascent;

        // The start may be a smaller model's maximum, which the result must not fall below.
        Point start = objective.At(x);
        bool gains = ascent.Best.Value >= start.Value || ascent.Climb(objective, Fine, iterations).Best.Value >= start.Value;
        return gains ? ascent : new(start, firstInverse);
    }

    private Summit Finish()
    {
        surface.Runner.Map(surface.Problem.Description, leaders.Count, k =>
            surface.Use(objective => leaders[k].Climb(objective, Fine, iterations)));
        Bfgs best = Leader;
        var (top, converged) = Newton.Finish(surface, surface.Use(objective => best.Climb(objective, 1e-9, iterations).Best));
        Point[] others = [.. leaders.Where(ascent => ascent != best).Select(ascent => ascent.Best)];
        return new(converged, total, Peaks(surface.Region, top, others));
    }

    private static ValueArray<Peak> Peaks(Region region, Point top, Point[] others)
    {
        List<Peak> peaks = [new(region.At(top.X), 0, 1)];
        foreach (Point point in others.Where(point => point.Value > top.Value - Close).OrderByDescending(point => point.Value))
        {
            if (top.Value - point.Value < peaks[^1].Shortfall + Same)
                peaks[^1] = peaks[^1] with { Starts = peaks[^1].Starts + 1 };
            else
                peaks.Add(new(region.At(point.X), top.Value - point.Value, 1));
        }
        return [.. peaks];
    }

    /// <summary>At a fold the gradient is zero whichever way the likelihood slopes, so an ascent must not begin exactly there.</summary>
    private static double[] OffFolds(double[] x, int means, RandomSource random) => Arrays.Generate(x.Length, k =>
        k >= means && Math.Abs(x[k]) < Nudge / 20 ? Nudge * random.Uniform(0.5, 1) * (random.Uniform() < 0.5 ? -1 : 1) : x[k]);
}

/// <summary>The outcome of a search. The first peak is the best, and is the one whose convergence was checked.</summary>
internal sealed record Summit(bool Converged, int Starts, ValueArray<Peak> Peaks)
{
    public void Deconstruct(out double[] theta, out bool converged) => (theta, converged) = (Peaks[0].Theta, Converged);
}

internal sealed record Peak(double[] Theta, double Shortfall, int Starts);
