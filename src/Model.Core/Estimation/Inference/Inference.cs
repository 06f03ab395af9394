namespace Mgarch.Core;

/// <summary>
/// The standard error of every reported parameter, in the data's units: first the mean's, then the covariance form's, and then the
/// distribution's. Each comes from the estimate's <see cref="Influence"/> function ψ_t, as √(Σ_t ψ_t²).
/// </summary>
/// <remarks>
/// A DCC that is fitted in two steps goes through <see cref="ForStepwiseFit"/>, which gives the two-step covariance of Engle and
/// Sheppard (2001):
/// <list type="number">
/// <item>Each series' mean and GARCH parameters γ have the sandwich's ψ_t(γ) = I⁻¹ s_t, from that series' own normal likelihood.</item>
/// <item>
/// The correlation's a and b, and any shape of the errors, have ψ_t = I⁻¹ (s_t + C ψ_t(γ)). Here s_t and I are the score and the
/// information of the whole likelihood, and C = ∂²ℓ/∂(a, b)∂γ' carries the first step's error into the second.
/// </item>
/// <item>Q̄ is a sample moment, and no parameter of the search. The kernel adds the effect of its sampling error to each s_t.</item>
/// <item>The delta method takes each ψ_t from the estimator's units, in which every series has a unit variance, to the data's.</item>
/// </list>
/// <see cref="LikelihoodStep"/> sets up each of the first two steps, and <see cref="Sandwich"/> does their algebra.
/// </remarks>
/// <param name="meanFit">The first fit of the mean, which set the estimator's units.</param>
/// <param name="solution">The estimates, in those units.</param>
/// <param name="options">The estimator, and the kind of standard error.</param>
/// <param name="runner">The threads.</param>
internal sealed class Inference(MeanFit meanFit, Solution solution, FitOptions options, Runner runner)
{
    /// <summary>Whether the series are centred on their sample means in place of an intercept, as in GSTAR.</summary>
    public bool IsCentred { get; init; }

    private MeanEquations Equations => meanFit.Equations;

    /// <summary>
    /// The influence of the sample means on which the series are centred. Their error shifts each series' residuals by a constant κ,
    /// which to first order is the mean of its shocks, so ψ_t(κ) = ε_t/T. Only robust errors allow for it. Hessian and OPG errors are
    /// the classical ones, which take the centres as given.
    /// </summary>
    private Influence[] Centres => field ??= IsCentred && options.StandardErrors == StandardErrors.Robust
        ? Sandwich.ForSampleMeans(Equations.ResidualsAt(solution, options.StartUp))
        : [];

    /// <summary>All parameters were estimated together, so one sandwich serves them all.</summary>
    public IEnumerable<Uncertainty> ForJointFit()
    {
        Influence[] all = new LikelihoodStep(Equations, solution, solution.Form, options, runner).Influences(Centres, earlier: []);
        Influence[] mean = all[..Equations.DeltaCount], rest = all[Equations.DeltaCount..];
        return [.. MeanInDataUnits(mean), .. FormInDataUnits(solution.Form, meanFit.Scales, rest)];
    }

    /// <summary>The two-step and the composite estimator, in which each step's errors include those of the steps before it.</summary>
    /// <param name="meanIsPerSeries">Whether each series' mean reads that series alone, and so can be fitted with its margin.</param>
    public IEnumerable<Uncertainty> ForStepwiseFit(bool meanIsPerSeries)
    {
        bool meanIsInMargins = meanIsPerSeries && StepwiseFit.Margins(solution.Form, Equations).Count > 0;
        return InSteps(earlierMean: meanIsInMargins ? null : meanFit.Influences(options, runner));
    }

    /// <summary>
    /// The mean has the errors of GLS. The covariance form was fitted to the residuals of least squares if there was one pass, and
    /// to those of GLS if it was iterated, and so inherits the errors of that estimator.
    /// </summary>
    public IEnumerable<Uncertainty> ForGls(Gls gls)
    {
        Influence[] mean = gls.Influences(options.StandardErrors, Centres);
        Influence[] behindCovariance = gls.Passes > 1 ? mean : meanFit.Influences(options, runner);
        return [.. MeanInDataUnits(mean), .. InSteps(behindCovariance).Skip(Equations.DeltaCount)];
    }

    /// <param name="earlierMean">The influence of a mean that was fitted before the margins; null if it was fitted with them.</param>
    private IEnumerable<Uncertainty> InSteps(Influence[]? earlierMean)
    {
        ValueArray<CovarianceForm> margins = FittedMargins();
        Influence[][] bySeries = FirstStep(margins, earlierMean);

        // Where each series' step estimated its mean too, the mean's parameters come first in that step.
        int MeansInStep(int series) => earlierMean is null ? Equations.ForSeries(series).DeltaCount : 0;
        Influence[] mean = earlierMean ?? [.. bySeries.SelectMany((step, i) => step[..MeansInStep(i)])];
        bool reportsMargins = solution.Form.Stages.HasMargins || earlierMean is not null;
        Influence[][] variances = reportsMargins ? [.. bySeries.Select((step, i) => step[MeansInStep(i)..])] : [];

        return
        [
            .. MeanInDataUnits(mean),
            .. variances.SelectMany((own, i) => FormInDataUnits(margins[i], [meanFit.Scales[i]], own)),
            .. LastStep(earlier: [.. mean, .. variances.SelectMany(own => own)]),
        ];
    }

    /// <summary>
    /// The form that the first step fitted to each series. Without margins, a moving average was fitted under a constant variance.
    /// The solution does not keep that variance, so it is found again from the residuals.
    /// </summary>
    private ValueArray<CovarianceForm> FittedMargins()
    {
        var margins = StepwiseFit.Margins(solution.Form, Equations);
        if (solution.Form.Stages.HasMargins || margins.Count == 0)
            return margins;
        var variances = Equations.Residuals(solution.Delta.Span).SecondMoments().Diagonal;
        return margins.Map((margin, i) => margin.WithParameters([variances[i]]));
    }

    /// <summary>For each series, the influence of the parameters that its own normal likelihood estimated.</summary>
    private Influence[][] FirstStep(ValueArray<CovarianceForm> margins, Influence[]? earlierMean)
    {
        Influence[] centres = Centres;
        return runner.Map("standard errors", margins.Count, i =>
        {
            Range ownMean = Equations.RangeOf(i);
            var estimates = new Solution(solution.Delta[ownMean], margins[i], Distribution.Normal);
            var step = new LikelihoodStep(Equations.ForSeries(i), estimates, margins[i], options, runner.Inner);
            return step.Influences(centres.Length == 0 ? [] : [centres[i]], earlier: earlierMean?[ownMean] ?? []);
        });
    }

    /// <summary>The correlation, or a form without margins. It was estimated by a likelihood, or else from the second moments.</summary>
    private IEnumerable<Uncertainty> LastStep(Influence[] earlier)
    {
        Stages stages = solution.Form.Stages;
        if (StepwiseFit.ByMoments(stages.Last, solution.Distribution, Equations.Restrictions) is not { } byMoments)
        {
            Influence[] own = new LikelihoodStep(Equations, solution, stages.Last, options, runner).Influences(Centres, earlier);
            return FormInDataUnits(stages.Last, meanFit.Scales, own);
        }

        DateRows residuals = Equations.ResidualsAt(solution, options.StartUp);
        DateRows standardised = stages.Standardise(residuals, Equations.Conditioning(options.StartUp));
        var scales = stages.HasMargins ? ValueArray.Repeat(1.0, Equations.Series) : meanFit.Scales;
        return Sandwich.ForSecondMoments(byMoments, stages.Last.Parameters, standardised, scales, options.StandardErrors);
    }

    /// <summary>From δ to the mean's coefficients, by the delta method. The Jacobian is block diagonal.</summary>
    private List<Uncertainty> MeanInDataUnits(Influence[] delta)
    {
        var found = new List<Uncertainty>();
        foreach (Matrix block in meanFit.Jacobians(solution.Delta))
            found.AddRange(Influence.ByDeltaMethod(block, delta[found.Count..(found.Count + block.Columns)]));
        return found;
    }

    /// <summary>From a form's parameters in the estimator's units to those that are reported, by the delta method.</summary>
    /// <param name="form">The estimates.</param>
    /// <param name="scales">What each of its series was divided by.</param>
    /// <param name="influences">Those of the form's parameters, and then of any shape of the errors, which has no units.</param>
    private static IEnumerable<Uncertainty> FormInDataUnits(CovarianceForm form, ValueArray<double> scales, Influence[] influences)
    {
        double[] Reported(double[] values) => form.WithParameters(values).Rescale(scales).Reported.Values.ToArray();

        // A built-in form's reported values are at most quadratic in its own, so a central difference is exact at any step.
        double step = form.Stages.Parts.Any(part => part is IFormulaForm) ? 1e-5 : 1e-3;
        Matrix jacobian = Differences.Jacobian(Reported, form.Values.ToArray(), step);
        Influence[] own = influences[..form.ParameterCount], shape = influences[form.ParameterCount..];
        return [.. Influence.ByDeltaMethod(jacobian, own), .. Influence.ByDeltaMethod(Matrix.Identity(shape.Length), shape)];
    }
}
