using Optional;

namespace Mgarch.Core;

/// <summary>
/// Draws paths by the plain definitions, with ε = Lη for the Cholesky factor L of H. They use correctly rounded operations alone,
/// so a seed gives the same numbers everywhere. Changing their order here would break that promise.
/// </summary>
internal static class Simulator
{
    /// <summary>A stationary model without a past forgets its starting point over these rows, which are thrown away.</summary>
    private const int BurnIn = 500;

    /// <summary>A seasonal lag acts once in a season, so this many seasons are thrown away too.</summary>
    private const int SeasonsOfBurnIn = 100;

    private const long MostNumbers = 200_000_000;

    public static Option<Panel, Error> Simulate(ModelWithState model, int rows, long seed, Panel? regressors, Runner? runner = null)
    {
        long most = MostNumbers / model.Series.Count;
        if (rows < 1 || rows > most)
            return Refuse(Invariant($"rows is {rows}; it must be from 1 to {most}."));
        if (model.Covariance is null)
            return Refuse("The model has no variance equation, so it cannot be simulated. Add one.");
        return Future.Prepare(model, rows, regressors, runner).FlatMap(future => Path(model, model.Covariance, future, new(seed)));

        static Option<Panel, Error> Refuse(string reason) => Result.Fail<Panel>(new Error.InvalidModel(reason));
    }

    private static Option<Panel, Error> Path(ModelWithState model, CovarianceForm form, Future future, RandomSource random)
    {
        var walk = new Walk(model.Mean, form, model.Regressors)
        {
            MeanState = future.Mean,
            CovarianceState = model.State?.Covariance ?? form.LongRunState,
        };
        var path = new ValueArray<double>[future.Regressors.Count];
        // A constant covariance is the same matrix on every date, and is factored once.
        Matrix? factor = null, factored = null;
        int burnIn = BurnIn + SeasonsOfBurnIn * (model.Mean.Pattern.Seasonal is [.., var longest] ? longest : 0);
        bool needsBurnIn = model.State is null && form.IsStationary && model.Mean.IsStationary;
        for (int t = needsBurnIn ? -burnIn : 0; t < path.Length; t++)
        {
            future.Runner.Reach("simulated rows", Math.Max(t, 0), path.Length);
            var expected = walk.Begin(future.Regressors[Math.Max(t, 0)]);
            Matrix covariance = walk.Covariance!;
            if (!ReferenceEquals(covariance, factored))
                (factor, factored) = (Symmetric.Cholesky(covariance), covariance);
            if (factor is null)
                return Result.Fail<Panel>(
                    Replay.Indefinite(t < 0 ? "while the simulation settles" : Invariant($"at row {t + 1} of the simulation")));
            var shock = factor * model.Distribution.Draw(random, form.Dimension);
            var value = expected.Map((mean, i) => mean + shock[i]);
            walk.End(value, shock);
            if (t >= 0)
                path[t] = value;
        }
        var levels = future.Levels.Integrate(new ValueArray<ValueArray<double>>(path));
        var columns = model.Series.Map((_, i) => levels.Map(row => future.Levels.Undo(row[i])));
        return Result.Unless(
            columns.All(column => column.All(double.IsFinite))
                ? null
                : new Error.InvalidModel(
                    "The simulated path is not finite: the model explodes, or leaves the range of its transform. Ask for fewer rows."),
            () => new Panel(model.Series, columns, future.Dates));
    }
}
