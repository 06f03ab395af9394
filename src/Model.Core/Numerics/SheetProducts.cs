using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Matrix products over the dates. Rows go three at a time so that each load serves several products; where fewer are left, the
/// last one is repeated.
/// </summary>
internal static unsafe class SheetProducts
{
    /// <summary>y_t += M x_{t−lag}, or M' x_{t−lag}, for the square M given by rows.</summary>
    [MethodImpl(Hot)]
    public static void AddMixed(Sheet y, ReadOnlySpan<double> matrix, bool transposed, Sheet x, int lag)
    {
        int n = y.Rows;
        var (down, across) = transposed ? (1, n) : (n, 1);
        nint yStride = y.Stride, xStride = x.Stride;
        fixed (double* m = matrix[..(n * n)], target = &y.Origin, source = x.Lagged(0, lag))
        {
            for (int t = 0; t < y.Width; t += 4 * Width)
                for (int i = 0; i < n; i += 3)
                {
                    int j = Math.Min(i + 1, n - 1), k = Math.Min(i + 2, n - 1);
                    Lanes* a = (Lanes*)(target + i * yStride + t), b = (Lanes*)(target + j * yStride + t),
                        c = (Lanes*)(target + k * yStride + t);
                    Lanes a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], b0 = b[0], b1 = b[1], b2 = b[2], b3 = b[3];
                    Lanes c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
                    double* mi = m + i * down, mj = m + j * down, mk = m + k * down, row = source + t;
                    for (nint f = 0, end = n * across; f < end; f += across, row += xStride)
                    {
                        Lanes x0 = ((Lanes*)row)[0], x1 = ((Lanes*)row)[1], x2 = ((Lanes*)row)[2], x3 = ((Lanes*)row)[3];
                        Lanes u = Vector512.Create(mi[f]), v = Vector512.Create(mj[f]), w = Vector512.Create(mk[f]);
                        a0 = Fma(u, x0, a0); a1 = Fma(u, x1, a1); a2 = Fma(u, x2, a2); a3 = Fma(u, x3, a3);
                        b0 = Fma(v, x0, b0); b1 = Fma(v, x1, b1); b2 = Fma(v, x2, b2); b3 = Fma(v, x3, b3);
                        c0 = Fma(w, x0, c0); c1 = Fma(w, x1, c1); c2 = Fma(w, x2, c2); c3 = Fma(w, x3, c3);
                    }
                    a[0] = a0; a[1] = a1; a[2] = a2; a[3] = a3;
                    b[0] = b0; b[1] = b1; b[2] = b2; b[3] = b3;
                    c[0] = c0; c[1] = c1; c[2] = c2; c[3] = c3;
                }
        }
    }

    /// <summary>Σ_t y_t x'_{t−lag}, by rows, for sheets of one shape.</summary>
    [MethodImpl(Hot)]
    public static void Cross(Span<double> product, Sheet y, Sheet x, int lag)
    {
        int n = y.Rows;
        nint yStride = y.Stride, xStride = x.Stride, blocks = y.Width / Width;
        fixed (double* result = product[..(n * n)], left = &y.Origin, right = x.Lagged(0, lag))
        {
            for (int i = 0; i < n; i += 3)
                for (int f = 0; f < n; f += 3)
                {
                    int j = Math.Min(i + 1, n - 1), k = Math.Min(i + 2, n - 1), g = Math.Min(f + 1, n - 1), h = Math.Min(f + 2, n - 1);
                    Lanes* yi = (Lanes*)(left + i * yStride), yj = (Lanes*)(left + j * yStride), yk = (Lanes*)(left + k * yStride);
                    Lanes* xf = (Lanes*)(right + f * xStride), xg = (Lanes*)(right + g * xStride), xh = (Lanes*)(right + h * xStride);
                    Lanes a0 = Lanes.Zero, a1 = a0, a2 = a0, b0 = a0, b1 = a0, b2 = a0, c0 = a0, c1 = a0, c2 = a0;
                    for (nint t = 0; t < blocks; t++)
                    {
                        Lanes u = yi[t], v = yj[t], w = yk[t], x0 = xf[t], x1 = xg[t], x2 = xh[t];
                        a0 = Fma(u, x0, a0); a1 = Fma(u, x1, a1); a2 = Fma(u, x2, a2);
                        b0 = Fma(v, x0, b0); b1 = Fma(v, x1, b1); b2 = Fma(v, x2, b2);
                        c0 = Fma(w, x0, c0); c1 = Fma(w, x1, c1); c2 = Fma(w, x2, c2);
                    }
                    result[i * n + f] = Total(a0); result[i * n + g] = Total(a1); result[i * n + h] = Total(a2);
                    result[j * n + f] = Total(b0); result[j * n + g] = Total(b1); result[j * n + h] = Total(b2);
                    result[k * n + f] = Total(c0); result[k * n + g] = Total(c1); result[k * n + h] = Total(c2);
                }
        }
    }
}
