using Mgarch.Core;

namespace Mgarch;

/// <summary>What one search for a maximum found. A stepwise fit has one for each step that needs a search.</summary>
/// <param name="Step">"joint"; or the series of a margin, "correlation" or "covariance".</param>
/// <param name="Starts">The number of starting points.</param>
/// <param name="Reached">How many of them ended within 0.01 of the best log-likelihood.</param>
/// <param name="Others">The other local maxima within 5 of it, the best first.</param>
public sealed record SearchReport(string Step, int Starts, int Reached, ValueArray<LocalMaximum> Others)
{
    /// <summary>How far above the best an ascent ended that found no maximum; mostly 0.</summary>
    internal double Overshoot { get; init; }
}

/// <summary>A lower maximum: an ascent was finished there, and passed the same check as a converged fit.</summary>
/// <param name="Shortfall">How far its log-likelihood lies below the best.</param>
/// <param name="Starts">How many starting points led to it.</param>
/// <param name="Form">The step's covariance form there, in the data's units.</param>
public sealed record LocalMaximum(double Shortfall, int Starts, CovarianceForm Form);
