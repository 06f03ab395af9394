using Optional;

namespace Mgarch.Core;

/// <summary>Hosking's test that series have no autocorrelation or lagged cross-correlation.</summary>
internal static class Portmanteau
{
    /// <summary>The products of all pairs of dates take 128 MB here.</summary>
    private const int MostDatesInGram = 4000;

    /// <summary>
    /// Q = T² Σ_{l=1..s} (T − l)⁻¹ tr(C_l' C_0⁻¹ C_l C_0⁻¹), with the autocovariances C_l taken about the mean. It is χ² with N²s degrees
    /// of freedom, less the lag coefficients that were fitted: N²(s − P) after a VAR(P).
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="lags">s.</param>
    /// <param name="fitted">The lag coefficients that were fitted.</param>
    /// <param name="adjust">Gives the textbook test another p-value, from the whitened series.</param>
    public static Option<TestResult, Error> Test(
        DateRows series, int lags, int fitted, Func<TestResult, WhitenedSeries, TestResult>? adjust = null)
    {
        int n = series.Rows, dates = series.Dates;
        long cells = (long)n * n, freedom = cells * lags - fitted;
        if (freedom < 1)
            return Fail(Invariant($"The mean's coefficients leave it no degrees of freedom. Test at least {fitted / cells + 1} lags."));
        if (dates <= (long)lags + n)
            return Fail(Invariant($"At {lags} lags it needs more than {(long)lags + n} rows, and there are {dates}. Test fewer lags."));
        if (Whiten(series, margin: lags) is not { White: var white } whitened)
            return Fail("The series are collinear, or not finite.");

        // C_0 is now the identity, so the trace is the sum of the squares of C_l.
        double[] squares = (long)n * lags > 2L * dates && dates <= MostDatesInGram ? ByDates(white, lags) : BySeries(white, lags);
        double statistic = Arrays.Sum(lags, l => squares[l] / (dates - l - 1));
        var textbook = TestResult.ChiSquared(statistic, freedom, lags);
        return Result.Ok(adjust is null ? textbook : adjust(textbook, whitened));
    }

    /// <summary>The series with a zero mean and a unit covariance; null where their covariance is singular.</summary>
    public static WhitenedSeries? Whiten(DateRows series, int margin)
    {
        var centred = new DateRows(series.Rows, series.Dates);
        for (int i = 0; i < series.Rows; i++)
            Simd.Scale(centred.Observed(i), 1, series.Observed(i), offset: -Simd.Sum(series.Observed(i)) / series.Dates);
        Matrix factor = Symmetric.Factor(centred.SecondMoments(), 1e-12, out int dependent);
        if (dependent >= 0)
            return null;
        Matrix inverseRoot = Symmetric.InvertLower(factor);
        var white = new DateRows(series.Rows, series.Dates, margin);
        DateRowProducts.AddMixed(white, inverseRoot.Span, transposed: false, centred, lag: 0);
        return new(white, inverseRoot);
    }

    /// <summary>For each lag, the sum of the squares of Σ_t w_t w'_{t−l}.</summary>
    private static double[] BySeries(DateRows w, int lags)
    {
        var products = new double[w.Rows * w.Rows];
        return Arrays.Generate(lags, l =>
        {
            DateRowProducts.Cross(products, w, w, l + 1);
            return Simd.Dot(products, products);
        });
    }

    /// <summary>The same as Σ_t Σ_s K_ts K_{t−l,s−l}, where K_ts = w_t'w_s. It costs T²N in place of N²T for each lag.</summary>
    private static double[] ByDates(DateRows w, int lags)
    {
        int dates = w.Dates;
        var byDates = new DateRows(dates, w.Rows);
        for (int i = 0; i < w.Rows; i++)
            for (int t = 0; t < dates; t++)
                byDates.At(t, i) = w.At(i, t);
        var k = new double[dates * dates];
        DateRowProducts.Cross(k, byDates, byDates, lag: 0);
        var squares = new double[lags];
        for (int t = 1; t < dates; t++)
            for (int l = 1; l <= Math.Min(lags, t); l++)
                squares[l - 1] += Simd.Dot(k.AsSpan(t * dates + l, dates - l), k.AsSpan((t - l) * dates));
        return squares;
    }

    private static Option<TestResult, Error> Fail(string reason) => Result.Fail<TestResult>(new Error.InvalidData(reason));
}

/// <summary>Series x after whitening by the Cholesky factor L of their covariance C_0.</summary>
/// <param name="White">w = L⁻¹(x − x̄).</param>
/// <param name="InverseRoot">L⁻¹.</param>
internal sealed record WhitenedSeries(DateRows White, Matrix InverseRoot);
