namespace Mgarch;

/// <summary>How a drifting coefficient is tracked. The defaults suit most work.</summary>
public sealed record TrackingOptions
{
    /// <summary>Holds the coefficient constant, which leaves a regression with GARCH errors.</summary>
    public bool Fixed { get; init; }

    /// <summary>The probability that the band covers the coefficient on any one date.</summary>
    public double Level { get; init; } = 0.95;

    /// <inheritdoc cref="FitOptions.StandardErrors"/>
    public StandardErrors StandardErrors { get; init; }

    /// <inheritdoc cref="FitOptions.Threads"/>
    public int? Threads { get; init; }
}
