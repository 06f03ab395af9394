namespace Mgarch.Core;

/// <summary>
/// A set of parameter vectors, given as a smooth map from unconstrained coordinates. The map folds at the set's boundary, as x²
/// folds at zero, so a maximum on the boundary is an ordinary maximum in the coordinates.
/// </summary>
public abstract class Region
{
    /// <summary>The most persistence that a constrained fit may have.</summary>
    internal const double MostPersistence = 1 - 1e-6;

    /// <summary>The least intercept of a variance, for series that are scaled to a unit variance.</summary>
    internal const double LeastVariance = 1e-12;

    private protected Region(int size, int coordinates) => (Size, Coordinates) = (size, coordinates);

    /// <summary>The number of parameters.</summary>
    public int Size { get; }

    internal int Coordinates { get; }

    /// <summary>Any numbers.</summary>
    public static Region Free(int count) => new Whole(count);

    /// <summary>One positive number, such as a variance's intercept.</summary>
    public static Region Positive() => PositiveDefinite(1);

    /// <summary>One number from <paramref name="low"/> to just below <paramref name="high"/>.</summary>
    public static Region Between(double low, double high) => new Affine(Simplex(1), high - low, [low]);

    /// <summary>Numbers that are not negative and sum to less than 1.</summary>
    public static Region Simplex(int count) => new Grams(new Balls(count, [Arrays.Range(0, count)]), 1);

    /// <summary>The vech of a positive definite matrix.</summary>
    public static Region PositiveDefinite(int size) =>
        new Affine(new Grams(Free(Vech.Length(size)), size), 1, Vech.Of(LeastVariance * Matrix.Identity(size)));

    /// <summary>The entries below the diagonal of a correlation matrix, by columns.</summary>
    public static Region Correlation(int size) => new Correlations(size);

    /// <summary>The parameters of each region in turn.</summary>
    public static Region Product(params ValueArray<Region> factors) =>
        new Stack(Shapes.NoNulls(factors, nameof(factors)));

    /// <summary>The vectors Mθ, for every θ in this region and an invertible M.</summary>
    public Region Times(Matrix map) => new Linear(this, map);

    /// <summary>One point: parameters that an earlier step has settled.</summary>
    internal static Region Fixed(ValueArray<double> values) => new Point(values);

    internal abstract Real[] Map(ReadOnlySpan<Real> x);

    /// <summary>Coordinates that map to these parameters, or to a near point where they lie outside.</summary>
    internal abstract double[] Locate(ReadOnlySpan<double> theta);

    internal double[] At(double[] x) => Array.ConvertAll(Map(Array.ConvertAll(x, value => (Real)value)), real => real.Value);

    private sealed class Whole(int count) : Region(count, count)
    {
        internal override Real[] Map(ReadOnlySpan<Real> x) => x.ToArray();

        internal override double[] Locate(ReadOnlySpan<double> theta) => theta.ToArray();
    }

    private sealed class Point(ValueArray<double> values) : Region(values.Count, 0)
    {
        internal override Real[] Map(ReadOnlySpan<Real> x) => Arrays.Generate(Size, k => (Real)values[k]);

        internal override double[] Locate(ReadOnlySpan<double> theta) => [];
    }

    private sealed class Affine(Region inner, double scale, ValueArray<double> shift) : Region(inner.Size, inner.Coordinates)
    {
        internal override Real[] Map(ReadOnlySpan<Real> x)
        {
            Real[] theta = inner.Map(x);
            for (int k = 0; k < theta.Length; k++)
                theta[k] = theta[k].Apply(shift[k] + scale * theta[k].Value, scale);
            return theta;
        }

        internal override double[] Locate(ReadOnlySpan<double> theta) =>
            inner.Locate(ValueArray.Create(theta).Map((value, k) => (value - shift[k]) / scale).Span);
    }

    private sealed class Stack(ValueArray<Region> factors) : Region(factors.Sum(f => f.Size), factors.Sum(f => f.Coordinates))
    {
        internal override Real[] Map(ReadOnlySpan<Real> x)
        {
            var theta = new Real[Size];
            int first = 0;
            foreach (Region factor in factors.Span)
            {
                if (factor.Size > 0)
                    factor.Map(x[..factor.Coordinates]).CopyTo(theta.AsSpan(first));
                x = x[factor.Coordinates..];
                first += factor.Size;
            }
            return theta;
        }

        internal override double[] Locate(ReadOnlySpan<double> theta)
        {
            var x = new List<double>(Coordinates);
            foreach (Region factor in factors.Span)
            {
                x.AddRange(factor.Locate(theta[..factor.Size]));
                theta = theta[factor.Size..];
            }
            return [.. x];
        }
    }
}
