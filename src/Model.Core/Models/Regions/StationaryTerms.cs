using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// Matrices K for which X ↦ Σ K X K' has a spectral radius ρ below 1. Well inside, the coordinates are the entries themselves.
/// Near the boundary all entries are scaled so that √ρ follows a sine, which turns back at the limit.
/// </summary>
/// <param name="series">The size of each matrix.</param>
/// <param name="size">The number of entries.</param>
/// <param name="terms">For each matrix, by rows, the index of each entry, or −1 for one that is always zero.</param>
internal sealed class StationaryTerms(int series, int size, int[][] terms) : Region(size, size)
{
    private const double Inside = 0.999;

    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(series);

    private static double Depth => Math.Sqrt(MostPersistence) - Inside;

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] y = x.ToArray();
        double[] values = Array.ConvertAll(y, real => real.Value);
        if (Perron(values) is not var (radius, left, right) || radius <= Inside * Inside)
            return y;

        // ∂ρ/∂K = 2 U K V, for eigenmatrices scaled so that tr UV = 1.
        Real rho = radius;
        foreach (int[] term in terms)
        {
            Matrix slope = left * Term(values, term) * right;
            for (int k = 0; k < term.Length; k++)
                if (term[k] >= 0)
                    rho += x[term[k]].Apply(0, 2 * slope.Span[k]);
        }
        double r = Math.Sqrt(radius), angle = (r - Inside) / Depth;
        var (folded, bySqrt) = angle < Math.PI
            ? (Inside + Depth * Math.Sin(angle), Math.Cos(angle))
            : (Inside - Depth * (angle - Math.PI), -1);
        Real factor = rho.Apply(folded > 0 ? folded / r : double.NaN, (bySqrt - folded / r) / (2 * radius));
        for (int k = 0; k < y.Length; k++)
            y[k] *= factor;
        return y;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] x = theta.ToArray();
        if (Perron(x) is var (radius, _, _) && Math.Sqrt(radius) is var r and > Inside)
            Simd.Scale(x, (Inside + Depth * Math.Asin(Math.Min(1, (r - Inside) / Depth))) / r, x);
        return x;
    }

    private Matrix Term(double[] values, int[] term) => new(series, series, Array.ConvertAll(term, k => k < 0 ? 0 : values[k]));

    /// <summary>
    /// The spectral radius of X ↦ Σ K X K' and its left and right eigenmatrices; null where the radius is shown to be well inside the
    /// limit. The map keeps matrices semidefinite, so by Perron and Frobenius its radius is an eigenvalue. That eigenvalue dominates the
    /// powers of I + map, which are found by repeated squaring.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private (double Radius, Matrix Left, Matrix Right)? Perron(double[] values)
    {
        int m = cells.Count;
        Matrix map = Matrix.Zero(m, m).Plus(terms.Length, k => Vech.OfCongruence(Term(values, terms[k])));
        var power = new SquareMatrix(m);
        for (int e = 0; e < m; e++)
        {
            Simd.Scale(power[e], 1 / (1 + Inside * Inside), map.RowSpan(e));
            power[e][e] += 1 / (1 + Inside * Inside);
        }
        double[] left = new double[m], right = new double[m];
        for (double logBound = 0, previous = 0, squarings = 0; ; squarings++)
        {
            // The trace of the image of I bounds the radius of this power from above.
            double trace = 0;
            for (int i = 0; i < series; i++)
                for (int j = 0; j < series; j++)
                    trace += power[Vech.Index(series, i, i)][Vech.Index(series, j, j)];
            logBound = 2 * logBound + Math.Log(trace);
            if (!(logBound > 0))
                return null;
            if (squarings == 50 || (squarings > 16 && Math.Abs(trace - previous) < 1e-14 * trace))
                break;
            previous = trace;
            power.MultiplyBy(power, 1 / (trace * trace));
        }
        for (int i = 0; i < series; i++)
            for (int e = 0, diagonal = Vech.Index(series, i, i); e < m; e++)
                (left[e], right[e]) = (left[e] + power[diagonal][e], right[e] + power[e][diagonal]);
        double overlap = Simd.Dot(left, right);
        return (Simd.Dot(left, (map * right).Span) / overlap,
            Vech.Inverse(cells.Map((cell, e) => left[e] / (cell.Row == cell.Column ? overlap : 2 * overlap))),
            Vech.Inverse(right));
    }
}
