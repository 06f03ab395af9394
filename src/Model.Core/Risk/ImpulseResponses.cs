using Optional;

namespace Mgarch.Core;

/// <summary>Hafner and Herwartz's volatility impulse response: E[H | the past and one more shock] − E[H | the past].</summary>
internal static class ImpulseResponses
{
    public static Option<ValueArray<Matrix>, Error> Compute(ModelWithState model, ValueArray<double> shock, int horizon, bool standardised)
    {
        Error? error = Forecaster.Fault(horizon, level: 0.5) ?? Fault(model, shock);
        if (error is not null)
            return Result.Fail<ValueArray<Matrix>>(error);
        CovarianceForm form = model.Covariance!;
        CovarianceState state = model.State?.Covariance ?? form.LongRunState;
        Matrix covariance = form.Next(state);
        if (Symmetric.Cholesky(covariance) is null)
            return Result.Fail<ValueArray<Matrix>>(Replay.Indefinite("on the date of the shock"));

        var responses = From(form, model.Distribution, state, standardised ? Root(covariance) * shock : shock, horizon);
        return Result.Unless(
            responses.All(response => response.IsFinite)
                ? null
                : new Error.InvalidModel("The response is not finite. Use a smaller shock, or a shorter horizon."),
            () => responses);
    }

    /// <summary>The response to a shock on the date that follows a state.</summary>
    public static ValueArray<Matrix> From(
        CovarianceForm form, Distribution errors, CovarianceState state, ValueArray<double> shock, int horizon)
    {
        Matrix covariance = form.Next(state);
        var baseline = After(null);
        return After(shock).Map((h, k) => h - baseline[k]);

        ValueArray<Matrix> After(ValueArray<double>? residual) =>
            [.. form.ExpectationsUnder(errors, form.Advance(state, covariance, residual)).Take(horizon)];
    }

    private static Error.InvalidModel? Fault(ModelWithState model, ValueArray<double> shock)
    {
        CovarianceForm? form = model.Covariance;
        if (form is null)
            return new("The model has no variance equation, so its volatility has no response. Add one.");
        if (form.Approximation is not null)
        {
            return new($"Volatility impulse responses are not defined for {form.Description}, "
                + "which has no exact recursion for E[H]. Use a VECH or BEKK form.");
        }
        if (form.Regressors.Count > 0)
            return new($"{form.Description} reads regressors, so its response depends on their future. Use a form without.");
        if (shock.Count != form.Dimension || !shock.All(double.IsFinite))
        {
            return new(Invariant($"The shock is {shock}; ")
                + Invariant($"it must have one finite number for each of the {form.Dimension} series."));
        }
        return model.State is null && !Fading.Of(form, model.Distribution).IsStationary
            ? new("The model has neither a past nor a long run to start from. Run it over data.")
            : null;
    }

    /// <summary>The symmetric root. Unlike a Cholesky factor, it does not depend on the order of the series.</summary>
    private static Matrix Root(Matrix covariance)
    {
        var (values, vectors) = Eigen.OfSymmetric(covariance);
        return Symmetric.Congruence(vectors.Transpose(), Matrix.FromDiagonal(Array.ConvertAll(values, Math.Sqrt)));
    }
}
