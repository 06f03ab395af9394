namespace Mgarch.Core;

/// <summary>E[H] by seeded simulation, for a form that has no closed form.</summary>
internal static class SimulatedMoments
{
    private const int Paths = 4000, LongPath = 100_000, BurnIn = 1000;

    /// <summary>On each date ahead. The first is exact.</summary>
    public static IEnumerable<Matrix> Expectations(CovarianceForm form, Distribution errors, CovarianceState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return From();

        IEnumerable<Matrix> From()
        {
            var random = new RandomSource(0);
            CovarianceWalk[] walks = Arrays.Generate(Paths, _ => new CovarianceWalk(form, state));
            for (bool isFirst = true; ; isFirst = false)
            {
                Matrix[] covariances = Array.ConvertAll(walks, walk => walk.Begin());
                yield return isFirst ? covariances[0] : 1.0 / Paths * (0 * covariances[0]).Plus(Paths, k => covariances[k]);
                for (int k = 0; k < Paths; k++)
                    walks[k].End(Shock(covariances[k], errors, random));
            }
        }
    }

    /// <summary>The mean of H over one long path; null where that does not stay positive definite.</summary>
    public static Matrix? LongRunMean(CovarianceForm form, Distribution errors) =>
        MeansOfBatches(form, errors, count: 1)[0] is var mean && Symmetric.Cholesky(mean) is not null ? mean : null;

    /// <summary>
    /// The mean of H over each stretch of one long path. Their spread tells how far the mean of the whole can be trusted.
    /// </summary>
    public static Matrix[] MeansOfBatches(CovarianceForm form, Distribution errors, int count, int burnIn = BurnIn)
    {
        var (random, walk) = (new RandomSource(0), new CovarianceWalk(form, form.LongRunState));
        int length = Math.Max(LongPath / form.Dimension, 10 * BurnIn) / count;
        double[][] sums = Arrays.Generate(count, _ => new double[form.Dimension * form.Dimension]);
        for (int t = -burnIn; t < count * length; t++)
        {
            Matrix h = walk.Begin();
            if (t >= 0)
                Simd.AddScaled(sums[t / length], 1.0 / length, h.Span);
            walk.End(Shock(h, errors, random));
        }
        return Array.ConvertAll(sums, sum => new Matrix(form.Dimension, form.Dimension, sum));
    }

    private static ValueArray<double> Shock(Matrix covariance, Distribution errors, RandomSource random) =>
        Symmetric.Cholesky(covariance) is { } factor
            ? factor * errors.Draw(random, covariance.Rows)
            : ValueArray.Repeat(double.NaN, covariance.Rows);
}
