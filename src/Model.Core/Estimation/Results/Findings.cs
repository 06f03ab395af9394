namespace Mgarch.Core;

/// <summary>What a reader of a fit must be told.</summary>
internal static class Findings
{
    /// <summary>
    /// Withdraws the standard errors of the parameters that the form itself says are on a boundary or not identified.
    /// </summary>
    public static Uncertainty Qualify(
        Uncertainty found, Symbol symbol, HashSet<Symbol> unidentified, HashSet<Symbol> bound) =>
        found.WhyNone == NoErrorReason.Fixed ? found
        : bound.Contains(symbol) ? new(NoErrorReason.Boundary)
        : unidentified.Contains(symbol) ? new(NoErrorReason.Unidentified)
        : found;

    /// <summary>
    /// The search's status, unless the standard errors found that ℓ does not curve down in every direction. The point is then no maximum.
    /// </summary>
    public static FitStatus Status(FitStatus searched, IEnumerable<Uncertainty> errors) =>
        searched == FitStatus.Converged && errors.Any(error => error.WhyNone == NoErrorReason.NoCurvature)
            ? FitStatus.NotConverged
            : searched;

    public static IEnumerable<string> Warnings(
        Solution solution, ValueArray<Condition> conditions, ValueArray<(string Name, NoErrorReason Gap)> parameters,
        ValueArray<string> series)
    {
        if (solution.Status == FitStatus.NotConverged)
            yield return "The search did not converge: the best point found does not pass the check of a maximum. "
                + "Do not rely on these estimates; try a smaller model or more data.";
        if (solution.Status == FitStatus.Unbounded)
            yield return "The likelihood is unbounded: it grows as the covariance collapses on some dates, "
                + "so it has no maximum. Look for runs of equal values and remove them, or try a smaller model.";
        if (solution is { Status: FitStatus.Converged, Searches: [.., { IsConfirmed: false, Starts: >= 8 } last] })
            yield return Unconfirmed(last);
        if (solution.Status == FitStatus.Converged && solution.Form.Oscillates() == true)
            yield return Oscillating(solution.Searches is [.., var ofForm] ? ofForm.RegularShortfall : null);
        double overshoot = solution.Searches.Sum(search => search.Overshoot);
        if (overshoot > 0)
            yield return Invariant($"Another ascent rose {overshoot:F2} above this maximum without finding one, ")
                + "so this is only a local maximum. "
                + "The likelihood may have none higher, as where a moving average is not invertible.";
        if (!ReferenceEquals(solution.Form.Reported, solution.Form))
            yield return $"The terms of {solution.Form.Description} are not identified, "
                + $"so the {solution.Form.Reported.Description} that they imply is reported.";

        var names = parameters.Select(p => p.Name).ToHashSet();
        foreach (var group in conditions.Where(c => !c.Holds).GroupBy(c => c.Guarantee))
            yield return Lacking(group.Key)
                + List(group.Select(condition => condition.Failure(series))) + ".";
        var binding = conditions.Where(c => c.Binds && !names.Contains(c.Subject.Name(series)));
        foreach (var group in binding.GroupBy(c => c.Requirement, c => c.Subject.Name(series)))
            yield return $"On the boundary of the admissible set: {List(group)}, "
                + $"which must be {group.Key}. Standard errors and tests are only approximate there.";

        var withoutErrors = parameters.Where(p => p.Gap is not (NoErrorReason.None or NoErrorReason.Fixed));
        foreach (var group in withoutErrors.GroupBy(p => p.Gap, p => p.Name).OrderBy(group => group.Key))
            yield return group.Key switch
            {
                NoErrorReason.Boundary => $"On the boundary of the admissible set: {List(group)}. "
                    + "No standard error applies there, and the others take this as given.",
                NoErrorReason.Unidentified => $"Not identified, and so without a standard error: {List(group)}. "
                    + "Other values fit about as well; try a smaller model.",
                _ => $"No standard error for {List(group)}: "
                    + "the Hessian of this or an earlier step is not negative definite at the estimates.",
            };
    }

    /// <summary>
    /// For the series whose variance filter is not invertible on the sample, and those where it only just is.
    /// </summary>
    public static IEnumerable<string> InvertibilityWarnings(string[] violated, string[] binding)
    {
        if (violated.Length > 0)
            yield return $"The variance's recursion is not invertible on this sample for {List(violated)}: "
                + "an error in it grows from date to date. "
                + "The likelihood is then too rough to trust, and forecasts may run away. "
                + "Fit it within the constraints, or use GJR.";
        if (binding.Length > 0)
            yield return $"On the boundary of the admissible set: the variance's recursion for {List(binding)}, "
                + "which must be invertible. "
                + "It barely forgets its start, so standard errors, tests and forecasts are only approximate. "
                + "Use GJR, or more data.";
    }

    /// <summary>
    /// For a likelihood with a kink at every zero residual, where a search that failed has ended on one.
    /// </summary>
    public static IEnumerable<string> CuspWarnings(FitStatus status, DateRows residuals)
    {
        const double Zero = 1e-8;
        if (status != FitStatus.NotConverged)
            yield break;
        if (Enumerable.Range(0, residuals.Rows).Any(i => residuals.Observed(i).ContainsAnyInRange(-Zero, Zero)))
            yield return "The search ended where a residual is zero and the likelihood has a cusp, as APARCH's has "
                + "for a power below 1. No maximum could be checked there. "
                + "Fix the power at 1, or subtract the mean first and fit a zero mean.";
    }

    /// <param name="estimates">The parameters.</param>
    /// <param name="dynamics">The tests of the recursions.</param>
    public static IEnumerable<string> WeakIdentificationWarnings(
        ValueArray<ParameterEstimate> estimates, ValueArray<DynamicsTest> dynamics = default)
    {
        const string OfMean =
            "The dynamics that they describe cannot be told from none, or from fewer lags, at the 1% level. ";
        string unshown = List(dynamics.Where(test => test.ShowsDynamics == false)
            .Select(test => Invariant($"{test.Name} (p = {test.PValue:F2})")));
        string ofVariance = unshown.Length > 0
            ? $"The likelihood ratio does not show dynamics in {unshown}. "
            : "The effect of the shocks that they carry forward cannot be told from zero at the 1% level. ";
        string remedy = dynamics.Any(test => test.AreHidden) ? "; try t errors, since a few large shocks hide the dynamics."
            : unshown.Length > 0 ? "; try a smaller model."
            : ".";
        var weak = estimates.Where(p => p.IsWeaklyIdentified);
        foreach (var group in weak.GroupBy(p => p.Part == ModelPart.Mean, p => p.Name))
            yield return $"Weakly identified, and so without a p-value: {List(group)}. "
                + (group.Key ? OfMean : ofVariance)
                + "Other values may fit about as well, and the standard errors may be far too small"
                + (group.Key ? "; try a smaller model." : remedy);
    }

    /// <summary>Names what is wrong with the warm start of a constrained fit.</summary>
    /// <param name="start">Its values, in the estimator's units.</param>
    /// <param name="runaway">The series whose filter it leaves not invertible on the sample.</param>
    /// <param name="series">The names of the series.</param>
    public static IEnumerable<string> StartWarnings(Solution start, int[] runaway, ValueArray<string> series)
    {
        string[] faults =
        [
            .. StationaryUnderErrors.Imposed(start.Form, start.Distribution).Where(condition => !condition.Holds)
                .Select(condition => condition.Failure(series)),
            .. runaway.Select(i => $"the variance's recursion for {series[i]} is not invertible"),
        ];
        if (faults.Length > 0)
            yield return $"The starting model is inadmissible: {List(faults)}. "
                + "The search kept to admissible points; only an unconstrained fit can begin at the model itself.";
    }

    private static string Oscillating(double? shortfall) =>
        "B oscillates at this maximum, so the impulse responses zigzag. Its lead is often one of fitting noise, and does not last "
        + "out of sample. "
        + shortfall switch
        {
            null => "--maximum regular gives the highest that does not oscillate.",
            double.PositiveInfinity => "A short search found no regular maximum; --maximum regular looks longer.",
            _ => Invariant($"The best regular maximum of a short search lies {shortfall:F2} lower in log-likelihood; ")
                + "--maximum regular searches in full, and reports the best.",
        };

    private static string Unconfirmed(SearchReport search)
    {
        string evidence = search.Independent == 0
            ? Invariant($"Only 1 of {search.Starts} starts reached this maximum")
            : Invariant($"{search.Agreeing} of {search.Independent} independent searches reached this maximum, ")
                + Invariant($"and it takes {search.Needed} to confirm it");
        int longer = Math.Min((search.Independent == 0 ? 10 : 4) * search.Starts, Admission.MostStarts);
        string advice = longer > search.Starts ? Invariant($" Search longer with --starts {longer}.") : "";
        return $"{evidence}, so a higher one may exist.{advice}";
    }

    /// <summary>How a warning begins where the conditions for a guarantee fail.</summary>
    public static string Lacking(Guarantee guarantee) => guarantee switch
    {
        Guarantee.Stationarity => "The estimates are not stationary: ",
        Guarantee.Invertibility => "The variance's recursion may never forget its start: ",
        _ => "Positive definiteness is not guaranteed beyond the sample: ",
    };

    public static string List(IEnumerable<string> items)
    {
        const int Shown = 12;
        string[] all = [.. items];
        string rest = all.Length > Shown ? Invariant($" and {all.Length - Shown} more") : "";
        return string.Join(", ", all.Take(Shown)) + rest;
    }
}
