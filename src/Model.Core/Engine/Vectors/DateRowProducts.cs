using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Matrix products over the dates. Rows go three at a time so that each load serves several products; where fewer are left, the
/// last one is repeated.
/// </summary>
internal static unsafe class DateRowProducts
{
    /// <summary>So many dates of so many rows stay in the processor's second cache, while other rows pass by them.</summary>
    private const int DatesAtOnce = 512, RowsAtOnce = 48;

    /// <summary>y_t += M x_{t−lag}, or M' x_{t−lag}, for the square M given by rows.</summary>
    public static void AddMixed(DateRows y, ReadOnlySpan<double> matrix, bool transposed, DateRows x, int lag)
    {
        if (Wide.IsNative)
            AddMixed<Wide>(y, matrix, transposed, x, lag);
        else
            AddMixed<Narrow>(y, matrix, transposed, x, lag);
    }

    /// <summary>Σ_t y_t x'_{t−lag}, by rows, for arrays of one shape. It takes half the time where it is symmetric.</summary>
    public static void Cross(Span<double> product, DateRows y, DateRows x, int lag)
    {
        int n = y.Rows;
        bool isSymmetric = ReferenceEquals(x, y) && lag == 0;
        product[..(n * n)].Clear();
        for (int first = 0; first < y.Width; first += DatesAtOnce)
            for (int column = 0; column < n; column += RowsAtOnce)
            {
                var part = new Part(first, Math.Min(DatesAtOnce, y.Width - first), column, Math.Min(column + RowsAtOnce, n), isSymmetric);
                if (Wide.IsNative)
                    AddCross<Wide>(product, y, x, lag, part);
                else
                    AddCross<Narrow>(product, y, x, lag, part);
            }
        for (int i = 0; i < n && isSymmetric; i++)
            for (int j = 0; j < i; j++)
                product[j * n + i] = product[i * n + j];
    }

    [MethodImpl(Hot)]
    private static void AddMixed<T>(DateRows y, ReadOnlySpan<double> matrix, bool transposed, DateRows x, int lag)
        where T : unmanaged, IRegister<T>
    {
        int n = y.Rows;
        var (down, across) = transposed ? (1, n) : (n, 1);
        nint yStride = y.Stride, xStride = x.Stride;
        fixed (double* m = matrix[..(n * n)], target = &y.Origin, source = x.Lagged(0, lag))
        {
            for (int t = 0; t < y.Width; t += 4 * T.Count)
                for (int i = 0; i < n; i += 3)
                {
                    int j = Math.Min(i + 1, n - 1), k = Math.Min(i + 2, n - 1);
                    T* a = (T*)(target + i * yStride + t), b = (T*)(target + j * yStride + t), c = (T*)(target + k * yStride + t);
                    T a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], b0 = b[0], b1 = b[1], b2 = b[2], b3 = b[3];
                    T c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3];
                    double* mi = m + i * down, mj = m + j * down, mk = m + k * down, row = source + t;
                    for (nint f = 0, end = n * across; f < end; f += across, row += xStride)
                    {
                        T u = T.Broadcast(mi[f]), v = T.Broadcast(mj[f]), w = T.Broadcast(mk[f]), next = ((T*)row)[0];
                        a0 = T.Fma(u, next, a0); b0 = T.Fma(v, next, b0); c0 = T.Fma(w, next, c0); next = ((T*)row)[1];
                        a1 = T.Fma(u, next, a1); b1 = T.Fma(v, next, b1); c1 = T.Fma(w, next, c1); next = ((T*)row)[2];
                        a2 = T.Fma(u, next, a2); b2 = T.Fma(v, next, b2); c2 = T.Fma(w, next, c2); next = ((T*)row)[3];
                        a3 = T.Fma(u, next, a3); b3 = T.Fma(v, next, b3); c3 = T.Fma(w, next, c3);
                    }
                    a[0] = a0; a[1] = a1; a[2] = a2; a[3] = a3;
                    b[0] = b0; b[1] = b1; b[2] = b2; b[3] = b3;
                    c[0] = c0; c[1] = c1; c[2] = c2; c[3] = c3;
                }
        }
    }

    [MethodImpl(Hot)]
    private static void AddCross<T>(Span<double> product, DateRows y, DateRows x, int lag, Part part)
        where T : unmanaged, IRegister<T>
    {
        int n = y.Rows;
        nint yStride = y.Stride, xStride = x.Stride, dates = part.Dates;
        Lanes* sums = stackalloc Lanes[9];
        fixed (double* left = &y.At(0, part.First), right = x.Lagged(0, lag)[part.First..])
        {
            for (int i = part.IsLower ? part.FirstColumn : 0; i < n; i += 3)
                for (int f = part.FirstColumn; f < part.EndColumn && (f <= i || !part.IsLower); f += 3)
                {
                    double* yi = left + i * yStride, yj = left + Math.Min(i + 1, n - 1) * yStride;
                    double* yk = left + Math.Min(i + 2, n - 1) * yStride;
                    double* xf = right + f * xStride, xg = right + Math.Min(f + 1, n - 1) * xStride;
                    double* xh = right + Math.Min(f + 2, n - 1) * xStride;
                    for (nint lane = 0; lane < Width; lane += T.Count)
                    {
                        T a0 = default, a1 = a0, a2 = a0, b0 = a0, b1 = a0, b2 = a0, c0 = a0, c1 = a0, c2 = a0;
                        for (nint t = lane; t < dates; t += Width)
                        {
                            T u = *(T*)(yi + t), v = *(T*)(yj + t), w = *(T*)(yk + t);
                            T x0 = *(T*)(xf + t), x1 = *(T*)(xg + t), x2 = *(T*)(xh + t);
                            a0 = T.Fma(u, x0, a0); a1 = T.Fma(u, x1, a1); a2 = T.Fma(u, x2, a2);
                            b0 = T.Fma(v, x0, b0); b1 = T.Fma(v, x1, b1); b2 = T.Fma(v, x2, b2);
                            c0 = T.Fma(w, x0, c0); c1 = T.Fma(w, x1, c1); c2 = T.Fma(w, x2, c2);
                        }
                        double* own = (double*)sums + lane;
                        *(T*)own = a0; *(T*)(own + Width) = a1; *(T*)(own + 2 * Width) = a2;
                        *(T*)(own + 3 * Width) = b0; *(T*)(own + 4 * Width) = b1; *(T*)(own + 5 * Width) = b2;
                        *(T*)(own + 6 * Width) = c0; *(T*)(own + 7 * Width) = c1; *(T*)(own + 8 * Width) = c2;
                    }
                    for (int row = 0; row < Math.Min(3, n - i); row++)
                        for (int column = 0; column < Math.Min(3, n - f); column++)
                            product[(i + row) * n + f + column] += Total(sums[3 * row + column]);
                }
        }
    }

    /// <summary>Some dates, and some columns of a product; perhaps only their entries on and below the diagonal.</summary>
    private readonly record struct Part(int First, int Dates, int FirstColumn, int EndColumn, bool IsLower);
}
