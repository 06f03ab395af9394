namespace Mgarch.Core;

/// <summary>Whether H is positive definite whatever the shocks: guaranteed by the conditions, refuted by a path, or undecided.</summary>
internal static class DefinitenessAuditor
{
    /// <summary>A condition that fails by less than this is refuted only by shocks of a size that data could have.</summary>
    private const double Hairline = 1e-5;

    public static DefinitenessCheck Check(
        CovarianceForm form, ValueArray<Condition> conditions, ValueArray<string> series, ValueArray<string> dummies,
        CancellationToken cancellation)
    {
        Condition[] failed = [.. conditions.Where(c => c.Guarantee == Guarantee.PositiveDefiniteness && !c.Holds)];
        string[] lowering =
        [
            .. from intercept in Intercepts.InForm(form)
               from term in intercept.Terms
               where term.Xi < 0 && !(dummies.Contains(term.Name) && intercept.Omega + intercept.Terms.Sum(t => Math.Min(t.Xi, 0)) > 0)
               select Invariant($"xi[{series[intercept.Series]},{term.Name}] is negative, so that variance's intercept is too ")
                   + Invariant($"where {term.Name} exceeds {-intercept.Omega / term.Xi:G4}"),
        ];
        if (failed.Length == 0 && lowering.Length > 0)
            return new(Verdict.Undecided, $"{Findings.List(lowering)}. The guarantee holds only below that.");
        if (failed.Length == 0)
            return WithinConditions(form, cancellation);
        string fails = Findings.List(failed.Select(c => c.Failure(series)));
        return new Refuter(form, cancellation).Find(largest: failed.Min(c => c.Slack) > -Hairline ? 100 : 1e12) is { } refutation
            ? new(Verdict.Refuted, $"{fails}, and {DescribePath(refutation, form)}.", refutation)
            : new(Verdict.Undecided, $"{fails}. The conditions are sufficient and not necessary, and no shock was found that breaks H.");
    }

    /// <summary>
    /// The verdict on a form that meets its conditions. For a built-in form the tests prove that they suffice. An outside author only
    /// claims so, and the refuter tries to break that claim.
    /// </summary>
    private static DefinitenessCheck WithinConditions(CovarianceForm form, CancellationToken cancellation)
    {
        const double Largest = 1e3;
        bool IsBroken(Refuter refuter) => refuter.Find(Largest) is not null || refuter.GivesNoNumber();
        CovarianceForm? broken = form.Stages.Parts.FirstOrDefault(part => part.IsOutside() && IsBroken(new(part, cancellation)));
        if (broken is null && form.HasArgument())
            return new(Verdict.Guaranteed, form.Argument);
        string claim = form.HasArgument() ? $"The reason that the author of {broken!.Description} gives does not hold"
            : "The formula does not say why H should be positive definite";
        if (broken is null)
            return new(Verdict.Undecided, $"{claim}, and no shock was found that breaks it. Give the reason in PositiveBecause.");
        return new Refuter(form, cancellation).Find(Largest) is { } refutation
            ? new(Verdict.Refuted, $"{claim}{(form.HasArgument() ? ":" : ", and")} {DescribePath(refutation, form)}.", refutation)
            : new(Verdict.Undecided, $"{claim}. After some shocks {broken.Description} gives no number, or no positive definite one.");
    }

    private static string DescribePath(Refutation refutation, CovarianceForm form)
    {
        string start = form.UnconditionalCovariance == refutation.Start ? "the unconditional covariance" : "the intercept";
        string ending = Invariant($"the eigenvalue {refutation.LeastEigenvalue:g4}");
        if (refutation.Shocks is not [var first, ..])
            return $"{start} itself has {ending}";
        int later = refutation.Shocks.Count - 1;
        string dates = Invariant($"{later} {(later == 1 ? "date" : "dates")}");
        string shocks = later == 0 ? $"the shock {first} gives"
            : refutation.Shocks[1].All(shock => shock == 0) ? $"the shock {first} and then {dates} of zero shocks give"
            : $"the shock {first} and then {dates} of the same shock give";
        return $"from {start}, {shocks} an H with {ending}";
    }
}
