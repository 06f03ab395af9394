namespace Mgarch.Core;

/// <summary>The asymmetric DCC also nests DCC, and its region depends on Q̄ and N̄.</summary>
internal sealed class AsymmetricDccSearch(AsymmetricDcc form) : DccSearch(form)
{
    private readonly AsymmetricDcc form = form;

    public override IEnumerable<Nesting> Nested => base.Nested.Prepend(new(new Dcc(form.A, form.B, form.QBar), form.Adopt));

    public override bool RegionIsTargeted => true;
}
