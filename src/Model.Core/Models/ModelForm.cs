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
    public Distribution Distribution { get; init => field = Shapes.NotNull(value, nameof(Distribution)); } =
        Shapes.NotNull(Distribution, nameof(Distribution));

    /// <summary>The three parts in words.</summary>
    public string Description => $"{Covariance.Description}, {Mean.Description}, {Distribution.Description} errors";

    /// <summary>
    /// The parameters that the data determine. The means that STAR and GSTAR centre on count, and so does a targeted
    /// correlation; a targeted variance is 1 and does not.
    /// </summary>
    public int ParameterCount =>
        Mean.Parameters.Count + Mean.Centres + Math.Min(Covariance.ParameterCount, Covariance.Reported.ParameterCount)
        + Covariance.Targeted.Count(p => p.Symbol.Series is not [var i, var j] || i != j) + Distribution.Parameters.Count;

    /// <summary>Each date's log density by the plain definitions, for residuals with one row for each date.</summary>
    public IEnumerable<double> LogDensities(Matrix residuals, StartUp startUp = StartUp.Presample) =>
        Covariance.Path(residuals, startUp).Select((covariance, t) => Distribution.LogDensity(residuals.Row(t), covariance));

    private static CovarianceForm Matching(CovarianceForm form, MeanForm mean) => form.Dimension == mean.Dimension
        ? form
        : throw Shapes.Fault(
            $"The covariance form is for {form.Dimension} series, and the mean for {mean.Dimension}. Make them agree.");
}
