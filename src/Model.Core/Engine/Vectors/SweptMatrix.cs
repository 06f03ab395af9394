using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// Inverts a symmetric matrix H in each vector lane. Sweeping every pivot of H leaves −H⁻¹, the pivots multiply to det H,
/// and a further row that held a vector ε is left with H⁻¹ε.
/// </summary>
/// <remarks>
/// Two pivots are swept from two columns at a time, so that four products share each pair of loads. The lower triangle
/// is therefore kept by pairs of columns, row after row. An odd number of series gets one more, of unit variance.
/// </remarks>
internal sealed unsafe class SweptMatrix
{
    private readonly int series, size, entries;

    /// <summary>The place of each entry of the lower triangle and of ε's row, by columns of size + 1.</summary>
    private readonly int[] places;

    public SweptMatrix(int series)
    {
        (this.series, size) = (series, series + series % 2);
        places = Arrays.Generate(size * (size + 1), k => Place(k % (size + 1), k / (size + 1)));
        OfVech = [.. Vech.Cells(series).Select(cell => Place(cell.Row, cell.Column))];
        OfVector = Arrays.Generate(series, i => Place(size, i));
        entries = Place(size, size - 1) + 1;
        (Work, Pivots) = (new(entries + 4 * (size + 1)), new(size));
    }

    /// <summary>The matrix and the vector, as an array of registers.</summary>
    public LaneArray Work { get; }

    /// <summary>The place there of each entry of vech H.</summary>
    public int[] OfVech { get; }

    /// <summary>The place there of each entry of ε.</summary>
    public int[] OfVector { get; }

    public LaneArray Pivots { get; }

    public IEnumerable<DateRows> Borrowed => [Work.Cells, Pivots.Cells];

    /// <param name="a">The first register of <see cref="Work"/>.</param>
    /// <param name="pivots">The lane of the first of <see cref="Pivots"/> from which a register is to be written.</param>
    [MethodImpl(Simd.Hot)]
    public void Run<T>(T* a, double* pivots)
        where T : unmanaged, IRegister<T>
    {
        nint rows = size + 1;
        fixed (int* place = places)
        {
            for (nint i = 0; i < rows && series < size; i++)
                a[place[series * rows + i]] = T.Broadcast(i == series ? 1 : 0);
            for (nint k = 0; k < size; k += 2)
                SweepTwo(a, place + k * rows, k, pivots + k * Simd.Width);
        }
    }

    private int Place(int row, int column) => row < column
        ? Place(column, row)
        : (column / 2) * 2 * (size + 2 - column / 2) + 2 * (row - column / 2 * 2) + column % 2;

    /// <summary>
    /// Sweeps the pivots k and k + 1: A −= c₁c₁'/d₁ + c₂c₂'/d₂, where c₁ is column k, and c₂ is the next less l c₁.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void SweepTwo<T>(T* a, int* column, nint k, double* pivot)
        where T : unmanaged, IRegister<T>
    {
        nint rows = size + 1;
        int* next = column + rows;
        T* c = a + entries, s = c + 2 * rows;
        T d1 = a[column[k]], r1 = T.Broadcast(-1) / d1, minusL = a[column[k + 1]] * r1;
        T d2 = T.Fma(minusL, a[column[k + 1]], a[next[k + 1]]), r2 = T.Broadcast(-1) / d2;
        (*(T*)pivot, *(T*)(pivot + Simd.Width)) = (d1, d2);
        for (nint i = 0; i < rows; i++)
        {
            T c1 = a[column[i]], c2 = T.Fma(minusL, c1, a[next[i]]);
            c[2 * i] = c1;
            c[2 * i + 1] = c2;
            s[2 * i] = c1 * r1;
            s[2 * i + 1] = c2 * r2;
        }
        T* entry = a, end = c + 2 * rows;
        for (nint j = 0; j < rows - 1; j += 2)
        {
            if (j == k)
            {
                entry += 2 * (rows - j);
                continue;
            }
            T left1 = s[2 * j], left2 = s[2 * j + 1], right1 = s[2 * j + 2], right2 = s[2 * j + 3];
            for (T* row = c + 2 * j; row < end; row += 2, entry += 2)
            {
                T c1 = row[0], c2 = row[1];
                entry[0] = T.Fma(c2, left2, T.Fma(c1, left1, entry[0]));
                entry[1] = T.Fma(c2, right2, T.Fma(c1, right1, entry[1]));
            }
        }

        // The two columns become theirs times the inverse of the pivots' block, and the block minus that inverse.
        for (nint i = 0; i < rows; i++)
        {
            a[column[i]] = -T.Fma(minusL, s[2 * i + 1], s[2 * i]);
            a[next[i]] = -s[2 * i + 1];
        }
        a[column[k]] = T.Fma(minusL * minusL, r2, r1);
        a[column[k + 1]] = minusL * r2;
        a[next[k + 1]] = r2;
    }
}
