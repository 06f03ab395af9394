namespace Mgarch.Core;

/// <summary>How far two correct programs may differ on one model and one sample, beyond the rounding of what they print.</summary>
internal static class Tolerances
{
    /// <summary>A point that is this near in log-likelihood differs from a maximum only along a ridge, or by convergence.</summary>
    public const double LogLikelihood = 0.005;

    /// <summary>
    /// For an estimate, in standard errors. An optimiser that stops when ℓ changes by 1e-8 of itself leaves Δℓ of about 5e-5, and
    /// Δℓ = d²/2 at a distance of d standard errors.
    /// </summary>
    public const double Estimate = 0.01;

    /// <summary>
    /// For a standard error, as a share of itself. A Hessian by differences is good to about four digits, and inverting it loses two,
    /// since a variance's ω and β are correlated by 0.9 or more.
    /// </summary>
    public const double StandardError = 0.01;

    /// <summary>For z = θ/s.e., whose numerator and denominator each have their own.</summary>
    public static double Ratio(double z) => Estimate + StandardError * Math.Abs(z);
}
