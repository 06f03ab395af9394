using Optional;
using Optional.Linq;

namespace Mgarch.Core;

/// <summary>From a template and data to estimates, in five steps.</summary>
internal static class Estimator
{
    /// <param name="template">The model.</param>
    /// <param name="data">The series, and then the regressors.</param>
    /// <param name="options">The estimator and its settings.</param>
    /// <param name="runner">The threads.</param>
    /// <param name="warm">Whether the search begins at the template's own values.</param>
    public static Option<Estimate, Error> Fit(ModelForm template, Panel data, FitOptions options, Runner runner, bool warm = false) =>
        from plan in FitPlan.Admit(template, data, options, runner)
        from meanFit in Standardise(plan)
        from maximum in new Maximisation(plan, meanFit, warm ? meanFit.InEstimatorsUnits(template) : null).Run()
        let uncertainties = Infer(plan, meanFit, maximum)
        select Report(plan, meanFit, maximum, uncertainties);

    /// <summary>Fits the mean by least squares, whose residuals set the units. Some faults show only in those residuals.</summary>
    private static Option<MeanFit, Error> Standardise(FitPlan plan) =>
        MeanFit.Fit(plan.Template.Mean, plan.Data, plan.Options with { Method = null }, plan.Runner, plan.Restrictions).FlatMap(meanFit =>
        {
            bool inPairs = plan.Method == Method.Composite;
            Error? fault = Admission.CollinearityFault(meanFit.Equations.InitialResiduals, plan.Data.Names, inPairs)
                ?? Feasibility.Fault(plan.Template, meanFit.Equations, plan.Data.Names, !plan.Options.Unconstrained);
            return Result.Unless(fault, () => meanFit);
        });

    /// <summary>The uncertainty of each estimate, for any kind of standard error. None is computed until it is asked for.</summary>
    private static Func<StandardErrors, IEnumerable<Uncertainty>> Infer(FitPlan plan, MeanFit meanFit, Maximised maximum) => kind =>
    {
        // Another kind is asked for only after the fit has returned, when its progress and its cancellation are over.
        Runner runner = kind == plan.Options.StandardErrors ? plan.Runner : new(plan.Runner.Threads);
        FitOptions options = plan.Options with { Method = plan.Method, StandardErrors = kind };
        Solution at = maximum.Gls?.Variance ?? maximum.Solution;
        var inference = new Inference(meanFit, at, options, runner) { IsCentred = plan.Template.Mean.Centres > 0 };
        return plan.Method switch
        {
            Method.Gls => inference.ForGls(maximum.Gls!),
            Method.Joint => inference.ForJointFit(),
            _ => inference.ForStepwiseFit(plan.Template.Mean.IsPerSeries),
        };
    };

    private static Estimate Report(
        FitPlan plan, MeanFit meanFit, Maximised maximum, Func<StandardErrors, IEnumerable<Uncertainty>> uncertainties)
    {
        var reporting = new Reporting(plan.Template.Mean, plan.Data, meanFit, plan.Options);
        Estimate estimate = reporting.Report(maximum.Solution, maximum.LogLikelihood, uncertainties);
        return estimate with { Warnings = [.. estimate.Warnings, .. plan.Remarks, .. maximum.Remarks] };
    }
}
