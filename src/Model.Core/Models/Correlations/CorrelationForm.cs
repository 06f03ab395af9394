namespace Mgarch.Core;

/// <summary>A covariance form of standardised residuals: its step is a correlation matrix.</summary>
public abstract record CorrelationForm : CovarianceForm
{
    /// <inheritdoc/>
    public override string? Approximation =>
        "The covariances beyond one step are Engle and Sheppard's approximation; the variances do not depend on it.";

    /// <summary>A correlation has no units.</summary>
    public sealed override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return this;
    }

    /// <summary>A correlation starts from its own long-run value under either rule.</summary>
    public override CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        return new([]);
    }

    /// <summary>The form with its targeted second moments passed through a function.</summary>
    internal virtual CorrelationForm MapTarget(Func<Matrix, Matrix> map) => this;
}
