namespace Mgarch;

/// <summary>The likelihood-ratio test of one recursion against no dynamics: a constant variance, correlation or covariance.</summary>
public sealed record DynamicsTest
{
    /// <summary>The level at which the dynamics count as shown.</summary>
    private const double Level = 0.05;

    /// <inheritdoc cref="PersistenceEstimate.Name"/>
    public required string Name { get; init; }

    /// <summary>
    /// Twice the recursion's gain in log-likelihood; null where there is no test, and <see cref="Caution"/> then says why.
    /// </summary>
    public double? Statistic { get; init; }

    /// <summary>
    /// The probability of a larger ratio where there are no dynamics. The ratio is not χ², since the recursion's memory is then
    /// not identified, and so this comes from a simulated table, with an allowance for heavy tails. For a correlation it
    /// also allows for an asymmetry, an outlier or a break that the margins miss.
    /// </summary>
    public double? PValue { get; init; }

    /// <summary>Why the p-value is missing, is only approximate, or may mislead; mostly null.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether the test finds no dynamics, though a refit that is proof against large shocks does.</summary>
    internal bool AreHidden { get; init; }

    /// <summary>Whether the test rejects at 5%; null where there is no test.</summary>
    internal bool? ShowsDynamics => PValue is { } p ? p < Level : null;
}
