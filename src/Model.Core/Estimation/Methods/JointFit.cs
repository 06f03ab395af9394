namespace Mgarch.Core;

/// <summary>
/// Maximises one likelihood over all its parameters. The fits of the nested forms are among the starting points, so a
/// larger model never fits worse; each of them is found once.
/// </summary>
internal sealed class JointFit(MeanEquations equations, Distribution distribution, FitOptions options, Runner runner)
{
    /// <summary>The further starts of a mean that is a formula.</summary>
    private const int OtherMeans = 7;

    private static readonly ValueArray<double> CommonRoots = [-0.95, -0.6, 0.6, 0.95];

    private readonly Dictionary<string, Solution> nested = [];
    private readonly Matrix covariance = equations.InitialResiduals.SecondMoments();

    /// <summary>Whether the mean can be fitted series by series, for a start from the margins.</summary>
    public bool MeanIsPerSeries { get; init; }

    /// <summary>
    /// A warm start replaces the search, unless more starts are asked for or the ascent from it fails to converge.
    /// </summary>
    public Solution Run(CovarianceForm template, Solution? warm = null)
    {
        if (template.Search.RegionIsTargeted)
            template = Targeted(template);
        using Problem problem = ProblemOf(template);
        Solution? best = warm is null ? null : MaximiserOf(problem).Climb(!options.Unconstrained, [warm]);
        bool isWanted = best?.Status == FitStatus.Converged && !MustAvoidOscillation(best);
        if (best is null || !isWanted || options.Starts > 1 || options.SearchesBesideWarmStart)
        {
            Solution[] visited = best is null ? [] : [best];
            (best, double? regularValue) = CompareWithRegular(problem, Explore(problem, options.Starts, visited), visited);
            if (options.Unconstrained)
            {
                var fixedStarts = FixedStarts(template).Take(options.Starts - 1 ?? int.MaxValue);
                SearchReport first = best.Searches[0];
                List<Solution> starts = [best, .. best.Rivals, .. fixedStarts, .. visited];
                best = MaximiserOf(problem).Climb(constrained: false, starts);
                best = best with { Searches = [best.Searches[0].After(first, best.IsFromFirstStart)] };
            }
            if (regularValue is not null)
                best = best with { Searches = [best.Searches[0] with { RegularShortfall = problem.Value(best) - regularValue }] };
        }
        return template is not CorrelationForm && Collapse.Occurs(problem, best, covariance)
            ? best with { Status = FitStatus.Unbounded }
            : best;
    }

    private bool MustAvoidOscillation(Solution at) => options.Maximum == BekkMaximum.Regular && at.Form.Oscillates() == true;

    /// <summary>
    /// Where the highest maximum oscillates, looks for the best that does not. That is the estimate if it was asked for, or turns
    /// out higher still. Otherwise its ℓ is returned beside the highest, and is −∞ if there is none.
    /// </summary>
    private (Solution Best, double? RegularValue) CompareWithRegular(Problem problem, Solution highest, Solution[] visited)
    {
        bool isWorthTelling = highest.Status == FitStatus.Converged && options is { SearchesBriefly: false, Starts: not 1 };
        if (highest.Form.Oscillates() != true || !isWorthTelling && !MustAvoidOscillation(highest))
            return (highest, null);
        var search = new RegularSearch(problem, covariance, options, runner);
        if (search.From([.. visited, .. InformedStarts(problem.Form), .. highest.Rivals]) is not { } regular)
            return (highest, double.NegativeInfinity);
        double value = problem.Value(regular);
        bool isMaximum = regular.Status == FitStatus.Converged;
        return MustAvoidOscillation(highest) || isMaximum && value > problem.Value(highest)
            ? (regular, null)
            : (highest, isMaximum ? value : double.NegativeInfinity);
    }

    /// <summary>The targets come from the margins' own fits, where there are margins.</summary>
    private CovarianceForm Targeted(CovarianceForm template) =>
        (template.Stages.HasMargins ? FromMargins(template).First().Form : template)
            .TargetGiven(equations.InitialResiduals.ToMatrix(), equations.Conditioning(options.StartUp));

    private Problem ProblemOf(CovarianceForm template) =>
        new(equations, template, distribution, options.StartUp, options.Method);

    private Maximiser MaximiserOf(Problem problem) => new(problem, covariance, runner);

    /// <summary>
    /// The most promising starts come first, and a longer search begins with the starts of a shorter one.
    /// </summary>
    private Solution Explore(Problem problem, int? count, params Solution[] visited)
    {
        List<Solution> starts = [.. visited.Concat(InformedStarts(problem.Form)).Take(count ?? int.MaxValue)];
        Maximiser maximiser = MaximiserOf(problem);
        if (maximiser.ForExploration(starts) is not { } exploratory)
        {
            int random = count - starts.Count ?? problem.Form.Search.RandomStarts(equations.Dates);
            return maximiser.Climb(constrained: true, starts, more: random);
        }
        if (count == 1 && problem.FixedEntries.Count == 0)
        {
            Solution only = maximiser.Finish([exploratory.ClimbAlone(starts[0].Theta, runner.Cancellation)], starts);
            return only with { Searches = [only.Searches[0] with { Starts = 1 }] };
        }
        var given = starts.ConvertAll(start => start.Theta);
        var exploration = Exploration.Run(exploratory, given, count, options.SearchesBriefly, runner);
        Solution best = maximiser.Finish(exploration.Candidates, starts);
        return best with { Searches = [exploration.Complete(best.Searches[0])] };
    }

    private IEnumerable<Solution> InformedStarts(CovarianceForm template)
    {
        if (template.Stages.HasMargins)
            foreach (Solution start in FromMargins(template))
                yield return start;
        Solution first = FixedStarts(template).First();
        // An ARMA likelihood has local maxima wherever an AR and an MA root nearly cancel.
        var roots = from theta in equations.HasMovingAverage ? CommonRoots : []
                    select first with { Delta = equations.WithCommonRoot(theta) };
        var otherMeans = from delta in equations.Starts().Skip(1).Take(OtherMeans)
                         select first with { Delta = delta };
        var nestedFits = template.Search.Nested.Select(Embed);
        var others = FixedStarts(template).Skip(1).Concat(roots).Concat(otherMeans);
        foreach (Solution start in nestedFits.Prepend(first).Concat(others))
            yield return start;
    }

    /// <summary>
    /// The stepwise fit; and the same with one margin at another of its maxima, which the correlation may favour.
    /// </summary>
    private IEnumerable<Solution> FromMargins(CovarianceForm template)
    {
        FitOptions constrained = options with { Unconstrained = false };
        Solution steps = StepwiseFit.Run(equations, MeanIsPerSeries, template, distribution, constrained, runner);
        Stages stages = steps.Form.Stages;
        var swaps = from i in Enumerable.Range(0, stages.Margins.Count)
                    from other in steps.Searches[i].Others
                    orderby other.Shortfall
                    let margins = stages.Margins.Map((margin, j) => j == i ? other.Form : margin)
                    select steps with { Form = stages.WithMargins(margins) };
        return [steps, .. swaps.Take(8)];
    }

    private IEnumerable<Solution> FixedStarts(CovarianceForm template) =>
        from form in template.StartingValues(covariance)
        select new Solution(equations.Starts().First(), form, distribution);

    private Solution Embed(Nesting nesting)
    {
        CovarianceForm smaller = nesting.Template.ForRegressors(equations.Regressors);
        string key = string.Join(';', smaller.Stages.Parts.Map(part => part.Description));
        if (!nested.TryGetValue(key, out Solution? fit))
        {
            using Problem problem = ProblemOf(smaller);
            nested[key] = fit = Explore(problem, count: null);
        }
        return fit with { Form = nesting.Embed(fit.Form) };
    }
}
