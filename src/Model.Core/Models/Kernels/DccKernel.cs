using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A dynamic correlation's likelihood of z, for θ = (a, b, …), with each driver's target taken from z and the first one's as Q̄.
/// Q is held for one chunk of dates at a time, so memory grows with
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
    private readonly double[] checkpoints, leads;
    private readonly News[] news;

    public DccKernel(int series, Orders orders, int dates, params Driver[] drivers)
    {
        (this.series, this.dates, arch, garch, memory) = (series, dates, orders.Arch, orders.Garch, orders.Memory);
        cells = Vech.Cells(series);
        int longest = Sheet.WidthOf(Math.Max(Math.Max(128, memory), Math.Max(series / 2, CellsInCache / cells.Count)));
        length = Sheet.WidthOf(Divide(dates, Divide(dates, longest)));
        chunks = Divide(dates, length);
        (recursion, density) = (new(garch), new(series, length));
        (z, byZ, terms) = (new(series, chunks * length), new(series, chunks * length), new(1, chunks * length));
        (q, byQ, scratch) = (new(cells.Count, length, garch), new(cells.Count, length, memory), new(1, length, arch));
        (y, byY, roots) = (new(series, length), new(series, length), new(series, length));
        news = Array.ConvertAll(drivers, driver => new News(driver, series, dates, chunks * length, arch));
        (checkpoints, leads) = (new double[(chunks + 1) * cells.Count * garch], new double[cells.Count * memory]);

        static int Divide(int x, int y) => (x + y - 1) / y;
    }

    public override void Load(Sheet residuals)
    {
        for (int i = 0; i < series; i++)
            residuals.Observed(i).CopyTo(z[i]);
        foreach (News source in news)
            if (!source.Driver.HasParameters)
                source.Forward([], z);
    }

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        bool wantsTerms = !outputs.Terms.IsEmpty, throughZ = wantsTerms || outputs.ByResiduals is not null || news[0].Driver.HasParameters;
        foreach (News source in news)
        {
            if (source.Driver.HasParameters)
                source.Forward(theta, z);
            Array.Clear(source.ByTarget);
            for (int i = 0; i < series && throughZ; i++)
                source.ByX[i].Clear();
        }
        for (int e = 0; e < cells.Count; e++)
            Checkpoint(0, e).Fill(news[0].Target[e]);
        recursion.Set(theta.Slice(arch, garch));
        for (int chunk = 0; chunk < chunks - 1; chunk++)
            Forward(theta, chunk);
        outputs.Gradient.Clear();
        Array.Clear(leads);
        double value = 0;
        for (int chunk = chunks - 1; chunk >= 0; chunk--)
        {
            Forward(theta, chunk);
            value += Likelihood(chunk, radial, wantsTerms ? terms.Window(0, chunk * length, length) : []);
            if (!double.IsFinite(value))
                return double.NegativeInfinity;
            Backward(theta, chunk, outputs.Gradient, throughZ);
        }
        terms[0][..(wantsTerms ? dates : 0)].CopyTo(outputs.Terms);
        foreach (News source in throughZ ? news : [])
            source.Backward(theta, z, byZ, outputs);
        for (int i = 0; i < outputs.ByResiduals?.Rows; i++)
            byZ[i][..dates].CopyTo(outputs.ByResiduals[i]);
        return value;
    }

    private Span<double> Checkpoint(int chunk, int e) => checkpoints.AsSpan((chunk * cells.Count + e) * garch, garch);

    /// <summary>Puts x_i x_j over the chunk and the lags before it into the scratch row.</summary>
    private void Square(News source, int chunk, int e)
    {
        int first = chunk * length - arch, count = length + arch;
        Simd.Multiply(
            scratch.Window(0, -arch, count), source.X.Window(cells[e].Row, first, count), source.X.Window(cells[e].Column, first, count));
        if (chunk == 0)
            scratch.Window(0, -arch, arch).Fill(source.Target[e]);
    }

    [MethodImpl(Simd.Hot)]
    private void Forward(ReadOnlySpan<double> theta, int chunk)
    {
        double rest = 1 - Simd.Sum(theta.Slice(arch, garch));
        for (int e = 0; e < cells.Count; e++)
        {
            double intercept = rest * news[0].Target[e];
            foreach (News source in news)
                for (int i = 0; i < arch; i++)
                    intercept -= theta[source.Driver.First + i] * source.Target[e];
            q[e].Fill(intercept);
            foreach (News source in news)
            {
                Square(source, chunk, e);
                for (int i = 0; i < arch; i++)
                    Simd.AddScaled(q[e], theta[source.Driver.First + i], scratch.Lagged(0, i + 1));
            }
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
        for (int e = 0; e < cells.Count; e++)
        {
            // Adding a number to Q̄ and to every product of the first driver adds it to every Q.
            news[0].ByTarget[e] += throughZ ? Simd.Sum(byQ[e]) : 0;
            Span<double> lead = leads.AsSpan(e * memory, memory);
            lead.CopyTo(byQ.Window(e, length, memory));
            recursion.Backward(byQ, e);
            byQ[e][..memory].CopyTo(lead);

            double total = Simd.Sum(byQ[e]);
            for (int j = 0; j < garch; j++)
                gradient[arch + j] += Simd.Dot(byQ[e], q.Lagged(e, j + 1)) - total * news[0].Target[e];
            foreach (News source in news)
            {
                Square(source, chunk, e);
                for (int i = 0; i < arch; i++)
                    gradient[source.Driver.First + i] += Simd.Dot(byQ[e], scratch.Lagged(0, i + 1)) - total * source.Target[e];
                if (throughZ)
                    ReturnToDriver(theta.Slice(source.Driver.First, arch), source, chunk * length, e);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void ReturnToDriver(ReadOnlySpan<double> coefficients, News source, int first, int e)
    {
        var (i, j) = cells[e];
        Span<double> bySquare = scratch[0];
        bySquare.Clear();
        for (int k = 0; k < arch; k++)
            Simd.AddScaled(bySquare, coefficients[k], byQ.Lagged(e, -k - 1));
        Simd.AddProduct(source.ByX.Window(i, first, length), 1, bySquare, source.X.Window(j, first, length));
        Simd.AddProduct(source.ByX.Window(j, first, length), 1, bySquare, source.X.Window(i, first, length));
        source.ByTarget[e] -= Simd.Sum(bySquare);
    }
}
