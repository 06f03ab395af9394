namespace Mgarch.Core;

/// <summary>
/// Fits the margins one by one and then the correlation; or, for a form without margins, the mean and then the form.
/// </summary>
internal static class StepwiseFit
{
    /// <param name="equations">The mean.</param>
    /// <param name="meanIsPerSeries">Whether each series' mean can be fitted with its margin. If not, it stays at least squares.</param>
    /// <param name="template">The covariance form.</param>
    /// <param name="distribution">The errors' distribution, whose shape the last step estimates.</param>
    /// <param name="options">The options of each step's search.</param>
    /// <param name="runner">The threads.</param>
    /// <param name="warm">Where each step begins, in place of a full search.</param>
    public static Solution Run(
        MeanEquations equations, bool meanIsPerSeries, CovarianceForm template, Distribution distribution, FitOptions options,
        Runner runner, Solution? warm = null)
    {
        var margins = Margins(template, equations);
        MeanEquations means = meanIsPerSeries && margins.Count > 0 ? equations : equations.WithGivenResiduals(equations.InitialResiduals);
        bool fitsMean = means.DeltaCount > 0;
        var cacheKeys = options.MarginKeys;
        options = options with { MarginKeys = [] };
        Conditioning given = equations.Conditioning(options.StartUp);

        // Step 1: each margin by the normal likelihood, which is consistent whatever the errors' distribution.
        Solution FitMargin(int i)
        {
            Solution? start = warm is null
                ? null
                : new(warm.Delta[means.RangeOf(i)], Margins(warm.Form, equations)[i], Distribution.Normal);
            return new JointFit(means.ForSeries(i), Distribution.Normal, options, runner.Inner).Run(margins[i], start);
        }
        Solution[] fits = runner.Map("margins", margins.Count, i =>
            cacheKeys.Count > 0 ? options.Margins!.GetOrFit(cacheKeys[i], margins[i], () => FitMargin(i)) : FitMargin(i));
        ValueArray<double> delta = fitsMean ? [.. fits.SelectMany(fit => fit.Delta)] : equations.Starts().First();

        // Step 2: z = ε/√h. A kernel finds a margin's targeted moments for itself, but the fitted form must be given them.
        CovarianceForm WithTargets(Solution fit, int i) => fit.Form.Targeted.Count == 0
            ? fit.Form
            : fit.Form.TargetGiven(means.ForSeries(i).ResidualsAt(fit, options.StartUp).ToMatrix(), given.ForSeries(i));
        Stages stages = template.Stages.WithMargins([.. fits.Select(WithTargets)]).Stages;
        DateRows shocks = fitsMean
            ? equations.ResidualsAt(new(delta, stages.WithLast(stages.Last), distribution), options.StartUp)
            : equations.InitialResiduals;
        DateRows z = stages.Standardise(shocks, given);

        // Step 3: the correlation of z, or the whole form where there are no margins.
        Solution? lastStart = warm is null ? null : new([], warm.Form.Stages.Last, warm.Distribution);
        Solution last = ByMoments(template, distribution, equations.Restrictions) is { } moments
            ? new([], moments.FromMoments(z.SecondMoments()), distribution)
            : new JointFit(equations.WithGivenResiduals(z), distribution, options, runner).Run(stages.Last, lastStart);

        FitStatus worst = fits.Append(last).Select(fit => fit.Status).Append(fitsMean ? FitStatus.Converged : equations.Status).Max();
        return new(delta, stages.WithLast(last.Form), last.Distribution, worst)
        {
            Searches =
            [
                .. fits.Select(fit => fit.Searches[0] with { Step = "margin" }),
                .. equations.Searches,
                .. last.Searches.Select(search => search with { Step = stages.HasMargins ? Stages.Correlation : "covariance" }),
            ],
        };
    }

    /// <summary>
    /// The form that the first step fits to each series. A form without margins has none, unless each series has a moving average of its
    /// own. Least squares then needs a search, which is run as the likelihood of a constant variance.
    /// </summary>
    public static ValueArray<CovarianceForm> Margins(CovarianceForm form, MeanEquations equations)
    {
        if (form.Stages.HasMargins)
            return form.Stages.Margins;
        CovarianceForm constant = new ConstantCovariance(Matrix.Identity(1));
        return ValueArray.Repeat(constant, equations is { HasMovingAverage: true, Spatial: null } ? equations.Series : 0);
    }

    /// <summary>The last step's form if the second moments estimate it, as they do CCC's R under normal errors; otherwise null.</summary>
    public static IMomentForm? ByMoments(CovarianceForm form, Distribution distribution, Restrictions restrictions) =>
        distribution.IsNormal && !restrictions.FixesAnyOf(form.Stages.Last) ? form.Stages.Last as IMomentForm : null;
}
