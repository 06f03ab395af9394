namespace Mgarch.Core;

/// <summary>What a reader of a fit must be told.</summary>
internal static class Findings
{
    /// <summary>Withdraws the standard errors of the parameters that the form itself says are on a boundary or not identified.</summary>
    public static Uncertainty Qualify(Uncertainty found, Symbol symbol, HashSet<Symbol> unidentified, HashSet<Symbol> bound) =>
        bound.Contains(symbol) ? new(Gap.Boundary) : unidentified.Contains(symbol) ? new(Gap.Unidentified) : found;

    public static IEnumerable<string> Warnings(
        Solution solution, ValueArray<Condition> conditions, ValueArray<(string Name, Gap Gap)> parameters, ValueArray<string> series)
    {
        if (solution.Status == FitStatus.NotConverged)
            yield return "The search did not converge: the first-order conditions do not hold at the best point found. "
                + "Do not rely on these estimates; try a smaller model or more data.";
        if (solution.Status == FitStatus.Unbounded)
            yield return "The likelihood is unbounded: it grows as the covariance collapses on some dates, so it has no maximum. "
                + "Look for runs of equal values and remove them, or try a smaller model.";
        if (solution is { Status: FitStatus.Converged, Searches: [.., { Reached: 1, Starts: >= 8 and var starts }] })
            yield return Invariant($"Only 1 of {starts} starts reached this maximum, so a higher one may exist. ")
                + Invariant($"Search longer with --starts {10 * starts}.");
        if (!ReferenceEquals(solution.Form.Reported, solution.Form))
            yield return $"The terms of {solution.Form.Description} are not identified, "
                + $"so the {solution.Form.Reported.Description} that they imply is reported.";

        var names = parameters.Select(p => p.Name).ToHashSet();
        foreach (var group in conditions.Where(c => !c.Holds).GroupBy(c => c.Guarantee))
            yield return Lacking(group.Key)
                + List(group.Select(c => $"{c.Subject.Name(series)} is not {c.Requirement}")) + ".";
        foreach (var group in conditions.Where(c => c.Binds && !names.Contains(c.Subject.Name(series))).GroupBy(c => c.Requirement))
            yield return $"On the boundary of the admissible set: {List(group.Select(c => c.Subject.Name(series)))}, "
                + $"which must be {group.Key}. Standard errors and tests are only approximate there.";

        foreach (var group in parameters.Where(p => p.Gap != Gap.None).GroupBy(p => p.Gap, p => p.Name).OrderBy(group => group.Key))
            yield return group.Key switch
            {
                Gap.Boundary => $"On the boundary of the admissible set: {List(group)}. "
                    + "No standard error applies there, and the others take this as given.",
                Gap.Unidentified =>
                    $"Not identified, and so without a standard error: {List(group)}. Other values fit about as well; try a smaller model.",
                _ => $"No standard error for {List(group)}: "
                    + "the Hessian of this or an earlier step is not negative definite at the estimates.",
            };
    }

    /// <summary>For the series whose variance filter is not invertible on the sample, and those where it only just is.</summary>
    public static IEnumerable<string> OfInvertibility(string[] violated, string[] binding)
    {
        if (violated.Length > 0)
            yield return $"The variance's recursion is not invertible on this sample for {List(violated)}: an error in it grows "
                + "from date to date. The likelihood is then too rough to trust, and forecasts may run away. "
                + "Fit it within the constraints, or use GJR.";
        if (binding.Length > 0)
            yield return $"On the boundary of the admissible set: the variance's recursion for {List(binding)}, which must be "
                + "invertible. It barely forgets its start, so standard errors, tests and forecasts are only approximate. "
                + "Use GJR, or more data.";
    }

    private static string Lacking(Guarantee guarantee) => guarantee switch
    {
        Guarantee.Stationarity => "The estimates are not stationary: ",
        Guarantee.Invertibility => "The variance's recursion may never forget its start: ",
        _ => "Positive definiteness is not guaranteed beyond the sample: ",
    };

    public static string List(IEnumerable<string> items)
    {
        const int Shown = 12;
        string[] all = [.. items];
        return string.Join(", ", all.Take(Shown)) + (all.Length > Shown ? Invariant($" and {all.Length - Shown} more") : "");
    }
}
