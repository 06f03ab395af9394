namespace Mgarch;

/// <summary>Computes a <see cref="DataDescription"/>: first each series alone, and then what the data allow across the series.</summary>
internal static class Describer
{
    /// <summary>The analyses across series take time in the square of their number, and are left out above this.</summary>
    private const int MostSeries = 100;

    private const int FewestRows = 4;

    public static DataDescription Describe(Panel data, DescribeOptions options, CancellationToken cancellation)
    {
        Require.That(Enum.IsDefined(options.Trend), $"trend is {options.Trend}, which its type does not define.");
        Require.TestLags(options.Lags);
        Require.Rows(data, 1);
        var gaps = new Unavailable();
        var series = data.Names.Map((name, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var each = SeriesDescription.Describe(name, data.Columns[i], options.Lags, fitted: null, options.Trend, gaps.Of(name));
            return Cautions.OfSeries(each, data.Rows);
        });
        if (WhyNoCorrelations(data) is { } reason)
        {
            string warning = $"There are no correlations or tests across series, because {reason}.";
            return new(data) { Series = series, Warnings = [.. gaps.Warnings, warning] };
        }

        int lags = options.Lags ?? SeriesTests.UsualLags(data.Rows, 0);
        Matrix correlation = data.CrossCorrelations(0);
        SpaceTimeCorrelogram? spaceTime = options.Weights is { } weights
            ? data.SpaceTimeCorrelations(weights, Math.Min(lags, data.Rows - 1), options.SpatialLags)
            : null;
        if (data.Names.Count > MostSeries)
        {
            string warning = Invariant($"Cross-correlations, the portmanteau and lag selection are left out above {MostSeries} series.");
            return new(data) { Series = series, Correlation = correlation, SpaceTime = spaceTime, Warnings = [.. gaps.Warnings, warning] };
        }

        var hosking = Portmanteau.Test(DateRows.FromColumns(data.ToMatrix()), lags, 0);
        TestResult? portmanteau = gaps.Unless("portmanteau", hosking.Map(test => Cautions.OfPortmanteau(test, series, data.Rows)));
        var runner = new Runner(Environment.ProcessorCount, null, cancellation);
        var orders = MeanOrders.Score(data, null, MeanOrders.Usual(options.Weights), runner);
        return new(data)
        {
            Series = series,
            Correlation = correlation,
            CrossCorrelation = data.CrossCorrelations(1),
            SpaceTime = spaceTime,
            Portmanteau = portmanteau,
            LagSelection = MeanOrders.Criteria(orders.ValueOr([])),
            Warnings = orders.Failure() is { } error ? [.. gaps.Warnings, $"There is no lag selection. {error.Message}"] : gaps.Warnings,
        };
    }

    private static string? WhyNoCorrelations(Panel data) =>
        data.ConstantFault() is Error.ConstantSeries constant ? $"{constant.Name} is constant"
        : data.Rows < FewestRows ? "the rows are too few"
        : null;
}
