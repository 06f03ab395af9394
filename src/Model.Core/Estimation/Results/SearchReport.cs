using Mgarch.Core;

namespace Mgarch;

/// <summary>What one search for a maximum found. A stepwise fit has one for each step that needs a search.</summary>
/// <param name="Step">"joint"; or the series of a margin, "mean", "correlation" or "covariance".</param>
/// <param name="Starts">The number of starting points.</param>
/// <param name="Reached">How many of them ended within 0.01 of the best log-likelihood.</param>
/// <param name="Others">The other local maxima within 5 of it, the best first.</param>
public sealed record SearchReport(string Step, int Starts, int Reached, ValueArray<LocalMaximum> Others)
{
    /// <summary>
    /// How many independent searches those starts made up, where the form has so many maxima that they are needed, as a
    /// full BEKK has; otherwise 0.
    /// </summary>
    public int Independent { get; internal init; }

    /// <summary>How many of the <see cref="Independent"/> searches found the best maximum.</summary>
    public int Agreeing { get; internal init; }

    /// <summary>
    /// Whether the best maximum was found so often that a higher one is unlikely. It never proves that there is none.
    /// A fit that did not converge has no maximum to confirm.
    /// </summary>
    public bool IsConfirmed => !IsOfFailedFit && (Independent > 0 ? Agreeing >= Needed : Reached > 1);

    /// <summary>Whether the fit that it belongs to did not converge.</summary>
    internal bool IsOfFailedFit { get; init; }

    /// <summary>
    /// Where the best maximum oscillates, how far below it the best regular one lies: infinity if none was found, and null if none
    /// was looked for.
    /// </summary>
    internal double? RegularShortfall { get; init; }

    /// <summary>How many searches must agree.</summary>
    internal int Needed { get; init; }

    /// <summary>How far above the best an ascent ended that found no maximum; mostly 0.</summary>
    internal double Overshoot { get; init; }

    /// <summary>
    /// The report of an unconstrained search that went on from an exploration's maxima. The exploration's agreement carries over only if
    /// this search's best came from the exploration's best.
    /// </summary>
    internal SearchReport After(SearchReport explored, bool isFromBest) => explored.Independent == 0 ? this : this with
    {
        Starts = explored.Starts,
        Reached = isFromBest ? explored.Reached : Reached,
        Independent = explored.Independent,
        Agreeing = isFromBest ? explored.Agreeing : 0,
        Needed = explored.Needed,
    };
}

/// <summary>A lower maximum: an ascent was finished there, and passed the same check as a converged fit.</summary>
/// <param name="Shortfall">How far its log-likelihood lies below the best.</param>
/// <param name="Starts">How many starting points led to it.</param>
/// <param name="Form">The step's covariance form there, in the data's units.</param>
public sealed record LocalMaximum(double Shortfall, int Starts, CovarianceForm Form);
