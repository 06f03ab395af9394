namespace Mgarch.Core;

/// <summary>GJR nests GARCH and its own lower orders.</summary>
internal sealed class GjrSearch(Gjr form) : SearchPolicy(form)
{
    private readonly Gjr form = form;

    public override IEnumerable<Nesting> Nested => form.Symmetric.Orders.Lower.Select(WithOrders)
        .Prepend(form.Symmetric)
        .Select(smaller => new Nesting(smaller, form.Adopt));

    /// <summary>Its own region, made half as wide again in α, γ and β.</summary>
    public override (Region Region, ValueArray<double> Inside)? Unbounded =>
        (form.Region.Times(Matrix.FromDiagonal([1, .. ValueArray.Repeat(1.5, form.ParameterCount - 1)])),
            form.StartingValues(Matrix.Identity(1)).First().Values.Map((value, k) => k == 0 ? value : value / 2));

    public override int RandomStarts(int dates) => 4;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        Gjr.WithAsymmetry(form.Symmetric.Search.RandomStart(covariance, random), random.Uniform(-1.9, 1.9));

    private CovarianceForm WithOrders(Orders lower) =>
        new Gjr(form.Omega, form.Alpha[..lower.Arch], form.Gamma[..lower.Arch], form.Beta[..lower.Garch]);
}
