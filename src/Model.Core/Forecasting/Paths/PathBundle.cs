using Optional;

namespace Mgarch.Core;

/// <summary>One date on many paths.</summary>
/// <param name="Values">For each series, y on each path.</param>
/// <param name="Mean">The mean of μ over the paths. It has the expectation of y, and less noise.</param>
/// <param name="Covariance">The mean of H.</param>
internal sealed record PathStep(double[][] Values, ValueArray<double> Mean, Matrix Covariance);

/// <summary>Many paths from one past, which advance a date at a time. So a shorter horizon gives the start of a longer one.</summary>
internal abstract class PathBundle
{
    /// <summary>Runs the paths, and hands over each date, with any differences of its values summed.</summary>
    /// <param name="model">A model with a covariance.</param>
    /// <param name="future">Its past, and the dates ahead.</param>
    /// <param name="paths">Their number.</param>
    /// <param name="draw">Gives a z, for ε = Lz.</param>
    /// <param name="read">Is given each step's number, from 0, and its date, whose values it may reorder.</param>
    public static Option<ValueArray<T>, Error> Run<T>(
        ModelWithState model, Future future, int paths, Func<ValueArray<double>> draw, Func<int, PathStep, T> read)
    {
        CovarianceState start = model.State?.Covariance ?? model.Covariance!.LongRunState;
        PathBundle bundle =
            GraphBundle.Create(model, future.Mean, start, paths) ?? (PathBundle)new WalkBundle(model, future.Mean, start, paths);
        double[][] z = Arrays.Generate(model.Series.Count, _ => new double[paths]);
        // For each difference, date of its period and series, the paths' last values. A date is filled when it is first reached.
        var levels = future.Levels.Last.Map(before => new double[]?[before.Count, model.Series.Count]);
        var results = new List<T>();
        foreach (var (k, regressors) in future.Regressors.Index())
        {
            future.Runner.Reach("simulated dates", k, future.Regressors.Count);
            for (int path = 0; path < paths; path++)
            {
                future.Runner.Cancellation.ThrowIfCancellationRequested();
                var drawn = draw();
                for (int i = 0; i < z.Length; i++)
                    z[i][path] = drawn[i];
            }
            PathStep step = bundle.Advance(regressors, z);
            if (!Array.TrueForAll(step.Values, values => double.IsFinite(Simd.Sum(values))))
                return Result.Fail<ValueArray<T>>(Replay.Indefinite(Invariant($"at step {k + 1} of a simulated path")));
            foreach (var (i, values) in step.Values.Index())
            {
                foreach (var (before, level) in future.Levels.Last.Zip(levels))
                {
                    int date = k % before.Count;
                    double[] last = level[date, i] ??= Arrays.Generate(paths, _ => before[date][i]);
                    for (int path = 0; path < paths; path++)
                        values[path] = last[path] += values[path];
                }
                Simd.Scale(values, future.Levels.Scale, values);
            }
            results.Add(read(k, step));
        }
        return Result.Ok<ValueArray<T>>([.. results]);
    }

    /// <summary>A path whose H is not positive definite has values that are not numbers.</summary>
    /// <param name="regressors">The date's regressors.</param>
    /// <param name="z">For each series, the draw of each path.</param>
    public abstract PathStep Advance(ValueArray<double> regressors, double[][] z);
}

/// <summary>The paths by the plain definitions, one after another. It serves any model.</summary>
internal sealed class WalkBundle(ModelWithState model, MeanState mean, CovarianceState covariance, int paths) : PathBundle
{
    private readonly Walk walk = new(model.Mean, model.Covariance, model.Regressors) { MeanState = mean, CovarianceState = covariance };
    private readonly (MeanState Mean, CovarianceState? Covariance)[] states =
        Arrays.Generate(paths, _ => (mean, (CovarianceState?)covariance));

    public override PathStep Advance(ValueArray<double> regressors, double[][] z)
    {
        int n = z.Length;
        double[][] values = Arrays.Generate(n, _ => new double[paths]);
        double[] means = new double[n], covariances = new double[n * n];
        for (int path = 0; path < paths; path++)
        {
            (walk.MeanState, walk.CovarianceState) = states[path];
            var expected = walk.Begin(regressors);
            var shock = Symmetric.Cholesky(walk.Covariance!) is { } factor
                ? factor * ValueArray.Generate(n, i => z[i][path])
                : ValueArray.Repeat(double.NaN, n);
            walk.End(expected.Map((mu, i) => values[i][path] = mu + shock[i]), shock);
            states[path] = (walk.MeanState, walk.CovarianceState);
            Simd.AddScaled(means, 1.0 / paths, expected.Span);
            Simd.AddScaled(covariances, 1.0 / paths, walk.Covariance!.Span);
        }
        return new(values, means, new(n, n, covariances));
    }
}
