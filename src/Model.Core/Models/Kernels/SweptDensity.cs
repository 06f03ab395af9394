using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// The normal part of <see cref="Density"/> for any number of series. Sweeping every pivot of H leaves −H⁻¹, the pivots
/// multiply to det H, and a further row that held ε is left with H⁻¹ε.
/// </summary>
/// <remarks>
/// Two pivots are swept from two columns at a time, so that four products share each pair of loads. The lower triangle
/// is therefore kept by pairs of columns, row after row. An odd number of series gets one more, of unit variance.
/// </remarks>
internal sealed unsafe class SweptDensity
{
    private readonly int series, size, entries;

    /// <summary>The place of each entry of the lower triangle and of ε's row, by columns of size + 1; and of those of vech H.</summary>
    private readonly int[] places, ofVech;
    private readonly LaneArray work, pivots;

    public SweptDensity(int series)
    {
        (this.series, size) = (series, series + series % 2);
        places = Arrays.Generate(size * (size + 1), k => Place(k % (size + 1), k / (size + 1)));
        ofVech = [.. Vech.Cells(series).Select(cell => Place(cell.Row, cell.Column))];
        entries = Place(size, size - 1) + 1;
        (work, pivots) = (new(entries + 4 * (size + 1)), new(size));
    }

    public IEnumerable<Sheet> Borrowed => [work.Cells, pivots.Cells];

    public LogProduct Evaluate(Sheet h, Sheet e, Sheet byH, Sheet byE, Span<Lanes> distance, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        for (int block = 0; block < distance.Length; block++)
        {
            if (Wide.IsNative)
                Evaluate<Wide>(h, e, byH, byE, block * Simd.Width, ref distance[block]);
            else
                Evaluate<Narrow>(h, e, byH, byE, block * Simd.Width, ref distance[block]);
            var own = new LogProduct();
            foreach (Lanes pivot in pivots.Span[..series])
                own.Multiply(pivot);
            determinant.Multiply(own);
            if (!terms.IsEmpty)
                terms[block] = -0.5 * own.Log();
        }
        return determinant;
    }

    private int Place(int row, int column) => row < column
        ? Place(column, row)
        : (column / 2) * 2 * (size + 2 - column / 2) + 2 * (row - column / 2 * 2) + column % 2;

    /// <summary>Eight dates, from the first.</summary>
    [MethodImpl(Simd.Hot)]
    private void Evaluate<T>(Sheet h, Sheet e, Sheet byH, Sheet byE, int first, ref Lanes distances)
        where T : unmanaged, IRegister<T>
    {
        nint n = series, rows = size + 1, hStride = h.Stride, eStride = e.Stride, gStride = byH.Stride, byStride = byE.Stride;
        fixed (double* cells = work.Numbers, pivot = pivots.Numbers, hRows = &h.At(0, first), eRows = &e.At(0, first))
        fixed (double* gRows = &byH.At(0, first), byRows = &byE.At(0, first))
        fixed (int* place = places, cell = ofVech)
        fixed (Lanes* distance = &distances)
        {
            T* a = (T*)cells, u = a + entries;
            for (nint lane = 0; lane < Simd.Width; lane += T.Count)
            {
                for (nint k = 0, count = ofVech.Length; k < count; k++)
                    a[cell[k]] = *(T*)(hRows + k * hStride + lane);
                for (nint i = 0; i < n; i++)
                    a[place[i * rows + size]] = *(T*)(eRows + i * eStride + lane);
                for (nint i = 0; i < rows && n < size; i++)
                    a[place[n * rows + i]] = T.Of(i == n ? 1 : 0);
                for (nint k = 0; k < size; k += 2)
                    SweepTwo(a, place + k * rows, k, pivot + k * Simd.Width + lane);

                // ∂ℓ/∂ε = −u and ∂ℓ/∂H = (uu' − H⁻¹)/2, where u = H⁻¹ε.
                T sum = default;
                for (nint i = 0; i < n; i++)
                {
                    u[i] = a[place[i * rows + size]];
                    *(T*)(byRows + i * byStride + lane) = -u[i];
                    sum = T.Fma(u[i], *(T*)(eRows + i * eStride + lane), sum);
                }
                *(T*)((double*)distance + lane) = sum;
                for (nint j = 0, k = 0; j < n; j++)
                {
                    *(T*)(gRows + k * gStride + lane) = T.Of(0.5) * T.Fma(u[j], u[j], a[cell[k++]]);
                    for (nint i = j + 1; i < n; i++, k++)
                        *(T*)(gRows + k * gStride + lane) = T.Fma(u[i], u[j], a[cell[k]]);
                }
            }
        }
    }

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
        T d1 = a[column[k]], r1 = T.Of(-1) / d1, minusL = a[column[k + 1]] * r1;
        T d2 = T.Fma(minusL, a[column[k + 1]], a[next[k + 1]]), r2 = T.Of(-1) / d2;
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
