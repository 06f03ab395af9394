namespace Mgarch;

/// <summary>Summary statistics, correlations and tests of data. What is unavailable is null or empty, and a warning says why.</summary>
public sealed class DataDescription
{
    /// <summary>The analyses across series take time in the square of their number, and are left out above this.</summary>
    private const int MostSeries = 100;

    internal DataDescription(Panel data, DescribeOptions options, CancellationToken cancellation)
    {
        var (lags, weights) = (options.Lags, options.Weights);
        Require.That(Enum.IsDefined(options.Trend), $"trend is {options.Trend}, which its type does not define.");
        Require.TestLags(lags);
        Require.Rows(data, 1);
        var gaps = new Unavailable();
        int tested = lags ?? SeriesTests.UsualLags(data.Rows, 0);
        Data = data;
        Series = data.Names.Map((name, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var series = SeriesDescription.Describe(name, data.Columns[i], lags, fitted: null, options.Trend, gaps.Of(name));
            return Cautions.OfSeries(series, data.Rows);
        });
        if ((data.ConstantFault() ?? (data.Rows < 4 ? new Error.TooFewRows(data.Rows, 4) : null)) is { } fault)
        {
            string reason = fault is Error.ConstantSeries constant ? $"{constant.Name} is constant" : "the rows are too few";
            Warnings = [.. gaps.Warnings, $"There are no correlations or tests across series, because {reason}."];
            return;
        }
        Correlation = data.CrossCorrelations(0);
        if (weights is not null)
            SpaceTime = data.SpaceTimeCorrelations(weights, Math.Min(tested, data.Rows - 1), options.SpatialLags);
        if (data.Names.Count > MostSeries)
        {
            Warnings = [.. gaps.Warnings,
                Invariant($"Cross-correlations, the portmanteau and lag selection are left out above {MostSeries} series.")];
            return;
        }
        CrossCorrelation = data.CrossCorrelations(1);
        var portmanteau = Core.Portmanteau.Test(DateRows.FromColumns(data.ToMatrix()), tested, 0);
        Portmanteau = gaps.Unless("portmanteau", portmanteau.Map(test => Cautions.OfPortmanteau(test, Series, data.Rows)));
        var selection = MeanOrders.Score(data, null, MeanOrders.Usual(weights), new(Environment.ProcessorCount, null, cancellation));
        LagSelection = MeanOrders.Criteria(selection.ValueOr([]));
        Warnings = selection.Failure() is { } error ? [.. gaps.Warnings, $"There is no lag selection. {error.Message}"] : gaps.Warnings;
    }

    /// <summary>The data.</summary>
    public Panel Data { get; }

    /// <summary>The statistics and tests of each series.</summary>
    public ValueArray<SeriesDescription> Series { get; }

    /// <summary>The correlation matrix.</summary>
    public Matrix? Correlation { get; }

    /// <summary>The correlation of each row's series with each column's one date earlier.</summary>
    public Matrix? CrossCorrelation { get; }

    /// <summary>Hosking's test of no autocorrelation or lagged cross-correlation.</summary>
    public TestResult? Portmanteau { get; }

    /// <summary>The space-time correlations, where weights were given.</summary>
    public SpaceTimeCorrelogram? SpaceTime { get; }

    /// <summary>The criteria of each order of a VAR, or of a GSTAR where weights were given.</summary>
    public ValueArray<LagCriteria> LagSelection { get; }

    /// <summary>Why something is unavailable.</summary>
    public ValueArray<string> Warnings { get; }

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
