using MathNet.Numerics;
using Optional;

namespace Mgarch.Core;

/// <summary>The augmented Dickey-Fuller test: the t ratio of y_{t−1} in the regression of Δy_t on it and on lags of Δy.</summary>
internal static class DickeyFuller
{
    private const int MostLags = 40;

    /// <summary>Without given lags, AIC chooses them on a common sample, up to Schwert's 12 (T/100)^¼.</summary>
    public static Option<TestResult, Error> Test(ValueArray<double> series, int? lags, Trend trend)
    {
        int terms = (int)trend;
        return SeriesTests.Checked(series, 2L * (lags ?? 0) + terms + 4, () =>
        {
            double size = Simd.LargestSize(series.Span);
            ValueArray<double> y = trend == Trend.None ? series.Map(value => value / size) : new(Correlogram.Normalised(series));
            var change = ValueArray.Generate(y.Count - 1, t => y[t + 1] - y[t]);
            int schwert = (int)Math.Ceiling(12 * Math.Pow(y.Count / 100.0, 0.25));
            int most = Math.Min(Math.Min(MostLags, schwert), (y.Count - terms - 4) / 2);
            int chosen = lags ?? ByAic(y, change, most, terms);
            int n = change.Count - chosen;

            // With the level last, its t ratio is its orthogonal coefficient over the residuals' standard error.
            Qr qr = Qr.Decompose(
                [.. Deterministic(terms, n), .. ValueArray.Generate(chosen, k => change.Slice(chosen - k - 1, n)), y.Slice(chosen, n)]);
            double[] residuals = change[chosen..].ToArray(), coefficients = Qr.Project(qr.Q, residuals);
            if (qr.Dependent.Count > 0 || Simd.Norm(residuals) <= 1e-10 * Simd.Norm(change.Span))
                return Result.Fail<TestResult>(SeriesTests.Degenerate);
            double tau = coefficients[^1] * Math.Sqrt((double)n * (n - qr.Q.Length)) / Simd.Norm(residuals);
            return Result.Ok(new TestResult(tau, PValue(tau, trend), chosen, null));
        });
    }

    /// <summary>One Cholesky factor of the cross products, with Δy last, gives the residuals' sum of squares for every order.</summary>
    private static int ByAic(ValueArray<double> y, ValueArray<double> change, int most, int terms)
    {
        int n = change.Count - most, last = terms + 1 + most;
        var deterministic = Deterministic(terms, n);
        Matrix products = Symmetric.Create(last + 1, (i, j) => Simd.Dot(Column(i), Column(j)));
        Matrix factor = Symmetric.Factor(products, 1e-12, out _);
        return Enumerable.Range(0, most + 1).MinBy(lags =>
        {
            ReadOnlySpan<double> left = factor.RowSpan(last)[(terms + 1 + lags)..];
            return n * Math.Log(Simd.Dot(left, left)) + 2 * lags;
        });

        // The columns are the deterministic terms, y_{t−1}, the lags of Δy, and Δy_t.
        ReadOnlySpan<double> Column(int k) =>
            k < terms ? deterministic[k].Span
            : k == terms ? y.Span.Slice(most, n)
            : k < last ? change.Span.Slice(most - (k - terms), n)
            : change.Span.Slice(most, n);
    }

    private static ValueArray<ValueArray<double>> Deterministic(int terms, int rows) =>
        ValueArray.Generate(terms, power => ValueArray.Generate(rows, t => power == 0 ? 1 : t - rows / 2.0));

    /// <summary>
    /// MacKinnon's (1994) approximation. For a τ below the range in which it holds, the p-value at that end is given, which is an upper
    /// bound.
    /// </summary>
    private static double PValue(double tau, Trend trend)
    {
        (double Least, double Join, double Most, double[] Below, double[] Above) table = trend switch
        {
            Trend.None => (-19.04, -1.04, double.PositiveInfinity, [0.6344, 1.2378, 0.032496], [0.4797, 0.93557, -0.06999, 0.033066]),
            Trend.Constant => (-18.83, -1.61, 2.74, [2.1659, 1.4412, 0.038269], [1.7339, 0.93202, -0.12745, -0.010368]),
            _ => (-16.18, -2.89, 0.7, [3.2512, 1.6047, 0.049588], [2.5261, 0.61654, -0.37956, -0.060285]),
        };
        double z = Polynomial.Evaluate(Math.Max(tau, table.Least), tau <= table.Join ? table.Below : table.Above);
        return tau > table.Most ? 1 : 0.5 * SpecialFunctions.Erfc(-z / Math.Sqrt(2));
    }
}
