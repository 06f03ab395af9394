namespace Mgarch.Properties;

/// <summary>A function with its gradient in place of a likelihood. It notes the points at which it is evaluated.</summary>
/// <param name="function">The value, or −∞, and the gradient.</param>
/// <param name="dates">Its one term is all of the value. The dates set the length of a search's first step.</param>
/// <param name="means">The first coordinates, which a search does not nudge.</param>
internal sealed class Toy(Func<double[], (double Value, double[] Gradient)> function, int dates = 1, int means = 0) : IProblem, ILikelihood
{
    public List<double[]> Trials { get; } = [];

    public string Description => "toy";

    public int Dates => dates;

    public int Means => means;

    public bool IsExact { get; init; } = true;

    /// <summary>A function of one number, with its derivative.</summary>
    public static Toy Of(Func<double, double> value, Func<double, double> slope, int dates = 1, int means = 0) =>
        new(x => (value(x[0]), [slope(x[0])]), dates, means);

    /// <summary>−½ (x − top)², where x is at most the limit.</summary>
    public static Toy Parabola(double top, double limit = double.MaxValue) =>
        Of(x => x > limit ? double.NegativeInfinity : -0.5 * (x - top) * (x - top), x => top - x);

    /// <summary>b'x − ½ x'Ax.</summary>
    public static Toy Quadratic(Matrix a, ValueArray<double> b) => new(x =>
        (Simd.Dot(b.Span, x) - 0.5 * Simd.Dot(x, (a * x).Span), [.. b.Zip(a * x, (left, right) => left - right)]));

    public LikelihoodSurface Over(int size = 1) => new(this, Region.Free(size), new(1));

    public Point At(params double[] x) => Over(x.Length).Use(objective => objective.At(x));

    public T Use<T>(Func<ILikelihood, T> work) => work(this);

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
    {
        Trials.Add(theta.ToArray());
        var (value, slopes) = function(Trials[^1]);
        slopes.CopyTo(gradient);
        if (!terms.IsEmpty)
            terms[0] = value;
        return value;
    }
}
