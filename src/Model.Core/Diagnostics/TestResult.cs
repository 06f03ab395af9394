using MathNet.Numerics;

namespace Mgarch;

/// <summary>The outcome of a statistical test.</summary>
/// <param name="Statistic">The test statistic.</param>
/// <param name="PValue">The probability of one at least as extreme under the null hypothesis. Small values keep their digits.</param>
/// <param name="Lags">The lags that were used, if the test has any.</param>
/// <param name="DegreesOfFreedom">Those of a χ², or of an F's denominator; the numerator's are the lags.</param>
public sealed record TestResult(double Statistic, double PValue, int? Lags, long? DegreesOfFreedom)
{
    /// <summary>Whether the null hypothesis is rejected at this level.</summary>
    public bool Rejects(double level = 0.05) => PValue < level;

    internal static TestResult ChiSquared(double statistic, long freedom, int? lags = null) =>
        new(statistic, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Max(statistic, 0) / 2), lags, freedom);

    internal static TestResult F(double statistic, int lags, long freedom) =>
        new(statistic, SpecialFunctions.BetaRegularized(freedom / 2.0, lags / 2.0, freedom / (freedom + lags * statistic)), lags, freedom);
}
