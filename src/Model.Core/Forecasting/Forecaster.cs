using Optional;

namespace Mgarch.Core;

internal static class Forecaster
{
    /// <summary>The error covariances take time in the square of the horizon.</summary>
    public const int LongestHorizon = 10_000;

    public static Error? Fault(int horizon, double level) =>
        horizon is < 1 or > LongestHorizon
            ? new Error.InvalidModel(Invariant($"horizon is {horizon}; it must be from 1 to {LongestHorizon}."))
        : level is not (> 0 and < 1) ? new Error.InvalidModel(Invariant($"level is {level}; it must lie between 0 and 1, as 0.95 does."))
        : null;

    public static Option<Forecast, Error> Forecast(Instance model, int horizon, double level, Panel? regressors)
    {
        Error? error = Fault(horizon, level) ?? (model.State is null && (model.Lags > 0 || model.Covariance?.IsStationary == false)
            ? new Error.InvalidModel("The model holds no past to forecast from. Give it data to run over.")
            : null);
        return error is not null
            ? Result.Fail<Forecast>(error)
            : Future.Of(model, horizon, regressors).FlatMap(future => Steps(model, future, level));
    }

    /// <summary>E[H] on each date ahead.</summary>
    public static ValueArray<Matrix> Expectations(CovarianceForm form, CovarianceState state, int horizon) =>
        [.. form.Expectations(state).Take(horizon)];

    /// <summary>Ψ_j: the effect of a shock on the series j dates later.</summary>
    public static ValueArray<Matrix> MovingAverageWeights(MeanForm mean, int count)
    {
        var (phi, theta, psi) = (mean.ToVar().Phi, mean.MovingAverage, new Matrix[count]);
        for (int j = 0; j < count; j++)
        {
            Matrix direct = Matrix.FromDiagonal(j > 0 && j <= theta.Count
                ? theta[j - 1]
                : ValueArray.Repeat(j == 0 ? 1.0 : 0, mean.Dimension));
            psi[j] = direct.Plus(Math.Min(j, phi.Count), k => phi[k] * psi[j - 1 - k]);
        }
        return new(psi);
    }

    /// <summary>Under the model's own errors. One that has seen no data expects its unconditional covariance throughout.</summary>
    private static ValueArray<Matrix> Expectations(Instance model, CovarianceForm form, int horizon)
    {
        if (model.State is null && form.UnconditionalUnder(model.Distribution) is { } unconditional)
            return ValueArray.Repeat(unconditional, horizon);
        return [.. form.ExpectationsUnder(model.Distribution, model.State?.Covariance ?? form.AtRest).Take(horizon)];
    }

    private static Option<Forecast, Error> Steps(Instance model, Future future, double level)
    {
        var (past, levels, zeros) = (future.Mean, future.Levels, ValueArray.Repeat(0.0, model.Series.Count));
        var means = levels.Integrate(future.Regressors.Map(x =>
        {
            var mean = model.Mean.Step(past, x);
            past = past.Push(mean, zeros);
            return mean;
        }));
        var expected = model.Covariance is { } form ? Expectations(model, form, means.Count) : [];
        if (expected.ToList().FindIndex(h => Symmetric.Cholesky(h) is null) is >= 0 and var failed)
            return Result.Fail<Forecast>(Replay.Indefinite(Invariant($"at step {failed + 1} of the forecast")));
        var errors = expected.Count == 0 ? [] : ErrorCovariances(levels.Integrate(MovingAverageWeights(model.Mean, means.Count)), expected);

        // The lower tail's probability keeps the digits that (1 + level)/2 would round away.
        double quantile = -model.Distribution.Quantile((1 - level) / 2);
        var steps = means.Map((mean, k) => new ForecastStep(
            k + 1,
            k < future.Dates.Count ? future.Dates[k] : null,
            mean.Map(levels.Undo),
            errors.Count == 0 ? null : levels.BoxCox is { } boxCox ? Symmetric.Scale(errors[k], mean.Map(boxCox.Slope)) : errors[k],
            expected.Count == 0 ? null : expected[k],
            Bound(k, -quantile),
            Bound(k, quantile)));
        return steps.FirstOrDefault(step => !step.Mean.All(double.IsFinite) || step.Covariance?.IsFinite == false) is { } overflow
            ? Result.Fail<Forecast>(new Error.InvalidModel(
                Invariant($"The forecast is not finite at step {overflow.Step}: ")
                + "the model explodes, or leaves the range of its transform. Shorten the horizon."))
            : Result.Ok(new Forecast(model.Series, level, steps, [.. Warnings(model, levels, steps)]));

        ValueArray<double?> Bound(int k, double z) => means[k].Map((mean, i) =>
            errors.Count > 0 && levels.Undo(mean + z * Math.Sqrt(errors[k][i, i])) is var bound && double.IsFinite(bound)
                ? bound : default(double?));
    }

    /// <summary>Σ_j Ψ_j E[H_{k−j}] Ψ_j', without the weights that have faded to nothing.</summary>
    private static ValueArray<Matrix> ErrorCovariances(ValueArray<Matrix> psi, ValueArray<Matrix> expected)
    {
        var scales = expected[0].Diagonal.Map(variance => 1 / Math.Sqrt(variance));
        int felt = psi.ToList().FindLastIndex(weight => !(weight.Similar(scales).LargestEntry < 1e-20 * psi[0].LargestEntry)) + 1;
        return expected.Map((h, k) => (0 * h).Plus(Math.Min(k + 1, felt), j => Symmetric.Congruence(psi[j], expected[k - j])));
    }

    private static IEnumerable<string> Warnings(Instance model, Levels levels, ValueArray<ForecastStep> steps)
    {
        if (model.Covariance is null)
            yield return "The model has no variance equation, so there are no covariances or intervals.";
        else if (model.State is null)
            yield return "The model has seen no data, so these are its unconditional moments.";
        if (model.Covariance?.ApproximationUnder(model.Distribution) is { } approximation && (steps.Count > 1 || model.State is null))
            yield return approximation;
        if (levels.BoxCox is not null)
            yield return "Box-Cox is undone, so the point forecast is a median, and its error covariance is a first-order approximation.";
        if (model.Covariance is not null && steps.Any(step => step.Upper.Contains(null)))
            yield return "Some intervals have no upper end, because they reach beyond the range of the Box-Cox transform.";
    }
}
