using MathNet.Numerics;

namespace Mgarch;

/// <summary>The outcome of a statistical test.</summary>
/// <param name="Statistic">The test statistic.</param>
/// <param name="PValue">The probability of one at least as extreme under the null hypothesis. Small values keep their digits.</param>
/// <param name="Lags">The lags that were used, if the test has any.</param>
/// <param name="DegreesOfFreedom">Those of a χ², or of an F's denominator; the numerator's are the lags.</param>
public sealed record TestResult(double Statistic, double PValue, int? Lags, long? DegreesOfFreedom)
{
    /// <summary>
    /// What the statistic is divided by before it is referred to its χ². It is 1, except in a test of residuals that
    /// allows for the estimator of their mean.
    /// </summary>
    public double Scale { get; init; } = 1;

    /// <summary>Why the test does not hold its size here, and which way it errs; null where no such reason is known.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether the null hypothesis is rejected at this level.</summary>
    public bool Rejects(double level = 0.05) => PValue < level;

    internal static TestResult ChiSquared(double statistic, long freedom, int? lags = null) =>
        new(statistic, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Max(statistic, 0) / 2), lags, freedom);

    /// <summary>
    /// For Σ λ_i χ²(1), by Satterthwaite's approximation: the multiple of a χ² that has the same mean and, as nearly as
    /// whole degrees of freedom allow, the same variance.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="sum">Σ λ_i.</param>
    /// <param name="sumOfSquares">Σ λ_i².</param>
    /// <param name="lags">The lags that were used.</param>
    internal static TestResult WeightedChiSquared(double statistic, double sum, double sumOfSquares, int lags)
    {
        long freedom = Math.Max(1, (long)Math.Round(sum * sum / sumOfSquares));
        double scale = sum / freedom;
        return ChiSquared(statistic / scale, freedom, lags) with { Statistic = statistic, Scale = scale };
    }

    internal static TestResult F(double statistic, int lags, long freedom) =>
        new(statistic, SpecialFunctions.BetaRegularized(freedom / 2.0, lags / 2.0, freedom / (freedom + lags * statistic)), lags, freedom);

    /// <summary>The same test, with this added to its caution if it applies.</summary>
    internal TestResult CautionedIf(bool applies, string caution) =>
        applies ? this with { Caution = Caution is null ? caution : $"{Caution} {caution}" } : this;
}
