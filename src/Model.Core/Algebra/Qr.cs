namespace Mgarch.Core;

/// <summary>
/// X = QR by Gram-Schmidt, run twice for accuracy, with Q's columns scaled to a unit mean square. It stops at the first column that
/// depends on the earlier ones, which lets a caller name them.
/// </summary>
/// <param name="Q">The orthogonal columns.</param>
/// <param name="InverseR">R⁻¹, which is upper triangular.</param>
/// <param name="Dependent">The columns of the first exact dependence; empty where X has full rank.</param>
internal sealed record Qr(double[][] Q, Matrix InverseR, ValueArray<int> Dependent)
{
    private const double Tolerance = 1e-10;

    public static Qr Decompose(ValueArray<ValueArray<double>> columns)
    {
        int k = columns.Count;
        var q = new double[k][];
        var lower = new double[k * k];
        double[] sizes = Arrays.Generate(k, j => Simd.RootMeanSquare(columns[j].Span));
        for (int j = 0; j < k; j++)
        {
            q[j] = columns[j].ToArray();
            Project(q.AsSpan(0, j), q[j]).CopyTo(lower, j * k);
            double rest = Simd.RootMeanSquare(q[j]);
            bool dependent = !(rest > Tolerance * sizes[j]);
            lower[j * k + j] = dependent ? 1 : rest;
            if (dependent)
            {
                var weights = Symmetric.InvertLower(Matrix.Create(j + 1, j + 1, (r, c) => lower[r * k + c])).Row(j);
                return new(
                    [], Matrix.Zero(0, 0), [.. Enumerable.Range(0, j).Where(i => Math.Abs(weights[i]) * sizes[i] > 1e-6 * sizes[j]), j]);
            }
            Simd.Scale(q[j], 1 / rest, q[j]);
        }
        return new(q, Symmetric.InvertLower(new(k, k, lower)).Transpose(), []);
    }

    /// <summary>Turns y into its residual, and returns its coefficients on the orthogonal columns.</summary>
    public static double[] Project(ReadOnlySpan<double[]> q, Span<double> y)
    {
        var coefficients = new double[q.Length];
        for (int pass = 0; pass < 2; pass++)
            for (int j = 0; j < q.Length; j++)
            {
                double coefficient = Simd.Dot(q[j], y) / y.Length;
                Simd.AddScaled(y, -coefficient, q[j]);
                coefficients[j] += coefficient;
            }
        return coefficients;
    }
}
