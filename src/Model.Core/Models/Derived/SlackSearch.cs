namespace Mgarch.Core;

/// <summary>
/// Finds out, by seeded search, how a formula's further conditions lie within its parameters' domains. A condition's slack is how far
/// inside it a point is.
/// </summary>
/// <param name="domains">The region of the domains.</param>
/// <param name="start">The author's start.</param>
internal sealed class SlackSearch(Region domains, Bindings start)
{
    private const int Probes = 300, Descents = 3, StepsOfDescent = 150;

    /// <summary>A slack this far below its floor is a failure, and one this little above it is on the boundary.</summary>
    private const double Failing = 1e-9, Touching = 1e-4;

    /// <summary>
    /// Whether the domains end exactly where the condition does, as they do for α + β &lt; 1 if α and β are shares. The least slack
    /// within the domains is then the floor itself.
    /// </summary>
    public bool SharesBoundary(Func<Bindings, double> slack, double floor)
    {
        var random = new RandomSource(0);
        (double[] X, double Room) Near(double[] x, double spread)
        {
            double[] moved = Array.ConvertAll(x, each => each + spread * random.Normal());
            double room = slack(start with { Parameters = domains.At(moved) }) - floor;
            return (moved, double.IsNaN(room) ? double.PositiveInfinity : room);
        }

        double[] centre = domains.Locate(start.Parameters.Span);
        var probes = new List<(double[] X, double Room)>();
        while (probes.Count < Probes && probes is not [.., { Room: < -Failing }])
            probes.Add(Near(centre, (probes.Count % 3 + 1) * 0.4));
        double least = double.PositiveInfinity;
        foreach (var probe in probes.OrderBy(probe => probe.Room).Take(Descents).TakeWhile(_ => least >= -Failing))
        {
            var (best, spread) = (probe, 0.4);
            for (int step = 0; step < StepsOfDescent && best.Room >= -Failing; step++)
            {
                var next = Near(best.X, spread);
                (best, spread) = next.Room < best.Room ? (next, 2 * spread) : (best, 0.85 * spread);
            }
            least = Math.Min(least, best.Room);
        }
        return least is >= -Failing and < Touching;
    }

    /// <summary>
    /// Whether a slack's gradient near the start is linearly independent of some orthonormal directions. If so, its part that is
    /// orthogonal to them is added to the list.
    /// </summary>
    public bool AddsDirection(Func<Bindings, double> slack, List<double[]> directions)
    {
        const double LeastShare = 1e-3;
        // The start itself may lie on a fold of the domains, where every gradient vanishes.
        var random = new RandomSource(0);
        double[] near = Array.ConvertAll(domains.Locate(start.Parameters.Span), x => x + random.Uniform(0.005, 0.01));
        double[] gradient = Differences.Jacobian(x => [slack(start with { Parameters = domains.At(x) })], near, 1e-6).Span.ToArray();
        double whole = Simd.Norm(gradient);
        foreach (double[] direction in directions)
            Simd.AddScaled(gradient, -Simd.Dot(gradient, direction), direction);
        double rest = Simd.Norm(gradient);
        if (!(rest > LeastShare * whole))
            return false;
        directions.Add(Array.ConvertAll(gradient, each => each / rest));
        return true;
    }
}
