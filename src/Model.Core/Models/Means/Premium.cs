namespace Mgarch;

/// <summary>What each series' mean gains from its own conditional variance: GARCH-in-mean.</summary>
public enum Premium
{
    /// <summary>λ h_t.</summary>
    Variance,

    /// <summary>λ √h_t.</summary>
    Deviation,
}
