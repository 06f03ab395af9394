using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>The normal part of <see cref="Density"/> for any number of series.</summary>
internal sealed unsafe class SweptDensity(int series)
{
    private readonly SweptMatrix sweep = new(series);

    public IEnumerable<DateRows> Borrowed => sweep.Borrowed;

    public LogProduct Evaluate(DateRows h, DateRows e, DateRows byH, DateRows byE, Span<Lanes> distance, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        for (int block = 0; block < distance.Length; block++)
        {
            if (Wide.IsNative)
                Evaluate<Wide>(h, e, byH, byE, block * Simd.Width, ref distance[block]);
            else
                Evaluate<Narrow>(h, e, byH, byE, block * Simd.Width, ref distance[block]);
            var own = new LogProduct();
            foreach (Lanes pivot in sweep.Pivots.Span[..series])
                own.Multiply(pivot);
            determinant.Multiply(own);
            if (!terms.IsEmpty)
                terms[block] = -0.5 * own.Log();
        }
        return determinant;
    }

    /// <summary>Eight dates, from the first.</summary>
    [MethodImpl(Simd.Hot)]
    private void Evaluate<T>(DateRows h, DateRows e, DateRows byH, DateRows byE, int first, ref Lanes distances)
        where T : unmanaged, IRegister<T>
    {
        nint n = series, hStride = h.Stride, eStride = e.Stride, gStride = byH.Stride, byStride = byE.Stride;
        fixed (double* work = sweep.Work.Numbers, pivots = sweep.Pivots.Numbers, hRows = &h.At(0, first), eRows = &e.At(0, first))
        fixed (double* gRows = &byH.At(0, first), byRows = &byE.At(0, first))
        fixed (int* cell = sweep.OfVech, entry = sweep.OfVector)
        fixed (Lanes* distance = &distances)
        {
            T* a = (T*)work;
            for (nint lane = 0; lane < Simd.Width; lane += T.Count)
            {
                for (nint k = 0, count = sweep.OfVech.Length; k < count; k++)
                    a[cell[k]] = *(T*)(hRows + k * hStride + lane);
                for (nint i = 0; i < n; i++)
                    a[entry[i]] = *(T*)(eRows + i * eStride + lane);
                sweep.Run(a, pivots + lane);

                // ∂ℓ/∂ε = −u and ∂ℓ/∂H = (uu' − H⁻¹)/2, where u = H⁻¹ε.
                T sum = default;
                for (nint j = 0, k = 0; j < n; j++)
                {
                    T u = a[entry[j]];
                    *(T*)(byRows + j * byStride + lane) = -u;
                    sum = T.Fma(u, *(T*)(eRows + j * eStride + lane), sum);
                    *(T*)(gRows + k * gStride + lane) = T.Broadcast(0.5) * T.Fma(u, u, a[cell[k++]]);
                    for (nint i = j + 1; i < n; i++, k++)
                        *(T*)(gRows + k * gStride + lane) = T.Fma(a[entry[i]], u, a[cell[k]]);
                }
                *(T*)((double*)distance + lane) = sum;
            }
        }
    }
}
