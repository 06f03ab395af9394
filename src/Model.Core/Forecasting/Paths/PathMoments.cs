using Optional;

namespace Mgarch.Core;

/// <summary>The forecast of one date from seeded paths, for a model whose mean or covariance has no closed form.</summary>
/// <param name="Mean">E[y] of the modelled series.</param>
/// <param name="ConditionalCovariance">E[H].</param>
/// <param name="ErrorCovariance">The covariance of the outcomes, with any differences summed.</param>
/// <param name="Intervals">The central interval of each series' outcomes; none on the next date, whose distribution is known.</param>
internal sealed record PathMoments(
    ValueArray<double> Mean, Matrix ConditionalCovariance, Matrix ErrorCovariance, ValueArray<(double Lower, double Upper)> Intervals)
{
    /// <summary>They are fewer where their dates times their series would pass two million.</summary>
    public static int Paths(int steps, int series) => steps == 1 ? 1 : Math.Clamp(2_000_000 / steps / series, 1000, 40_000);

    public static Option<ValueArray<PathMoments>, Error> Simulate(ModelWithState model, Future future, double level)
    {
        var (random, series, scale) = (new RandomSource(0), model.Series.Count, future.Levels.Scale);
        int paths = Paths(future.Regressors.Count, series);
        return PathBundle.Run(model, future, paths, () => model.Distribution.Draw(random, series), (k, step) =>
            k == 0 || model.Mean.IsLinear
                ? new PathMoments(step.Mean, step.Covariance, scale * scale * step.Covariance, [])
                : new(step.Mean, step.Covariance, Covariance(step.Values), Array.ConvertAll(step.Values, Interval)));

        (double, double) Interval(double[] values)
        {
            double upper = -new EmpiricalTails(Array.ConvertAll(values, value => -value)).Quantile((1 - level) / 2);
            return (new EmpiricalTails(values).Quantile((1 - level) / 2), upper);
        }
    }

    private static Matrix Covariance(double[][] values)
    {
        double[][] errors = [.. from own in values let mean = own.Average() select Array.ConvertAll(own, value => value - mean)];
        return Symmetric.Create(errors.Length, (i, j) => Simd.Dot(errors[i], errors[j]) / (errors[i].Length - 1));
    }
}
