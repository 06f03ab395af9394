namespace Mgarch.Core;

/// <summary>The value at which each parameter has no effect, which its z is measured from. Mostly that is 0.</summary>
internal static class Neutrals
{
    /// <summary>
    /// For the mean's parameters, the form's and the distribution's. A skew has 1, APARCH's power 2 and a t's ν infinity. A
    /// parameter of an outside formula has none where its domain leaves 0 out.
    /// </summary>
    public static ValueArray<double?> ForEachParameter(MeanForm mean, CovarianceForm? form, Distribution errors) =>
    [
        .. mean.Parameters.Map(_ => (double?)0),
        .. (form?.Stages.Parts ?? []).SelectMany(part => OfPart(part)),
        .. OfShape(errors),
    ];

    private static ValueArray<double?> OfPart(CovarianceForm part) => part.Parameters.Map((parameter, k) =>
        part.Name() is { } builtIn ? builtIn.Neutral(parameter.Symbol)
        : part is IFormulaForm own ? ZeroIfIn(own.Recursion.Formula.Parameters[k].Domain)
        : 0);

    private static ValueArray<double?> OfShape(Distribution errors) => errors.Parameters.Map((parameter, k) =>
        errors.Formula is not { Source.Tag: not SkewedT } outside ? (parameter.Symbol.Stem == "nu" ? double.PositiveInfinity : 1)
        : outside.Formula.Parameters[k].Domain is { Kind: not DomainKind.Positive } domain ? ZeroIfIn(domain)
        : null);

    private static double? ZeroIfIn(Domain domain) => domain.Kind == DomainKind.Between && (domain.Low > 0 || domain.High < 0) ? null : 0;
}
