namespace Mgarch.Core;

/// <summary>
/// Looks for the highest of many maxima by rounds of searches in single precision, until enough independent ones
/// agree on it or the budget is spent. What it finds are only starting points, for ascents in double precision.
/// </summary>
internal sealed class Exploration
{
    /// <summary>The searches of one round. It is fixed, so that the result does not depend on the threads.</summary>
    private const int Round = 4;

    /// <summary>In each later round, so many go on from all that has been found. The others begin afresh.</summary>
    private const int Continuing = 2;

    /// <summary>
    /// In log-likelihood, how near the best another maximum must be to count as a rival, and to count as another kind of maximum.
    /// </summary>
    private const double RivalWithin = 3, OtherKindWithin = 12;

    /// <summary>The most end points that are handed on to ascents in double precision.</summary>
    private const int MostCandidates = 8;

    private readonly ApproximateMaxima found = new([]);
    private readonly ExploratoryProblem problem;

    private Exploration(ExploratoryProblem problem) => this.problem = problem;

    public int Starts { get; private set; }

    /// <summary>The number of independent searches.</summary>
    public int Searches { get; private set; }

    /// <summary>
    /// How many independent searches must agree on the best maximum. More must where it has rivals, since the highest maximum then often
    /// has a narrow basin.
    /// </summary>
    public int Needed
    {
        get
        {
            int rivals = found.Ends.Count(end => end.Value > found.Best - RivalWithin) - 1;
            var (fewest, most) = problem.Policy.Agreement;
            return Math.Clamp(2 + Math.Max(rivals, Kinds() / 2), fewest, most);
        }
    }

    /// <summary>The highest ends. One that lies just below another may be on its way to the same maximum.</summary>
    public IReadOnlyList<ApproximateMaximum> Candidates =>
        [.. found.Ends.Where(end => end.Value > found.Best - Search.ReportedWithin).Take(MostCandidates)];

    private bool IsSure => found.Ends is [var best, ..] && best.Searches.Count >= Needed;

    /// <param name="problem">The likelihood.</param>
    /// <param name="given">The first starts.</param>
    /// <param name="starts">The number of starts; null to stop once the best maximum is confirmed.</param>
    /// <param name="isBrief">Whether such an exploration stops after one round, however unsure.</param>
    /// <param name="runner">The threads.</param>
    public static Exploration Run(ExploratoryProblem problem, IReadOnlyList<double[]> given, int? starts, bool isBrief, Runner runner)
    {
        // However small the budget, a maximum that every search finds can be confirmed.
        int fewestRounds = problem.Policy.Agreement.Fewest > Round ? 2 : 1;
        int rounds = isBrief ? 1 : Math.Max(fewestRounds, problem.MostSearches / Round);
        int budget = starts ?? rounds * Round * problem.Policy.StartsInSearch;
        var exploration = new Exploration(problem);
        while (exploration.Starts < budget && (starts is not null || !exploration.IsSure))
            exploration.RunRound(given, budget, runner);
        return exploration;
    }

    /// <summary>Adds this exploration's counts to the report of the search that took its candidates to their maxima.</summary>
    public SearchReport Complete(SearchReport report) =>
        report with { Starts = Starts, Independent = Searches, Needed = Needed };

    private void RunRound(IReadOnlyList<double[]> given, int budget, Runner runner)
    {
        int startsInSearch = problem.Policy.StartsInSearch;
        int searchesDone = Starts / startsInSearch, searchesInBudget = (budget - 1) / startsInSearch + 1;
        int searches = Math.Min(Round, searchesInBudget - searchesDone);
        ApproximateMaximum[] known = [.. found.Ends];
        bool Continues(int k) => known.Length > 0 && k < Continuing;
        var ends = runner.Part(searchesDone, searchesInBudget).Map(problem.Description, searches, k =>
        {
            int number = searchesDone + k;
            var search = new ExploratorySearch(problem, number, number == 0 ? given : [], Continues(k) ? known : []);
            return search.Run(Math.Min(startsInSearch, budget - number * startsInSearch), runner.Cancellation);
        });
        foreach (ApproximateMaximum end in ends.SelectMany(own => own))
            found.Add(end);
        Searches += Enumerable.Range(0, searches).Count(k => !Continues(k));
        Starts = Math.Min(budget, Starts + searches * startsInSearch);
    }

    /// <summary>
    /// The number of kinds among the maxima near the best, as told apart by their <see cref="ExplorationPolicy.Signature"/>.
    /// </summary>
    private int Kinds()
    {
        List<double> kinds = [];
        foreach (ApproximateMaximum end in found.Ends.Where(end => end.Value > found.Best - OtherKindWithin))
            if (problem.Signature(end.Theta) is var own && kinds.TrueForAll(other => Math.Abs(own - other) >= 1))
                kinds.Add(own);
        return kinds.Count;
    }
}
