using Optional;

namespace Mgarch.Core;

/// <summary>Whether a model's values are the maximum on some data.</summary>
internal static class DataAuditor
{
    /// <summary>Values printed to three or four digits lose about this much log-likelihood.</summary>
    private const double Printed = 0.05;

    public static Option<Audit, Error> Of(Instance given, Panel data, Method? method, Runner runner) =>
        given.Covariance is not { } form
            ? Result.Fail<Audit>(new Error.InvalidModel("The model has no variance equation, and so no likelihood. Audit it without data."))
            : given.Accept(data).FlatMap(accepted => Replay.Residuals(accepted.Model, accepted.Raw).FlatMap(residuals =>
            {
                // Values outside the admissible set are compared with their like.
                var options =
                    new FitOptions { Method = method, Unconstrained = !form.Conditions.All(c => c.Holds), Remembered = given.Fixed }
                    .OrElse(given.Method, given.Iterated, given.StartUp);
                Panel transformed = Transform.ApplyAll(accepted.Model.Transforms, accepted.Raw).OrThrow();
                var model = new ModelForm(given.Mean, form, given.Distribution);
                return Against(Auditor.Of(given, runner.Cancellation), model, transformed, residuals, options, runner);
            }));

    private static Option<Audit, Error> Against(
        Audit audit, ModelForm model, Panel data, Matrix residuals, FitOptions options, Runner runner)
    {
        bool composite = (options.Method ?? Estimator.DefaultMethod(model)) == Method.Composite;
        Method leastDemanding = model.Mean.ReadsCovariance ? Method.Joint : Method.TwoStep;
        if (Admission.Fault(model, data, composite ? Method.Composite : leastDemanding) is { } error)
            return Result.Fail<Audit>(error);
        Conditioning given = model.ConditioningOn(data, options.StartUp);
        Design design = Design.Given(Sheet.Of(residuals)) with { Regressors = given.Regressors };
        double[] densities = composite ? [] : [.. model.LogDensitiesGiven(residuals, given)];
        double value = !composite ? densities.Sum()
            : new Problem(design, model.Covariance, model.Distribution, options.StartUp, Method.Composite)
                .Value(new([], model.Covariance, model.Distribution));
        if (double.IsFinite(value))
            return Check(model, data, value, options, runner, mayWiden: options.Method is null && !composite).Map(found =>
                With(audit with { Likelihood = found.Check }, [Conclusion(found.Check, options), .. Caveats(found.Best)]));
        string place = composite
            ? "on every date"
            : "at " + data.Place(model.Mean.Lags + Array.FindIndex(densities, d => !double.IsFinite(d)));
        return Result.Ok(With(audit, new Finding(
            "indefinite-on-data", $"H is not positive definite {place}, so the values have no likelihood on these data.")));
    }

    private static Audit With(Audit audit, params ValueArray<Finding> findings) =>
        audit with { Findings = [.. audit.Findings, .. findings] };

    private static Option<(LikelihoodCheck Check, Estimate Best), Error> Check(
        ModelForm model, Panel data, double value, FitOptions options, Runner runner, bool mayWiden) =>
        Estimator.Fit(model, data, options, runner, warm: true)
            .FlatMap(local => Estimator.Fit(model, data, options, runner).FlatMap(searched =>
        {
            Estimate best = searched.LogLikelihood > local.LogLikelihood ? searched : local;
            // Values that beat the stepwise estimator did not come from it.
            if (mayWiden && best.Method != Method.Joint && value > best.LogLikelihood + Printed
                && Admission.Fault(model, data, Method.Joint) is null)
                return Check(model, data, value, options with { Method = Method.Joint }, runner, mayWiden: false);
            // A stepwise estimator does not maximise ℓ, so it is the distance from its result that counts.
            double Distance(Estimate fit) => fit.Method == Method.Joint ? fit.LogLikelihood - value : Math.Abs(fit.LogLikelihood - value);
            Standing standing = Distance(best) <= Printed ? Standing.Maximum
                : Distance(local) <= Printed ? Standing.LocalMaximum
                : Standing.NotAMaximum;
            return Result.Ok((new LikelihoodCheck(
                best.Residuals.Rows, value, Gradient(model, data, options with { Method = best.Method }, runner), best.Method,
                    local.LogLikelihood,
                best.LogLikelihood,
                best.Parameters, standing), best));
        }));

    /// <summary>
    /// The kernel's gradient, carried back from the estimator's units. DCC's Q̄ moves with the data, as it does in a fit.
    /// </summary>
    private static ValueArray<ParameterSlope> Gradient(ModelForm model, Panel data, FitOptions options, Runner runner)
    {
        var (mean, form, distribution) = model;
        MeanFit meanFit = MeanFit.Of(mean, data, options, runner).OrThrow();
        Solution at = meanFit.InEstimatorsUnits(model);
        double[] theta = at.Theta, gradient = new double[theta.Length];
        new Problem(meanFit.Design, at.Form, distribution, options.StartUp, options.Method)
            .Use(likelihood => likelihood.Evaluate(theta, gradient, []));

        var next = new Unpacker(gradient, gradient.Length);
        var inverse = meanFit.Scales.Map(scale => 1 / scale);
        ValueArray<double> slopes =
        [
            .. meanFit.Jacobians(at.Delta)
                .SelectMany(jacobian => LinearSystem.Solve(jacobian.Transpose(), next.Take(jacobian.Columns))!.Value),
            .. Chain(form, inverse, meanFit.Design.Regressors, next.Take(form.ParameterCount)),
            .. next.Take(distribution.Parameters.Count),
        ];
        return [.. mean.Parameters.Concat(form.Parameters).Concat(distribution.Parameters)
            .Zip(slopes, (p, slope) => new ParameterSlope(p.Symbol.Name(data.Names), p.Value, slope))];
    }

    /// <summary>
    /// A built-in form's rescaling is affine in the parameters, so its derivative by each is a difference from the origin.
    /// </summary>
    private static ValueArray<double> Chain(
        CovarianceForm form, ValueArray<double> scales, Panel? regressors, ValueArray<double> gradient)
    {
        if (form.Stages is { HasMargins: true } stages)
        {
            var next = new Unpacker(gradient, gradient.Count);
            return [.. stages.Parts.SelectMany((part, i) =>
                Chain(part, i < scales.Count ? [scales[i]] : scales, regressors, next.Take(part.ParameterCount)))];
        }
        if (form is IFormulaForm)
        {
            // A formula's need not be, so it is differenced in the estimator's units, and that derivative is inverted.
            CovarianceForm scaled = form.Rescale(scales).ForRegressors(regressors);
            double[] Back(double[] values) => scaled.WithParameters(values).Rescale(scales.Map(s => 1 / s)).Values.ToArray();
            return gradient.Count == 0
                ? []
                : LinearSystem.Solve(Differences.Jacobian(Back, scaled.Values.ToArray(), 1e-5).Transpose(), gradient)!.Value;
        }
        if (form is CorrelationForm)
            return gradient;
        double Image(int axis) =>
            Simd.Dot(form.WithParameters(gradient.Map((_, k) => k == axis ? 1.0 : 0)).Rescale(scales).Values.Span, gradient.Span);
        return gradient.Map((_, k) => Image(k) - Image(-1));
    }

    private static Finding Conclusion(LikelihoodCheck check, FitOptions options)
    {
        string fit = (options.Unconstrained ? "an unconstrained " : "a ")
            + check.Method switch { Method.Joint => "joint", Method.Gls => "GLS", Method.Composite => "composite", _ => "two-step" }
                + " refit";
        double gain = check.RefitLogLikelihood - check.LogLikelihood, near = check.LocalLogLikelihood - check.LogLikelihood;
        return check.Standing switch
        {
            // Adding 0 keeps a tiny loss from being printed as -0.0000.
            Standing.Maximum => new("maximum",
                Invariant($"The values are the maximum: {fit} changes the log-likelihood by {Math.Round(gain, 4) + 0:F4}.")),
            Standing.LocalMaximum =>
                new("local-maximum", Invariant($"The values are only a local maximum: {fit} from other starting points gains {gain:F2}.")),
            _ => new("not-a-maximum", Invariant($"The values are not a maximum: from them, {fit} changes the log-likelihood by {near:F2}")
                + (gain > near + Printed ? Invariant($", and from other starting points by {gain:F2}.") : ".")),
        };
    }

    private static IEnumerable<Finding> Caveats(Estimate best) => best.Status == FitStatus.Converged
        ? best.Warnings.Select(warning => new Finding("refit-warning", $"In the best refit: {warning}"))
        : [new("refit-not-converged", $"The refit found no maximum itself, so a higher point may exist. {best.Warnings[0]}")];
}
