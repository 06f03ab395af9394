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
    private static ValueArray<Matrix> Expectations(Instance model, int horizon)
    {
        CovarianceForm? form = model.Covariance;
        if (form is null)
            return [];
        Matrix? unconditional = model.State is null ? form.UnconditionalUnder(model.Distribution) : null;
        if (unconditional is not null)
            return ValueArray.Repeat(unconditional, horizon);
        return [.. form.ExpectationsUnder(model.Distribution, model.State?.Covariance ?? form.AtRest).Take(horizon)];
    }

    /// <summary>E[y] of the modelled series: the mean's recursion, with every shock to come set to zero.</summary>
    private static ValueArray<ValueArray<double>> Means(MeanForm form, Future future)
    {
        MeanState past = future.Mean;
        var noShock = ValueArray.Repeat(0.0, form.Dimension);
        return future.Regressors.Map(regressors =>
        {
            var mean = form.Step(past, regressors);
            past = past.Push(mean, noShock);
            return mean;
        });
    }

    private static Option<Forecast, Error> Steps(Instance model, Future future, double level)
    {
        Levels levels = future.Levels;
        var means = levels.Integrate(Means(model.Mean, future));
        var expected = Expectations(model, means.Count);
        int failed = expected.ToList().FindIndex(h => Symmetric.Cholesky(h) is null);
        if (failed >= 0)
            return Result.Fail<Forecast>(Replay.Indefinite(Invariant($"at step {failed + 1} of the forecast")));
        var errors = model.Covariance is null
            ? []
            : ErrorCovariances(levels.Integrate(MovingAverageWeights(model.Mean, means.Count)), expected);

        // The lower tail's probability keeps the digits that (1 + level)/2 would round away.
        double quantile = -model.Distribution.Quantile((1 - level) / 2);
        var steps = means.Map((_, k) => Step(k));
        var overflow = steps
            .FirstOrDefault(step => !step.Mean.All(double.IsFinite) || step.Covariance?.IsFinite == false);
        return overflow is null
            ? Result.Ok(new Forecast(model.Series, level, steps, [.. Warnings(model, levels, steps)]))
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
            return new(k + 1, date, point, covariance, expected[k], Ends(k, -quantile), Ends(k, quantile));
        }

        // The mean plus so many of the error's standard deviations, undone.
        ValueArray<double?> Ends(int k, double deviations) => means[k]
            .Map((mean, i) => levels.Undo(mean + deviations * Math.Sqrt(errors[k][i, i])))
            .Map(end => double.IsFinite(end) ? end : default(double?));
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
        string? approximation = model.Covariance?.ApproximationUnder(model.Distribution);
        if (approximation is not null && (steps.Count > 1 || model.State is null))
            yield return approximation;
        if (levels.BoxCox is not null)
            yield return "Box-Cox is undone, so the point forecast is a median, and its error covariance is a first-order approximation.";
        if (model.Covariance is not null && steps.Any(step => step.Upper.Contains(null)))
            yield return "Some intervals have no upper end, because they reach beyond the range of the Box-Cox transform.";
    }
}
