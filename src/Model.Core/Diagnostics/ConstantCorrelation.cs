using Optional;

namespace Mgarch.Core;

/// <summary>
/// Engle and Sheppard's test. Under a constant correlation, the cross products of the jointly standardised residuals have a zero
/// mean and no autocorrelation, so in their pooled regression on a constant and their lags every coefficient is zero.
/// Whitening by the sample's own moments makes that mean zero exactly, so the constant adds no degree of freedom.
/// </summary>
internal static class ConstantCorrelation
{
    /// <summary>The time grows with the number of pairs.</summary>
    private const int MostSeries = 100;

    /// <summary>
    /// The test of residuals z that are each divided by their own standard deviation. They are whitened here by the symmetric root of
    /// R⁻¹.
    /// </summary>
    public static Option<TestResult, Error> Test(DateRows z, int lags)
    {
        int n = z.Rows, rows = z.Dates - lags, size = lags + 2;
        if (n > MostSeries)
            return Fail(Invariant($"It is not run on more than {MostSeries} series."));
        if (rows < Math.Max(n, 2L * lags + 4))
            return Fail("There are too few rows for its lags.");
        Matrix s = z.SecondMoments();
        var (values, vectors) = Eigen.OfSymmetric(Symmetric.ToCorrelation(s));
        if (!(values[0] > 1e-12))
            return Fail("The series are collinear.");
        Matrix root = Symmetric.Congruence(
            vectors.Transpose(), Matrix.FromDiagonal(Array.ConvertAll(values, value => 1 / Math.Sqrt(value))));
        var white = new DateRows(n, z.Dates);
        DateRowProducts.AddMixed(white, (root * Matrix.FromDiagonal(s.Diagonal.Map(h => 1 / Math.Sqrt(h)))).Span, transposed: false, z, 0);

        // The columns are the constant, the lags, and last the product itself.
        double[] product = new double[z.Dates], ones = [.. ValueArray.Repeat(1.0, rows)];
        Matrix sums = Matrix.Zero(size, size);
        foreach (var (i, j) in Vech.Cells(n, diagonal: false))
        {
            Simd.Multiply(product, white[i], white[j]);
            sums += Symmetric.Create(size, (a, b) => Simd.Dot(Column(a), Column(b)));
        }
        if (Symmetric.Cholesky(sums) is not { } factor)
            return Fail("The cross products are an exact function of their own lags.");
        // The last row of the Cholesky factor holds the product's coordinates on the regressors, and then its residual's length.
        ReadOnlySpan<double> explained = factor.RowSpan(size - 1)[..^1];
        double variance = factor[size - 1, size - 1] * factor[size - 1, size - 1] / (sums[0, 0] - size + 1);
        return Result.Ok(TestResult.ChiSquared(Simd.Dot(explained, explained) / variance, lags, lags));

        ReadOnlySpan<double> Column(int k) => k == 0 ? ones : product.AsSpan(k == size - 1 ? lags : lags - k, rows);
    }

    private static Option<TestResult, Error> Fail(string reason) => Result.Fail<TestResult>(new Error.InvalidData(reason));
}
