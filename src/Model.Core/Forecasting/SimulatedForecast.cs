using Optional;

namespace Mgarch.Core;

/// <summary>
/// The moments and quantiles of the series on each date ahead, from seeded paths. It serves a model whose mean or
/// covariance has no closed form for them.
/// </summary>
internal sealed class SimulatedForecast
{
    private const int MostPaths = 10_000, LeastPaths = 1000;

    /// <summary>The paths are fewer where their dates times their series would pass this.</summary>
    private const int MostNumbers = 1_000_000;

    private const long Seed = 0;

    /// <summary>For each step and series, the outcome on each path, with any differences summed.</summary>
    private readonly double[][][] outcomes;

    /// <summary>For each step, the means of μ and of H over the paths. The first has the expectation of y, and less noise.</summary>
    private readonly double[][] means, covariances;

    /// <summary>The next date's mean and H, which are known, and the factor that takes its error to the outcomes' scale.</summary>
    private (ValueArray<double> Mean, Matrix Covariance, double Scale) first;

    private SimulatedForecast(int paths, int steps, int series)
    {
        outcomes = Arrays.Generate(steps, _ => Arrays.Generate(series, _ => new double[paths]));
        means = Arrays.Generate(steps, _ => new double[series]);
        (Paths, covariances) = (paths, Arrays.Generate(steps, _ => new double[series * series]));
    }

    public int Paths { get; }

    public static Option<SimulatedForecast, Error> Of(Instance model, CovarianceForm form, Future future)
    {
        int steps = future.Regressors.Count, series = form.Dimension;
        int paths = steps == 1 ? 1 : Math.Clamp(MostNumbers / steps / series, LeastPaths, MostPaths);
        var forecast = new SimulatedForecast(paths, steps, series);
        var (random, start) = (new RandomSource(Seed), model.State?.Covariance ?? form.AtRest);
        var walk = new Walk(model.Mean, form, model.Regressors) { MeanState = future.Mean, CovarianceState = start };
        for (int path = 0; path < forecast.Paths; path++)
        {
            (walk.MeanState, walk.CovarianceState) = (future.Mean, start);
            var values = new ValueArray<double>[steps];
            for (int k = 0; k < steps; k++)
            {
                var mean = walk.Begin(future.Regressors[k]);
                if (Symmetric.Cholesky(walk.Covariance!) is not { } factor)
                    return Result.Fail<SimulatedForecast>(Replay.Indefinite(Invariant($"at step {k + 1} of a simulated path")));
                if (path == 0 && k == 0)
                    forecast.first = (mean, walk.Covariance!, future.Levels.Scale);
                var shock = factor * model.Distribution.Draw(random, series);
                walk.End(values[k] = mean.Map((mu, i) => mu + shock[i]), shock);
                Simd.AddScaled(forecast.means[k], 1.0 / forecast.Paths, mean.Span);
                Simd.AddScaled(forecast.covariances[k], 1.0 / forecast.Paths, walk.Covariance!.Span);
            }
            foreach (var (k, level) in future.Levels.Integrate(new ValueArray<ValueArray<double>>(values)).Index())
                for (int i = 0; i < series; i++)
                    forecast.outcomes[k][i][path] = level[i];
        }
        return Result.Ok(forecast);
    }

    /// <summary>E[y] of the modelled series.</summary>
    public ValueArray<double> Mean(int step) => step == 0 ? first.Mean : means[step];

    /// <summary>E[H].</summary>
    public Matrix ConditionalCovariance(int step) =>
        step == 0 ? first.Covariance : new(outcomes[step].Length, outcomes[step].Length, covariances[step]);

    /// <summary>The covariance of the outcomes.</summary>
    public Matrix ErrorCovariance(int step)
    {
        if (step == 0)
            return first.Scale * first.Scale * first.Covariance;
        double[][] errors =
        [
            .. from values in outcomes[step]
               let mean = values.Average()
               select Array.ConvertAll(values, value => value - mean),
        ];
        return Symmetric.Create(errors.Length, (i, j) => Simd.Dot(errors[i], errors[j]) / (Paths - 1));
    }

    /// <summary>The ends of the central interval that holds this share of a series' outcomes.</summary>
    public (double Lower, double Upper) Interval(int step, int series, double level)
    {
        double[] sorted = [.. outcomes[step][series].Order()];
        var tails = new EmpiricalTails(sorted);
        return (tails.Quantile((1 - level) / 2), tails.Quantile((1 + level) / 2));
    }
}
