namespace Mgarch.Core;

/// <summary>The image of a region under an invertible matrix.</summary>
internal sealed class Linear(Region inner, Matrix map) : Region(inner.Size, inner.Coordinates)
{
    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] y = inner.Map(x), theta = new Real[Size];
        for (int i = 0; i < Size; i++)
            for (int j = 0; j < Size; j++)
                if (map[i, j] != 0)
                    theta[i] += map[i, j] * y[j];
        return theta;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta) =>
        Size == 0 ? [] : inner.Locate(LinearSystem.Solve(map, theta.ToArray())!.Value.Span);
}
