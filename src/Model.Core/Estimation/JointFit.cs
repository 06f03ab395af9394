namespace Mgarch.Core;

/// <summary>
/// Maximises one likelihood over all its parameters. The fits of the nested forms are among the starting points, so a
/// larger model never fits worse; each of them is found once.
/// </summary>
internal sealed class JointFit(Design design, Distribution distribution, FitOptions options, Runner runner)
{
    /// <summary>The further starts of a mean that is a formula.</summary>
    private const int OtherMeans = 7;

    private static readonly ValueArray<double> CommonRoots = [-0.95, -0.6, 0.6, 0.95];

    private readonly Dictionary<string, Solution> nested = [];
    private readonly Matrix covariance = design.Base.SecondMoments();

    /// <summary>Whether the mean can be fitted series by series, for a start from the margins.</summary>
    public bool MeanIsPerSeries { get; init; }

    /// <summary>
    /// A warm start replaces the search, unless more starts are asked for or the ascent from it fails to converge.
    /// </summary>
    public Solution Of(CovarianceForm template, Solution? warm = null)
    {
        if (template.Search.RegionIsTargeted)
            template = Targeted(template);
        Problem problem = ProblemOf(template);
        Solution? best = warm is null ? null : Climb(problem, !options.Unconstrained, [warm]);
        if (best?.Status != FitStatus.Converged || options.Starts > 1 || options.SearchesBesideWarmStart)
        {
            Solution[] visited = best is null ? [] : [best];
            best = Explore(problem, options.Starts, visited);
            if (options.Unconstrained)
            {
                var fixedStarts = FixedStarts(template).Take(options.Starts - 1 ?? int.MaxValue);
                best = Climb(problem, constrained: false, [best, .. Rivals(best), .. fixedStarts, .. visited]);
            }
        }
        return template is not CorrelationForm && Collapse.Occurs(problem, best, covariance)
            ? best with { Status = FitStatus.Unbounded }
            : best;
    }

    private static IEnumerable<Solution> Rivals(Solution fit) =>
        fit.Searches[0].Others.Select(other => fit with { Form = other.Form });

    /// <summary>The targets come from the margins' own fits, where there are margins.</summary>
    private CovarianceForm Targeted(CovarianceForm template) =>
        (template.Stages.HasMargins ? FromMargins(template).First().Form : template)
            .TargetGiven(design.Base.ToMatrix(), design.Conditioning(options.StartUp));

    private Problem ProblemOf(CovarianceForm template) =>
        new(design, template, distribution, options.StartUp, options.Method);

    /// <summary>
    /// A fold at a formula's further conditions is slow, and so is the barrier. A search runs behind either only once a
    /// first one has strayed past it.
    /// </summary>
    private Solution Climb(Problem problem, bool constrained, List<Solution> starts, int more = 0)
    {
        if (!constrained)
            return Climb(problem, problem, problem.RegionOf(constrained), starts, more, _ => true);
        Solution found = Climb(problem, problem, problem.FirstRegion, starts, more, IsAdmissible);
        if (!found.Form.Search.IsInRegion)
        {
            starts = [found, .. Rivals(found), .. starts];
            found = Climb(problem, problem, problem.RegionOf(constrained), starts, more: 0, IsInvertible);
        }
        if (IsInvertible(found))
            return found;
        var barrier = new InvertibilityBarrier(problem);
        return Climb(problem, barrier, problem.RegionOf(constrained), starts, more, IsInvertible);

        bool IsAdmissible(Solution at) => at.Form.Search.IsInRegion && IsInvertible(at);
    }

    private Solution Climb(
        Problem problem, IProblem likelihood, Region region, List<Solution> starts, int more,
        Func<Solution, bool> isWorthReporting)
    {
        var random = new RandomSource(0);
        var surface = new Surface(likelihood, region, runner) { Kinked = problem.Kinked };
        var held = problem.Held;
        HeldSearch Holding(ValueArray<HeldParameter> further) =>
            new(surface, [.. held, .. further], theta => MeetsConditions(problem.Unpack(theta, default)));
        SearchResult search = Holding([]).Run(starts.ConvertAll(start => start.Theta), more, theta =>
        {
            Solution best = problem.Unpack(theta, default);
            return (best with { Form = best.Form.Search.RandomStart(covariance, random) }).Theta;
        });
        if (!search.Converged && problem.Unpack(search.Best.Theta, default).Form.Search.HasCusps)
            search = new Cusps(problem, (pins, theta) => Holding(pins).From(theta)).Finish(search);

        FitStatus status = search.Converged ? FitStatus.Converged : FitStatus.NotConverged;
        Solution top = problem.Unpack(search.Best.Theta, status);
        var others = from other in search.Others
                     let at = problem.Unpack(other.Theta, FitStatus.Converged)
                     where isWorthReporting(at)
                     select new LocalMaximum(other.Shortfall, other.Starts, Normalised(at, held));
        var report = new SearchReport("joint", search.Starts, search.Best.Starts, [.. others])
        {
            Overshoot = search.Overshoot,
        };
        return top with { Form = Normalised(top, held), Searches = [report] };
    }

    /// <summary>
    /// The form with the signs that are reported, unless that would change the sign of a fixed value.
    /// </summary>
    private static CovarianceForm Normalised(Solution at, ValueArray<HeldParameter> held)
    {
        CovarianceForm normal = at.Form.Search.Normalise();
        if (held.Count == 0)
            return normal;
        double[] before = at.Theta, after = (at with { Form = normal }).Theta;
        return held.All(each => Math.Abs(after[each.Place] - before[each.Place]) < 1e-12) ? normal : at.Form;
    }

    private bool MeetsConditions(Solution at) => at.Form.Conditions.Concat(design.ConditionsAt(at.Delta))
        .Concat(at.Distribution.ConditionsAt(at.Distribution.Values)).All(condition => condition.Holds);

    private bool IsInvertible(Solution at) => InvertibilityBarrier.Violated(design, at, options.StartUp).Length == 0;

    /// <summary>
    /// The most promising starts come first, and a longer search begins with the starts of a shorter one.
    /// </summary>
    private Solution Explore(Problem problem, int? count, params Solution[] visited)
    {
        List<Solution> starts = [.. visited.Concat(Informed(problem.Form)).Take(count ?? int.MaxValue)];
        int random = count - starts.Count ?? problem.Form.Search.RandomStarts(design.Dates);
        return Climb(problem, constrained: true, starts, more: random);
    }

    private IEnumerable<Solution> Informed(CovarianceForm template)
    {
        if (template.Stages.HasMargins)
            foreach (Solution start in FromMargins(template))
                yield return start;
        Solution first = FixedStarts(template).First();
        // An ARMA likelihood has local maxima wherever an AR and an MA root nearly cancel.
        var roots = from theta in design.HasMovingAverage ? CommonRoots : []
                    select first with { Delta = design.WithCommonRoot(theta) };
        var otherMeans = from delta in design.Starts().Skip(1).Take(OtherMeans)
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
        Solution steps = StepwiseFit.Of(design, MeanIsPerSeries, template, distribution, constrained, runner);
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
        select new Solution(design.Starts().First(), form, distribution);

    private Solution Embed(Nesting nesting)
    {
        CovarianceForm smaller = nesting.Template.ForRegressors(design.Regressors);
        string key = string.Join(';', smaller.Stages.Parts.Map(part => part.Description));
        if (!nested.TryGetValue(key, out Solution? fit))
            nested[key] = fit = Explore(ProblemOf(smaller), count: null);
        return fit with { Form = nesting.Embed(fit.Form) };
    }
}
