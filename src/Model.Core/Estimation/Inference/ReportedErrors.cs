namespace Mgarch.Core;

/// <summary>One uncertainty for each reported parameter, of any kind, from those that inference finds.</summary>
/// <param name="meanFit">The fit that set δ.</param>
/// <param name="symbols">The reported parameters.</param>
/// <param name="infer">The uncertainty of δ, of the form's parameters and of the distribution's.</param>
internal sealed class ReportedErrors(
    MeanFit meanFit, ValueArray<Symbol> symbols, Func<StandardErrors, IEnumerable<Uncertainty>> infer)
{
    /// <summary>For each parameter, whether it is fixed.</summary>
    public required ValueArray<bool> IsFixed { get; init; }

    /// <summary>What the model itself says lies on a boundary.</summary>
    public required HashSet<Symbol> Bound { get; init; }

    /// <summary>What it says is not identified.</summary>
    public required HashSet<Symbol> Unidentified { get; init; }

    /// <summary>For a fit that has no standard errors.</summary>
    public ValueArray<Uncertainty> Skipped => IsFixed.Map(isFixed => new Uncertainty(isFixed ? NoErrorReason.Fixed : NoErrorReason.None));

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
