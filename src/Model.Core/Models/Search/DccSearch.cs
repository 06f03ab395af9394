namespace Mgarch.Core;

/// <summary>A dynamic correlation nests its lower orders, and is fitted after its margins.</summary>
internal class DccSearch(DynamicCorrelation form) : SearchPolicy(form)
{
    private readonly DynamicCorrelation form = form;

    public override IEnumerable<Nesting> Nested => form.Orders.Lower.Select(lower => new Nesting(form.WithOrders(lower), form.Adopt));

    public override Method PreferredMethod => Method.TwoStep;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) => form.With(form.Orders.Draw(random), covariance);
}
