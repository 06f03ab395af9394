using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>E|z| of a standardised error, on which some programs centre EGARCH's |z|.</summary>
internal static class AbsoluteMoment
{
    /// <summary>Of Fernández and Steel's skewed t with the mean 0 and the variance 1. With ξ = 1 it is Student's t.</summary>
    /// <param name="nu">The degrees of freedom ν.</param>
    /// <param name="skew">The skewness ξ.</param>
    public static double OfSkewedT(double nu, double skew)
    {
        // ξ and 1/ξ are mirror images, so take the one whose mean lies on the right.
        double xi = Math.Max(skew, 1 / skew);

        // A t of unit variance has the density g(u) = g(0) (1 + u²/(ν − 2))^(−(ν + 1)/2).
        double peak = Math.Exp(SpecialFunctions.GammaLn((nu + 1) / 2) - SpecialFunctions.GammaLn(nu / 2)) / Math.Sqrt(Math.PI * (nu - 2));

        // ∫ u g(u) du from a to ∞ is g(a) (ν − 2 + a²)/(ν − 1).
        double PartialMean(double a) => peak * Math.Pow(1 + a * a / (nu - 2), -(nu + 1) / 2) * (nu - 2 + a * a) / (nu - 1);

        // The stretched t, x, has the density 2 g(x/ξ)/(ξ + 1/ξ) on the right, the mean m and the standard deviation s.
        double mean = 2 * PartialMean(0) * (xi - 1 / xi);
        double deviation = Math.Sqrt(xi * xi + 1 / (xi * xi) - 1 - mean * mean);

        // E|x − m| = 2 E(x − m)⁺ = 4ξ²/(ξ + 1/ξ) · ∫ (u − a) g(u) du from a = m/ξ to ∞.
        double from = mean / xi;
        double tail = PValues.OfRatio(from * Math.Sqrt(nu / (nu - 2)), nu) / 2;
        double excess = PartialMean(from) - from * tail;
        return 4 * xi * xi / (xi + 1 / xi) * excess / deviation;
    }
}
