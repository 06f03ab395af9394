namespace Mgarch;

/// <summary>Statistics and tests of data and of fits. Each throws <see cref="MgarchException"/> where the data do not allow it.</summary>
public static class Statistics
{
    /// <summary>The statistics and tests of every series, and those across the series.</summary>
    public static DataDescription Describe(
        this Panel data, DescribeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Describer.Describe(data.WithSeries(data.Names), options ?? new(), cancellation);
    }

    /// <summary>Entry (i, j) is the correlation of series i with series j <paramref name="lag"/> dates earlier.</summary>
    public static Matrix CrossCorrelations(this Panel data, int lag)
    {
        ArgumentNullException.ThrowIfNull(data);
        Require.That(lag >= 0, Invariant($"lag is {lag}; it must be at least 0. Transpose the result for a lead."));
        Require.Rows(data, lag + 1L);
        return Result.Unless(data.ConstantFault(), () => Correlogram.Cross(data, lag)).OrThrow();
    }

    /// <summary>The space-time ACF and PACF, up to these time lags and spatial orders.</summary>
    public static SpaceTimeCorrelogram SpaceTimeCorrelations(this Panel data, Weights weights, int lags = 12, int spatialLags = 1)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(weights);
        Require.TestLags(lags);
        Require.Count(spatialLags, 0, "a spatial lag");
        Require.Rows(data, lags + 1);
        return Correlogram.SpaceTime(data, weights.For(data, spatialLags), lags) is (var acf, { } pacf)
            ? new(acf, pacf)
            : throw new MgarchException(
                new Error.InvalidData("The spatial lags of these series are collinear. Use lower orders or other weights."));
    }

    /// <summary>The criteria of a VAR of each order from 0, or of a GSTAR of spatial order 1, on one common sample.</summary>
    /// <param name="data">The series.</param>
    /// <param name="maxLags">The highest order; by default 8, or fewer for a VAR of many series. It is lowered to what the rows
    /// allow.</param>
    /// <param name="weights">Spatial weights, for a GSTAR.</param>
    public static ValueArray<LagCriteria> SelectLags(this Panel data, int? maxLags = null, Weights? weights = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return MeanOrders.Criteria(MeanOrders.Score(data, maxLags, MeanOrders.Usual(weights), new(Environment.ProcessorCount)).OrThrow());
    }

    /// <summary>
    /// The likelihood-ratio test of a smaller model that this one nests. Both must be joint fits to the same rows. Its
    /// <see cref="TestResult.Caution"/> says where the χ² p-value is only a guide, as on a boundary such as α = 0.
    /// </summary>
    public static TestResult LikelihoodRatio(this Fit larger, Fit smaller)
    {
        ArgumentNullException.ThrowIfNull(larger);
        ArgumentNullException.ThrowIfNull(smaller);
        Require.That(Sample(larger).SequenceEqual(Sample(smaller)),
            "The fits are to different data or rows. Drop the first rows for the one with fewer lags.");
        Require.That(IsMaximum(larger)
            && IsMaximum(smaller), "The test needs two maxima of the likelihood. Fit both jointly, to convergence.");
        double statistic = 2 * (larger.LogLikelihood - smaller.LogLikelihood);
        Require.That(larger.ParameterCount > smaller.ParameterCount && statistic > -1e-4,
            "The first model must nest the second, and it has fewer parameters or fits worse. Swap them, or compare their criteria.");
        var test = TestResult.ChiSquared(Math.Max(statistic, 0), larger.ParameterCount - smaller.ParameterCount);
        return Cautions.OfLikelihoodRatio(test, larger.Form, smaller.Form, larger.Diagnose().Series);

        static IEnumerable<ValueArray<double>> Sample(Fit fit) => fit.Data.Columns[..fit.Series.Count].Select(y => y[^fit.Observations..]);

        // Least squares is maximum likelihood where all equations have the same regressors.
        static bool IsMaximum(Fit fit) => fit.Converged && (fit.Options.Method == Method.Joint || HasCommonRegressors(fit) && fit is
        {
            Form: { Covariance.IsConstantMatrix: true, Distribution.IsNormal: true },
            Form.Mean: ZeroMean or ConstantMean or VarMean or { Dimension: 1 },
        });

        static bool HasCommonRegressors(Fit fit) =>
            fit.Series.Count == 1 || !fit.Parameters.Any(parameter => parameter is { Part: ModelPart.Mean, IsFixed: true });
    }
}
