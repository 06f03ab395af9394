using Optional;

namespace Mgarch.Core;

/// <summary>From a template and data to estimates: check, standardise, maximise, and report in the data's units.</summary>
internal static class Estimator
{
    public static Option<Estimate, Error> Fit(ModelForm template, Panel data, FitOptions options, Runner runner)
    {
        Method method = options.Method ?? (template.Distribution.Parameters.Count > 0 && template.Covariance is IMomentForm
            ? Method.Joint
            : template.Covariance.PreferredMethod);
        // A single series is its own margin, so its two steps are one.
        bool joint = method == Method.Joint || (data.Names.Count == 1 && template.Mean.IsPerSeries && template.Covariance is not IMomentForm);
        if ((Admission.OptionFault(options) ?? Admission.Fault(template, data, joint ? Method.Joint : method)) is { } error)
            return Result.Fail<Estimate>(error);
        return LeastSquares.Fit(template.Mean, template.Mean.Regressions(data), data.Names).FlatMap(leastSquares =>
            Admission.CollinearityFault(leastSquares.Design.Base, data.Names) is { } collinear
                ? Result.Fail<Estimate>(collinear)
                : Maximise(template, data, leastSquares, joint, options with { Method = method }, runner));
    }

    private static Option<Estimate, Error> Maximise(ModelForm template, Panel data, LeastSquares leastSquares, bool joint, FitOptions options, Runner runner)
    {
        var (mean, form, distribution) = template;
        Design design = leastSquares.Design;
        Solution solution = joint
            ? new JointFit(design, distribution, options, runner) { MeanIsPerSeries = mean.IsPerSeries }.Of(form)
            : StepwiseFit.Of(design, mean.IsPerSeries, form, distribution, options, runner);
        Sheet residuals = design.Residuals(solution.Delta.Span);
        var problem = new Problem(design, solution.Form, solution.Distribution, options.StartUp);
        double value = problem.Value(solution) - design.Dates * leastSquares.Scales.Sum(Math.Log);
        if (!double.IsFinite(value))
            return Result.Fail<Estimate>(new Error.InvalidModel(
                $"No starting value of {form.Description} gives a positive definite covariance on these data. Try another form."));
        if (form.Targeted.Count > 0)
            solution = solution with { Form = solution.Form.Target(residuals.ToMatrix(), options.StartUp) };

        var inference = new Inference(leastSquares, solution, options, runner);
        Uncertainty[] uncertainties = [.. joint ? inference.OfJoint(problem) : inference.OfSteps(problem, mean.IsPerSeries)];
        var model = new ModelForm(mean.WithParameters(leastSquares.Coefficients(solution.Delta)), solution.Form.Rescale(leastSquares.Scales), solution.Distribution);
        var (parameters, warnings) = Report(model, solution, uncertainties, data.Names);
        Panel dated = data.Slice(mean.Lags, design.Dates) with
        {
            Columns = leastSquares.Scales.Map((scale, i) => ValueArray.Create<double>(residuals.Observed(i)).Map(e => scale * e)),
        };
        return Result.Ok(new Estimate(model, options.Method!.Value, solution.Status, value, parameters, warnings, dated));
    }

    private static (ValueArray<ParameterEstimate>, ValueArray<string>) Report(
        ModelForm model, Solution solution, Uncertainty[] uncertainties, ValueArray<string> series)
    {
        var conditions = solution.Form.Conditions;
        HashSet<Symbol> unidentified = [.. solution.Form.Reported.Unidentified], bound = [.. conditions.Where(c => c.Binds).Select(c => c.Subject)];
        var form = model.Covariance.Reported.Parameters;
        int variances = form.Count - (model.Covariance is ConditionalCorrelation whole ? whole.Correlation.ParameterCount : 0);
        ValueArray<(Parameter Parameter, ModelPart Part)> all =
        [
            .. model.Mean.Parameters.Map(p => (p, ModelPart.Mean)),
            .. form.Map((p, k) => (p, k < variances ? ModelPart.Variance : ModelPart.Correlation)),
            .. model.Distribution.Parameters.Map(p => (p, ModelPart.Distribution)),
        ];
        var qualified = all.Map((p, k) => Findings.Qualify(uncertainties[k], p.Parameter.Symbol, unidentified, bound));
        var estimates = all.Map((p, k) => new ParameterEstimate(p.Parameter.Symbol.Name(series), p.Part, p.Parameter.Value, qualified[k].StandardError));
        return (estimates, [.. Findings.Warnings(solution, conditions, estimates.Map((p, k) => (p.Name, qualified[k].Gap)), series)]);
    }
}
