namespace Mgarch;

/// <summary>How a search for the maximum ended.</summary>
public enum FitStatus
{
    /// <summary>A maximum was checked: ℓ curves down, and a Newton step would gain less than 1e-6.</summary>
    Converged,

    /// <summary>The best point found does not pass that check.</summary>
    NotConverged,

    /// <summary>
    /// The likelihood grows without limit as the covariance collapses on some dates, so it has no maximum.
    /// </summary>
    Unbounded,
}
