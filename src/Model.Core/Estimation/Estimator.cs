using Optional;

namespace Mgarch.Core;

/// <summary>From a template and data to estimates: check, standardise, maximise, and report in the data's units.</summary>
internal static class Estimator
{
    /// <summary>The data hold the series and then the regressors. A warm fit starts from the template's own values.</summary>
    public static Option<Estimate, Error> Fit(ModelForm template, Panel data, FitOptions options, Runner runner, bool warm = false)
    {
        Method asked = options.Method ?? DefaultMethod(template);
        // A single series is its own margin, so its two steps are one.
        Method method = asked == Method.TwoStep && template is { Mean: { Dimension: 1, IsPerSeries: true }, Covariance: not IMomentForm }
            ? Method.Joint
            : asked;
        if ((Admission.OptionFault(options with { Method = asked }) ?? Admission.Fault(template, data, method)) is { } error)
            return Result.Fail<Estimate>(error);
        return LeastSquares.Fit(template.Mean, template.Mean.Regressions(data), data.Names).FlatMap(leastSquares =>
        {
            if (Admission.CollinearityFault(leastSquares.Design.Base, data.Names, inPairs: method == Method.Composite) is { } collinear)
                return Result.Fail<Estimate>(collinear);
            Solution? start = !warm ? null : new(
                leastSquares.Delta(template.Mean.Parameters.Map(p => p.Value)),
                template.Covariance.Rescale(leastSquares.Scales.Map(scale => 1 / scale)),
                template.Distribution);
            // Waking a second thread takes longer than the whole fit of one short series.
            bool small = template.Mean.Dimension == 1 && options.Starts is null && data.Rows * template.ParameterCount < 12_000;
            var found = Maximise(template, leastSquares, start, options with { Method = method }, small
                ? runner with { Threads = 1 }
                : runner);
            if (found is not var (solution, value, infer) || !double.IsFinite(value))
                return Result.Fail<Estimate>(new Error.InvalidModel(
                    $"{template.Covariance.Description} gives no positive definite covariance on these data. Try another form or method."));
            return Result.Ok(Reporting.Report(template.Mean, data, leastSquares, solution, value, infer, options with { Method = asked }));
        });
    }

    public static Method DefaultMethod(ModelForm template) =>
        template.Covariance is IMomentForm ? template.Distribution.Parameters.Count == 0 ? Method.TwoStep : Method.Joint
        : Composite.Suits(template.Covariance) && template.Mean.Dimension > Composite.MostSeriesInFull ? Method.Composite
        : template.Mean.PreferredMethod ?? template.Covariance.PreferredMethod;

    private static (Solution Solution, double Value, Func<IEnumerable<Uncertainty>> Uncertainties)? Maximise(
        ModelForm template, LeastSquares leastSquares, Solution? warm, FitOptions options, Runner runner)
    {
        var (mean, form, distribution) = template;
        Design design = leastSquares.Design;
        if (options.Method == Method.Gls)
        {
            return Gls.Fit(design, (given, last) => Steps(given, last ?? warm), options, runner) is { } gls
                ? Valued(gls.Variance with { Delta = gls.Delta }, () => Infer(gls.Variance).OfGls(gls))
                : null;
        }
        bool joint = options.Method == Method.Joint;
        Solution solution = joint
            ? new JointFit(design, distribution, options, runner) { MeanIsPerSeries = mean.IsPerSeries }.Of(form, warm)
            : Steps(design, warm);
        return Valued(solution, () => joint ? Infer(solution).OfJoint() : Infer(solution).OfSteps(mean.IsPerSeries));

        Solution Steps(Design means, Solution? start) =>
            StepwiseFit.Of(means, mean.IsPerSeries, form, distribution, options, runner, start);
        Inference Infer(Solution at) => new(leastSquares, at, options, runner);
        (Solution, double, Func<IEnumerable<Uncertainty>>) Valued(Solution at, Func<IEnumerable<Uncertainty>> uncertainties)
        {
            double value = new Problem(design, at.Form, at.Distribution, options.StartUp, options.Method).Value(at);
            return (at, value - design.Dates * leastSquares.Scales.Sum(Math.Log), uncertainties);
        }
    }
}
