namespace Mgarch;

/// <summary>Summary statistics, correlations and tests of data. What is unavailable is null or empty, and a warning says why.</summary>
public sealed class DataDescription
{
    internal DataDescription(Panel data) => Data = data;

    /// <summary>The data.</summary>
    public Panel Data { get; }

    /// <summary>The statistics and tests of each series.</summary>
    public ValueArray<SeriesDescription> Series { get; internal init; }

    /// <summary>The correlation matrix.</summary>
    public Matrix? Correlation { get; internal init; }

    /// <summary>The correlation of each row's series with each column's one date earlier.</summary>
    public Matrix? CrossCorrelation { get; internal init; }

    /// <summary>Hosking's test of no autocorrelation or lagged cross-correlation.</summary>
    public TestResult? Portmanteau { get; internal init; }

    /// <summary>The space-time correlations, where weights were given.</summary>
    public SpaceTimeCorrelogram? SpaceTime { get; internal init; }

    /// <summary>The criteria of each order of a VAR, or of a GSTAR where weights were given.</summary>
    public ValueArray<LagCriteria> LagSelection { get; internal init; }

    /// <summary>Why something is unavailable.</summary>
    public ValueArray<string> Warnings { get; internal init; }

    /// <summary>The tables and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <inheritdoc cref="Study.ToHtml"/>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}

/// <summary>
/// Pfeifer and Deutsch's space-time correlations, with one row for each time lag from 1 and one column for each spatial order from 0.
/// The partial ones cut off after a GSTAR's orders.
/// </summary>
/// <param name="Acf">The autocorrelations.</param>
/// <param name="Pacf">The partial autocorrelations.</param>
public sealed record SpaceTimeCorrelogram(Matrix Acf, Matrix Pacf);
