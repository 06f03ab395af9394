using Optional;

namespace Mgarch.Core;

/// <summary>The maximum that an estimator has found.</summary>
/// <param name="Solution">The estimates, in the estimator's units.</param>
/// <param name="LogLikelihood">Their log-likelihood, in the data's units.</param>
/// <param name="Gls">The fit of the mean, where that was by generalised least squares.</param>
internal sealed record Maximised(Solution Solution, double LogLikelihood, Gls? Gls = null)
{
    /// <summary>What the user must be told of the starting values.</summary>
    public ValueArray<string> Remarks { get; init; }
}

/// <summary>Maximises the likelihood by the plan's estimator: jointly, in steps, or with GLS for the mean.</summary>
/// <param name="plan">The fit.</param>
/// <param name="meanFit">The fit that set the estimator's units.</param>
/// <param name="warm">The template's own values in those units, if the search is to begin there.</param>
internal sealed class Maximisation(FitPlan plan, MeanFit meanFit, Solution? warm)
{
    private readonly CovarianceForm form = plan.Template.Covariance.ForRegressors(meanFit.Equations.Regressors);
    private readonly FitOptions options = SearchOptions(plan, isWarm: warm is not null);

    public Option<Maximised, Error> Run()
    {
        ValueArray<string> remarks = RemarksOnStart();
        Maximised? found = plan.Method switch
        {
            Method.Gls => ByGls(),
            Method.Joint => Jointly(),
            _ => WithLogLikelihood(InSteps(meanFit.Equations, warm)),
        };
        if (found is null || !double.IsFinite(found.LogLikelihood))
        {
            string advice = warm is null ? "Try another form or method." : "Correct the starting values, or fit without them.";
            string failure = $"{plan.Template.Covariance.Description} gives no positive definite covariance on these data. {advice}";
            return Refuse(string.Join(' ', [.. plan.Remarks, .. remarks, failure]));
        }
        if (options is { Maximum: BekkMaximum.Regular, SearchesBriefly: false } && found.Solution.Form.Oscillates() == true)
        {
            return Refuse("No regular maximum was found: every ascent ended at a B that oscillates. "
                + "Take the highest maximum, search with more starts, or use a diagonal BEKK.");
        }
        return Result.Ok(found with { Remarks = remarks });
    }

    private static Option<Maximised, Error> Refuse(string reason) => Result.Fail<Maximised>(new Error.InvalidModel(reason));

    /// <summary>A warm fit's margins depend on its start, so they are not shared with other fits.</summary>
    private static FitOptions SearchOptions(FitPlan plan, bool isWarm)
    {
        FitOptions options = plan.Options with { Method = plan.Method };
        return options with { MarginKeys = isWarm ? [] : MarginKey.ForEachSeries(plan.Template, plan.Data, options) };
    }

    private ValueArray<string> RemarksOnStart()
    {
        if (warm is null || options.Unconstrained)
            return [];
        int[] notInvertible = InvertibilityBarrier.Check(meanFit.Equations, warm, options.StartUp).Violated;
        return [.. Findings.StartWarnings(warm, notInvertible, plan.Data.Names)];
    }

    private Maximised Jointly()
    {
        var fit = new JointFit(meanFit.Equations, plan.Template.Distribution, options, plan.Runner)
        {
            MeanIsPerSeries = plan.Template.Mean.IsPerSeries,
        };
        return WithLogLikelihood(options.StaysAtStart ? warm! : fit.Run(form, warm));
    }

    private Solution InSteps(MeanEquations means, Solution? start) => options.StaysAtStart
        ? warm!
        : StepwiseFit.Run(means, plan.Template.Mean.IsPerSeries, form, plan.Template.Distribution, options, plan.Runner, start);

    /// <summary>Each round of GLS fits the covariance in steps, from the last round's.</summary>
    private Maximised? ByGls() => Gls.Fit(meanFit.Equations, (means, last) => InSteps(means, last ?? warm), options, plan.Runner) is { } gls
        ? WithLogLikelihood(gls.Variance with { Delta = gls.Delta }) with { Gls = gls }
        : null;

    /// <summary>Adds ℓ in the data's units. Dividing series i by s_i raised ℓ by T log s_i, which is taken off again.</summary>
    private Maximised WithLogLikelihood(Solution at)
    {
        using var problem = new Problem(meanFit.Equations, at.Form, at.Distribution, options.StartUp, options.Method);
        return new(at, problem.Value(at) - meanFit.Equations.Dates * meanFit.Scales.Sum(Math.Log));
    }
}
