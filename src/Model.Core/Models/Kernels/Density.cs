using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Σ_t [ −½ log det H_t + g(ε_t' H_t⁻¹ ε_t) ] and its derivatives by H and ε, with one date in each lane. The derivatives are
/// first those of the normal distribution, and are then corrected by the weights of any other.
/// </summary>
internal sealed unsafe class Density(int series, int dates)
{
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(series);
    private readonly int[] index = Arrays.Generate(series * series, k => Vech.Index(series, k / series, k % series));
    private readonly LaneArray work = new(Vech.Length(series) + 2 * series);
    private readonly Sheet scratch = new(2, dates);

    /// <summary>Only the first <paramref name="count"/> dates are counted; H is overwritten after them, and ε must be zero.</summary>
    public double Evaluate(Sheet h, Sheet e, int count, Radial radial, Sheet byH, Sheet byE, Span<double> terms)
    {
        for (int k = 0; k < cells.Count; k++)
            h[k][count..].Fill(cells[k].Row == cells[k].Column ? 1 : 0);
        Span<Lanes> distance = scratch[0].AsLanes();
        LogProduct determinant = series switch
        {
            1 => SmallDensity.One(h[0].AsLanes(), e[0].AsLanes(), byH[0].AsLanes(), byE[0].AsLanes(), distance, terms.AsLanes()),
            2 => SmallDensity.Two(h, e, byH, byE, distance, terms.AsLanes()),
            3 or 4 => SmallDensity.ThreeOrFour(h, e, byH, byE, distance, terms.AsLanes()),
            _ => Sweep(h, e, byH, byE, terms.AsLanes()),
        };
        if (!determinant.IsValid)
            return double.NegativeInfinity;
        double value = -0.5 * Total(determinant.Log()) + radial.Evaluate(scratch[0][..count], terms);
        if (radial.HasWeights)
            Weigh(byH, byE);
        for (int k = 0; k < cells.Count; k++)
            byH[k][count..].Clear();
        return value;
    }

    private void Weigh(Sheet byH, Sheet byE)
    {
        Span<double> weights = scratch[0], excess = scratch[1];
        for (int i = 0; i < series; i++)
        {
            Scale(excess, 1, weights, -1);
            Multiply(excess, excess, byE[i]);
            for (int j = i; j < series; j++)
                AddProduct(byH[index[i * series + j]], i == j ? 0.5 : 1, excess, byE[j]);
            Multiply(byE[i], byE[i], weights);
        }
    }

    /// <summary>Sweeping every pivot of H leaves −H⁻¹, and the pivots multiply to det H.</summary>
    [MethodImpl(Hot)]
    private LogProduct Sweep(Sheet h, Sheet e, Sheet byH, Sheet byE, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        nint n = series, m = cells.Count, hStride = h.Stride, eStride = e.Stride, gStride = byH.Stride, byStride = byE.Stride;
        fixed (Lanes* a = work.Span, distance = scratch[0].AsLanes())
        fixed (double* hRows = &h.Origin, eRows = &e.Origin, gRows = &byH.Origin, byRows = &byE.Origin)
        fixed (int* cell = index)
        {
            Lanes* column = a + m, u = column + n;
            for (int t = 0; t < h.Width; t += Width)
            {
                for (nint k = 0; k < m; k++)
                    a[k] = *(Lanes*)(hRows + k * hStride + t);
                var pivots = new LogProduct();
                for (nint k = 0; k < n; k++)
                {
                    int* at = cell + k * n;
                    for (nint i = 0; i < n; i++)
                        column[i] = a[at[i]];
                    Lanes inverse = Lanes.One / column[k];
                    pivots.Multiply(column[k]);
                    Lanes* entry = a;
                    for (nint j = 0; j < n; j++)
                    {
                        Lanes factor = -column[j] * inverse;
                        for (nint i = j; i < n; i++, entry++)
                            *entry = Fma(column[i], factor, *entry);
                    }
                    for (nint i = 0; i < n; i++)
                        a[at[i]] = column[i] * inverse;
                    a[at[k]] = -inverse;
                }
                determinant.Multiply(pivots);
                if (!terms.IsEmpty)
                    terms[t / Width] = -0.5 * pivots.Log();

                Lanes q = Lanes.Zero;
                for (nint i = 0; i < n; i++)
                    column[i] = *(Lanes*)(eRows + i * eStride + t);
                for (nint i = 0; i < n; i++)
                {
                    Lanes sum = Lanes.Zero;
                    for (nint j = 0; j < n; j++)
                        sum = Fma(a[cell[i * n + j]], column[j], sum);
                    *(Lanes*)(byRows + i * byStride + t) = u[i] = sum;
                    q = Fma(-sum, column[i], q);
                }
                distance[t / Width] = q;
                for (nint j = 0, k = 0; j < n; j++)
                {
                    *(Lanes*)(gRows + k * gStride + t) = 0.5 * Fma(u[j], u[j], a[k++]);
                    for (nint i = j + 1; i < n; i++, k++)
                        *(Lanes*)(gRows + k * gStride + t) = Fma(u[i], u[j], a[k]);
                }
            }
        }
        return determinant;
    }
}
