namespace Mgarch.Core;

/// <summary>EGARCH nests its lower orders, and its |z| has a kink at zero.</summary>
internal sealed class EgarchSearch(Egarch form) : SearchPolicy(form)
{
    private readonly Egarch form = form;

    public override IEnumerable<Nesting> Nested =>
        from lower in form.Orders.Lower
        let smaller = new Egarch(form.Omega, form.Alpha[..lower.Arch], form.Gamma[..lower.Arch], form.Beta[..lower.Garch])
        select new Nesting(smaller, form.Adopt);

    public override bool HasKinks => true;
}
