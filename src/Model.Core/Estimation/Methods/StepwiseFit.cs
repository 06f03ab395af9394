namespace Mgarch.Core;

/// <summary>
/// Fits the margins one by one and then the correlation; or, for a form without margins, the mean and then the form.
/// </summary>
internal static class StepwiseFit
{
    /// <summary>A mean that is not fitted with its margins stays at least squares.</summary>
    public static Solution Run(
        MeanEquations equations, bool meanIsPerSeries, CovarianceForm template, Distribution distribution, FitOptions options,
        Runner runner, Solution? warm = null)
    {
        var margins = Margins(template, equations);
        MeanEquations means = meanIsPerSeries && margins.Count > 0 ? equations : equations.WithGivenResiduals(equations.InitialResiduals);
        // The margins are fitted as if normal, which is consistent whatever the distribution.
        var keys = options.MarginKeys;
        options = options with { MarginKeys = [] };
        Solution[] fits = runner.Map("margins", margins.Count, i =>
            keys.Count > 0 ? options.Margins!.GetOrFit(keys[i], margins[i], () => Margin(i)) : Margin(i));
        ValueArray<double> delta = means.DeltaCount > 0
            ? [.. fits.SelectMany(fit => fit.Delta)]
            : equations.Starts().First();
        Stages stages = template.Stages.WithMargins([.. fits.Select(Targeted)]).Stages;

        DateRows shocks = means.DeltaCount > 0
            ? equations.ResidualsAt(new(delta, stages.WithLast(stages.Last), distribution), options.StartUp)
            : equations.InitialResiduals;
        DateRows residuals = stages.Standardise(shocks, equations.Conditioning(options.StartUp));
        Solution last = ByMoments(template, distribution, equations.Restrictions) is { } moments
            ? new([], moments.FromMoments(residuals.SecondMoments()), distribution)
            : new JointFit(equations.WithGivenResiduals(residuals), distribution, options, runner)
                .Run(stages.Last, warm is null ? null : new([], warm.Form.Stages.Last, warm.Distribution));
        string lastStep = stages.HasMargins ? Stages.Correlation : "covariance";
        var statuses = fits.Append(last).Select(fit => fit.Status).Append(means.DeltaCount > 0 ? default : equations.Status);
        return new(delta, stages.WithLast(last.Form), last.Distribution, statuses.Max())
        {
            Searches =
            [
                .. fits.Select(fit => fit.Searches[0] with { Step = "margin" }),
                .. equations.Searches,
                .. last.Searches.Select(search => search with { Step = lastStep }),
            ],
        };

        Solution Margin(int i) =>
            new JointFit(means.ForSeries(i), Distribution.Normal, options, runner.Inner).Run(margins[i], WarmMargin(i));

        // A kernel finds a margin's targets for itself, and the plain definition needs to be told them.
        CovarianceForm Targeted(Solution fit, int i) => fit.Form.Targeted.Count == 0 ? fit.Form : fit.Form.TargetGiven(
            means.ForSeries(i).ResidualsAt(fit, options.StartUp).ToMatrix(), equations.Conditioning(options.StartUp).ForSeries(i));

        Solution? WarmMargin(int i) =>
            warm is null ? null : new(warm.Delta[means.RangeOf(i)], Margins(warm.Form, equations)[i], Distribution.Normal);
    }

    /// <summary>
    /// The forms of the first step, one for each series. Least squares with a series' own moving average needs a
    /// search, and is the likelihood of a constant variance.
    /// </summary>
    public static ValueArray<CovarianceForm> Margins(CovarianceForm form, MeanEquations equations)
    {
        if (form.Stages.HasMargins)
            return form.Stages.Margins;
        CovarianceForm constant = new ConstantCovariance(Matrix.Identity(1));
        return ValueArray.Repeat(constant, equations is { HasMovingAverage: true, Spatial: null } ? equations.Series : 0);
    }

    /// <summary>The last step's form, where that step needs no search.</summary>
    public static IMomentForm? ByMoments(CovarianceForm form, Distribution distribution, Restrictions restrictions) =>
        distribution.IsNormal && !restrictions.FixesAnyOf(form.Stages.Last) ? form.Stages.Last as IMomentForm : null;
}
