namespace Mgarch.Core;

/// <summary>
/// The uncertainty of every reported parameter, in the data's units: those in δ, the form's, then the distribution's.
/// </summary>
internal sealed class Inference(MeanFit meanFit, Solution solution, FitOptions options, Runner runner)
{
    /// <summary>Whether the series are centred on their sample means in place of an intercept, as in GSTAR.</summary>
    public bool IsCentred { get; init; }

    private MeanEquations Equations => meanFit.Equations;

    /// <summary>
    /// The error of the sample means shifts each series' residuals by κ, which to first order is the mean of its
    /// shocks. This is κ's influence, ε_t/T. Hessian and OPG errors are the classical ones, which take the centres as
    /// given.
    /// </summary>
    private Influence[] Centres => field ??= IsCentred && options.StandardErrors == StandardErrors.Robust
        ? Sandwich.ForSampleMeans(Equations.ResidualsAt(solution, options.StartUp))
        : [];

    public IEnumerable<Uncertainty> OfJoint()
    {
        Influence[] all = new LikelihoodStep(Equations, solution, solution.Form, options, runner).Influences(Centres, []);
        return [.. OfMean(all[..Equations.DeltaCount]), .. OfForm(solution.Form, meanFit.Scales, all[Equations.DeltaCount..])];
    }

    /// <summary>Each step's errors carry those of the steps before it.</summary>
    public IEnumerable<Uncertainty> OfSteps(bool meanIsPerSeries)
    {
        bool meanIsInMargins = meanIsPerSeries && StepwiseFit.Margins(solution.Form, Equations).Count > 0;
        return OfSteps(meanIsInMargins ? null : OfLeastSquares());
    }

    /// <summary>After one pass the covariance form rests on least squares; once iterated, on GLS itself.</summary>
    public IEnumerable<Uncertainty> OfGls(Gls gls)
    {
        Influence[] mean = gls.Influences(options.StandardErrors, Centres);
        return [.. OfMean(mean), .. OfSteps(gls.Passes > 1 ? mean : OfLeastSquares()).Skip(Equations.DeltaCount)];
    }

    private Influence[] OfLeastSquares() => meanFit.Influences(options, runner);

    /// <summary>The mean's influence is null where it is fitted with the margins.</summary>
    private IEnumerable<Uncertainty> OfSteps(Influence[]? mean)
    {
        bool hasMargins = solution.Form.Stages.HasMargins;
        var margins = StepwiseFit.Margins(solution.Form, Equations);
        if (!hasMargins && margins.Count > 0)
        {
            // A moving average was fitted under a constant variance, which the solution does not keep.
            var variances = Equations.Residuals(solution.Delta.Span).SecondMoments().Diagonal;
            margins = margins.Map((margin, i) => margin.WithParameters([variances[i]]));
        }
        Influence[] centres = Centres;
        Influence[][] own = runner.Map("standard errors", margins.Count, i =>
        {
            var at = new Solution(solution.Delta[Equations.RangeOf(i)], margins[i], Distribution.Normal);
            return new LikelihoodStep(Equations.ForSeries(i), at, margins[i], options, runner.Inner)
                .Influences(centres.Length == 0 ? [] : [centres[i]], mean?[Equations.RangeOf(i)] ?? []);
        });
        if (mean is null)
        {
            mean = [.. own.SelectMany((step, i) => step[..Equations.ForSeries(i).DeltaCount])];
            own = hasMargins ? [.. own.Select((step, i) => step[Equations.ForSeries(i).DeltaCount..])] : [];
        }
        return
        [
            .. OfMean(mean),
            .. own.SelectMany((step, i) => OfForm(margins[i], [meanFit.Scales[i]], step)),
            .. OfLastStep([.. mean, .. own.SelectMany(step => step)]),
        ];
    }

    private IEnumerable<Uncertainty> OfLastStep(Influence[] earlier)
    {
        CovarianceForm last = solution.Form.Stages.Last;
        IMomentForm? moments = StepwiseFit.ByMoments(last, solution.Distribution, Equations.Restrictions);
        if (moments is null)
        {
            Influence[] step = new LikelihoodStep(Equations, solution, last, options, runner).Influences(Centres, earlier);
            return OfForm(last, meanFit.Scales, step);
        }
        DateRows residuals = Equations.ResidualsAt(solution, options.StartUp);
        Stages stages = solution.Form.Stages;
        DateRows x = stages.Standardise(residuals, Equations.Conditioning(options.StartUp));
        var scales = stages.HasMargins ? ValueArray.Repeat(1.0, Equations.Series) : meanFit.Scales;
        return Sandwich.ForSecondMoments(moments, last.Parameters, x, scales, options.StandardErrors);
    }

    private List<Uncertainty> OfMean(Influence[] delta)
    {
        var found = new List<Uncertainty>();
        foreach (Matrix jacobian in meanFit.Jacobians(solution.Delta))
            found.AddRange(Influence.ByDeltaMethod(jacobian, delta[found.Count..(found.Count + jacobian.Columns)]));
        return found;
    }

    /// <summary>
    /// By the delta method. The influences after the form's own are those of the distribution's shape.
    /// </summary>
    private static IEnumerable<Uncertainty> OfForm(CovarianceForm form, ValueArray<double> scales, Influence[] step)
    {
        // A built-in form's reported values are at most quadratic in its own, so a long step is exact.
        double length = form.Stages.Parts.Any(part => part is IFormulaForm) ? 1e-5 : 1e-3;
        Matrix jacobian = Differences.Jacobian(Reported, form.Values.ToArray(), length);
        Influence[] own = step[..form.ParameterCount], shape = step[form.ParameterCount..];
        return [.. Influence.ByDeltaMethod(jacobian, own), .. Influence.ByDeltaMethod(Matrix.Identity(shape.Length), shape)];

        double[] Reported(double[] values) => form.WithParameters(values).Rescale(scales).Reported.Values.ToArray();
    }
}
