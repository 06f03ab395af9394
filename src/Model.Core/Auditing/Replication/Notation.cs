namespace Mgarch.Core;

/// <summary>The constant κ in EGARCH's α (|z| − κ).</summary>
internal enum Centring
{
    /// <summary>√(2/π), as here.</summary>
    Normal,

    /// <summary>E|z| under the fitted errors, as in rugarch.</summary>
    Errors,

    /// <summary>0.</summary>
    None,
}

/// <summary>How a paper writes a variance equation. Every notation gives the same models, at other values of the parameters.</summary>
/// <param name="Centring">What EGARCH subtracts from |z|.</param>
/// <param name="SwapsAlphaAndGamma">Whether EGARCH's α is the effect of the sign and γ that of the size, as in rugarch.</param>
/// <param name="ThresholdOnRises">Whether GJR adds γ after a positive shock.</param>
internal readonly record struct Notation(Centring Centring, bool SwapsAlphaAndGamma, bool ThresholdOnRises)
{
    public bool IsOwn => this == default;

    /// <summary>How it differs from the library's own, as clauses that follow "if".</summary>
    public IEnumerable<string> Clauses()
    {
        if (Centring == Centring.Errors)
            yield return "EGARCH's |z| is centred on E|z| of the fitted errors (as in rugarch)";
        if (Centring == Centring.None)
            yield return "EGARCH's |z| is not centred";
        if (SwapsAlphaAndGamma)
            yield return "EGARCH's alpha is the effect of the sign and gamma that of the size (as in rugarch)";
        if (ThresholdOnRises)
            yield return "GJR's gamma is added after a positive shock";
    }
}
