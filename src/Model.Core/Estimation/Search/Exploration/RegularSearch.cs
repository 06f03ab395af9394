namespace Mgarch.Core;

/// <summary>Looks for the highest maximum of a full BEKK whose B does not oscillate.</summary>
/// <param name="problem">The likelihood.</param>
/// <param name="covariance">S, the residuals' covariance.</param>
/// <param name="options">The number of starts, and whether the maximum is to be the estimate or only to be named in a warning.</param>
/// <param name="runner">The threads.</param>
internal sealed class RegularSearch(Problem problem, Matrix covariance, FitOptions options, Runner runner)
{
    private readonly Maximiser maximiser = new(problem, covariance, runner);

    /// <summary>Null where every ascent ends at a B that oscillates.</summary>
    /// <param name="known">Starts, and the other maxima of the search for the highest.</param>
    public Solution? From(IEnumerable<Solution> known)
    {
        List<Solution> starts = [.. known.Where(IsRegular)];
        if (starts.Count == 0)
            return null;
        if (maximiser.ForExploration(starts, onlyRegular: true) is not { } exploratory)
            return BestOfEach(starts.Select(start => maximiser.Climb(constrained: true, [start])));

        // To say how far below the regular maximum lies, one round is enough.
        bool isBrief = options.SearchesBriefly || options.Maximum != BekkMaximum.Regular;
        int? count = isBrief && options.Starts > 4 * exploratory.Policy.StartsInSearch ? null : options.Starts;
        var exploration = Exploration.Run(exploratory, starts.ConvertAll(start => start.Theta), count, isBrief, runner);
        Solution? best = maximiser.Finish(exploration.Candidates, starts);
        if (!IsRegular(best))
        {
            // The best candidate has climbed on to a B that oscillates. So each candidate and each start is finished alone.
            var ofEnds = exploration.Candidates.Select(end => maximiser.Finish([end], []));
            best = BestOfEach(ofEnds.Concat(starts.Select(start => maximiser.Climb(constrained: true, [start]))));
        }
        if (best is null)
            return null;
        SearchReport report = exploration.Complete(best.Searches[0]);
        return best with { Searches = [report with { Others = [.. report.Others.Where(other => other.Form.Oscillates() == false)] }] };
    }

    private static bool IsRegular(Solution at) => at.Form.Oscillates() == false;

    private Solution? BestOfEach(IEnumerable<Solution> ends) =>
        ends.Where(IsRegular).MaxBy(end => (end.Status == FitStatus.Converged, problem.Value(end)));
}
