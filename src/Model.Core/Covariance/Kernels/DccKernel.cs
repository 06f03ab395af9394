using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// DCC's likelihood of z, for θ = (a, b), with Q̄ taken from z. Q is held for one chunk of dates at a time, so memory grows with
/// T·N: a first pass keeps Q at the start of each chunk, and the second takes the chunks from the last to the first.
/// </summary>
internal sealed class DccKernel : Kernel
{
    private const int CellsInCache = 32_768;

    private readonly int series, dates, arch, garch, memory, length, chunks;
    private readonly ValueArray<(int Row, int Column)> cells;
    private readonly Recursion recursion;
    private readonly Density density;
    private readonly Sheet z, byZ, q, byQ, y, byY, roots, scratch, terms;
    private readonly double[] target, byTarget, checkpoints, leads;

    public DccKernel(int series, Orders orders, int dates)
    {
        (this.series, this.dates, arch, garch, memory) = (series, dates, orders.Arch, orders.Garch, orders.Memory);
        cells = Vech.Cells(series);
        int longest = Sheet.WidthOf(Math.Max(Math.Max(128, memory), Math.Max(series / 2, CellsInCache / cells.Count)));
        length = Sheet.WidthOf(Divide(dates, Divide(dates, longest)));
        chunks = Divide(dates, length);
        (recursion, density) = (new(garch), new(series, length));
        (z, byZ, terms) = (new(series, chunks * length, arch), new(series, chunks * length), new(1, chunks * length));
        (q, byQ, scratch) = (new(cells.Count, length, garch), new(cells.Count, length, memory), new(1, length, arch));
        (y, byY, roots) = (new(series, length), new(series, length), new(series, length));
        (target, byTarget) = (new double[cells.Count], new double[series * series]);
        (checkpoints, leads) = (new double[(chunks + 1) * cells.Count * garch], new double[cells.Count * memory]);

        static int Divide(int x, int y) => (x + y - 1) / y;
    }

    public override void Load(Sheet residuals)
    {
        for (int i = 0; i < series; i++)
            residuals.Observed(i).CopyTo(z[i]);
        SheetProducts.Cross(byTarget, z, z, 0);
        for (int e = 0; e < cells.Count; e++)
            Checkpoint(0, e).Fill(target[e] = byTarget[cells[e].Row * series + cells[e].Column] / dates);
    }

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        bool wantsTerms = !outputs.Terms.IsEmpty, throughZ = wantsTerms || outputs.ByResiduals is not null;
        recursion.Set(theta[arch..]);
        for (int chunk = 0; chunk < chunks - 1; chunk++)
            Forward(theta, chunk);
        outputs.Gradient.Clear();
        Array.Clear(leads);
        Array.Clear(byTarget);
        double value = 0;
        for (int chunk = chunks - 1; chunk >= 0; chunk--)
        {
            Forward(theta, chunk);
            value += Likelihood(chunk, radial, wantsTerms ? terms.Window(0, chunk * length, length) : []);
            if (!double.IsFinite(value))
                return double.NegativeInfinity;
            Backward(theta, chunk, outputs.Gradient, throughZ);
        }
        if (throughZ)
            ReturnThroughTarget(outputs);
        return value;
    }

    private Span<double> Checkpoint(int chunk, int e) => checkpoints.AsSpan((chunk * cells.Count + e) * garch, garch);

    /// <summary>Puts z_i z_j over the chunk and the lags before it into the scratch row.</summary>
    private void Square(int chunk, int e)
    {
        int first = chunk * length - arch, count = length + arch;
        Simd.Multiply(scratch.Window(0, -arch, count), z.Window(cells[e].Row, first, count), z.Window(cells[e].Column, first, count));
        if (chunk == 0)
            scratch.Window(0, -arch, arch).Fill(target[e]);
    }

    [MethodImpl(Simd.Hot)]
    private void Forward(ReadOnlySpan<double> theta, int chunk)
    {
        double rest = 1 - Simd.Sum(theta);
        for (int e = 0; e < cells.Count; e++)
        {
            Square(chunk, e);
            Simd.Scale(q[e], arch > 0 ? theta[0] : 0, scratch.Lagged(0, Math.Min(arch, 1)), rest * target[e]);
            for (int i = 1; i < arch; i++)
                Simd.AddScaled(q[e], theta[i], scratch.Lagged(0, i + 1));
            Checkpoint(chunk, e).CopyTo(q.Window(e, -garch, garch));
            recursion.Forward(q, e);
            q.Window(e, length - garch, garch).CopyTo(Checkpoint(chunk + 1, e));
        }
    }

    /// <summary>With y = z √q_ii, z'R⁻¹z is y'Q⁻¹y and log det R is log det Q − Σ log q_ii, so R is never formed.</summary>
    [MethodImpl(Simd.Hot)]
    private double Likelihood(int chunk, Radial radial, Span<double> chunkTerms)
    {
        int first = chunk * length, count = Math.Min(length, dates - first);
        var diagonal = new LogProduct();
        for (int i = 0; i < series; i++)
        {
            Span<double> row = q[Vech.Index(series, i, i)];
            row[count..].Fill(1);
            Span<Lanes> qii = row.AsLanes(), root = roots[i].AsLanes();
            for (int t = 0; t < qii.Length; t++)
            {
                diagonal.Multiply(qii[t]);
                root[t] = Vector512.Sqrt(qii[t]);
            }
            Simd.Multiply(y[i], roots[i], z.Window(i, first, length));
        }
        double value = density.Evaluate(q, y, count, radial, byQ, byY, chunkTerms);
        for (int i = 0; i < series; i++)
        {
            int e = Vech.Index(series, i, i);
            Span<Lanes> qii = q[e].AsLanes(), byQii = byQ[e].AsLanes(), yi = y[i].AsLanes(), byYi = byY[i].AsLanes(),
                sums = chunkTerms.AsLanes();
            for (int t = 0; t < qii.Length; t++)
                byQii[t] += 0.5 * Simd.Fma(byYi[t], yi[t], Lanes.One) / qii[t];
            for (int t = 0; t < sums.Length; t++)
                sums[t] += 0.5 * Vector512.Log(qii[t]);
            byQ[e][count..].Clear();
            Simd.Multiply(byZ.Window(i, first, length), byY[i], roots[i]);
        }
        return value + 0.5 * Simd.Total(diagonal.Log());
    }

    [MethodImpl(Simd.Hot)]
    private void Backward(ReadOnlySpan<double> theta, int chunk, Span<double> gradient, bool throughZ)
    {
        int first = chunk * length;
        for (int e = 0; e < cells.Count; e++)
        {
            var (i, j) = cells[e];
            double direct = throughZ ? Simd.Sum(byQ[e]) : 0;
            Span<double> lead = leads.AsSpan(e * memory, memory);
            lead.CopyTo(byQ.Window(e, length, memory));
            recursion.Backward(byQ, e);
            byQ[e][..memory].CopyTo(lead);

            Square(chunk, e);
            double intercept = target[e] * Simd.Sum(byQ[e]);
            for (int k = 0; k < arch + garch; k++)
                gradient[k] += Simd.Dot(byQ[e], k < arch ? scratch.Lagged(0, k + 1) : q.Lagged(e, k - arch + 1)) - intercept;
            if (!throughZ)
                continue;

            Span<double> bySquare = scratch[0];
            bySquare.Clear();
            for (int k = 0; k < arch; k++)
                Simd.AddScaled(bySquare, theta[k], byQ.Lagged(e, -k - 1));
            Simd.AddProduct(byZ.Window(i, first, length), 1, bySquare, z.Window(j, first, length));
            Simd.AddProduct(byZ.Window(j, first, length), 1, bySquare, z.Window(i, first, length));
            // Adding a number to Q̄ and to every zz' adds it to every Q.
            double slope = (direct - Simd.Sum(bySquare)) / dates;
            byTarget[i * series + j] += slope;
            byTarget[j * series + i] += slope;
        }
    }

    /// <summary>Each date's term also gets its effect on ℓ through Q̄. These sum to zero, and put Q̄'s error into the scores.</summary>
    private void ReturnThroughTarget(Outputs outputs)
    {
        if (!outputs.Terms.IsEmpty)
        {
            Span<double> sums = outputs.Terms[..dates];
            Simd.Scale(sums, 1, terms[0], -Arrays.Sum(cells.Count, e => Slope(e) * target[e]));
            for (int e = 0; e < cells.Count; e++)
                Simd.AddProduct(sums, Slope(e), z[cells[e].Row], z[cells[e].Column]);
        }
        if (outputs.ByResiduals is not { } byResiduals)
            return;
        SheetProducts.AddMixed(byZ, byTarget, transposed: false, z, 0);
        for (int i = 0; i < series; i++)
            byZ[i][..dates].CopyTo(byResiduals[i]);
    }

    private double Slope(int e) => byTarget[cells[e].Row * series + cells[e].Column] * (cells[e].Row == cells[e].Column ? 0.5 : 1);
}
