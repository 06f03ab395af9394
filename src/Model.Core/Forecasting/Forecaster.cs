using Optional;

namespace Mgarch.Core;

/// <summary>
/// Forecasts the mean, the covariance and the intervals: in closed form where there is one, and otherwise from seeded paths.
/// </summary>
internal static class Forecaster
{
    /// <summary>The error covariances take time in the square of the horizon.</summary>
    public const int LongestHorizon = 10_000;

    public static Error? Fault(int horizon, double level) =>
        horizon is < 1 or > LongestHorizon
            ? new Error.InvalidModel(Invariant($"horizon is {horizon}; it must be from 1 to {LongestHorizon}."))
        : level is not (> 0 and < 1) ? new Error.InvalidModel(Invariant($"level is {level}; it must lie between 0 and 1, as 0.95 does."))
        : null;

    public static Option<Forecast, Error> Forecast(
        ModelWithState model, int horizon, double level, Panel? regressors, Runner? runner = null) =>
        Ahead(model, horizon, level, regressors, runner).FlatMap(future => Steps(model, future, level));

    /// <summary>What a forecast starts from, or why there can be none.</summary>
    public static Option<Future, Error> Ahead(ModelWithState model, int horizon, double level, Panel? regressors, Runner? runner = null)
    {
        Error? error = Fault(horizon, level) ?? (model.State is null && NeedsPast(model)
            ? new Error.InvalidModel("The model holds no past to forecast from. Give it data to run over.")
            : null);
        return error is not null ? Result.Fail<Future>(error) : Future.Prepare(model, horizon, regressors, runner);
    }

    private static bool NeedsPast(ModelWithState model) =>
        model.Lags > 0 || !model.Mean.IsLinear || model.Mean.Formula?.Formula.Lags.Count > 0
        || model.Covariance is { } form && !Fading.Of(form, model.Distribution).IsStationary;

    private static bool NeedsSimulation(ModelWithState model) => model.Covariance is { } form
        && (!model.Mean.IsLinear || model.State is not null && form.IsSimulatedUnder(model.Distribution));

    private static Option<Forecast, Error> Steps(ModelWithState model, Future future, double level) => NeedsSimulation(model)
        ? PathMoments.Simulate(model, future, level).FlatMap(paths => Steps(model, future, level, paths))
        : Steps(model, future, level, paths: []);

    private static Option<Forecast, Error> Steps(ModelWithState model, Future future, double level, ValueArray<PathMoments> paths)
    {
        Levels levels = future.Levels;
        int horizon = future.Regressors.Count;
        ValueArray<Matrix> expected = paths.Count > 0 ? WithExactVariances(model, future, paths)
            : model.Covariance is { } form ? ExpectedPaths.Covariances(model, form, future)
            : [];
        int failed = expected.ToList().FindIndex(h => Symmetric.Cholesky(h) is null);
        if (failed >= 0)
            return Result.Fail<Forecast>(Replay.Indefinite(Invariant($"at step {failed + 1} of the forecast")));

        // The paths give a nonlinear mean's moments. A linear one has them exactly, once E[H] is known.
        bool fromPaths = paths.Count > 0 && !model.Mean.IsLinear;
        var means = levels.Integrate(fromPaths ? paths.Map(step => step.Mean) : ExpectedPaths.Means(model, future));
        var errors = fromPaths ? paths.Map(step => step.ErrorCovariance)
            : model.Covariance is null ? []
            : ExpectedPaths.ErrorCovariances(levels.Integrate(PsiWeights.ForMean(model.Mean, horizon)), expected, future);

        // The lower tail's probability keeps the digits that (1 + level)/2 would round away.
        double tail = (1 - level) / 2;
        double ellipticalQuantile = model.Distribution.IsElliptical ? model.Distribution.FirstQuantile(tail) : double.NaN;
        var steps = means.Map((_, k) => Step(k));
        var overflow = steps
            .FirstOrDefault(step => !step.Mean.All(double.IsFinite) || step.Covariance?.IsFinite == false);
        return overflow is null
            ? Result.Ok(new Forecast(model.Series, level, steps, [.. Warnings(model, levels, steps, paths)]))
            : Result.Fail<Forecast>(new Error.InvalidModel(
                Invariant($"The forecast is not finite at step {overflow.Step}: ")
                + "the model explodes, or leaves the range of its transform. Shorten the horizon."));

        ForecastStep Step(int k)
        {
            DateTime? date = k < future.Dates.Count ? future.Dates[k] : null;
            var point = means[k].Map(levels.Undo);
            var unknown = ValueArray.Repeat<double?>(null, point.Count);
            if (model.Covariance is null)
                return new(k + 1, date, point, null, null, unknown, unknown);
            Matrix covariance = levels.Undo(errors[k], means[k]);
            var intervals = fromPaths && k > 0 ? paths[k].Intervals : point.Map((_, i) => Interval(k, i));
            var (lower, upper) = (intervals.Map(ends => Undone(ends.Lower)), intervals.Map(ends => Undone(ends.Upper)));
            return new(k + 1, date, point, covariance, expected[k], lower, upper);
        }

        // The mean plus a quantile times the error's standard deviation. Under errors that are not elliptical, the quantile is that
        // of w'z, where w is the series' row of the Cholesky factor.
        (double Lower, double Upper) Interval(int k, int i)
        {
            var (mean, deviation) = (means[k][i], Math.Sqrt(errors[k][i, i]));
            if (model.Distribution.IsElliptical || Symmetric.Cholesky(errors[k])?.Row(i) is not { } weights)
                return (mean + ellipticalQuantile * deviation, mean - ellipticalQuantile * deviation);
            double below = model.Distribution.Along(weights).Quantile(tail);
            double above = -model.Distribution.Along(weights.Map(weight => -weight)).Quantile(tail);
            return (mean + below * deviation, mean + above * deviation);
        }

        double? Undone(double end)
        {
            double inLevels = levels.Undo(end);
            return double.IsFinite(inLevels) ? inLevels : null;
        }
    }

    /// <summary>The simulated E[H], rescaled so that each margin with a closed form has its exact variance.</summary>
    private static ValueArray<Matrix> WithExactVariances(ModelWithState model, Future future, ValueArray<PathMoments> paths)
    {
        var exact = model.Covariance!.Stages.Margins.Map((margin, i) =>
            margin.NeedsSimulation(model.Distribution) || margin.ApproximationUnder(model.Distribution) is not null
                ? []
                : ExpectedPaths.From(model.State!.Covariance!.Parts[i], margin, model, future));
        return future.Regressors.Map((_, k) =>
        {
            Matrix h = paths[k].ConditionalCovariance;
            return k == 0 || exact.Count == 0
                ? h
                : Symmetric.Scale(h, exact.Map((own, i) => own.Count == 0 ? 1 : Math.Sqrt(own[k][0, 0] / h[i, i])));
        });
    }

    private static IEnumerable<string> Warnings(
        ModelWithState model, Levels levels, ValueArray<ForecastStep> steps, ValueArray<PathMoments> paths)
    {
        if (model.Covariance is null)
            yield return "The model has no variance equation, so there are no covariances or intervals.";
        else if (model.State is null)
            yield return "The model has seen no data, so these are its unconditional moments.";
        if (model.Covariance is null && !model.Mean.IsLinear && steps.Count > 1)
            yield return "The mean is not linear, so beyond one step its path without shocks is not its expectation.";
        string? approximation = paths.Count == 0
            ? model.Covariance?.ApproximationUnder(model.Distribution)
            : $"{(model.Mean.IsLinear ? "E[H] has" : "The forecasts have")} no closed form under this model. Beyond one step "
                + Invariant($"the figures come from {PathMoments.Paths(steps.Count, model.Series.Count)} seeded paths, ")
                + "and carry their sampling error.";
        if (approximation is not null && (steps.Count > 1 || model.State is null))
            yield return approximation;
        if (paths.Count > 0 && steps.Count > 1 && !model.Distribution.IsNormal
            && model.Covariance!.Stages.Parts.Any(part => part is IFeedbackFilter { MayBeNonInvertible: true }))
            yield return "Under heavy tails EGARCH's expected variance is infinite beyond one step, so its simulated mean never settles. "
                + "Quantiles by simulation do.";
        if (!model.Distribution.IsElliptical && model.Series.Count > 1 && model.Covariance is not null)
            yield return "The quantiles of a sum of these errors have no closed form, and come from seeded draws.";
        if (levels.BoxCox is not null)
            yield return "Box-Cox is undone, so the point forecast is a median, and its error covariance is a first-order approximation.";
        if (model.Covariance is not null && steps.Any(step => step.Upper.Contains(null)))
            yield return "Some intervals have no upper end, because they reach beyond the range of the Box-Cox transform.";
    }
}
