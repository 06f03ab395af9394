namespace Mgarch.Core;

/// <summary>The distribution of the hidden θ given what has been observed, which is normal.</summary>
/// <param name="Mean">Its mean, m.</param>
/// <param name="Covariance">Its covariance, γ.</param>
public sealed record FilterState(ValueArray<double> Mean, Matrix Covariance);

/// <summary>What the filter made of one observation.</summary>
/// <param name="Coefficients">The coefficients that were used.</param>
/// <param name="Observation">x(t+1).</param>
/// <param name="Innovation">v, the observation less its mean given the past.</param>
/// <param name="InnovationCovariance">V, the covariance of v given the past.</param>
/// <param name="LogDensity">The logarithm of the N(0, V) density at v.</param>
/// <param name="State">m(t+1) and γ(t+1).</param>
public sealed record FilterStep(
    FilterCoefficients Coefficients,
    ValueArray<double> Observation,
    ValueArray<double> Innovation,
    Matrix InnovationCovariance,
    double LogDensity,
    FilterState State);

/// <summary>The filter's run over a sample.</summary>
/// <param name="Steps">One step for each observation.</param>
public sealed record FilterPath(ValueArray<FilterStep> Steps)
{
    /// <summary>The log-likelihood of the observations, constant included.</summary>
    public double LogLikelihood => Steps.Sum(step => step.LogDensity);
}
