namespace Mgarch.Core;

/// <summary>Where a test does not hold its size. docs/evidence/verification.md measures each case.</summary>
internal static class Cautions
{
    public const string UnknownEstimator = "The tests of autocorrelation could not allow for the estimator of the mean, whose "
        + "coefficients lack standard errors or are too many. They may reject too often.";

    private const string ChangingVariance = "The squares are autocorrelated, and a changing variance makes the tests of "
        + "autocorrelation reject far too often. Rely on them once the variance is modelled.";

    private const string Autocorrelated = "The series is autocorrelated, which makes the tests of its squares and of normality "
        + "reject too often. Rely on them once the mean is modelled.";

    private const string Persistent = "The series is persistent, and KPSS then rejects too often even where it is stationary. "
        + "Read it beside ADF.";

    private const string FittedVariance = "The variance was fitted to these squares, so their tests reject too seldom: 2 to 5% of "
        + "the time at 5%, and less with few lags.";

    private const string SizeMatters = "The squares are still autocorrelated, which the sign-bias test rejects for too, "
        + "whether or not the variance is asymmetric.";

    private const string NotNormal = "The model's errors are not normal, so Jarque-Bera is no test of the model.";

    private const string ManySeries = "With more series than a tenth of the rows, the portmanteau is only roughly χ², "
        + "and may err either way.";

    /// <summary>The level at which an assumption counts as broken.</summary>
    private const double Level = 0.01;

    /// <summary>Adds the cautions that apply to data and to residuals alike.</summary>
    public static SeriesDescription OfSeries(SeriesDescription series, int rows)
    {
        bool isAutocorrelated = IsAutocorrelated(series, rows);
        return OfSquares(series, isAutocorrelated, Autocorrelated) with
        {
            Kpss = series.Kpss?.CautionedIf(series.Acf is [> 0.3, ..], Persistent),
            LjungBox = series.LjungBox?.CautionedIf(Clusters(series, Level), ChangingVariance),
            JarqueBera = series.JarqueBera?.CautionedIf(isAutocorrelated, Autocorrelated),
        };
    }

    /// <summary>Adds those, and the cautions that apply only to a model's standardised residuals.</summary>
    public static SeriesDescription OfResiduals(SeriesDescription series, ModelForm model, int rows)
    {
        series = OfSquares(OfSeries(series, rows), model.Covariance.Memory > 0, FittedVariance);
        bool isAutocorrelated = IsAutocorrelated(series, rows);
        return series with
        {
            JarqueBera = series.JarqueBera?.CautionedIf(!model.Distribution.IsNormal, NotNormal),
            SignBias = series.SignBias?.CautionedIf(isAutocorrelated, Autocorrelated).CautionedIf(Clusters(series, Level), SizeMatters),
            VarianceBreak = series.VarianceBreak?.CautionedIf(isAutocorrelated, Autocorrelated),
        };
    }

    public static TestResult OfPortmanteau(TestResult test, ValueArray<SeriesDescription> series, int rows) => test
        .CautionedIf(series.Any(each => Clusters(each, Level / series.Count)), ChangingVariance)
        .CautionedIf(10 * series.Count > rows, ManySeries);

    /// <param name="test">Twice the gain in ℓ, referred to a χ².</param>
    /// <param name="larger">The model that nests the other.</param>
    /// <param name="smaller">The model under the null hypothesis.</param>
    /// <param name="residuals">The tests of the larger one's standardised residuals.</param>
    public static TestResult OfLikelihoodRatio(
        TestResult test, ModelForm larger, ModelForm smaller, ValueArray<SeriesDescription> residuals)
    {
        double level = Level / residuals.Count;
        bool restrictsTheVariance = larger.Covariance.Description != smaller.Covariance.Description;
        bool hasOtherTails = larger.Distribution.IsNormal && residuals.Any(each => each.JarqueBera?.Rejects(level) == true);
        bool addsCommonRoots = larger.Mean.Lags > smaller.Mean.Lags && larger.Mean.MovingAverage.Count > smaller.Mean.MovingAverage.Count;
        bool isIrregular = addsCommonRoots
            || larger.Distribution.Description != smaller.Distribution.Description
            || (restrictsTheVariance && IsOnBoundary(larger.Covariance, smaller.Covariance));
        return test
            .CautionedIf(isIrregular, "The smaller model lies on the larger one's boundary, or leaves some of its parameters "
                + "unidentified, so the statistic is not χ² and the p-value is only a guide.")
            .CautionedIf(restrictsTheVariance && hasOtherTails, "The likelihood is normal and the residuals are not. With heavier "
                + "tails this test of the variance rejects too often: fit both models with t errors.")
            .CautionedIf(residuals.Any(each => Clusters(each, level)), "The larger model leaves its squared residuals "
                + "autocorrelated, under which this test rejects too often. Model the variance in both.");
    }

    /// <summary>
    /// Whether a series is autocorrelated enough to disturb the tests of its squares. The squares of a normal series have the
    /// autocorrelations ρ², which add T Σ ρ⁴ to the mean of their statistic.
    /// </summary>
    private static bool IsAutocorrelated(SeriesDescription series, int rows) => rows * series.Acf.Sum(rho => Math.Pow(rho, 4)) > 1;

    private static bool Clusters(SeriesDescription series, double level) => series.LjungBoxSquares?.Rejects(level) == true;

    private static SeriesDescription OfSquares(SeriesDescription series, bool applies, string caution) => series with
    {
        LjungBoxSquares = series.LjungBoxSquares?.CautionedIf(applies, caution),
        ArchLm = series.ArchLm?.CautionedIf(applies, caution),
        ArchF = series.ArchF?.CautionedIf(applies, caution),
    };

    /// <summary>Whether the smaller form, written as the larger one, lies on the boundary of the larger one's admissible set.</summary>
    private static bool IsOnBoundary(CovarianceForm larger, CovarianceForm smaller)
    {
        smaller = smaller.Rescale(smaller.Scales.Map(scale => 1 / scale));
        Nesting? nesting = larger.Search.Nested.FirstOrDefault(each => each.Template.Description == smaller.Description);
        CovarianceForm embedded = nesting?.Embed(smaller) ?? larger.Adopt(smaller);
        return embedded.Conditions.Any(condition => condition.Binds || !condition.Holds);
    }
}
