namespace Mgarch.Core;

/// <summary>A whole model with values for its parameters.</summary>
/// <param name="Mean">The conditional mean.</param>
/// <param name="Covariance">The conditional covariance.</param>
/// <param name="Distribution">The distribution of the errors.</param>
public sealed record ModelForm(MeanForm Mean, CovarianceForm Covariance, Distribution Distribution)
{
    /// <summary>The conditional mean.</summary>
    public MeanForm Mean { get; init => field = MeanForm.Checked(value, nameof(Mean)); } =
        MeanForm.Checked(Mean, nameof(Mean));

    /// <summary>The conditional covariance.</summary>
    public CovarianceForm Covariance
    {
        get => Matching(field, Mean);
        init => field = CovarianceForm.Checked(value, nameof(Covariance));
    } = Matching(CovarianceForm.Checked(Covariance, nameof(Covariance)), Mean);

    /// <summary>The distribution of the errors.</summary>
    public Distribution Distribution
    {
        get;
        init => field = Shapes.NotNull(value, nameof(Distribution)).For(Mean.Dimension);
    } = Shapes.NotNull(Distribution, nameof(Distribution)).For(Mean.Dimension);

    /// <summary>The three parts in words.</summary>
    public string Description => $"{Covariance.Description}, {Mean.Description}, {Distribution.Description} errors";

    /// <summary>
    /// The parameters that the data determine. The means that STAR and GSTAR centre on count, and so does a targeted
    /// moment, except the variance of a standardised residual, which is 1.
    /// </summary>
    public int ParameterCount =>
        Mean.Parameters.Count + Mean.Centres + Math.Min(Covariance.ParameterCount, Covariance.Reported.ParameterCount)
        + Covariance.Stages.Parts.Sum(part => part.Targeted.Count(p => !IsUnitVariance(part, p.Symbol))) + Distribution.Parameters.Count;

    /// <summary>Each date's log density by the plain definitions, for residuals with one row for each date.</summary>
    public IEnumerable<double> LogDensities(Matrix residuals, StartUp startUp = StartUp.Presample) =>
        LogDensitiesGiven(residuals, startUp);

    /// <inheritdoc cref="LogDensities"/>
    internal IEnumerable<double> LogDensitiesGiven(Matrix residuals, Conditioning given) =>
        Covariance.PathGiven(residuals, given).Select((covariance, t) => Distribution.LogDensity(residuals.Row(t), covariance));

    /// <summary>What the covariance's path takes as given, for data that hold the series and then the regressors.</summary>
    internal Conditioning ConditioningOn(Panel data, StartUp startUp) =>
        new(startUp, data.Slice(Mean.Lags, data.Rows - Mean.Lags), Mean.ReadsCovariance ? Mean.PilotResiduals(data) : null);

    /// <summary>The parts of a model with other values: θ holds the mean's, any covariance form's, and then the distribution's.</summary>
    internal static (MeanForm Mean, CovarianceForm? Covariance, Distribution Distribution) WithValues(
        MeanForm mean, CovarianceForm? form, Distribution distribution, ValueArray<double> theta)
    {
        var next = new Unpacker(theta, theta.Count);
        return (
            mean.WithParameters(next.Take(mean.Parameters.Count)),
            form?.WithParameters(next.Take(form.ParameterCount)),
            distribution.WithParameters(next.Take(distribution.Parameters.Count)));
    }

    private static bool IsUnitVariance(CovarianceForm part, Symbol target) =>
        (part is CorrelationForm || target.Stem == "Qbar") && target.Series is [var i, var j] && i == j;

    private static CovarianceForm Matching(CovarianceForm form, MeanForm mean) => form.Dimension == mean.Dimension
        ? form
        : throw Shapes.Fault(
            $"The covariance form is for {form.Dimension} series, and the mean for {mean.Dimension}. Make them agree.");
}
