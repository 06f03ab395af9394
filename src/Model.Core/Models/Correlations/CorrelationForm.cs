namespace Mgarch.Core;

/// <summary>A covariance form of standardised residuals: its step is a correlation matrix.</summary>
public abstract record CorrelationForm : CovarianceForm
{
    /// <inheritdoc/>
    public override string? Approximation =>
        "The covariances beyond one step are Engle and Sheppard's approximation; the variances do not depend on it.";

    /// <summary>A correlation has no units. Only its coefficients of any regressors go back to the data's own.</summary>
    public sealed override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return this is IFormulaForm own ? own.With(own.Recursion.Values.Rescale(scales)) : this;
    }

    /// <summary>A correlation starts from its own long-run value under either rule, or from I if it has none.</summary>
    public override CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        return new(ValueArray.Generate(Memory, _ => new Lag(UnconditionalCovariance ?? Matrix.Identity(Dimension))));
    }

    /// <summary>The form with its targeted second moments passed through a function.</summary>
    internal virtual CorrelationForm MapTarget(Func<Matrix, Matrix> map) => this;
}
