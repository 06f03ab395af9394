namespace Mgarch.Core;

/// <summary>Functions of symmetric matrices.</summary>
internal static class Symmetric
{
    /// <summary>The lower triangular L with LL' = S, or null where S is not positive definite.</summary>
    public static Matrix? Cholesky(Matrix s) => Factor(s, 0, out int failed) is var l && failed < 0 ? l : null;

    /// <summary>
    /// A Cholesky factor in which every column whose pivot is at most <paramref name="tolerance"/> times its diagonal entry
    /// is zero. <paramref name="firstZero"/> is the first such column, or −1.
    /// </summary>
    public static Matrix Factor(Matrix s, double tolerance, out int firstZero)
    {
        int n = s.Rows;
        var l = new double[n * n];
        firstZero = -1;
        for (int j = 0; j < n; j++)
        {
            var row = l.AsSpan(j * n, j);
            double pivot = s[j, j] - Simd.Dot(row, row);
            if (!(pivot > tolerance * Math.Abs(s[j, j])) || double.IsInfinity(pivot))
            {
                firstZero = firstZero < 0 ? j : firstZero;
                continue;
            }
            double root = l[j * n + j] = Math.Sqrt(pivot);
            for (int i = j + 1; i < n; i++)
                l[i * n + j] = (s[i, j] - Simd.Dot(l.AsSpan(i * n, j), row)) / root;
        }
        return new(n, n, l);
    }

    /// <summary>L⁻¹x for a lower triangular L.</summary>
    public static ValueArray<double> SolveLower(Matrix l, ValueArray<double> x)
    {
        var y = new double[x.Count];
        for (int i = 0; i < y.Length; i++)
            y[i] = (x[i] - Simd.Dot(l.RowSpan(i)[..i], y)) / l[i, i];
        return new(y);
    }

    public static Matrix InvertLower(Matrix l)
    {
        int n = l.Rows;
        var inverse = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            var row = inverse.AsSpan(i * n, i + 1);
            for (int k = 0; k < i; k++)
                Simd.AddScaled(row[..(k + 1)], -l[i, k] / l[i, i], inverse.AsSpan(k * n, k + 1));
            row[i] = 1 / l[i, i];
        }
        return new(n, n, inverse);
    }

    /// <summary>(LL')⁻¹.</summary>
    public static Matrix InverseFromFactor(Matrix l) => Gram(InvertLower(l).Transpose());

    /// <summary>log det(LL').</summary>
    public static double LogDeterminantFromFactor(Matrix l) => 2 * Arrays.Sum(l.Rows, i => Math.Log(l[i, i]));

    /// <summary>AA'.</summary>
    public static Matrix Gram(Matrix a) => Create(a.Rows, (i, j) => Simd.Dot(a.RowSpan(i), a.RowSpan(j)));

    /// <summary>The inner product of each vector with each. For the scores of each parameter, that is J = Σ s_t s_t'.</summary>
    public static Matrix InnerProducts(double[][] vectors) => Create(vectors.Length, (i, j) => Simd.Dot(vectors[i], vectors[j]));

    /// <summary>A S A', symmetric to the last bit.</summary>
    public static Matrix Congruence(Matrix a, Matrix s)
    {
        Matrix left = a * s;
        return Create(a.Rows, (i, j) => Simd.Dot(left.RowSpan(i), a.RowSpan(j)));
    }

    /// <summary>The symmetric matrix whose lower triangle is entry(i, j).</summary>
    public static Matrix Create(int size, Func<int, int, double> entry)
    {
        var byRows = new double[size * size];
        for (int i = 0; i < size; i++)
            for (int j = 0; j <= i; j++)
                byRows[i * size + j] = byRows[j * size + i] = entry(i, j);
        return new(size, size, byRows);
    }

    /// <summary>D S D for the diagonal D.</summary>
    public static Matrix Scale(Matrix s, ValueArray<double> d) => s.Hadamard(Matrix.Outer(d));

    /// <summary>S scaled to a unit diagonal.</summary>
    public static Matrix ToCorrelation(Matrix s)
    {
        var roots = s.Diagonal.Map(Math.Sqrt);
        return Create(s.Rows, (i, j) => i == j && roots[i] > 0 ? 1 : s[i, j] / (roots[i] * roots[j]));
    }

    /// <summary>
    /// A quicker measure with the sign of <see cref="Definiteness"/>: the least share of a variance that the earlier ones leave.
    /// </summary>
    public static double Margin(Matrix s) =>
        Cholesky(s) is { } l ? l.Diagonal.Map((d, i) => d * d / s[i, i]).Min() : Math.Min(0, Definiteness(s));

    /// <summary>
    /// The least eigenvalue after scaling each row and column by its diagonal entry: positive when S is positive definite,
    /// zero when it is singular, and the same in any units.
    /// </summary>
    public static double Definiteness(Matrix s) =>
        Eigen.Least(Scale(s, s.Diagonal.Map(d => d == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(d)))));
}
