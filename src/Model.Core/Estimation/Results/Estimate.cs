using Mgarch.Core;

namespace Mgarch;

/// <summary>What the estimator returns, in the data's units.</summary>
internal sealed record Estimate(
    ModelForm Model,
    Method Method,
    FitStatus Status,
    double LogLikelihood,
    ValueArray<ParameterEstimate> Parameters,
    ValueArray<string> Warnings,
    Panel Residuals,
    ValueArray<SearchReport> Searches,
    Lazy<ParameterCovariance?> Covariance)
{
    /// <summary>The uncertainty of each of the parameters.</summary>
    public required ValueArray<Uncertainty> Uncertainties { get; init; }

    /// <summary>The restrictions, each by its full name.</summary>
    public required ValueArray<FixedParameter> Fixed { get; init; }

    /// <summary>How many free parameters they take from the model.</summary>
    public required int LostParameters { get; init; }

    /// <summary>The kind of standard error that is reported.</summary>
    public required StandardErrors Errors { get; init; }

    /// <summary>The uncertainty of each parameter, for any kind of standard error.</summary>
    public required Func<StandardErrors, ValueArray<Uncertainty>> UncertaintiesOf { get; init; }

    /// <summary>
    /// The robust uncertainty of the mean's parameters, whichever kind is reported. The residuals' tests need it.
    /// </summary>
    public required Lazy<ValueArray<Uncertainty>> MeanErrors { get; init; }

    /// <summary>The test of each recursion against no dynamics. A fit without standard errors runs them only when asked.</summary>
    public required Lazy<ValueArray<DynamicsTest>> Dynamics { get; init; }

    /// <summary>The same estimates with another kind of standard error.</summary>
    public Estimate WithErrors(StandardErrors kind)
    {
        var errors = UncertaintiesOf(kind);
        var parameters = Parameters.Map((parameter, k) => parameter with { StandardError = errors[k].StandardError });
        return this with { Errors = kind, Uncertainties = errors, Parameters = parameters };
    }
}
