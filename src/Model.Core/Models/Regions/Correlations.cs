namespace Mgarch.Core;

/// <summary>Correlation matrices LL', where row i of L is (x_i1, …, x_i,i−1, 1) scaled to unit length.</summary>
internal sealed class Correlations(int size) : Region(Vech.Length(size - 1), Vech.Length(size - 1))
{
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(size, diagonal: false);

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        var l = new Real[size, size];
        for (int e = 0; e < cells.Count; e++)
            l[cells[e].Row, cells[e].Column] = x[e];
        for (int i = 0; i < size; i++)
        {
            l[i, i] = 1;
            Real square = Dot(i, i);
            Real scale = square.Apply(1 / Math.Sqrt(square.Value), -0.5 / (square.Value * Math.Sqrt(square.Value)));
            for (int j = 0; j <= i; j++)
                l[i, j] *= scale;
        }
        return Arrays.Generate(cells.Count, e => Dot(cells[e].Row, cells[e].Column));

        Real Dot(int i, int j)
        {
            Real sum = 0;
            for (int k = 0; k <= j; k++)
                sum += l[i, k] * l[j, k];
            return sum;
        }
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        Matrix l = Symmetric.Factor(Ccc.WithEntries(size, ValueArray.Create(theta)), 0, out _);
        return Arrays.Generate(cells.Count, e => l[cells[e].Row, cells[e].Column] / Math.Max(l[cells[e].Row, cells[e].Row], 1e-6));
    }
}
