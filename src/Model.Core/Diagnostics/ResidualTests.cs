using Optional;

namespace Mgarch.Core;

/// <summary>The tests of a fit's standardised residuals, each referred to the distribution that the fit leaves it.</summary>
internal sealed class ResidualTests
{
    /// <summary>By default the tests reach a seasonal lag of up to this, such as the weeks of a year.</summary>
    private const int LongestSeasonTested = 53;

    private readonly ModelForm model;
    private readonly DateRows z;
    private readonly int lags;

    /// <summary>The residuals ε, before they are standardised.</summary>
    private readonly Panel shocks;
    private readonly Conditioning given;

    /// <summary>Whether the mean skips lags or fixes coefficients, which the textbooks' degrees of freedom do not allow for.</summary>
    private readonly bool isSubset;

    /// <summary>The mean's coefficients; null where their errors are not known, or they are too many.</summary>
    private readonly Lazy<ValueArray<MeanCoefficient>?> coefficients;

    /// <param name="estimate">The fit.</param>
    /// <param name="data">Its series, then its regressors.</param>
    /// <param name="startUp">Its start-up rule.</param>
    /// <param name="lags">The lags to test; by default <see cref="SeriesTests.UsualLags"/>, or enough to reach a seasonal lag.</param>
    public ResidualTests(Estimate estimate, Panel data, StartUp startUp, int? lags)
    {
        (model, shocks, given) = (estimate.Model, estimate.Residuals, estimate.Model.ConditioningOn(data, startUp));
        var standardised = Standardised.Compute(model.Covariance, shocks.ToMatrix(), given);
        z = standardised.Residuals;
        var seasons = model.Mean.Pattern.Seasonal;
        int reach = seasons.LastOrDefault(season => season <= Math.Min(LongestSeasonTested, z.Dates / 4));
        this.lags = lags ?? Math.Max(SeriesTests.UsualLags(z.Dates, OwnLags), reach);
        Residuals = estimate.Residuals with { Columns = ValueArray.Generate(z.Rows, i => ValueArray.Create<double>(z.Observed(i))) };
        isSubset = seasons.Count > 0 || estimate.Parameters.Any(p => p is { Part: ModelPart.Mean, IsFixed: true });
        coefficients = new(() =>
        {
            if (model.Mean.Parameters.Count > EstimationEffect.MostCoefficients
                || estimate.MeanErrors.Value.Any(error => error is { Terms: null, WhyNone: not NoErrorReason.Fixed }))
                return null;
            var influences = estimate.MeanErrors.Value.Map(error => error.Terms?.Invoke());
            return model.Mean is { Formula: null, ReadsCovariance: false }
                ? MeanCoefficient.ForBuiltInMean(model.Mean, data, estimate.Residuals, standardised.InverseDeviations, influences)
                : MeanCoefficient.ForFormulaMean(model, data, startUp, standardised.InverseDeviations, influences);
        });
    }

    /// <summary>z = ε/√h.</summary>
    public Panel Residuals { get; }

    /// <summary>The lag coefficients that each series has on its own past.</summary>
    private int OwnLags => model.Mean.Pattern.Count + (model.Mean.Formula?.Formula.Memory ?? model.Mean.MovingAverage.Count);

    /// <summary>Whether the mean is fitted by least squares with the same weight on every date, as the textbooks assume.</summary>
    private bool IsLeastSquares =>
        !isSubset && model is { Covariance.IsConstantMatrix: true, Distribution.IsNormal: true, Mean.Formula: null };

    /// <summary>Whether the correlation of z changes, so that whitening by its mean leaves some changing variance.</summary>
    private bool CorrelationMoves => z.Rows > 1 && model.Covariance.Stages.Last.Memory > 0;

    /// <summary>One series' statistics and tests. Each test that cannot be run is reported to <paramref name="unavailable"/>.</summary>
    public SeriesDescription OfSeries(int series, Action<string, Error> unavailable)
    {
        var found = SeriesDescription.Describe(Residuals.Names[series], Residuals.Columns[series], lags, OwnLags, default, unavailable);
        bool isTextbook = OwnLags == 0 || (IsLeastSquares && z.Rows == 1);
        if (found.LjungBox is { } textbook && !isTextbook)
        {
            var own = coefficients.Value is { } all ? MeanCoefficient.ForSeries(all, series) : coefficients.Value;
            WhitenedSeries whitened = Core.Portmanteau.Whiten(z.Row(series), margin: lags)!;
            found = found with { LjungBox = Adjusted(textbook, whitened, own, correlationMoves: false) };
        }
        VarianceBreak? shift = z.Rows > VarianceBreak.MostSeries ? null
            : VarianceBreak.Find(shocks.Columns[series], given.Columns(model.Covariance.Regressors));
        found = found with
        {
            SignBias = SeriesTests.SignBias(Residuals.Columns[series]).OrNull(),
            VarianceBreak = shift?.Test,
            BreakDate = shift is null ? null : shocks.Label(shift.Shift.Date),
        };
        return Cautions.OfResiduals(found, model, z.Dates);
    }

    /// <summary>Hosking's test. Only least squares on a whole VAR takes one degree of freedom for each lag coefficient.</summary>
    public Option<TestResult, Error> Portmanteau(ValueArray<SeriesDescription> series)
    {
        bool isWholeVar = !model.Mean.HasSpatialShocks && model.Mean.LagCoefficients == z.Rows * z.Rows * OwnLags;
        bool isTextbook = OwnLags == 0 ? !CorrelationMoves : IsLeastSquares && isWholeVar;
        TestResult Adjust(TestResult textbook, WhitenedSeries whitened) =>
            Adjusted(textbook, whitened, OwnLags == 0 ? [] : coefficients.Value, CorrelationMoves);
        return Core.Portmanteau.Test(z, lags, isSubset ? 0 : model.Mean.LagCoefficients, isTextbook ? null : Adjust)
            .Map(test => Cautions.OfPortmanteau(test, series, z.Dates));
    }

    public Option<TestResult, Error> ConstantCorrelation() => Core.ConstantCorrelation.Test(z, lags);

    /// <summary>
    /// The textbook test with a p-value that allows for the mean's estimator, or with a caution if that estimator's errors are unknown.
    /// </summary>
    private TestResult Adjusted(
        TestResult textbook, WhitenedSeries residuals, ValueArray<MeanCoefficient>? estimated, bool correlationMoves) =>
        estimated is { } known
            ? EstimationEffect.Test(textbook.Statistic, lags, residuals, known, correlationMoves)
            : textbook.CautionedIf(applies: true, Cautions.UnknownEstimator);
}
