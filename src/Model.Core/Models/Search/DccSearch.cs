namespace Mgarch.Core;

/// <summary>A dynamic correlation nests its lower orders, and is fitted after its margins.</summary>
internal class DccSearch(DynamicCorrelation form) : SearchPolicy(form)
{
    private readonly DynamicCorrelation form = form;

    public override IEnumerable<Nesting> Nested => form.Orders.Lower.Select(lower => new Nesting(form.WithOrders(lower), form.Adopt));

    /// <summary>
    /// Every pair of series tells of the same a and b, and a composite likelihood weighs N/2 pairs in all. Along the ridge of
    /// a + b the likelihood bends far less, so a first step that suited the pairs in full would be too short.
    /// </summary>
    public override double Stiffness(bool isComposite) =>
        Math.Max(1, (isComposite ? form.Dimension / 2.0 : Vech.Length(form.Dimension - 1)) / 20);

    public override Method PreferredMethod => Method.TwoStep;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) => form.With(form.Orders.Draw(random), covariance);
}
