using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A sample cut into eight stretches, one for each vector lane, and the state of DCC(1,1) where each begins. With
/// S_t = z_{t−1}z'_{t−1} − Q̄ + b S_{t−1} and U_t = ∂S_t/∂b = S_{t−1} + b U_{t−1}, both zero at first, Q_t = Q̄ + a S_t.
/// </summary>
internal sealed class DccStretches(int series, int dates)
{
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(series);

    /// <summary>Every stretch has this many dates, and the first few have one more.</summary>
    private readonly int length = dates / Simd.Width, longer = dates % Simd.Width;

    /// <summary>z, with step s of stretch l at the place 8s + l. So the places after the last date are the empty ones.</summary>
    public DateRows Z { get; } = DateRows.Borrow(series, dates);

    /// <summary>vech Q̄.</summary>
    public double[] Target { get; } = new double[Vech.Length(series)];

    /// <summary>For each entry of vech S, its value at the start of each stretch.</summary>
    public Lanes[] S { get; } = new Lanes[Vech.Length(series)];

    /// <inheritdoc cref="S"/>
    public Lanes[] U { get; } = new Lanes[Vech.Length(series)];

    [MethodImpl(Simd.Hot)]
    public void Load(DateRows z)
    {
        for (int i = 0; i < series; i++)
        {
            Span<double> inOrder = z[i], inLanes = Z[i];
            for (int lane = 0, t = 0; lane < Simd.Width; lane++)
                for (int place = lane; place < dates; place += Simd.Width)
                    inLanes[place] = inOrder[t++];
        }
        var moments = new double[series * series];
        DateRowProducts.Cross(moments, Z, Z, lag: 0);
        for (int e = 0; e < cells.Count; e++)
            Target[e] = moments[cells[e].Row * series + cells[e].Column] / dates;
    }

    /// <summary>
    /// Each stretch is run from zero, all at once. The recursion is linear, so what a stretch inherits is added afterwards.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void FindStarts(double b)
    {
        // After a stretch of n dates, S_n = bⁿ S_0 − (Σ bᵏ) Q̄ + Σ bᵏ zz'. These are bⁿ, Σ bᵏ, and the derivative of each by b.
        double kept = 1, keptSlope = 0, times = 0, timesSlope = 0;
        for (int step = 0; step < length; step++)
            (kept, keptSlope, times, timesSlope) = (b * kept, kept + b * keptSlope, 1 + b * times, times + b * timesSlope);

        for (int e = 0; e < cells.Count; e++)
        {
            var (i, j) = cells[e];
            var (products, slopes) = Discounted(Z[i].AsLanes()[..length], Z[j].AsLanes(), b);
            double s = 0, u = 0;
            for (int lane = 0; lane < Simd.Width; lane++)
            {
                (S[e], U[e]) = (S[e].WithElement(lane, s), U[e].WithElement(lane, u));
                u = slopes[lane] - timesSlope * Target[e] + keptSlope * s + kept * u;
                s = products[lane] - times * Target[e] + kept * s;
                int last = length * Simd.Width + lane;
                if (lane < longer)
                    (s, u) = (Z.At(i, last) * Z.At(j, last) - Target[e] + b * s, s + b * u);
            }
        }
    }

    /// <summary>Σ bᵏ x y, with k counted back from the last step, and its slope in b.</summary>
    [MethodImpl(Simd.Hot)]
    private static (Lanes Sum, Lanes Slope) Discounted(ReadOnlySpan<Lanes> x, ReadOnlySpan<Lanes> y, double b)
    {
        Lanes sum = Lanes.Zero, slope = Lanes.Zero, decay = Vector512.Create(b);
        for (int step = 0; step < x.Length; step++)
        {
            slope = Simd.Fma(decay, slope, sum);
            sum = Simd.Fma(decay, sum, x[step] * y[step]);
        }
        return (sum, slope);
    }
}
