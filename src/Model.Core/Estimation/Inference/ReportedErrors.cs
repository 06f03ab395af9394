namespace Mgarch.Core;

/// <summary>
/// Lines up the uncertainties that <see cref="Inference"/> finds with the reported parameters, and marks those that are fixed, on a
/// boundary or not identified.
/// </summary>
/// <param name="meanFit">The fit that set δ.</param>
/// <param name="symbols">The reported parameters.</param>
/// <param name="infer">The uncertainty of δ, of the form's parameters and of the distribution's.</param>
internal sealed class ReportedErrors(
    MeanFit meanFit, ValueArray<Symbol> symbols, Func<StandardErrors, IEnumerable<Uncertainty>> infer)
{
    /// <summary>For each parameter, whether it is fixed.</summary>
    public required ValueArray<bool> IsFixed { get; init; }

    /// <summary>The parameters whose conditions bind at the estimates.</summary>
    public required HashSet<Symbol> Bound { get; init; }

    /// <summary>The parameters that the form says are not identified at the estimates, such as β where α is 0.</summary>
    public required HashSet<Symbol> Unidentified { get; init; }

    /// <summary>For a fit that has no standard errors.</summary>
    public ValueArray<Uncertainty> Skipped => IsFixed.Map(isFixed => new Uncertainty(isFixed ? NoErrorReason.Fixed : NoErrorReason.None));

    /// <summary>
    /// The uncertainty of each reported parameter. A linear mean's fixed coefficients have no entry in δ, and are put back here.
    /// </summary>
    public ValueArray<Uncertainty> Found(StandardErrors kind)
    {
        ValueArray<Uncertainty> found = [.. infer(kind)];
        int inDelta = meanFit.Equations.DeltaCount;
        ValueArray<Uncertainty> all =
            [.. meanFit.ByParameter(found[..inDelta], _ => new(NoErrorReason.Fixed)), .. found[inDelta..]];
        return all.Map((error, k) => IsFixed[k] ? new(NoErrorReason.Fixed) : error);
    }

    /// <inheritdoc cref="Findings.Qualify"/>
    public ValueArray<Uncertainty> Qualified(ValueArray<Uncertainty> found) =>
        found.Map((error, k) => Findings.Qualify(error, symbols[k], Unidentified, Bound));
}
