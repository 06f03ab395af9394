namespace Mgarch.Core;

/// <summary>
/// Looks for the highest of many maxima by rounds of trial searches in single precision, until enough independent ones
/// agree on it or the budget is spent. What it finds are only starting points, for ascents in double precision.
/// </summary>
internal sealed class Exploration
{
    /// <summary>The searches of one round. It is fixed, so that the result does not depend on the threads.</summary>
    private const int Round = 4;

    /// <summary>In each later round, so many go on from all that has been found. The others begin afresh.</summary>
    private const int Continuing = 2;

    /// <summary>Any maximum competes with the best within the first distance, another kind within the second.</summary>
    private const double Rivalling = 3, Near = 12;

    /// <summary>The most ends that are taken further.</summary>
    private const int MostCandidates = 8;

    private readonly RoughMaxima found = new([]);
    private readonly RoughProblem problem;

    /// <param name="problem">The likelihood.</param>
    /// <param name="given">The first starts.</param>
    /// <param name="starts">The number of starts; null to stop when it is sure.</param>
    /// <param name="isBrief">Whether it then stops after one round, however unsure.</param>
    /// <param name="runner">The threads.</param>
    public Exploration(RoughProblem problem, IReadOnlyList<double[]> given, int? starts, bool isBrief, Runner runner)
    {
        this.problem = problem;
        // However small the budget, a maximum that every search finds can be confirmed.
        int fewestRounds = problem.Policy.Agreement.Fewest > Round ? 2 : 1;
        int rounds = isBrief ? 1 : Math.Max(fewestRounds, problem.MostSearches / Round);
        int each = problem.Policy.StartsInSearch, total = starts ?? rounds * Round * each;
        while (Starts < total && (starts is not null || !IsSure))
        {
            int first = Starts / each, count = Math.Min(Round, (total - Starts - 1) / each + 1);
            RoughMaximum[] known = [.. found.Ends];
            bool Continues(int k) => known.Length > 0 && k < Continuing;
            var ends = runner.Part(first, (total - 1) / each + 1).Map(problem.Description, count, k =>
                new TrialSearch(problem, first + k, first + k == 0 ? given : [], Continues(k) ? known : [])
                    .Run(Math.Min(each, total - Starts - k * each), runner.Cancellation));
            foreach (RoughMaximum end in ends.SelectMany(own => own))
                found.Add(end);
            Searches += Enumerable.Range(0, count).Count(k => !Continues(k));
            Starts = (int)Math.Min(total, Starts + (long)count * each);
        }
    }

    public int Starts { get; }

    /// <summary>The number of independent searches.</summary>
    public int Searches { get; }

    /// <summary>
    /// How many of them must agree: two, and more where other maxima compete with the best, as the highest is then
    /// often one with a narrow basin.
    /// </summary>
    public int Needed
    {
        get
        {
            int rivals = found.Ends.Count(end => end.Value > found.Best - Rivalling) - 1;
            var (fewest, most) = problem.Policy.Agreement;
            return Math.Clamp(2 + Math.Max(rivals, Kinds() / 2), fewest, most);
        }
    }

    /// <summary>The highest ends. One that lies just below another may be on its way to the same maximum.</summary>
    public IReadOnlyList<RoughMaximum> Candidates =>
        [.. found.Ends.Where(end => end.Value > found.Best - Search.Close).Take(MostCandidates)];

    private bool IsSure => found.Ends is [var best, ..] && best.Searches.Count >= Needed;

    /// <summary>The report of the search that finished the candidates, with what this did before it.</summary>
    public SearchReport Complete(SearchReport report) =>
        report with { Starts = Starts, Independent = Searches, Needed = Needed };

    private int Kinds()
    {
        List<double> kinds = [];
        foreach (RoughMaximum end in found.Ends.Where(end => end.Value > found.Best - Near))
            if (problem.Signature(end.Theta) is var own && kinds.TrueForAll(other => Math.Abs(own - other) >= 1))
                kinds.Add(own);
        return kinds.Count;
    }
}
