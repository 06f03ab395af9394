namespace Mgarch.Core;

/// <summary>Semidefinite matrices LL', each as its vech, whose lower triangular factors come from another region.</summary>
internal sealed class Grams(Region factors, int size) : Region(factors.Size, factors.Coordinates)
{
    private readonly int length = Vech.Length(size);

    /// <summary>The vech of a lower triangular L with LL' = S, for a semidefinite S.</summary>
    public static ValueArray<double> FactorOf(Matrix s) => Vech.Of(Symmetric.Factor(s, 1e-14, out _));

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] l = factors.Map(x), theta = new Real[Size];
        for (int first = 0, e = 0; first < Size; first += length)
            for (int j = 0; j < size; j++)
                for (int i = j; i < size; i++, e++)
                {
                    theta[e] = l[first + i] * l[first + j];
                    for (int k = 1; k <= j; k++)
                        theta[e] += l[first + Vech.Index(size, i, k)] * l[first + Vech.Index(size, j, k)];
                }
        return theta;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        var l = new double[Size];
        for (int first = 0; first < Size; first += length)
            FactorOf(Vech.Inverse(ValueArray.Create(theta.Slice(first, length)))).Span.CopyTo(l.AsSpan(first));
        return factors.Locate(l);
    }
}
