namespace Mgarch.Core;

/// <summary>
/// Whether a VECH matrix is a sum of BEKK terms, X ↦ Σ K X K'. It is exactly when some Gram matrix G = Σ vec K (vec K)' gives it.
/// The VECH matrix fixes only the sums G[ik, jl] + G[il, jk], so the differences are chosen to make G's least eigenvalue as large as
/// it can be: a small semidefinite programme, solved by Newton's method on a logarithmic barrier.
/// </summary>
internal static class BekkCertificate
{
    /// <summary>The best Gram matrix, with K by rows, and its least eigenvalue, which is negative where there are no such terms.</summary>
    public static (Matrix Gram, double Least) Find(Matrix vech)
    {
        int n = Vech.Size(vech.Rows), size = n * n;
        Matrix gram = Symmetric.Create(size, (r, c) =>
            vech[Vech.Index(n, r / n, c / n), Vech.Index(n, r % n, c % n)] * (r % n == c % n ? 1 : 0.5));
        var directions = Directions(n);
        double scale = gram.LargestEntry;
        if (n == 1 || scale == 0)
            return (gram, Eigen.Least(gram));

        // The last unknown is a bound below the least eigenvalue.
        var y = new double[directions.Length];
        y[^1] = Eigen.Least(gram) - scale;
        for (double barrier = scale; barrier > 1e-14 * scale; barrier /= 8)
            for (int iteration = 0; iteration < 30; iteration++)
                if (NewtonStep(gram, directions, y, barrier) < 0.2)
                    break;
        y[^1] = 0;
        Matrix best = Moved(gram, directions, y);
        return (best, Eigen.Least(best));
    }

    /// <summary>Takes a damped step up bound/barrier + log det(G − bound·I), and returns its length, or 0 if there is none.</summary>
    private static double NewtonStep(Matrix gram, Entry[][] directions, double[] y, double barrier)
    {
        if (Symmetric.Cholesky(Moved(gram, directions, y)) is not { } factor)
            return 0;
        Matrix w = Symmetric.InverseFromFactor(factor);
        var gradient = ValueArray.Generate(y.Length, a =>
            directions[a].Sum(p => p.Sign * w[p.Row, p.Column]) + (a == y.Length - 1 ? 1 / barrier : 0));
        Matrix curvature = Symmetric.Create(y.Length, (a, b) =>
        {
            double sum = 0;
            foreach (Entry p in directions[a])
                foreach (Entry q in directions[b])
                    sum += p.Sign * q.Sign * w[p.Column, q.Row] * w[q.Column, p.Row];
            return sum;
        });
        if (LinearSystem.Solve(curvature, gradient) is not { } step
            || Math.Sqrt(Simd.Dot(gradient.Span, step.Span)) is not (> 0 and var length))
            return 0;
        double[] next = [.. y];
        Simd.AddScaled(next, 1 / (1 + length), step.Span);
        if (Symmetric.Cholesky(Moved(gram, directions, next)) is null)
            return 0;
        next.CopyTo(y, 0);
        return length;
    }

    private static Matrix Moved(Matrix gram, Entry[][] directions, double[] y)
    {
        double[] moved = gram.Span.ToArray();
        for (int a = 0; a < y.Length; a++)
            foreach (Entry p in directions[a])
                moved[p.Row * gram.Rows + p.Column] += p.Sign * y[a];
        return new(gram.Rows, gram.Rows, moved);
    }

    private static Entry[][] Directions(int n) =>
    [
        .. from outer in Vech.Cells(n, diagonal: false)
           from inner in Vech.Cells(n, diagonal: false)
           let straight = (First: outer.Row * n + inner.Row, Second: outer.Column * n + inner.Column)
           let crossed = (First: outer.Row * n + inner.Column, Second: outer.Column * n + inner.Row)
           select new Entry[]
           {
               new(straight.First, straight.Second, 1), new(straight.Second, straight.First, 1),
               new(crossed.First, crossed.Second, -1), new(crossed.Second, crossed.First, -1),
           },
        Arrays.Generate(n * n, r => new Entry(r, r, -1)),
    ];

    private readonly record struct Entry(int Row, int Column, double Sign);
}
