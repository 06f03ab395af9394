namespace Mgarch.Core;

/// <summary>GARCH nests its lower orders, and with one GARCH lag also ARCH.</summary>
internal sealed class GarchSearch(Garch form) : SearchPolicy(form)
{
    private readonly Garch form = form;

    public override IEnumerable<Nesting> Nested =>
        from lower in form.Orders.Lower.Concat(form.Beta.Count == 1 ? [form.Orders with { Garch = 0 }] : [])
        select new Nesting(new Garch(form.Omega, form.Alpha[..lower.Arch], form.Beta[..lower.Garch]), form.Adopt);

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        Garch.Around(covariance, form.Orders.Draw(random));
}
