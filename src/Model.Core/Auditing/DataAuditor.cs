using Optional;

namespace Mgarch.Core;

/// <summary>Whether a model's values are the maximum on some data: as they are given, and failing that under other conventions.</summary>
internal static class DataAuditor
{
    public static Option<Audit, Error> Run(
        ModelWithState given, Panel data, Method? method, Runner runner, BekkMaximum maximum = default) =>
        given.Covariance is null
            ? Result.Fail<Audit>(new Error.InvalidModel("The model has no variance equation, and so no likelihood. Audit it without data."))
            : given.Accept(data).FlatMap(accepted => Replay.Transformed(accepted.Model, accepted.Raw)
                .FlatMap(transformed => Against(accepted.Model, transformed, method ?? given.Method, maximum, runner)));

    private static Option<Audit, Error> Against(ModelWithState model, Panel data, Method? method, BekkMaximum maximum, Runner runner)
    {
        ModelForm form = Reading.FormOf(model);
        Method estimator = method ?? UsualMethod(model);
        Method leastDemanding = estimator == Method.Composite ? estimator : form.Mean.ReadsCovariance ? Method.Joint : Method.TwoStep;
        if (Admission.Fault(form, data, leastDemanding) is { } error)
            return Result.Fail<Audit>(error);

        var precision = PrintedPrecision.Infer(model);
        Audit audit = Auditor.Run(model, precision, runner.Cancellation);
        ModelWithState? valid =
            audit.Rounding.HidesValidModel ? model.WithValues(audit.Rounding.Parameters.Map(p => p.Valid!.Value)) : null;
        var stated = new Conventions { StartUp = model.StartUp, Method = estimator, Iterated = model.Iterated && estimator == Method.Gls };
        var reading = new Reading(new(model, valid, precision, data) { Maximum = maximum }, stated);
        bool mayTryJoint = method is null && estimator != Method.Composite;
        if (!double.IsFinite(reading.LogLikelihood))
        {
            audit = With(audit, ReplicationFindings.OfNoLikelihood(reading));
            if (valid is null || !double.IsFinite(reading.LogLikelihoodOf(valid)))
                return Result.Ok(Explained(audit, reading, asGiven: null, runner, mayTryJoint));
        }
        return Attempt.InFull(reading, runner).Map(first =>
        {
            Attempt attempt = mayTryJoint ? JointIfAboveStepwise(first, runner) : first;
            Audit asGiven = With(audit with { Likelihood = Check(attempt) }, ReplicationFindings.OfStanding(attempt));
            return Explained(asGiven, attempt.Reading, attempt, runner, mayTryJoint, beaten: attempt == first ? null : first);
        });
    }

    /// <summary>The estimator that a fit of this model, with its fixed parameters, would use by default.</summary>
    private static Method UsualMethod(ModelWithState model)
    {
        bool isMeanFixed = model.Mean.Parameters.All(parameter => model.FixedNames.Contains(parameter.Symbol.Name(model.Columns)));
        return FitPlan.DefaultMethod(Reading.FormOf(model), isMeanFixed);
    }

    /// <summary>
    /// For a paper that names no estimator. Values with a higher likelihood than the usual stepwise estimates did not come from that
    /// estimator, so they are compared with the joint maximum instead.
    /// </summary>
    private static Attempt JointIfAboveStepwise(Attempt stepwise, Runner runner)
    {
        Reading reading = stepwise.Reading;
        bool beatsSteps = stepwise.IsAboveRefit || stepwise.Lead > Refit.Negligible && !stepwise.Best.IsWithinDigits;
        if (!stepwise.IsStepwise || !beatsSteps || Admission.Fault(Reading.FormOf(reading.Model), reading.Data, Method.Joint) is not null)
            return stepwise;
        Reading jointly = reading.With(reading.Conventions with { Method = Method.Joint, Iterated = false });
        Attempt? joint = Attempt.InFull(jointly, runner).OrNull();
        return joint is not null && (stepwise.IsAboveRefit || joint.Standing == Standing.Maximum) ? joint : stepwise;
    }

    private static LikelihoodCheck Check(Attempt attempt)
    {
        Reading reading = attempt.Reading;
        ModelWithState at = double.IsFinite(reading.LogLikelihood) ? reading.Model : reading.Start;
        var slopes = LikelihoodSlopes.At(Reading.FormOf(at), reading.Data, reading.Options);
        Standing standing = attempt.IsAboveRefit ? Standing.Maximum : attempt.Standing;
        return new(
            reading.Observations, reading.LogLikelihood, slopes, reading.Conventions.Method, attempt.Local.LogLikelihood,
            attempt.Best.LogLikelihood, attempt.Best.Estimate.Parameters, standing);
    }

    /// <summary>The audit with the conventions that explain the values best, and the paper's table and conclusions under them.</summary>
    /// <param name="audit">The audit as given.</param>
    /// <param name="given">The conventions as given.</param>
    /// <param name="asGiven">The refits under them; null where the values have no likelihood.</param>
    /// <param name="runner">Runs the refits.</param>
    /// <param name="mayTryJoint">Whether no estimator is named.</param>
    /// <param name="beaten">The stepwise refit that the values beat, where they are compared with a joint one for that reason.</param>
    private static Audit Explained(Audit audit, Reading given, Attempt? asGiven, Runner runner, bool mayTryJoint, Attempt? beaten = null)
    {
        if (new ConventionSearch(given, runner).Explain(asGiven) is not { } found)
            return With(audit, [.. ReplicationFindings.OfConventions(null, null, given)]);
        if (mayTryJoint && found != asGiven && found is { IsStepwise: true, IsAboveRefit: true })
            (beaten, found) = (found, JointIfAboveStepwise(found, runner));
        Conventions conventions = found.Reading.Conventions with { Errors = found.Table.Errors, OmitsConstant = found.Table.OmitsConstant };
        if (found.Standing != Standing.NotAMaximum)
            audit = WithoutRefutedFindings(audit, found.Reading, runner);
        else if (beaten is not null && !found.IsAboveRefit)
            audit = With(audit, ReplicationFindings.BetweenEstimators(beaten));
        audit = audit with
        {
            ReproducedBy = found.Standing == Standing.Maximum ? conventions : null,
            Reported = found.Table.Figures,
            Counterparts = found.Best.AsTyped(conventions.Errors ?? StandardErrors.Robust),
        };
        audit = With(audit, [.. ReplicationFindings.OfConventions(found, conventions, given)]);
        audit = With(audit, [.. ReplicationFindings.OfPrintedLikelihood(found), .. TableFindings.Describe(found)]);
        if (found.Standing != Standing.Maximum && -found.Lead > Refit.Negligible)
            audit = With(WithConclusions(audit, found), [.. ReplicationFindings.OfOscillation(found)]);
        return With(audit, [.. ReplicationFindings.OfRefit(found.Best.Estimate)]);
    }

    /// <summary>Withdraws the findings against values that have turned out to be a maximum under these conventions.</summary>
    private static Audit WithoutRefutedFindings(Audit audit, Reading reading, Runner runner)
    {
        if (!reading.Conventions.Notation.IsOwn)
            audit = Auditor.InOwnNotation(audit, reading.Model, runner.Cancellation);
        bool hasLikelihood = double.IsFinite(reading.LogLikelihood);
        var findings =
            from finding in audit.Findings
            where finding.Code != "round-estimates"
            select finding.Code == "indefinite-on-data" && hasLikelihood ? finding with { Code = "indefinite-as-given" } : finding;
        return audit with { Findings = [.. findings] };
    }

    private static Audit WithConclusions(Audit audit, Attempt found)
    {
        if (found.Best.Estimate.Status != FitStatus.Converged)
            return With(audit, ConclusionFindings.Unconverged);
        var conclusions = Conclusions.Compare(found);
        return With(audit with { Changes = conclusions.Changes }, ConclusionFindings.Describe(conclusions));
    }

    private static Audit With(Audit audit, params ValueArray<Finding> findings) =>
        audit with { Findings = [.. audit.Findings, .. findings] };
}
