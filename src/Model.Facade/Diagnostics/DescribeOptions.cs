namespace Mgarch;

/// <summary>How data are described.</summary>
public sealed record DescribeOptions
{
    /// <summary>The lags of every test; by default 12, fewer in a short sample, and by AIC for the unit-root test.</summary>
    public int? Lags { get; init; }

    /// <summary>The deterministic terms of the unit-root test.</summary>
    public Trend Trend { get; init; } = Trend.Constant;

    /// <summary>Spatial weights, for the space-time correlations and a GSTAR's lag selection.</summary>
    public Weights? Weights { get; init; }

    /// <summary>The highest spatial order of the space-time correlations.</summary>
    public int SpatialLags { get; init; } = 1;
}
