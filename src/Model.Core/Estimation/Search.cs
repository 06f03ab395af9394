namespace Mgarch.Core;

/// <summary>Climbs from several starting points and finishes the best ascent.</summary>
internal static class Search
{
    private const double Nudge = 0.02;

    public static (double[] Theta, bool Converged) Run(Surface surface, IReadOnlyList<double[]> starts)
    {
        int size = surface.Region.Coordinates, iterations = 200 + 20 * size;
        Matrix inverse = 0.5 / surface.Problem.Dates * Matrix.Identity(size);
        Bfgs[] ascents = surface.Runner.Map(surface.Problem.Description, starts.Count, k => surface.Use(objective =>
        {
            double[] x = surface.Region.Locate(starts[k]), nudged = OffFolds(x, surface.Problem.Means, new(k));
            Bfgs ascent = new Bfgs(objective.At(nudged), inverse).Climb(objective, 1e-4, iterations);
            // The start may be a smaller model's maximum, which the result must not fall below.
            return !nudged.AsSpan().SequenceEqual(x) && objective.At(x) is var start && start.Value > ascent.Best.Value
                ? new(start, inverse)
                : ascent;
        }));
        Bfgs best = ascents.MaxBy(ascent => ascent.Best.Value)!;
        var (point, converged) = Newton.Finish(surface, surface.Use(objective => best.Climb(objective, 1e-9, iterations).Best));
        return (surface.Region.At(point.X), converged);
    }

    /// <summary>At a fold the gradient is zero whichever way the likelihood slopes, so an ascent must not begin exactly there.</summary>
    private static double[] OffFolds(double[] x, int means, RandomSource random) =>
        Arrays.Generate(x.Length, k =>
            k >= means && Math.Abs(x[k]) < Nudge / 20 ? Nudge * random.Uniform(0.5, 1) * (random.Uniform() < 0.5 ? -1 : 1) : x[k]);
}
