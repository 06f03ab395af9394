namespace Mgarch.Core;

/// <summary>What a model's values imply without any data.</summary>
internal static class Auditor
{
    /// <summary>A condition that fails by less than this may fail by the rounding of printed digits.</summary>
    private const double Printed = 2e-3;

    public static Audit Run(ModelWithState model, CancellationToken cancellation) =>
        Run(model, PrintedPrecision.Infer(model), cancellation);

    public static Audit Run(ModelWithState model, PrintedPrecision precision, CancellationToken cancellation)
    {
        // Where the digits are known, the rounding check says more than a hint could.
        Audit typed = AsTyped(model, hintsAtRounding: precision.IsExact, cancellation);
        RoundingCheck rounding = RoundingAuditor.Check(model, precision, typed, cancellation);
        var table = new CrossCheck(model, precision).Figures();
        return typed with
        {
            Rounding = rounding,
            Reported = table,
            Findings = [.. RoundingAuditor.Findings(rounding, typed), .. typed.Findings, .. CrossCheck.Findings(table)],
        };
    }

    /// <summary>The audit with the verdicts of its model as the paper means it, in place of those of the typed values.</summary>
    public static Audit InOwnNotation(Audit audit, ModelWithState translated, CancellationToken cancellation)
    {
        Audit typed = AsTyped(audit.Model!, hintsAtRounding: false, cancellation);
        Audit meant = AsTyped(translated, hintsAtRounding: false, cancellation);
        var rounding = audit.Findings.Where(finding => finding.Code == "rounding");
        var others = audit.Findings.Except(typed.Findings).Except(rounding);
        return audit with
        {
            UnconditionalCovariance = meant.UnconditionalCovariance,
            Findings = [.. rounding, .. meant.Findings, .. others],
        };
    }

    /// <summary>The verdicts on the values exactly as they are typed.</summary>
    private static Audit AsTyped(ModelWithState model, bool hintsAtRounding, CancellationToken cancellation)
    {
        var (mean, form) = (model.Mean, model.Covariance);
        var conditions = form is null ? [] : Fading.Conditions(form.Rescale(form.Scales.Map(scale => 1 / scale)), model.Distribution);
        Fading? fading = form is null ? null : Fading.Of(form, model.Distribution);
        LongRunCheck? longRun = form is null ? null : LongRunCheck.Run(form, model.Distribution, fading!.Value);
        var dummies = model.Dummies.Map(dummy => dummy.Name);
        DefinitenessCheck? definiteness =
            form is null ? null : DefinitenessAuditor.Check(form, conditions, model.Series, dummies, cancellation);
        return new()
        {
            Description = model.Description,
            Series = model.Series,
            Model = model,
            MeanParameters = mean.Parameters.Count,
            VarianceParameters = form?.ParameterCount,
            MeanRadius = mean.Radius,
            Persistence = fading?.Persistence,
            HalfLife = fading?.HalfLife,
            IsStationary = mean.IsStationary && fading?.IsStationary != false,
            UnconditionalMean = mean.UnconditionalMean,
            UnconditionalCovariance = longRun?.Covariance,
            PositiveDefinite = definiteness,
            Findings =
            [
                .. OfMean(mean, model.Series),
                .. form is null
                    ? [new("no-variance", "The model has no variance equation, so only its mean is audited.")]
                    : OfForm(form, fading!.Value, conditions, definiteness!, model.Series, hintsAtRounding),
                .. longRun?.Finding is { } ofLongRun ? [ofLongRun] : form is null ? [] : OfErrors(form, model.Distribution),
            ],
        };
    }

    private static IEnumerable<Finding> OfMean(MeanForm mean, ValueArray<string> series)
    {
        if (!mean.IsStationary)
            yield return new("mean-not-stationary", Invariant($"The mean is not stationary: its spectral radius is {mean.Radius:G6}."));
        if (!mean.IsInvertible)
            yield return new("not-invertible", "The moving average is not invertible, so its shocks cannot be recovered from the data.");
        if (!mean.IsLinear)
            yield return new("nonlinear-mean", "The mean is not linear, so it has no unconditional value in closed form. "
                + "Its radius is the rate at which it grows without shocks, far from 0.");
        else if (mean.IsStationary && mean.Regressors.Count > 0)
            yield return new("regressors",
                "The unconditional mean holds the regressors at their centre, which is 0 unless the model gives one.");
        var weights = mean.SpatialWeights;
        string[] odd = [.. series.Where((_, i) => weights.Any(w => Math.Abs(w.Row(i).Sum(Math.Abs) - 1) > 0.02))];
        if (odd.Length > 0)
            yield return new("weights", $"The absolute spatial weights do not sum to 1 in the rows of {Findings.List(odd)}.");
    }

    private static IEnumerable<Finding> OfForm(
        CovarianceForm form, Fading fading, ValueArray<Condition> conditions, DefinitenessCheck definiteness, ValueArray<string> series,
        bool hintsAtRounding)
    {
        if (definiteness.Verdict != Verdict.Guaranteed)
        {
            yield return definiteness.Verdict == Verdict.Refuted
                ? new("refuted", $"H is not always positive definite: {definiteness.Reason}")
                : new("undecided", $"Positive definiteness is not guaranteed: {definiteness.Reason}");
            double[] slacks =
                [.. conditions.Where(c => c is { Guarantee: Guarantee.PositiveDefiniteness, Holds: false }).Select(c => c.Slack)];
            if (hintsAtRounding && form.HasArgument() && slacks.Length > 0 && slacks.Min() > -Printed)
                yield return new("rounding", "The conditions fail narrowly. Values on the boundary, rounded for print, would do that.");
        }
        if (!fading.IsStationary)
            yield return new("variance-not-stationary",
                Invariant($"The variance is not stationary: its spectral radius is {fading.Radius:G6}, so it has no unconditional value."));
        else if (form.Stages is { HasMargins: true, Last.Approximation: not null } || form.Name()?.Approximation is not null
            || form.NeedsSimulation(Distribution.Normal))
            yield return new("approximate", "The unconditional covariance has no closed form for this model, and is approximate.");
        foreach (Condition condition in conditions.Where(c => c.Guarantee == Guarantee.Invertibility && !c.Holds))
            yield return new("variance-not-invertible",
                $"{Findings.Lacking(Guarantee.Invertibility)}{condition.Failure(series)}. "
                + "If the values are rugarch's, exchange alpha and gamma.");
        if (form.Regressors.Count > 0)
            yield return new("variance-regressors", "The variance is audited with its regressors at 0"
                + (form.Stages.Parts.Any(part => part.Kernels.Formula?.Formula.RegressorsAtRest.Contains(1) == true)
                    ? ", or at 1 where the formula takes a logarithm or divides."
                    : ".")
                + (form.Stages.Parts.All(part => part.Regressors.Count == 0 || part.Name() is { AddsRegressors: false })
                    ? ""
                    : " Values that lower its intercept may make it negative."));
        foreach (string remark in form.Remarks())
            yield return new("approximate-persistence", remark);
        if (form.Radius == 0)
            yield return new("no-half-life", "The variance does not depend on the past, so it has no half-life.");
        if (Suspicion(form, series) is { } suspicion)
            yield return new("round-estimates", $"{suspicion}. That suggests an optimiser that never left its starting values. "
                + "It is only a suspicion, which the likelihood on the data can settle.");
        foreach (var group in conditions.Where(c => c.Binds).GroupBy(c => c.Requirement, c => c.Subject.Name(series)))
            yield return new("boundary", $"On the boundary of the admissible set: {Findings.List(group)}, which must be {group.Key}. "
                + "The usual standard errors and tests do not hold there.");
        if (form.Unidentified.Select(symbol => symbol.Name(series)).ToArray() is [_, ..] unidentified)
            yield return new("unidentified", $"Not identified, because the shocks have no effect: {Findings.List(unidentified)}.");
        if (!ReferenceEquals(form.Reported, form))
            yield return new("unidentified", "With several terms for a lag, only the VECH form that they imply is identified.");
    }

    /// <summary>What the distribution adds to the approximations that hold under normal errors.</summary>
    private static IEnumerable<Finding> OfErrors(CovarianceForm form, Distribution errors)
    {
        if (!errors.IsElliptical)
        {
            return form.IsSimulatedUnder(errors) && Fading.Of(form, errors).IsStationary
                ? [new("simulated-moments", "Under these errors the unconditional covariance may come from a seeded simulation.")]
                : [];
        }
        return form.Stages.VarianceForms
            .Where(margin => margin.ApproximationUnder(errors) != margin.ApproximationUnder(Distribution.Normal))
            .Select(margin => new Finding("infinite-variance", margin.ApproximationUnder(errors)!))
            .Distinct();
    }

    /// <summary>
    /// Why the values look like an optimiser's starting values; null if they do not. Estimates differ between equations and have many
    /// digits, and starting values do neither.
    /// </summary>
    private static string? Suspicion(CovarianceForm form, ValueArray<string> series)
    {
        Parameter[] lagged = [.. form.Parameters.Where(p => char.IsAsciiDigit(p.Symbol.Stem[^1]) && p.Value != 0)];
        string[] identical =
        [
            .. from stem in lagged.GroupBy(p => p.Symbol.Stem, p => p.Value)
               where stem.Count() > 1 && stem.Distinct().Count() == 1 && IsMultiple(stem.First(), 0.01)
               select Invariant($"every estimate in {stem.Key} is exactly {stem.First()}"),
        ];
        return identical.Length > 0 ? "Round and identical: " + string.Join(", and ", identical)
            : lagged.Length > 1 && lagged.All(p => IsMultiple(p.Value, 0.05))
                ? "All the lag coefficients are round: "
                    + Findings.List(lagged.Select(p => Invariant($"{p.Symbol.Name(series)} = {p.Value}")))
            : null;

        static bool IsMultiple(double value, double unit) => Math.Abs(Math.IEEERemainder(value, unit)) < 1e-12;
    }
}
