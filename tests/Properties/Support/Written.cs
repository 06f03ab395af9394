using static Mgarch.Core.Terms;

namespace Mgarch.Variants;

/// <summary>Variants that each use another feature of formulas.</summary>
internal static class Written
{
    public static Variance GarchX { get; } = Variance.PerSeries("GARCH-X", f =>
        f.Parameter("omega", Domain.Positive, 0.1, Units.Variance)
        + f.Parameter("alpha", Domain.Share, 0.1) * f.Lag(Outer(f.Shock))
        + f.Parameter("beta", Domain.Share, 0.8) * f.Lag(f.Covariance)
        + f.Parameter("delta", Domain.Free, 0, Units.Variance) * f.Regressor("x"));

    public static Variance Targeted { get; } = Variance.PerSeries("targeted GARCH", f =>
    {
        Term alpha = f.Parameter("alpha", Domain.Share, 0.1), beta = f.Parameter("beta", Domain.Share, 0.85);
        f.PositiveBecause("It is a weighted mean of positive terms.");
        return (1 - alpha - beta) * f.Moments + alpha * f.Lag(Outer(f.Shock)) + beta * f.Lag(f.Covariance);
    });

    /// <summary>Taylor and Schwert's recursion in the standard deviation, whose forecasts are simulated.</summary>
    public static Variance Absolute { get; } = Variance.PerSeries("absolute GARCH", f =>
    {
        Term deviation = f.Parameter("omega", Domain.Positive, 0.05, Units.Series)
            + f.Parameter("alpha", Domain.NotNegative, 0.15) * f.Lag(Abs(f.Shock))
            + f.Parameter("beta", Domain.NotNegative, 0.8) * f.Lag(Sqrt(f.Covariance));
        return deviation * deviation;
    });

    public static Mean InMean { get; } = Mean.PerSeries("mean with a premium", f =>
        f.Parameter("mu", Domain.Free, 0, Units.Series) + f.Parameter("lambda", Domain.Free, 0) * Sqrt(f.Covariance));

    /// <summary>
    /// Azzalini's skew normal, standardised: with d = a/√(1 + a²), its mean is d √(2/π), and its variance 1 less that squared.
    /// </summary>
    public static Distribution SkewNormal { get; } = Distribution.PerSeries("skew normal", f =>
    {
        Term slant = f.Parameter("slant", Domain.Between(-6, 6), 3);
        Term mean = Math.Sqrt(2 / Math.PI) * slant / Sqrt(1 + slant * slant), deviation = Sqrt(1 - mean * mean);
        Term x = mean + deviation * f.Shock;
        return Log(2 * deviation * NormalCdf(slant * x) / Math.Sqrt(2 * Math.PI)) - x * x / 2;
    });
}
