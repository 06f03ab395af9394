namespace Mgarch.Core;

/// <summary>Square matrices and directions for starting points.</summary>
internal sealed class RandomMatrices(int size, RandomSource random)
{
    /// <summary>I − 2vv', for a unit v.</summary>
    public static Matrix Reflection(ValueArray<double> v) => Matrix.Identity(v.Count) - 2 * Matrix.Outer(v);

    /// <summary>The rotation by an angle in the plane of the unit u and of v, as two reflections half that angle apart.</summary>
    public static Matrix Rotation(ValueArray<double> u, ValueArray<double> v, double angle)
    {
        double overlap = Simd.Dot(u.Span, v.Span);
        ValueArray<double> across = Unit(v.Map((entry, i) => entry - overlap * u[i]));
        var (sin, cos) = Math.SinCos(angle / 2);
        return Reflection(u.Map((entry, i) => cos * entry + sin * across[i])) * Reflection(u);
    }

    /// <summary>(KK')^(−1/2) K, the orthogonal matrix that is nearest to K; but a direction that K all but loses stays short.</summary>
    public static Matrix Orthogonal(Matrix k)
    {
        var (values, vectors) = Eigen.OfSymmetric(Symmetric.Gram(k));
        Matrix scaling = Matrix.FromDiagonal(Array.ConvertAll(values, value => 1 / Math.Sqrt(Math.Max(value, 1e-4))));
        return vectors.Transpose() * scaling * vectors * k;
    }

    /// <summary>Normal entries. Their deviation is the spread for four series, and the matrix has that size for any number.</summary>
    public Matrix Noise(double spread) => Matrix.Create(size, size, (_, _) => 2 * spread / Math.Sqrt(size) * random.Normal());

    /// <summary>A diagonal whose sizes are between the bounds, and whose entries are negative with this probability.</summary>
    public Matrix Signs(double low, double high, double negative) =>
        Matrix.FromDiagonal(ValueArray.Generate(size, _ => random.Uniform(low, high) * (random.Uniform() < negative ? -1 : 1)));

    public ValueArray<double> Direction() => Unit(ValueArray.Generate(size, _ => random.Normal()));

    /// <summary>Two different axes, by their numbers.</summary>
    public (int First, int Second) TwoAxes()
    {
        int first = random.Below(size);
        return (first, (first + 1 + random.Below(size - 1)) % size);
    }

    /// <summary>The eigenvectors of K + K', in rows. Where K is nearly orthogonal, each is in a line or a plane that K keeps.</summary>
    public static Matrix Axes(Matrix k) => Eigen.OfSymmetric(k + k.Transpose()).Vectors;

    /// <summary>
    /// A normal matrix with random eigenvectors, whose eigenvalues have sizes between the bounds. Some are negative, and
    /// some are pairs that turn a plane.
    /// </summary>
    public Matrix Turning(double low, double high)
    {
        const double Paired = 0.45, Negative = 0.3;
        Matrix basis = Eigen.OfSymmetric(Symmetric.Gram(Noise(1))).Vectors, sum = Matrix.Zero(size, size);
        for (int i = 0; i < size; i++)
        {
            Matrix projection = Matrix.Outer(basis.Row(i));
            sum += random.Uniform(low, high) * (i < size - 1 && random.Uniform() < Paired
                ? Rotation(basis.Row(i), basis.Row(++i), random.Uniform(0, Math.PI)) * (projection + Matrix.Outer(basis.Row(i)))
                : (random.Uniform() < Negative ? -1 : 1) * projection);
        }
        return sum;
    }

    private static ValueArray<double> Unit(ValueArray<double> v) => Simd.Norm(v.Span) is var length ? v.Map(entry => entry / length) : v;
}
