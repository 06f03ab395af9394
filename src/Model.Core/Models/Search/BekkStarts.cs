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

    /// <summary>A random point: mostly like a GARCH for each series, with random signs, and sometimes with no pattern at all.</summary>
    public static Bekk Anywhere(Bekk form, Matrix covariance, RandomSource random)
    {
        int n = form.Dimension;
        if (form.Structure == BekkStructure.Full && random.Uniform() < 0.5)
        {
            var (intercept, arch, diagonal, garch) = random.Uniform() switch
            {
                < 0.4 => (random.Uniform(0.1, 0.6), 0.25, 0.75, 0.3),
                < 0.75 => (random.Uniform(0.3, 0.8), 0.3, 0, 0.45),
                _ => (random.Uniform(0.03, 0.15), 0.12, 0.98, 0.03),
            };
            return Stationary(form with
            {
                C = intercept * Symmetric.Factor(covariance, 0, out _),
                A = form.A.Map(_ => Noise(form, arch, random)),
                B = form.B.Map(_ =>
                    Diagonal(_ => diagonal * diagonal / form.B.Count, flip: diagonal < 0.9 ? 0.25 : 0) + Noise(form, garch, random)),
            });
        }
        double[] persistence = Arrays.Generate(n, _ => 1 - 0.4 * Math.Pow(random.Uniform(0.2, 1), 3));
        double[] alpha = Arrays.Generate(n, _ => random.Uniform(0.01, 0.15));
        double spread = random.Uniform(0.02, 0.2);
        return Stationary(form with
        {
            C = Symmetric.Factor(Symmetric.Scale(covariance, Array.ConvertAll(persistence, p => Math.Sqrt(1 - p))), 0, out _),
            A = form.A.Map(_ => Diagonal(i => alpha[i] / form.A.Count, flip: 0.3) + Noise(form, spread, random)),
            B = form.B.Map(_ => Diagonal(i => (persistence[i] - alpha[i]) / form.B.Count, flip: 0.1) + Noise(form, spread / 2, random)),
        });

        Matrix Diagonal(Func<int, double> square, double flip) => Matrix.FromDiagonal(
            ValueArray.Generate(n, i => Math.Sqrt(square(i)) * (random.Uniform() < flip ? -1 : 1)));
    }

    /// <summary>
    /// A maximum with A or B perturbed. Neighbouring maxima mostly share one of them, and differ in the signs of the other.
    /// </summary>
    public static Bekk Near(Bekk best, Matrix covariance, RandomSource random)
    {
        Bekk start = best with { C = Symmetric.Factor(Symmetric.Gram(best.C) + 0.01 * covariance, 0, out _) };
        return Stationary(random.Uniform() switch
        {
            < 0.25 => start with { A = best.A.Map(Flip) },
            < 0.5 => start with { A = best.A.Map(_ => Noise(best, 0.2, random)) },
            < 0.75 => start with { B = best.B.Map(Flip) },
            _ => start with { A = best.A.Map(a => a + Noise(best, 0.05, random)), B = best.B.Map(b => b + Noise(best, 0.25, random)) },
        });

        Matrix Flip(Matrix term)
        {
            int series = random.Below(best.Dimension);
            Matrix sign = Matrix.FromDiagonal(ValueArray.Generate(best.Dimension, i => i == series ? -1.0 : 1));
            return (random.Uniform() < 0.5 ? sign * term : term * sign) + Noise(best, 0.05, random);
        }
    }

    private static Matrix Noise(Bekk form, double size, RandomSource random) =>
        Matrix.Create(form.Dimension, form.Dimension, (i, j) =>
            i == j || form.Structure == BekkStructure.Full ? size * random.Normal() : 0);

    private static Bekk Stationary(Bekk start)
    {
        double shrink = Math.Min(1, Math.Sqrt(0.99 / start.Persistence));
        return start with { A = start.A.Map(a => shrink * a), B = start.B.Map(b => shrink * b) };
    }
}
