namespace Mgarch.Core;

/// <summary>When a search gives up an ascent before it has levelled off.</summary>
/// <param name="Lap">The number of steps between two checks of its progress.</param>
/// <param name="Patience">It is given up if so many more laps, each gaining as much as the last, would not reach the target.</param>
/// <param name="Allowance">By how much log-likelihood it may fall short of the target in that forecast.</param>
/// <param name="FollowsFirstAscent">Whether the first ascent runs alone, so that the others can join it.</param>
internal sealed record AbandonRule(int Lap, int Patience, double Allowance, bool FollowsFirstAscent)
{
    /// <summary>With many parameters the winners often start slowly, and less patience loses maxima.</summary>
    private static readonly AbandonRule Patient = new(Lap: 10, Patience: 20, Allowance: 0, FollowsFirstAscent: false);

    /// <summary>With a few, most ascents end at one maximum, and a rival shows within a few steps.</summary>
    private static readonly AbandonRule Brisk = new(Lap: 3, Patience: 3, Allowance: 50, FollowsFirstAscent: true);

    public static AbandonRule For(LikelihoodSurface surface) =>
        surface.Region.Coordinates <= 5 && !surface.Problem.HasLanes ? Brisk : Patient;

    public bool IsHopeless(double before, double after, double floor) =>
        after + Patience * (after - before) < floor - Allowance;

    /// <summary>
    /// Whether an ascent at this point is about to reach a known maximum x*. The point must be near x* and not far below it, and ℓ must
    /// be about quadratic between them, so that ℓ(x*) − ℓ(x) = ½ ∂ℓ/∂x' (x* − x).
    /// </summary>
    public bool Joins(Point point, Point maximum)
    {
        const double Near = 0.1, Below = 2, Misfit = 0.25;
        double drop = maximum.Value - point.Value, predicted = 0;
        if (!FollowsFirstAscent || !(drop < Below))
            return false;
        for (int k = 0; k < point.X.Length; k++)
        {
            double away = maximum.X[k] - point.X[k];
            if (Math.Abs(away) > Near)
                return false;
            predicted += 0.5 * point.Gradient[k] * away;
        }
        return Math.Abs(predicted - drop) < Misfit * drop;
    }
}
