namespace Mgarch.Core;

/// <summary>A whole model with values for its parameters.</summary>
/// <param name="Mean">The conditional mean.</param>
/// <param name="Covariance">The conditional covariance.</param>
/// <param name="Distribution">The distribution of the errors.</param>
public sealed record ModelForm(MeanForm Mean, CovarianceForm Covariance, Distribution Distribution)
{
    /// <summary>The three parts in words.</summary>
    public string Description => $"{Covariance.Description}, {Mean.Description}, {Distribution.Description} errors";

    /// <summary>The parameters that the data determine. A targeted correlation counts; a targeted variance is 1 and does not.</summary>
    public int ParameterCount =>
        Mean.Parameters.Count + Math.Min(Covariance.ParameterCount, Covariance.Reported.ParameterCount)
        + Covariance.Targeted.Count(p => p.Symbol.Series is not [var i, var j] || i != j) + Distribution.Parameters.Count;

    /// <summary>Each date's log density by the plain definitions, for residuals with one row for each date.</summary>
    public IEnumerable<double> LogDensities(Matrix residuals, StartUp startUp = StartUp.Presample) =>
        Covariance.Path(residuals, startUp).Select((covariance, t) => Distribution.LogDensity(residuals.Row(t), covariance));
}
