namespace Mgarch.Core;

/// <summary>
/// The factor by which a likelihood ratio against no dynamics is inflated where the likelihood is not the errors' own: the
/// variance of the score over the information. Each is 1 for a full normal likelihood of normal errors.
/// </summary>
internal static class RatioScale
{
    /// <summary>For a variance or a covariance: (E(ε'S⁻¹ε)² − N)/(N(N + 1)). For one series that is (kurtosis − 1)/2.</summary>
    public static double OfCovariance(DateRows shocks)
    {
        int n = shocks.Rows;
        var white = new DateRows(n, shocks.Dates);
        Matrix root = Symmetric.InvertLower(Symmetric.Factor(shocks.SecondMoments(), 0, out _));
        DateRowProducts.AddMixed(white, root.Span, transposed: false, shocks, 0);
        var distances = new double[shocks.Dates];
        for (int i = 0; i < n; i++)
            Simd.AddProduct(distances, 1, white.Observed(i), white.Observed(i));
        return (Simd.Dot(distances, distances) / shocks.Dates - n) / (n * (n + 1));
    }

    /// <summary>For a correlation: the variance of the score of ρ over its information, averaged over each series and the next.</summary>
    public static double OfCorrelation(DateRows z)
    {
        var pair = new Pair(z);
        return Enumerable.Range(0, z.Rows).Average(i =>
        {
            pair.Load(i, (i + 1) % z.Rows);
            return pair.ScoreVariance / pair.Information;
        });
    }

    /// <summary>
    /// The further factor of a composite likelihood, whose P pairs each weigh N/2P and are not independent. It is that weight
    /// times the variance of the sum of their scores, over the sum of their variances. The score of DCC's a is y_t x_{t−1}. The
    /// x of a far date stands in for x_{t−1}, so that real dynamics do not add to the variance.
    /// </summary>
    public static double OfPairs(DateRows z)
    {
        var (pair, pairs, half) = (new Pair(z), PairsKernel.Pairs(z.Rows), z.Dates / 2);
        double[] total = new double[z.Dates], own = new double[z.Dates];
        double sumOfVariances = 0;
        foreach (var (i, j) in pairs)
        {
            pair.Load(i, j);
            Simd.Multiply(own.AsSpan(0, half), pair.Score.AsSpan(0, half), pair.News.AsSpan(z.Dates - half));
            Simd.Multiply(own.AsSpan(half), pair.Score.AsSpan(half), pair.News.AsSpan(0, z.Dates - half));
            Simd.AddScaled(total, 1, own);
            sumOfVariances += Simd.Dot(own, own);
        }
        return z.Rows / 2.0 / pairs.Count * Simd.Dot(total, total) / sumOfVariances;
    }

    /// <summary>A workspace for two series u and v, each scaled to a unit mean square, with the correlation ρ.</summary>
    private sealed class Pair(DateRows z)
    {
        /// <summary>y_t = ∂ℓ_t/∂ρ = (ρ(1 − ρ²) + (1 + ρ²) uv − ρ(u² + v²))/(1 − ρ²)².</summary>
        public double[] Score { get; } = new double[z.Dates];

        /// <summary>x_t = uv − ρ(u² + v²)/2, by which a shock moves DCC's correlation.</summary>
        public double[] News { get; } = new double[z.Dates];

        /// <summary>(1 + ρ²)/(1 − ρ²)².</summary>
        public double Information { get; private set; }

        public double ScoreVariance => Simd.Dot(Score, Score) / Score.Length;

        public void Load(int i, int j)
        {
            ReadOnlySpan<double> u = z.Observed(i), v = z.Observed(j);
            double uu = Simd.Dot(u, u) / z.Dates, vv = Simd.Dot(v, v) / z.Dates, size = Math.Sqrt(uu * vv);
            double rho = Simd.Dot(u, v) / z.Dates / size, rest = 1 - rho * rho;
            Information = (1 + rho * rho) / (rest * rest);

            Array.Clear(News);
            Simd.AddProduct(News, 1 / size, u, v);
            Simd.AddProduct(News, -rho / 2 / uu, u, u);
            Simd.AddProduct(News, -rho / 2 / vv, v, v);

            // In terms of x, y = 2x/(1 − ρ²)² + (ρ − uv)/(1 − ρ²).
            Array.Fill(Score, rho / rest);
            Simd.AddProduct(Score, -1 / size / rest, u, v);
            Simd.AddScaled(Score, 2 / (rest * rest), News);
        }
    }
}
