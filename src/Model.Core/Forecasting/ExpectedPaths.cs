namespace Mgarch.Core;

/// <summary>The expectations that have a closed form.</summary>
internal static class ExpectedPaths
{
    /// <summary>E[y] of the modelled series: the mean's recursion, with every shock to come set to zero.</summary>
    public static ValueArray<ValueArray<double>> Means(ModelWithState model, Future future)
    {
        var walk = new Walk(model.Mean, null, model.Regressors) { MeanState = future.Mean, CovarianceState = null };
        var noShock = ValueArray.Repeat(0.0, model.Series.Count);
        return future.Regressors.Map(regressors =>
        {
            var mean = walk.Begin(regressors);
            walk.End(mean, noShock);
            return mean;
        });
    }

    /// <summary>
    /// E[H] under the model's own errors. A model that has seen no data expects its unconditional covariance throughout.
    /// </summary>
    public static ValueArray<Matrix> Covariances(ModelWithState model, CovarianceForm form, Future future)
    {
        int horizon = future.Regressors.Count;
        bool isAtRest = model.State is null && form.Regressors.Count == 0;
        bool isSimulatedAsNormal = model.Distribution.IsNormal && form.NeedsSimulation(model.Distribution);
        Matrix? unconditional = !isAtRest ? null
            : isSimulatedAsNormal ? SimulatedMoments.LongRunMean(form, model.Distribution)
            : form.UnconditionalUnder(model.Distribution);
        return unconditional is not null
            ? ValueArray.Repeat(unconditional, horizon)
            : From(model.State?.Covariance ?? form.LongRunState, form, model, future);
    }

    /// <summary>E[H] of the model's form, or of one of its parts, from a state.</summary>
    public static ValueArray<Matrix> From(CovarianceState state, CovarianceForm form, ModelWithState model, Future future)
    {
        int horizon = future.Regressors.Count;
        if (form.Regressors.Count == 0)
        {
            return [.. form.ExpectationsUnder(model.Distribution, state).Take(horizon).Select((covariance, k) =>
            {
                future.Runner.Reach("covariances", k, horizon);
                return covariance;
            })];
        }
        if (form.Stages is { HasMargins: true } stages)
        {
            var paths = stages.Parts.Map((part, i) => From(state.Parts[i], part, model, future));
            return ValueArray.Generate(horizon, k => stages.Combine(paths.Map(path => path[k])));
        }
        int[] places = Walk.Places(form.Regressors, model.Regressors);
        var walk = new CovarianceWalk(form, state);
        return future.Regressors.Map(regressors =>
        {
            Matrix covariance = walk.Begin(Walk.Pick(regressors, places));
            walk.End(shock: null);
            return covariance;
        });
    }

    /// <summary>
    /// The covariance of the error k steps ahead, Σ_j Ψ_j E[H_{k−j}] Ψ_j'. The last weights are left out once they are negligible.
    /// </summary>
    public static ValueArray<Matrix> ErrorCovariances(ValueArray<Matrix> psi, ValueArray<Matrix> expected, Future future)
    {
        var scales = expected[0].Diagonal.Map(variance => 1 / Math.Sqrt(variance));
        bool IsNegligible(Matrix weight) => weight.Similar(scales).LargestEntry < 1e-20 * psi[0].LargestEntry;
        int weights = psi.ToList().FindLastIndex(weight => !IsNegligible(weight)) + 1;
        return expected.Map((h, k) =>
        {
            future.Runner.Reach("forecast errors", k, expected.Count);
            return (0 * h).Plus(Math.Min(k + 1, weights), j => Symmetric.Congruence(psi[j], expected[k - j]));
        });
    }
}
