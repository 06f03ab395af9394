namespace Mgarch.Core;

/// <summary>
/// The expected recursion of a covariance formula, x ↦ G(x), where x holds its lags and each shock is averaged out.
/// Its fixed point is the long run, and the spectral radius of ∂G/∂x there is the rate at which a shock fades.
/// </summary>
internal sealed class LongRun
{
    /// <summary>Beyond this many lags the Jacobian is only applied, and never built.</summary>
    private const int MostDense = 160;

    private const int NewtonSteps = 60, PowerSteps = 2000, PlainSteps = 100_000;

    private readonly Recording formula;
    private readonly Evaluator next, slope;

    public LongRun(Recording formula)
    {
        this.formula = formula;
        Node[] expected = new Graph().Copy(
            formula.Lags.Select(lag => lag.Expected), symbol => symbol.Is(Role.Covariance) ? formula.Result[symbol.Index] : null);
        next = new(expected);
        slope = new(Arithmetic.Tangents(expected, symbol => symbol.Is(Role.Lag) ? Node.Symbol(Role.Input, symbol.Index) : 0));
        IsExact = formula.Lags.All(lag => lag.IsExact) && Recording.AreAffine([.. formula.Result, .. expected], Role.Lag);
        IsAffine = Recording.AreAffine(expected, Role.Lag);
    }

    /// <summary>Whether iterating G gives E[H] exactly: every expectation has a closed form, and all is affine in the lags.</summary>
    public bool IsExact { get; }

    private bool IsAffine { get; }

    /// <summary>The values with the lags at G's fixed point; null where none is found.</summary>
    /// <param name="start">The parameters and targets, and lags from which to set out.</param>
    public Bindings? FixedPoint(Bindings start)
    {
        bool isDense = formula.Lags.Count <= MostDense;
        for (int step = 0; step < (isDense ? NewtonSteps : PlainSteps); step++)
        {
            ValueArray<double> x = start.Lags, image = next.At(start);
            if (!image.All(double.IsFinite))
                return null;
            if (x.Index().All(lag => Math.Abs(image[lag.Index] - lag.Item) <= 1e-14 * Math.Abs(lag.Item) + 1e-300))
                return start;

            // Newton's step solves (I − J) d = G(x) − x. Where it leaves the formula's domain, a plain step is taken.
            var change = isDense ? LinearSystem.Solve(Matrix.Identity(x.Count) - Jacobian(start), image.Map((g, k) => g - x[k])) : null;
            Bindings moved = start with { Lags = change?.Map((d, k) => x[k] + d) ?? image };
            start = next.At(moved).All(double.IsFinite) ? moved : start with { Lags = image };

            // An affine G is solved at once. The further steps remove the rounding of a start in other units.
            if (change is { } d && d.Index().All(lag => Math.Abs(lag.Item) <= 1e-10 * Math.Abs(start.Lags[lag.Index]) + 1e-300))
                return start;
        }
        return isDense && IsAffine ? start : null;
    }

    /// <summary>The spectral radius of ∂G/∂x at the fixed point, or failing one at the start.</summary>
    public double Radius(Bindings start)
    {
        if (formula.Lags.Count == 0)
            return 0;
        Bindings at = IsAffine || formula.Kind == FormulaKind.Correlation ? start : FixedPoint(start) ?? start;
        double radius = formula.Lags.Count <= MostDense ? Eigen.SpectralRadius(Jacobian(at)) : ByPowers(at);

        // Weights that add up to 1 must not pass for stationary by a rounding.
        return Math.Abs(radius - 1) < 1e-12 ? 1 : radius;
    }

    private Matrix Jacobian(Bindings at)
    {
        int size = at.Lags.Count;
        double[] Column(int k) => slope.At(at with { Inputs = ValueArray.Generate(size, i => i == k ? 1.0 : 0) });
        return Matrix.FromRows(Arrays.Generate(size, Column)).Transpose();
    }

    /// <summary>The mean growth of Jᵏv over the last quarter of many steps.</summary>
    private double ByPowers(Bindings at)
    {
        double[] v = [.. at.Lags.Select(lag => Math.Abs(lag) + 1e-300)];
        double logGrowth = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            v = slope.At(at with { Inputs = new(v) });
            double length = Simd.Norm(v);
            if (!(length > 0))
                return length;
            Simd.Scale(v, 1 / length, v);
            logGrowth += step >= PowerSteps / 4 * 3 ? Math.Log(length) : 0;
        }
        return Math.Exp(logGrowth / (PowerSteps / 4));
    }
}
