namespace Mgarch.Core;

/// <summary>
/// The part of a region in which each of several smooth functions g_j, with independent gradients, is at least its floor. Near a
/// boundary the coordinates x move along those gradients, y = x + G(x)'λ, until each g_j(y) is its own fold of g_j(x). So a fit can
/// reach a corner, which one <see cref="Folded"/> inside another would cut off.
/// </summary>
internal sealed class JointlyFolded : Region
{
    private const double Step = 1e-6, Solved = 1e-10;
    private const int NewtonSteps = 20, Halvings = 50;

    private readonly Region inner;
    private readonly Func<double[], double[]> slacks;
    private readonly double[] anchor;
    private readonly Fold[] folds;

    /// <param name="inner">The region.</param>
    /// <param name="slacks">Every g_j, of the parameters.</param>
    /// <param name="floors">Their least values.</param>
    /// <param name="anchor">Parameters at which all are well above those.</param>
    public JointlyFolded(Region inner, Func<double[], double[]> slacks, double[] floors, ReadOnlySpan<double> anchor)
        : base(inner.Size, inner.Coordinates)
    {
        (this.inner, this.slacks, this.anchor) = (inner, slacks, inner.Locate(anchor));
        folds = [.. Slacks(this.anchor).Zip(floors, Fold.Under)];
    }

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        double[] from = Array.ConvertAll(x.ToArray(), real => real.Value), g = Slacks(from);
        if (IsInside(g))
            return inner.Map(x);
        var folded = Arrays.Generate(g.Length, j => folds[j].At(g[j]));
        Matrix before = Gradients(from);
        if (Moved(from, before, Array.ConvertAll(folded, each => each.Value)) is not { } to)
            return Arrays.Generate(Size, _ => (Real)double.NaN);

        // From G(y) dy = fold' G(x) dx and dy = dx + G(x)' dλ. The turning of G(x) is left out: λ is small, and no maximum moves.
        Matrix after = Gradients(to), system = System(after, before);
        Matrix mismatch = Matrix.FromDiagonal(Array.ConvertAll(folded, each => each.Slope)) * before - after;
        Real[] lambda = new Real[g.Length], y = new Real[from.Length];
        for (int k = 0; k < from.Length; k++)
        {
            var slopes = LinearSystem.Solve(system, ValueArray.Generate(g.Length, j => mismatch[j, k]));
            for (int j = 0; j < g.Length; j++)
                lambda[j] += x[k].Apply(0, slopes?[j] ?? double.NaN);
        }
        for (int k = 0; k < from.Length; k++)
        {
            y[k] = x[k].Apply(to[k], 1);
            for (int j = 0; j < g.Length; j++)
                y[k] += lambda[j] * before[j, k];
        }
        return inner.Map(y);
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] x = inner.Locate(theta), g = Slacks(x);
        if (IsInside(g))
            return x;
        if (g.Index().All(each => each.Item > folds[each.Index].Floor - 1e-7))
            return Moved(x, Gradients(x), Arrays.Generate(g.Length, j => folds[j].Undo(g[j]))) ?? x;

        // A point outside is drawn towards the anchor, to where the folds begin.
        double[] Along(double share) => Arrays.Generate(x.Length, k => anchor[k] + share * (x[k] - anchor[k]));
        double low = 0, high = 1;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = IsInside(Slacks(Along(middle))) ? (middle, high) : (low, middle);
        }
        return Along(low);
    }

    /// <summary>G(y) G(x)'. A g_j that is flat here cannot be moved, and its row must not make the system singular.</summary>
    private static Matrix System(Matrix after, Matrix before)
    {
        Matrix product = after * before.Transpose();
        return product + Matrix.FromDiagonal(product.Diagonal.Map(size => 1e-12 * Math.Abs(size) + 1e-30));
    }

    /// <summary>The point x + G(x)'λ at which the slacks have these values, by Newton's method; null if none is found.</summary>
    private double[]? Moved(double[] from, Matrix directions, double[] targets)
    {
        double[] y = [.. from];
        for (int step = 0; step < NewtonSteps; step++)
        {
            double[] g = Slacks(y), gaps = Arrays.Generate(g.Length, j => targets[j] - g[j]);
            if (gaps.Index().All(gap => Math.Abs(gap.Item) <= Solved * (folds[gap.Index].Inside + Math.Abs(targets[gap.Index]))))
                return y;
            if (!Array.TrueForAll(gaps, double.IsFinite)
                || LinearSystem.Solve(System(step == 0 ? directions : Gradients(y), directions), gaps) is not { } lambda)
                return null;
            Simd.AddScaled(y, 1, (directions.Transpose() * lambda).Span);
        }
        return null;
    }

    private bool IsInside(double[] g) => g.Index().All(each => each.Item >= folds[each.Index].Inside);

    private double[] Slacks(double[] x) =>
        inner.At(x) is var theta && theta.All(double.IsFinite) ? slacks(theta) : Array.ConvertAll(folds, _ => double.NaN);

    private Matrix Gradients(double[] x) => Differences.Jacobian(Slacks, x, Step);
}
