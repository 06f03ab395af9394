using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>A small mutable matrix whose rows are whole vectors, for the powers that kernels take on every evaluation.</summary>
internal sealed class SquareMatrix(int size)
{
    private readonly int stride = Simd.RoundUp(size);
    private double[] cells = new double[size * Simd.RoundUp(size)], spare = new double[size * Simd.RoundUp(size)];

    public Span<double> this[int row] => cells.AsSpan(row * stride, size);

    /// <summary>Replaces this matrix by factor · this · right. The right may be this matrix.</summary>
    [MethodImpl(Simd.Hot)]
    public void MultiplyBy(SquareMatrix right, double factor = 1)
    {
        int vectors = stride / Simd.Width;
        Span<Lanes> product = spare.AsSpan().AsLanes(), rows = right.cells.AsSpan().AsLanes();
        for (int i = 0; i < size; i++)
        {
            Span<double> left = this[i];
            for (int v = 0; v < vectors; v++)
            {
                Lanes sum = Lanes.Zero;
                for (int k = 0; k < left.Length; k++)
                    sum = Simd.Fma(left[k], rows[k * vectors + v], sum);
                product[i * vectors + v] = factor * sum;
            }
        }
        (cells, spare) = (spare, cells);
    }

    public void SetToPower(SquareMatrix matrix, int exponent)
    {
        matrix.cells.CopyTo(cells, 0);
        for (int bit = int.Log2(exponent) - 1; bit >= 0; bit--)
        {
            MultiplyBy(this);
            if ((exponent >> bit & 1) == 1)
                MultiplyBy(matrix);
        }
    }
}
