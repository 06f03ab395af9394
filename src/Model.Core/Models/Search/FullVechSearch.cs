namespace Mgarch.Core;

/// <summary>VECH nests BEKK, from which it also draws its starts, the diagonal VECH and its own lower orders.</summary>
internal sealed class FullVechSearch(FullVech form) : SearchPolicy(form)
{
    private readonly FullVech form = form;

    public override IEnumerable<Nesting> Nested =>
    [
        new(form.Bekk, fit => ((Bekk)fit).ToVech()),
        new(new DiagonalVech(form.W, form.Bekk.A, form.Bekk.B), fit => ((DiagonalVech)fit).ToVech()),
        .. from lower in form.Orders.Lower
           select new Nesting(new FullVech(form.W, form.A[..lower.Arch], form.B[..lower.Garch]), form.Adopt),
    ];

    public override int RandomStarts(int dates) => form.Dimension == 2 ? 32 : 8;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        random.Uniform() < 0.5
            ? BekkStarts.Anywhere(form.Bekk, covariance, random).ToVech()
            : Blend(BekkStarts.Anywhere(form.Bekk, covariance, random).ToVech(), random.Uniform(0.1, 0.6));

    /// <summary>A mixture of sums of BEKK terms is another.</summary>
    private CovarianceForm Blend(FullVech other, double weight) =>
        form.WithParameters([.. form.Values.Zip(other.Values, (own, theirs) => (1 - weight) * own + weight * theirs)]);
}
