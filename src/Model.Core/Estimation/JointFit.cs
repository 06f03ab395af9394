namespace Mgarch.Core;

/// <summary>
/// Maximises one likelihood over all its parameters. The fits of the nested forms are among the starting points, so a larger model
/// never fits worse; each of them is found once.
/// </summary>
internal sealed class JointFit(Design design, Distribution distribution, FitOptions options, Runner runner)
{
    private static readonly ValueArray<double> CommonRoots = [-0.95, -0.6, 0.6, 0.95];

    private readonly Dictionary<string, Solution> nested = [];
    private readonly Matrix covariance = design.Base.SecondMoments();

    /// <summary>Whether the mean can be fitted series by series, for a start from the margins.</summary>
    public bool MeanIsPerSeries { get; init; } = true;

    /// <summary>A warm start replaces the search, unless the ascent from it fails to converge.</summary>
    public Solution Of(CovarianceForm template, Solution? warm = null)
    {
        Problem problem = new(design, template, distribution, options.StartUp);
        Solution? best = warm is null ? null : Climb(problem, !options.Unconstrained, [warm]);
        if (best?.Status != FitStatus.Converged)
        {
            Solution[] visited = best is null ? [] : [best];
            best = Climb(problem, constrained: true, [.. Starts(problem), .. visited]);
            if (options.Unconstrained)
                best = Climb(problem, constrained: false, [best, .. FixedStarts(template), .. visited]);
        }
        return template is not CorrelationForm && Collapse.Occurs(problem, best) ? best with { Status = FitStatus.Unbounded } : best;
    }

    private Solution Climb(Problem problem, bool constrained, List<Solution> starts)
    {
        var (theta, converged) = Search.Run(new(problem, problem.RegionOf(constrained), runner), starts.ConvertAll(start => start.Theta));
        Solution best = problem.Unpack(theta, converged ? FitStatus.Converged : FitStatus.NotConverged);
        return best with { Form = best.Form.Normalise() };
    }

    private List<Solution> Starts(Problem problem)
    {
        CovarianceForm template = problem.Form;
        List<Solution> starts = [.. template.Nested.Select(Embed), .. FixedStarts(template)];
        if (template is ConditionalCorrelation)
            starts.Insert(
                0, StepwiseFit.Of(design, MeanIsPerSeries, template, distribution, options with { Unconstrained = false }, runner));
        // An ARMA likelihood has local maxima wherever an AR and an MA root nearly cancel.
        foreach (double theta in design.HasMovingAverage ? CommonRoots : [])
            starts.Add(starts[0] with { Delta = design.WithCommonRoot(theta) });
        var random = new RandomSource(0);
        for (int k = 0; k < template.RandomStarts; k++)
            starts.Add(starts[0] with { Form = template.RandomStart(covariance, starts[0].Form, random) });
        return starts;
    }

    private IEnumerable<Solution> FixedStarts(CovarianceForm template) =>
        template.StartingValues(covariance).Select(form => new Solution(ValueArray.Repeat(0.0, design.Count), form, distribution));

    private Solution Embed(Nesting nesting)
    {
        if (!nested.TryGetValue(nesting.Template.Description, out Solution? fit))
        {
            Problem problem = new(design, nesting.Template, distribution, options.StartUp);
            nested[nesting.Template.Description] = fit = Climb(problem, constrained: true, Starts(problem));
        }
        return fit with { Form = nesting.Embed(fit.Form) };
    }
}
