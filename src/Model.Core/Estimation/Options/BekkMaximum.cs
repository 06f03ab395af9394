namespace Mgarch;

/// <summary>Which of a full BEKK's many maxima a fit reports. Other forms have no such choice.</summary>
public enum BekkMaximum
{
    /// <summary>The highest that the search finds.</summary>
    Highest,

    /// <summary>The highest whose B does not oscillate, and whose impulse responses therefore do not zigzag.</summary>
    Regular,
}
