namespace Mgarch.Core;

/// <summary>A diagonal VECH nests the diagonal BEKK, from which it also draws its starts, and its own lower orders.</summary>
internal sealed class DiagonalVechSearch(DiagonalVech form) : SearchPolicy(form)
{
    private readonly DiagonalVech form = form;

    public override IEnumerable<Nesting> Nested =>
    [
        new(form.Bekk, fit => ((Bekk)fit).ToDiagonalVech()),
        .. from lower in form.Orders.Lower
           select new Nesting(new DiagonalVech(form.W, form.A[..lower.Arch], form.B[..lower.Garch]), form.Adopt),
    ];

    public override int RandomStarts(int dates) => 16;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        BekkStarts.Anywhere(form.Bekk, covariance, random).ToDiagonalVech();
}
