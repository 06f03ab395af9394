using MathNet.Numerics.RootFinding;
using Optional;

namespace Mgarch.Core;

/// <summary>
/// Kwiatkowski, Phillips, Schmidt and Shin's test that a series is stationary about its mean, or about a linear trend:
/// η = Σ S_t² / (T² s²), where S_t sums the residuals and s² is their long-run variance with Bartlett's weights.
/// </summary>
internal static class Kpss
{
    /// <summary>Without given lags it takes 4 (T/100)^¼, rounded down.</summary>
    public static Option<TestResult, Error> Test(ValueArray<double> series, int? lags, Trend trend)
    {
        int n = series.Count, window = lags ?? (int)(4 * Math.Pow(n / 100.0, 0.25));
        return SeriesTests.Checked(series, window + 4L, () =>
        {
            double[] e = Correlogram.Normalised(series);
            if (trend == Trend.Linear)
                Qr.Project(Qr.Decompose([ValueArray.Generate(n, t => t - (n - 1) / 2.0)]).Q, e);
            if (Simd.Norm(e) < 1e-10)
                return Result.Fail<TestResult>(SeriesTests.Degenerate);
            double longRun = Simd.Dot(e, e) + 2 * Arrays.Sum(window, k => (window - k) / (window + 1.0) * Correlogram.Lagged(e, e, k + 1));
            double partialSum = 0, sumOfSquares = 0;
            foreach (double residual in e)
            {
                partialSum += residual;
                sumOfSquares += partialSum * partialSum;
            }
            double eta = sumOfSquares / (n * longRun);
            return Result.Ok(new TestResult(eta, PValue(eta, trend == Trend.Linear), window, null));
        });
    }

    /// <summary>
    /// In the limit η is Σ χ²_k / r_k², where the r_k are the zeros of a function D. Smirnov's formula gives its tail:
    /// (2/π) Σ_k (−1)^(k+1) ∫ exp(−ηr²/2) / (r √|D(r)|) dr, each integral from r_{2k−1} to r_{2k}.
    /// </summary>
    public static double PValue(double eta, bool hasTrend)
    {
        const int Nodes = 400;
        const double Certain = 0.002;
        if (eta < Certain)
            return 1;
        double D(double r) => hasTrend ? 12 * (2 - r * Math.Sin(r) - 2 * Math.Cos(r)) / Math.Pow(r, 4) : Math.Sin(r) / r;
        double sum = 0, term = 1;
        for (int k = 1; term > 1e-14 * Math.Abs(sum); k++)
        {
            double from = (hasTrend ? 2 * k : 2 * k - 1) * Math.PI;
            double to = hasTrend ? Brent.FindRoot(D, from + 1, from + Math.PI, 1e-13) : from + Math.PI;
            // With r = middle + half · cos φ, the integrand is finite at both ends.
            double middle = (from + to) / 2, half = (to - from) / 2;
            term = 2.0 / Nodes * Arrays.Sum(Nodes, node =>
            {
                double angle = Math.PI * (node + 0.5) / Nodes, r = middle + half * Math.Cos(angle);
                return Math.Exp(-eta * r * r / 2) * half * Math.Sin(angle) / (r * Math.Sqrt(Math.Abs(D(r))));
            });
            sum += k % 2 == 1 ? term : -term;
        }
        return Math.Clamp(sum, 0, 1);
    }
}
