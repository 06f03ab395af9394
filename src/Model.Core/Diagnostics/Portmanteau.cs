using Optional;

namespace Mgarch.Core;

/// <summary>Hosking's test that series have no autocorrelation or lagged cross-correlation.</summary>
internal static class Portmanteau
{
    /// <summary>
    /// Q = T² Σ_{l=1..s} (T − l)⁻¹ tr(C_l' C_0⁻¹ C_l C_0⁻¹), with the autocovariances C_l taken about the mean. It is χ² with N²s degrees
    /// of freedom, less the lag coefficients that were fitted: N²(s − P) after a VAR(P).
    /// </summary>
    public static Option<TestResult, Error> Test(Sheet series, int lags, int fitted)
    {
        int n = series.Rows, dates = series.Dates;
        long cells = (long)n * n, freedom = cells * lags - fitted;
        if (freedom < 1)
            return Fail(Invariant($"The mean's coefficients leave it no degrees of freedom. Test at least {fitted / cells + 1} lags."));
        if (dates <= (long)lags + n)
            return Fail(Invariant($"At {lags} lags it needs more than {(long)lags + n} rows, and there are {dates}. Test fewer lags."));
        if (Whiten(series, margin: lags) is not var (white, _))
            return Fail("The series are collinear, or not finite.");

        // C_0 is now the identity, so the trace is the sum of the squares of C_l.
        var products = new double[cells];
        double statistic = Arrays.Sum(lags, l =>
        {
            SheetProducts.Cross(products, white, white, l + 1);
            return Simd.Dot(products, products) / (dates - l - 1);
        });
        return Result.Ok(TestResult.ChiSquared(statistic, freedom, lags));
    }

    /// <summary>L⁻¹(x − x̄) and L⁻¹, where LL' = C_0; null where that is singular.</summary>
    public static (Sheet White, Matrix InverseRoot)? Whiten(Sheet series, int margin)
    {
        var white = new Sheet(series.Rows, series.Dates, margin);
        for (int i = 0; i < series.Rows; i++)
            Simd.Scale(white.Observed(i), 1, series.Observed(i), offset: -Simd.Sum(series.Observed(i)) / series.Dates);
        Matrix factor = Symmetric.Factor(white.SecondMoments(), 1e-12, out int dependent);
        if (dependent >= 0)
            return null;
        for (int i = 0; i < series.Rows; i++)
        {
            for (int k = 0; k < i; k++)
                Simd.AddScaled(white[i], -factor[i, k], white[k]);
            Simd.Scale(white[i], 1 / factor[i, i], white[i]);
        }
        return (white, Symmetric.InvertLower(factor));
    }

    private static Option<TestResult, Error> Fail(string reason) => Result.Fail<TestResult>(new Error.InvalidData(reason));
}
