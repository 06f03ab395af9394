using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace Mgarch.Core;

/// <summary>Eigenvalues. Math.NET's managed provider is called directly, which bypasses its global settings.</summary>
internal static class Eigen
{
    /// <summary>The eigenvalues of a symmetric matrix in rising order, and their unit eigenvectors, one a row.</summary>
    public static (double[] Values, Matrix Vectors) OfSymmetric(Matrix s)
    {
        var (values, vectors) = Decompose(s, symmetric: true);
        return (Array.ConvertAll(values, value => value.Real), new(s.Rows, s.Rows, vectors));
    }

    public static double Least(Matrix s) => s.IsFinite ? OfSymmetric(s).Values[0] : double.NegativeInfinity;

    /// <summary>The eigenvalues of any square matrix; none where it is not finite, or the iteration does not end.</summary>
    public static Complex[] Values(Matrix a)
    {
        try
        {
            return a.IsFinite && a.LargestEntry > 0 ? Decompose(Balance(a), symmetric: false).Values : [];
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            // Math.NET's QR iteration can fail to end. It does on the zero matrix, which is what balancing makes of lags that are all 0.
            return [];
        }
    }

    public static double SpectralRadius(Matrix a) =>
        !a.IsFinite ? double.PositiveInfinity
        : a.LargestEntry == 0 ? 0
        : a.Rows == 1 ? Math.Abs(a[0, 0])
        : Values(a) is [_, ..] values ? values.Max(value => value.Magnitude)
        : BySquaring(Balance(a));

    /// <summary>The spectral radius of the companion matrix of x_t = Σ lags[k] x_{t−k−1}.</summary>
    public static double CompanionRadius(ValueArray<Matrix> lags) => lags.Count == 0 ? 0 : SpectralRadius(Companion(lags));

    public static double CompanionRadius(ValueArray<double> lags) => CompanionRadius(lags.Map(x => new Matrix(1, 1, [x])));

    public static Matrix Companion(ValueArray<Matrix> lags)
    {
        int n = lags[0].Rows;
        return Matrix.Create(n * lags.Count, n * lags.Count, (i, j) => i < n ? lags[j / n][i, j % n] : i - n == j ? 1 : 0);
    }

    /// <summary>Gelfand's formula: the radius is the limit of the k-th root of the size of A^k. Here k is 2^60.</summary>
    public static double BySquaring(Matrix a)
    {
        double logRadius = 0;
        for (int squarings = 0; squarings <= 60; squarings++, a *= a)
        {
            double size = a.LargestEntry;
            if (size == 0)
                return 0;
            logRadius += Math.ScaleB(Math.Log(size), -squarings);
            a = 1 / size * a;
        }
        return Math.Exp(logRadius);
    }

    private static (Complex[] Values, double[] Vectors) Decompose(Matrix a, bool symmetric)
    {
        int n = a.Rows;
        var (values, vectors) = (new Complex[n], new double[n * n]);
        if (!a.IsFinite)
            throw new ArgumentException("The eigenvalue iteration would not end on a matrix that is not finite.", nameof(a));
        if (n > 0)
            ManagedLinearAlgebraProvider.Instance.EigenDecomp(symmetric, n, a.Span.ToArray(), vectors, values, new double[n * n]);
        return (values, vectors);
    }

    /// <summary>A diagonal similarity that evens out rows and columns; without it, series in very different units lose digits.</summary>
    private static Matrix Balance(Matrix a)
    {
        int n = a.Rows;
        double[] b = a.Span.ToArray();
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int i = 0; i < n; i++)
            {
                double row = 0, column = 0;
                for (int j = 0; j < n; j++)
                    (row, column) = j == i ? (row, column) : (row + Math.Abs(b[i * n + j]), column + Math.Abs(b[j * n + i]));
                if (row + column == 0)
                    continue;
                // If the row or the column is zero off the diagonal, the diagonal entry is an eigenvalue, and both can be cleared.
                bool isolated = row == 0 || column == 0;
                double factor = isolated ? 0 : Math.ScaleB(1, (Math.ILogB(row) - Math.ILogB(column)) / 2);
                if (!isolated && column * factor + row / factor >= 0.95 * (row + column))
                    continue;
                changed = true;
                for (int j = 0; j < n; j++)
                    if (j != i)
                        (b[i * n + j], b[j * n + i]) = isolated ? (0, 0) : (b[i * n + j] / factor, b[j * n + i] * factor);
            }
        }
        return new(n, n, b);
    }
}
