namespace Mgarch;

/// <summary>The deterministic terms of a unit-root test.</summary>
public enum Trend
{
    /// <summary>None.</summary>
    None,

    /// <summary>A constant.</summary>
    Constant,

    /// <summary>A constant and a linear trend.</summary>
    Linear,
}
