namespace Mgarch.Core;

/// <summary>Starting points for BEKK, and through it for the VECH forms.</summary>
internal static class BekkStarts
{
    /// <summary>Every series follows the same GARCH, around the given covariance.</summary>
    public static IEnumerable<Bekk> Scalar(Bekk form, Matrix covariance) =>
        from lags in form.B.Count == 0 ? form.Orders.Share((0.2, 0)) : form.Orders.Share((0.05, 0.92), (0.15, 0.5))
        select form with
        {
            C = Symmetric.Factor((1 - lags.Arch.Sum() - lags.Garch.Sum()) * covariance, 0, out _),
            A = form.A.Map((_, k) => Math.Sqrt(lags.Arch[k / form.Terms] / form.Terms) * Matrix.Identity(form.Dimension)),
            B = form.B.Map((_, k) => Math.Sqrt(lags.Garch[k / form.Terms] / form.Terms) * Matrix.Identity(form.Dimension)),
        };

    /// <summary>A random point. The local maxima differ mostly in the signs on the diagonals, so those are drawn too.</summary>
    public static Bekk Anywhere(Bekk form, Matrix covariance, RandomSource random)
    {
        int n = form.Dimension;
        double[] persistence = Arrays.Generate(n, _ => 1 - 0.4 * Math.Pow(random.Uniform(0.2, 1), 3));
        double[] arch = Arrays.Generate(n, _ => random.Uniform(0.01, 0.15));
        double spread = form.Structure == BekkStructure.Full ? random.Uniform(0.02, 0.25) : 0;
        Bekk start = form with
        {
            C = Symmetric.Factor(Symmetric.Scale(covariance, Array.ConvertAll(persistence, p => Math.Sqrt(1 - p))), 0, out _),
            A = form.A.Map(_ => Term(i => arch[i] / form.A.Count, flip: 0.3, spread)),
            B = form.B.Map(_ => Term(i => (persistence[i] - arch[i]) / form.B.Count, flip: 0.1, spread / 2)),
        };
        double shrink = Math.Min(1, Math.Sqrt(0.99 / start.Persistence));
        return start with { A = start.A.Map(a => shrink * a), B = start.B.Map(b => shrink * b) };

        Matrix Term(Func<int, double> square, double flip, double noise) =>
            Matrix.Create(n, n, (i, j) => i != j ? noise * random.Normal() : Math.Sqrt(square(i)) * (random.Uniform() < flip ? -1 : 1));
    }
}
