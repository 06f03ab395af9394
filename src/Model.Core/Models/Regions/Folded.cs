using MathNet.Numerics.RootFinding;

namespace Mgarch.Core;

/// <summary>
/// The part of a region in which a smooth function g of the parameters is at least some floor. Well inside, the
/// coordinates are the region's own. Near the boundary they are drawn towards an inner point, just so far that g follows
/// a sine, which turns back at the floor.
/// </summary>
internal sealed class Folded : Region
{
    private const double Step = 1e-6;

    private readonly Region inner;
    private readonly Func<double[], double> slack;
    private readonly double[] anchor;
    private readonly Fold fold;

    /// <param name="inner">The region.</param>
    /// <param name="slack">g, of the parameters.</param>
    /// <param name="floor">Its least value.</param>
    /// <param name="anchor">Parameters at which it is well above that.</param>
    /// <param name="from">The g below which the coordinates are drawn in. By default it is a thousandth of g's own size.</param>
    public Folded(Region inner, Func<double[], double> slack, double floor, ReadOnlySpan<double> anchor, double? from = null)
        : base(inner.Size, inner.Coordinates)
    {
        (this.inner, this.slack, this.anchor) = (inner, slack, inner.Locate(anchor));
        fold = from is { } inside ? new(inside, floor) : Fold.Under(Slack(this.anchor), floor);
    }

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        double[] values = Array.ConvertAll(x.ToArray(), real => real.Value);
        double g = Slack(values);
        if (g >= fold.Inside)
            return inner.Map(x);
        var (target, slope) = fold.At(g);
        if (Share(values, target, 0, 1) is not { } share)
            return Arrays.Generate(Size, _ => (Real)double.NaN);

        // g(a + s(x − a)) = target(g(x)) defines s, and the implicit function theorem gives its gradient.
        double[] drawn = Along(values, share), before = Gradient(values), after = Gradient(drawn);
        double byShare = Arrays.Sum(values.Length, k => after[k] * (values[k] - anchor[k]));
        Real s = share;
        for (int k = 0; k < values.Length; k++)
            s += x[k].Apply(0, (slope * before[k] - share * after[k]) / byShare);
        var y = new Real[values.Length];
        for (int k = 0; k < y.Length; k++)
            y[k] = anchor[k] + s * (x[k] + -anchor[k]);
        return inner.Map(y);
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] x = inner.Locate(theta);
        double g = Slack(x);
        if (g >= fold.Inside)
            return x;
        double unfolded = fold.Undo(g);
        if (!(g > unfolded))
            return Along(x, Share(x, unfolded, 0, 1) is > 0 and var share ? share : 0);
        for (double beyond = 1e-3; beyond < 1; beyond *= 4)
            if (Share(x, unfolded, 1, 1 + beyond) is > 0 and var share)
                return Along(x, share);
        return x;
    }

    private double Slack(double[] x) => inner.At(x) is var theta && theta.All(double.IsFinite) ? slack(theta) : double.NaN;

    private double[] Along(double[] x, double share) => Arrays.Generate(x.Length, k => anchor[k] + share * (x[k] - anchor[k]));

    /// <summary>The share s between two limits at which g(anchor + s (x − anchor)) is the target; null if there is none.</summary>
    private double? Share(double[] x, double target, double low, double high)
    {
        double Excess(double share)
        {
            double excess = Slack(Along(x, share)) - target;
            return double.IsFinite(excess) ? excess : -1;
        }
        double atHigh = Excess(high);
        if (atHigh >= 0)
            return atHigh < 1e-14 ? high : null;
        return Excess(low) >= 0 && Brent.TryFindRoot(Excess, low, high, 1e-14, 200, out double root) ? root : null;
    }

    private double[] Gradient(double[] x) => Differences.Jacobian(at => [Slack(at)], x, Step).Span.ToArray();
}
