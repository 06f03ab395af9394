namespace Mgarch.Core;

/// <summary>A region whose parameters are in another order.</summary>
/// <param name="inner">The region.</param>
/// <param name="places">Where each of its parameters goes.</param>
internal sealed class Permuted(Region inner, int[] places) : Region(inner.Size, inner.Coordinates)
{
    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] own = inner.Map(x), theta = new Real[Size];
        for (int k = 0; k < own.Length; k++)
            theta[places[k]] = own[k];
        return theta;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] all = theta.ToArray();
        return inner.Locate(Array.ConvertAll(places, place => all[place]));
    }
}
