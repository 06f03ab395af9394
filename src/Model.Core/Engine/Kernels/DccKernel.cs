using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A dynamic correlation's likelihood of z, for θ = (a, b, …), with each driver's target taken from z and the first one's as Q̄.
/// Q is held for one chunk of dates at a time, so memory grows with
/// T·N: a first pass keeps Q at the start of each chunk, and the second takes the chunks from the last to the first.
/// </summary>
internal sealed class DccKernel : Kernel
{
    /// <summary>
    /// The sizes of a chunk, in entries of Q times dates. With few series a chunk is made to fit the processor's cache. With many, such a
    /// chunk would have too few dates to fill the vectors, so it may grow up to <see cref="MostCells"/>.
    /// </summary>
    private const int CellsInCache = 32_768, MostCells = 262_144;

    private readonly int series, dates, arch, garch, memory, length, chunks;
    private readonly ValueArray<(int Row, int Column)> cells;
    private readonly Recursion recursion;
    private readonly Density density;
    private readonly DateRows z, byZ, q, byQ, y, byY, roots, scratch, terms;
    private readonly double[] checkpoints, leads;
    private readonly News[] news;

    public DccKernel(int series, Orders orders, int dates, params Driver[] drivers)
    {
        (this.series, this.dates, arch, garch, memory) = (series, dates, orders.Arch, orders.Garch, orders.Memory);
        cells = Vech.Cells(series);
        int wanted = Math.Max(CellsInCache / cells.Count, Math.Clamp(MostCells / cells.Count, 128, 512));
        int longest = DateRows.WidthOf(Math.Max(wanted, Math.Max(memory, series / 2)));
        length = DateRows.WidthOf(Divide(dates, Divide(dates, longest)));
        chunks = Divide(dates, length);
        (recursion, density) = (new(garch), new(series, length));
        int width = chunks * length;
        (z, byZ, terms) = (DateRows.Borrow(series, width, arch), DateRows.Borrow(series, width), DateRows.Borrow(1, width));
        (q, byQ, scratch) =
            (DateRows.Borrow(cells.Count, length, garch), DateRows.Borrow(cells.Count, length, memory), DateRows.Borrow(1, length));
        (y, byY, roots) = (DateRows.Borrow(series, length), DateRows.Borrow(series, length), DateRows.Borrow(series, length));
        DateRows RowsFor(Driver driver) => driver is IdentityDriver ? z : DateRows.Borrow(series, width, arch);
        news = Array.ConvertAll(drivers, driver => new News(driver, RowsFor(driver), dates));
        (checkpoints, leads) = (new double[(chunks + 1) * cells.Count * garch], new double[cells.Count * memory]);

        static int Divide(int x, int y) => (x + y - 1) / y;
    }

    public override IEnumerable<DateRows?> Borrowed =>
        [z, byZ, q, byQ, y, byY, roots, scratch, terms, .. density.Borrowed, .. news.SelectMany(source => new[] { source.X, source.ByX })];

    public override void Load(DateRows residuals)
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

    /// <summary>One series of a driver over a chunk, so many dates earlier. It is zero before the sample.</summary>
    private Span<double> Lagged(News source, int row, int chunk, int lag) => source.X.Window(row, chunk * length - lag, length);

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
            Drive(theta, chunk, e, intercept);
            Checkpoint(chunk, e).CopyTo(q.Window(e, -garch, garch));
            recursion.Forward(q, e);
            q.Window(e, length - garch, garch).CopyTo(Checkpoint(chunk + 1, e));
        }
    }

    /// <summary>Sets one entry of Q to the intercept plus Σ a x_i x_j. Before the sample a product is its target.</summary>
    [MethodImpl(Simd.Hot)]
    private void Drive(ReadOnlySpan<double> theta, int chunk, int e, double intercept)
    {
        var (i, j) = cells[e];
        Span<double> row = q[e];
        if (arch == 0)
            row.Fill(intercept);
        foreach (News source in news)
            for (int lag = 1; lag <= arch; lag++)
            {
                double a = theta[source.Driver.First + lag - 1];
                if (source == news[0] && lag == 1)
                    Simd.ScaledProduct(row, a, Lagged(source, i, chunk, lag), Lagged(source, j, chunk, lag), intercept);
                else
                    Simd.AddProduct(row, a, Lagged(source, i, chunk, lag), Lagged(source, j, chunk, lag));
                for (int t = 0; t < lag && chunk == 0; t++)
                    row[t] += a * source.Target[e];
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
            diagonal.Multiply(LogProduct.FromFactors(qii));
            for (int t = 0; t < qii.Length; t++)
                root[t] = Vector512.Sqrt(qii[t]);
            Simd.Multiply(y[i], roots[i], z.Window(i, first, length));
        }
        double value = density.Evaluate(q, y, count, radial, byQ, byY, chunkTerms);
        for (int i = 0; i < series; i++)
        {
            int e = Vech.Index(series, i, i);
            Span<Lanes> qii = q[e].AsLanes(), byQii = byQ[e].AsLanes(), yi = y[i].AsLanes(), byYi = byY[i].AsLanes();
            for (int t = 0; t < qii.Length; t++)
                byQii[t] += 0.5 * Simd.Fma(byYi[t], yi[t], Lanes.One) / qii[t];
            Simd.AddLogarithms(chunkTerms.AsLanes(), 0.5, qii);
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

            var (i, j) = cells[e];
            double total = arch == 0 ? Simd.Sum(byQ[e]) : 0;
            foreach (News source in news)
            {
                for (int lag = 1; lag <= arch; lag++)
                {
                    (total, double products) = Simd.Sums(byQ[e], Lagged(source, i, chunk, lag), Lagged(source, j, chunk, lag));
                    double beforeSample = chunk == 0 ? Simd.Sum(byQ[e][..lag]) : 0;
                    gradient[source.Driver.First + lag - 1] += products - (total - beforeSample) * source.Target[e];
                }
                if (throughZ)
                    ReturnToDriver(theta.Slice(source.Driver.First, arch), source, chunk * length, e);
            }
            for (int k = 0; k < garch; k++)
                gradient[arch + k] += Simd.Dot(byQ[e], q.Lagged(e, k + 1)) - total * news[0].Target[e];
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
