namespace Mgarch.Core;

/// <summary>The uncertainty of every reported parameter, in the data's units: the mean's, the form's, then the distribution's.</summary>
internal sealed class Inference(LeastSquares leastSquares, Solution solution, FitOptions options, Runner runner)
{
    private Design Design => leastSquares.Design;

    private Problem Whole => new(Design, solution.Form, solution.Distribution, options.StartUp, options.Method);

    public IEnumerable<Uncertainty> OfJoint()
    {
        Influence[] all = Step(Whole, solution, solution.Form, [], runner);
        return [.. OfMean(all[..Design.Count]), .. OfForm(solution.Form, leastSquares.Scales, all[Design.Count..])];
    }

    /// <summary>Each step's errors carry those of the steps before it.</summary>
    public IEnumerable<Uncertainty> OfSteps(bool meanIsPerSeries) =>
        OfSteps(meanIsPerSeries && StepwiseFit.Margins(solution.Form, Design).Count > 0 ? null : OfLeastSquares());

    /// <summary>After one pass the covariance form rests on least squares; once iterated, on GLS itself.</summary>
    public IEnumerable<Uncertainty> OfGls(Gls gls)
    {
        Influence[] mean = gls.Influences(options.StandardErrors);
        return [.. OfMean(mean), .. OfSteps(gls.Passes > 1 ? mean : OfLeastSquares()).Skip(Design.Count)];
    }

    private Influence[] OfLeastSquares() =>
        [.. leastSquares.Groups.SelectMany(group => Sandwich.OfLeastSquares(group, options.StandardErrors))];

    /// <summary>The mean's influence is null where it is fitted with the margins.</summary>
    private IEnumerable<Uncertainty> OfSteps(Influence[]? mean)
    {
        bool hasMargins = solution.Form is ConditionalCorrelation;
        var margins = StepwiseFit.Margins(solution.Form, Design);
        if (!hasMargins && margins.Count > 0)
            margins = Design.Residuals(solution.Delta.Span).SecondMoments().Diagonal.Map(s => margins[0].WithParameters([s]));
        Influence[][] own = runner.Map("standard errors", margins.Count, i => Step(
            new(Design.Only(i), margins[i], Distribution.Normal, options.StartUp),
            new(solution.Delta[Design.RangeOf(i)], margins[i], Distribution.Normal),
            margins[i],
            mean?[Design.RangeOf(i)] ?? [],
            runner.Inner));
        if (mean is null)
        {
            mean = [.. own.SelectMany((step, i) => step[..Design.Lines[i].Count])];
            own = hasMargins ? [.. own.Select((step, i) => step[Design.Lines[i].Count..])] : [];
        }
        return
        [
            .. OfMean(mean),
            .. own.SelectMany((step, i) => OfForm(margins[i], [leastSquares.Scales[i]], step)),
            .. OfLastStep([.. mean, .. own.SelectMany(step => step)]),
        ];
    }

    private IEnumerable<Uncertainty> OfLastStep(Influence[] earlier)
    {
        CovarianceForm last = StepwiseFit.LastForm(solution.Form);
        if (StepwiseFit.ByMoments(last, solution.Distribution) is not { } moments)
            return OfForm(last, leastSquares.Scales, Step(Whole, solution, last, earlier, runner));
        Sheet residuals = Design.Residuals(solution.Delta.Span);
        return solution.Form is ConditionalCorrelation whole
            ? Sandwich.OfMoments(moments, last.Parameters, whole.Standardise(residuals, options.StartUp),
                ValueArray.Repeat(1.0, Design.Series), options.StandardErrors)
            : Sandwich.OfMoments(moments, last.Parameters, residuals, leastSquares.Scales, options.StandardErrors);
    }

    /// <summary>The step that estimates this form, the distribution, and the mean unless that came earlier.</summary>
    private Influence[] Step(Problem problem, Solution at, CovarianceForm form, Influence[] earlier, Runner threads)
    {
        int means = earlier.Length == 0 ? at.Delta.Count : 0;
        HashSet<Symbol> bound = [.. form.Conditions.Where(condition => condition.Binds).Select(condition => condition.Subject)];
        HashSet<Symbol> held = [.. form.Unidentified, .. bound, .. at.Distribution.OnBoundary];
        var parameters = form.Parameters;
        var places = parameters.Concat(at.Distribution.Parameters).Index().Where(p => held.Contains(p.Item.Symbol))
            .Select(p => means + p.Index);

        // That a matrix or a sum lies on its boundary is itself an outcome of the sample, and errors that took it as given would
        // be far too small. So they ignore it, provided that the likelihood curves down across the boundary too.
        bound.ExceptWith(parameters.Select(p => p.Symbol));
        bool atBarrier = !options.Unconstrained
            && InvertibilityBarrier.Binding(problem.Design, at with { Form = form }, options.StartUp).Length > 0;
        if ((bound.Count > 0 || atBarrier) && Within(problem, constrained: false) is [{ IsKnown: true }, ..] free)
            return free;
        Influence[] inside = Within(problem, !options.Unconstrained);
        return atBarrier && !inside[0].IsKnown ? Within(new InvertibilityBarrier(problem), constrained: true) : inside;

        Influence[] Within(IProblem likelihood, bool constrained) => Sandwich.OfLikelihood(
            new(likelihood, Region.Product(Region.Free(means), Problem.RegionOf(form, constrained), at.Distribution.Region), threads)
            {
                Kinked = form.HasKinks ? means : 0,
            },
            at.Theta, earlier, places, options.StandardErrors);
    }

    private List<Uncertainty> OfMean(Influence[] delta)
    {
        var found = new List<Uncertainty>();
        foreach (var group in leastSquares.Groups)
            found.AddRange(Influence.Through(group.Jacobian, delta[found.Count..(found.Count + group.Count)]));
        return found;
    }

    /// <summary>By the delta method. The influences after the form's own are those of the distribution's shape.</summary>
    private static IEnumerable<Uncertainty> OfForm(CovarianceForm form, ValueArray<double> scales, Influence[] step)
    {
        int count = form.ParameterCount;
        // The reported values are at most quadratic in the form's, so a long step is exact.
        Matrix jacobian = Differences.Jacobian(
            values => form.WithParameters(values).Rescale(scales).Reported.Values.ToArray(), form.Values.ToArray(), 1e-3);
        return [.. Influence.Through(jacobian, step[..count]), .. Influence.Through(Matrix.Identity(step.Length - count), step[count..])];
    }
}
