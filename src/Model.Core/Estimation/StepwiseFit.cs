namespace Mgarch.Core;

/// <summary>Fits the margins one by one and then the correlation; or, for a form without margins, the form on given residuals.</summary>
internal static class StepwiseFit
{
    /// <summary>A mean that is not fitted with its margins stays at δ = 0, which is least squares.</summary>
    public static Solution Of(Design design, bool meanIsPerSeries, CovarianceForm template, Distribution distribution, FitOptions options, Runner runner)
    {
        var leastSquares = ValueArray.Repeat(0.0, design.Count);
        if (template is not ConditionalCorrelation { Margins: var margins, Correlation: var correlation })
            return Last(design.Base, template, distribution, options, runner) with { Delta = leastSquares };

        // The margins are fitted as if normal, which is consistent whatever the distribution.
        Design means = meanIsPerSeries ? design : Design.Given(design.Base);
        Solution[] fits = runner.Map("margins", margins.Count, i => new JointFit(means.Only(i), Distribution.Normal, options, runner.Inner).Of(margins[i]));
        ValueArray<double> delta = meanIsPerSeries ? [.. fits.SelectMany(fit => fit.Delta)] : leastSquares;
        var form = new ConditionalCorrelation([.. fits.Select(fit => fit.Form)], correlation);
        Solution last = Last(form.Standardise(design.Residuals(delta.Span), options.StartUp), correlation, distribution, options, runner);
        return new(delta, form with { Correlation = (CorrelationForm)last.Form }, last.Distribution, fits.Append(last).Max(fit => fit.Status));
    }

    /// <summary>The form whose parameters the last step estimates.</summary>
    public static CovarianceForm LastForm(CovarianceForm form) => form is ConditionalCorrelation whole ? whole.Correlation : form;

    /// <summary>The last step's form, where that step needs no search.</summary>
    public static IMomentForm? ByMoments(CovarianceForm form, Distribution distribution) =>
        distribution.Parameters.Count == 0 ? LastForm(form) as IMomentForm : null;

    private static Solution Last(Sheet residuals, CovarianceForm template, Distribution distribution, FitOptions options, Runner runner) =>
        ByMoments(template, distribution) is { } form
            ? new([], form.FromMoments(residuals.SecondMoments()), distribution)
            : new JointFit(Design.Given(residuals), distribution, options, runner).Of(template);
}
