using Optional;

namespace Mgarch.Core;

/// <summary>
/// From a template and data to estimates: check, standardise, maximise, and report in the data's units.
/// </summary>
internal static class Estimator
{
    /// <summary>
    /// The data hold the series and then the regressors. A warm fit starts from the template's own values.
    /// </summary>
    public static Option<Estimate, Error> Fit(
        ModelForm template, Panel data, FitOptions options, Runner runner, bool warm = false) =>
        Restrictions.Of(template, data.Names, options).FlatMap(restrictions =>
        {
            var hypotheses = options.Hypotheses.Map(
                text => Hypothesis.Parse(text, template, data.Names, restrictions.Named));
            return Result.All(hypotheses).FlatMap(_ => Fit(template, data, restrictions, options, runner, warm));
        });

    private static Option<Estimate, Error> Fit(
        ModelForm template, Panel data, Restrictions restrictions, FitOptions options, Runner runner, bool warm)
    {
        Method asked = options.Method ?? DefaultMethod(template);
        if (options.Method is null && asked == Method.Gls && restrictions.FixedMeans == template.Mean.Parameters.Count)
            asked = Method.TwoStep;
        // A single series is its own margin, so its two steps are one.
        bool isOwnMargin = template is { Mean: { Dimension: 1, IsPerSeries: true }, Covariance: not IMomentForm }
            || template.Mean is { Dimension: 1, ReadsCovariance: true };
        Method method = asked == Method.TwoStep && isOwnMargin ? Method.Joint : asked;
        Error? fault = Admission.OptionFault(options with { Method = asked })
            ?? Admission.Fault(template, data, method, restrictions);
        if (fault is not null)
            return Result.Fail<Estimate>(fault);

        // GLS's scores sum to zero over the dates, so their outer product is singular unless the dates are more.
        List<string> remarks = [];
        int coefficients = template.Mean.Parameters.Count - restrictions.FixedMeans;
        int dates = data.Rows - template.Mean.Lags;
        if (method == Method.Gls && options.StandardErrors == StandardErrors.Opg && coefficients >= dates)
        {
            options = options with { StandardErrors = StandardErrors.Robust };
            remarks.Add(Invariant(
                $"OPG errors of gls need more dates than its {coefficients} coefficients, so robust ones are given."));
        }
        if (IsSmall(template, data.Rows, options))
            runner = runner with { Threads = 1 };
        return MeanFit.Of(template.Mean, data, options, runner, restrictions).FlatMap(meanFit =>
        {
            bool inPairs = method == Method.Composite;
            if (Admission.CollinearityFault(meanFit.Design.Base, data.Names, inPairs) is { } collinear)
                return Result.Fail<Estimate>(collinear);
            if (Feasibility.Fault(template, meanFit.Design, data.Names, !options.Unconstrained) is { } impossible)
                return Result.Fail<Estimate>(impossible);
            Solution? start = warm ? meanFit.InEstimatorsUnits(template) : null;
            if (start is not null && !options.Unconstrained)
            {
                int[] runaway = InvertibilityBarrier.Violated(meanFit.Design, start, options.StartUp);
                remarks.AddRange(Findings.OfStart(start, runaway, data.Names));
            }
            FitOptions search = options with { Method = method };
            search = search with { MarginKeys = warm ? [] : MarginKey.Of(template, data, search) };
            Maximised? found = Maximise(template, meanFit, start, search, runner);
            if (found is null || !double.IsFinite(found.LogLikelihood))
            {
                string form = template.Covariance.Description;
                string advice = start is null
                    ? "Try another form or method."
                    : "Correct the starting values, or fit without them.";
                string failure = $"{form} gives no positive definite covariance on these data. {advice}";
                return Result.Fail<Estimate>(new Error.InvalidModel(string.Join(' ', [.. remarks, failure])));
            }
            if (options is { Maximum: BekkMaximum.Regular, SearchesBriefly: false } && found.Solution.Form.Oscillates() == true)
                return Result.Fail<Estimate>(new Error.InvalidModel(
                    "No regular maximum was found: every ascent ended at a B that oscillates. "
                    + "Take the highest maximum, search with more starts, or use a diagonal BEKK."));
            Estimate estimate = new Reporting(template.Mean, data, meanFit, options with { Method = asked })
                .Of(found.Solution, found.LogLikelihood, found.Infer);
            return Result.Ok(estimate with { Warnings = [.. estimate.Warnings, .. remarks] });
        });
    }

    public static Method DefaultMethod(ModelForm template)
    {
        var (mean, form, distribution) = template;
        if (form is IMomentForm)
            return distribution.IsNormal && mean.Formula is null ? Method.TwoStep : Method.Joint;
        if (mean.Dimension > Composite.MostSeriesInFull && Composite.IsPossible(template))
            return Method.Composite;
        if (mean.ReadsCovariance && !form.Stages.HasMargins)
            return Method.Joint;
        return mean.PreferredMethod ?? form.Search.PreferredMethod;
    }

    /// <summary>Waking a second thread takes longer than the whole fit of one short series.</summary>
    public static bool IsSmall(ModelForm template, int rows, FitOptions options) =>
        template.Mean.Dimension == 1 && options.Starts is null && rows * template.ParameterCount < 12_000;

    private static Maximised? Maximise(
        ModelForm template, MeanFit meanFit, Solution? warm, FitOptions options, Runner runner)
    {
        var (mean, form, distribution) = template;
        Design design = meanFit.Design;
        form = form.ForRegressors(design.Regressors);
        if (options.Method == Method.Gls)
        {
            Gls? gls = Gls.Fit(design, (given, last) => Steps(given, last ?? warm), options, runner);
            if (gls is null)
                return null;
            return Valued(gls.Variance with { Delta = gls.Delta }, kind => Infer(gls.Variance, kind).OfGls(gls));
        }
        if (options.Method == Method.Joint)
        {
            var fit = new JointFit(design, distribution, options, runner) { MeanIsPerSeries = mean.IsPerSeries };
            Solution joint = options.StaysAtStart ? warm! : fit.Of(form, warm);
            return Valued(joint, kind => Infer(joint, kind).OfJoint());
        }
        Solution steps = Steps(design, warm);
        return Valued(steps, kind => Infer(steps, kind).OfSteps(mean.IsPerSeries));

        Solution Steps(Design means, Solution? start) => options.StaysAtStart
            ? warm!
            : StepwiseFit.Of(means, mean.IsPerSeries, form, distribution, options, runner, start);

        // Another kind of error is asked for only after the fit has returned, when its progress and cancellation are
        // over.
        Inference Infer(Solution at, StandardErrors kind)
        {
            Runner threads = kind == options.StandardErrors ? runner : new(runner.Threads);
            FitOptions asked = options with { StandardErrors = kind };
            return new(meanFit, at, asked, threads) { IsCentred = mean.Centres > 0 };
        }

        Maximised Valued(Solution at, Func<StandardErrors, IEnumerable<Uncertainty>> infer)
        {
            using var problem = new Problem(design, at.Form, at.Distribution, options.StartUp, options.Method);
            return new(at, problem.Value(at) - design.Dates * meanFit.Scales.Sum(Math.Log), infer);
        }
    }

    /// <summary>
    /// A solution, its log-likelihood in the data's units, and the way to each kind of its standard errors.
    /// </summary>
    private sealed record Maximised(
        Solution Solution, double LogLikelihood, Func<StandardErrors, IEnumerable<Uncertainty>> Infer);
}
