namespace Mgarch.Core;

/// <summary>
/// Maximises one likelihood over all its parameters. The fits of the forms that are nested in it are among the starting points, so a
/// larger model never fits worse than a smaller one. Each nested form is fitted only once.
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

    /// <summary>The maximum for this form. An ascent from a warm start replaces the full search, if that ascent is enough.</summary>
    public Solution Run(CovarianceForm template, Solution? warm = null)
    {
        if (template.Search.RegionIsTargeted)
            template = Targeted(template);
        using Problem problem = ProblemOf(template);

        Solution? fromWarm = warm is null ? null : MaximiserOf(problem).Climb(!options.Unconstrained, [warm]);
        bool isEnough = fromWarm is { Status: FitStatus.Converged } && !MustAvoidOscillation(fromWarm)
            && options is { Starts: null or <= 1, SearchesBesideWarmStart: false };
        Solution best = isEnough ? fromWarm! : SearchInFull(problem, visited: fromWarm is null ? [] : [fromWarm]);

        bool isUnbounded = template is not CorrelationForm && Collapse.Occurs(problem, best, covariance);
        return isUnbounded ? best with { Status = FitStatus.Unbounded } : best;
    }

    /// <summary>Searches within the constraints, and then goes on without them if the options ask for that.</summary>
    /// <param name="problem">The likelihood.</param>
    /// <param name="visited">Where an ascent from a warm start has ended, if there was one.</param>
    private Solution SearchInFull(Problem problem, Solution[] visited)
    {
        Solution highest = Explore(problem, options.Starts, visited);
        var (best, regularValue) = CompareWithRegular(problem, highest, visited);
        if (options.Unconstrained)
        {
            var fixedStarts = FixedStarts(problem.Form).Take(options.Starts - 1 ?? int.MaxValue);
            Solution free = MaximiserOf(problem).Climb(constrained: false, [best, .. best.Rivals, .. fixedStarts, .. visited]);
            best = free with { Searches = [free.Searches[0].After(best.Searches[0], free.IsFromFirstStart)] };
        }
        return regularValue is null
            ? best
            : best with { Searches = [best.Searches[0] with { RegularShortfall = problem.Value(best) - regularValue }] };
    }

    /// <summary>Whether this is a BEKK that oscillates, although a regular maximum was asked for.</summary>
    private bool MustAvoidOscillation(Solution at) => options.Maximum == BekkMaximum.Regular && at.Form.Oscillates() == true;

    /// <summary>
    /// Where a BEKK's highest maximum oscillates, searches for the best regular maximum. The regular one becomes the estimate if it was
    /// asked for, or if it turns out to be higher. Otherwise the highest stays, and the regular one's ℓ is returned for the warning; that
    /// is −∞ if none was found.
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
    /// Searches within the constraints from so many starts, or from as many as suit the form. The most promising starts come first, so a
    /// longer search begins with the starts of a shorter one.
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

    /// <summary>
    /// The starts that are not random: the stepwise fit, the form's own starting values, and the fits of its nested forms.
    /// </summary>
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

    /// <summary>The fit of a nested form, written as the larger form.</summary>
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
