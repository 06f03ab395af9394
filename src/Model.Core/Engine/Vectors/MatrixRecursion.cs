using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Solves y_t = x_t + Σ B_j y_{t−j} in place, or its adjoint, for a vector y. The dates are cut into eight segments, one in each
/// lane. A first pass starts every segment from zero; a power of the companion matrix then carries the true starting values from
/// segment to segment, and a second pass starts from those.
/// </summary>
internal sealed unsafe class MatrixRecursion(int size, int order, int dates)
{
    private readonly int steps = DateRows.WidthOf(dates) / Width, window = order * size;
    private readonly LaneArray inputs = new(DateRows.WidthOf(dates) / Width * size),
        outputs = new((DateRows.WidthOf(dates) / Width + order) * size);
    private readonly SquareMatrix companion = new(order * size), power = new(order * size);
    private readonly double[] coefficients = new double[size * order * size], carried = new double[order * size];
    private readonly double[] end = new double[order * size * Width];

    public IEnumerable<DateRows> Borrowed => [inputs.Cells, outputs.Cells];

    /// <summary>The margin before each row holds the values before its first date. B holds the lags' matrices, by rows.</summary>
    public void Forward(DateRows array, ReadOnlySpan<double> b) => Solve(array, b, backward: false);

    /// <summary>λ_t = x_t + Σ B_j' λ_{t+j}, with zeros after the last date.</summary>
    public void Backward(DateRows array, ReadOnlySpan<double> b) => Solve(array, b, backward: true);

    [MethodImpl(Hot)]
    private void Solve(DateRows array, ReadOnlySpan<double> b, bool backward)
    {
        if (order == 0)
            return;
        Arrange(b, backward);
        Span<double> start = outputs.Numbers[..(window * Width)];
        start.Clear();
        for (int k = 0; k < window && !backward; k++)
            start[k * Width] = array.At(k % size, k / size - order);
        Exchange(array, inputs.Numbers, backward, toSheet: false);
        Run();
        // A copy, because with more lags than steps a segment's end overlaps its start.
        outputs.Numbers.Slice(steps * size * Width, end.Length).CopyTo(end);
        Array.Clear(carried);
        for (int next = backward ? -1 : 1, lane = backward ? Width - 1 : 0, left = Width - 1; left > 0; left--, lane += next)
        {
            for (int k = 0; k < window; k++)
                start[k * Width + lane + next] = end[k * Width + lane] + Dot(power[k], carried);
            for (int k = 0; k < window; k++)
                carried[k] = start[k * Width + lane + next];
        }
        Run();
        Exchange(array, outputs.Numbers[(window * Width)..], backward, toSheet: true);
    }

    /// <summary>Lays the lags side by side, oldest first, as the values that they multiply lie in memory.</summary>
    [MethodImpl(Hot)]
    private void Arrange(ReadOnlySpan<double> b, bool transposed)
    {
        for (int e = 0; e < size; e++)
        {
            Span<double> row = coefficients.AsSpan(e * window, window);
            for (int j = 0; j < order; j++)
                for (int f = 0; f < size; f++)
                    row[(order - 1 - j) * size + f] = b[j * size * size + (transposed ? f * size + e : e * size + f)];
            row.CopyTo(companion[window - size + e]);
        }
        for (int k = 0; k < window - size; k++)
            companion[k][k + size] = 1;
        power.SetToPower(companion, steps);
    }

    [MethodImpl(Hot)]
    private void Run()
    {
        nint m = size, w = window;
        fixed (Lanes* first = inputs.Span, past = outputs.Span)
        fixed (double* b = coefficients)
        {
            Lanes* x = first, y = past;
            for (int step = steps; step > 0; step--, x += m, y += m)
                for (nint i = 0; i < m; i += 3)
                {
                    nint j = Math.Min(i + 1, m - 1), k = Math.Min(i + 2, m - 1);
                    Lanes u = x[i], v = x[j], z = x[k];
                    double* bi = b + i * w, bj = b + j * w, bk = b + k * w;
                    for (nint f = 0; f < w; f++)
                    {
                        Lanes earlier = y[f];
                        u = Fma(bi[f], earlier, u); v = Fma(bj[f], earlier, v); z = Fma(bk[f], earlier, z);
                    }
                    y[w + i] = u; y[w + j] = v; y[w + k] = z;
                }
        }
    }

    /// <summary>Moves between the order of the dates and the order of the steps, which is reversed for the adjoint.</summary>
    [MethodImpl(Hot)]
    private void Exchange(DateRows array, Span<double> segments, bool backward, bool toSheet)
    {
        nint stride = (backward ? -size : size) * Width;
        fixed (double* rows = &array.Origin, lanes = segments)
        {
            for (int e = 0; e < size; e++)
                for (int step = 0; step < steps; step += Width)
                {
                    double* byDate = rows + (nint)e * array.Stride + step;
                    double* byStep = lanes + ((nint)(backward ? steps - 1 - step : step) * size + e) * Width;
                    if (toSheet)
                        Transpose(byStep, stride, byDate, steps);
                    else
                        Transpose(byDate, steps, byStep, stride);
                }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(double* from, nint fromStride, double* to, nint toStride)
    {
        if (Avx.IsSupported && !Avx512F.IsSupported)
        {
            for (int i = 0; i < Width; i += 4)
                for (int j = 0; j < Width; j += 4)
                    TransposeFour(from + i * fromStride + j, fromStride, to + j * toStride + i, toStride);
            return;
        }
        if (!Avx512F.IsSupported)
        {
            for (int i = 0; i < Width; i++)
                for (int j = 0; j < Width; j++)
                    to[j * toStride + i] = from[i * fromStride + j];
            return;
        }
        Lanes r0 = *(Lanes*)from, r1 = *(Lanes*)(from + fromStride), r2 = *(Lanes*)(from + 2 * fromStride),
            r3 = *(Lanes*)(from + 3 * fromStride);
        from += 4 * fromStride;
        Lanes r4 = *(Lanes*)from, r5 = *(Lanes*)(from + fromStride), r6 = *(Lanes*)(from + 2 * fromStride),
            r7 = *(Lanes*)(from + 3 * fromStride);
        Scatter(
            Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7), to, 2 * toStride);
        to += toStride;
        Scatter(Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7), to,
            2 * toStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFour(double* from, nint fromStride, double* to, nint toStride)
    {
        const byte Lower = 0x20, Upper = 0x31;
        Vector256<double> r0 = Vector256.Load(from), r1 = Vector256.Load(from + fromStride);
        Vector256<double> r2 = Vector256.Load(from + 2 * fromStride), r3 = Vector256.Load(from + 3 * fromStride);
        Vector256<double> even01 = Avx.UnpackLow(r0, r1), even23 = Avx.UnpackLow(r2, r3);
        Vector256<double> odd01 = Avx.UnpackHigh(r0, r1), odd23 = Avx.UnpackHigh(r2, r3);
        Avx.Permute2x128(even01, even23, Lower).Store(to);
        Avx.Permute2x128(odd01, odd23, Lower).Store(to + toStride);
        Avx.Permute2x128(even01, even23, Upper).Store(to + 2 * toStride);
        Avx.Permute2x128(odd01, odd23, Upper).Store(to + 3 * toStride);
    }

    /// <summary>Transposes a 4 × 4 matrix of pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(Lanes a, Lanes b, Lanes c, Lanes d, double* to, nint stride)
    {
        const byte Even = 0x88, Odd = 0xDD;
        Lanes abEven = Avx512F.Shuffle4x128(a, b, Even), abOdd = Avx512F.Shuffle4x128(a, b, Odd);
        Lanes cdEven = Avx512F.Shuffle4x128(c, d, Even), cdOdd = Avx512F.Shuffle4x128(c, d, Odd);
        *(Lanes*)to = Avx512F.Shuffle4x128(abEven, cdEven, Even);
        *(Lanes*)(to + stride) = Avx512F.Shuffle4x128(abOdd, cdOdd, Even);
        *(Lanes*)(to + 2 * stride) = Avx512F.Shuffle4x128(abEven, cdEven, Odd);
        *(Lanes*)(to + 3 * stride) = Avx512F.Shuffle4x128(abOdd, cdOdd, Odd);
    }
}
