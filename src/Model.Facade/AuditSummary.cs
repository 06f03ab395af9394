using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>An audit in plain words.</summary>
internal static class AuditSummary
{
    /// <summary>A larger matrix or table would bury the findings.</summary>
    private const int MostSeries = 10, MostParameters = 80;

    public static string Of(Audit audit) => string.Join('\n', Sections(audit));

    private static IEnumerable<string> Sections(Audit audit)
    {
        yield return OfFacts([.. Facts(audit)]);
        if (audit.Series.Count <= MostSeries && audit.UnconditionalMean is { } mean)
            yield return TextTable.Of([["Unconditional mean", .. audit.Series], ["", .. mean.Map(value => Number(value))]]);
        if (audit.Series.Count <= MostSeries && audit.UnconditionalCovariance is { } covariance)
            yield return Square("Unconditional covariance", covariance, audit.Series);
        if (audit.PositiveDefinite is { } check)
            yield return $"Positive definiteness is {check.Verdict.ToString().ToLowerInvariant()}.\n" + Paragraph(check.Reason, "  ");
        if (audit.Series.Count <= MostSeries && audit.PositiveDefinite?.Refutation is { } refutation)
            yield return Square("H after those shocks", refutation.Covariance, audit.Series);
        if (audit.Likelihood is { } likelihood)
        {
            yield return OfFacts(
                ("Log-likelihood",
                    Invariant($"{likelihood.LogLikelihood:F4} at the given values, on {likelihood.Observations} observations")),
                ("", Invariant($"{likelihood.LocalLogLikelihood:F4} after a refit from them")),
                ("", Invariant($"{likelihood.RefitLogLikelihood:F4} at the best point found")));
            if (likelihood.Gradient.Count <= MostParameters)
                yield return TextTable.Of(
                    [["", "given", "gradient", "best refit", "std. error"], .. likelihood.Gradient.Map(p => Row(p, likelihood))]);
        }
        // The verdict above has said these already.
        Finding[] findings = [.. audit.Findings.Where(finding => finding.Code is not ("refuted" or "undecided"))];
        if (findings.Length > 0)
            yield return "Findings\n" + string.Concat(findings.Select(finding => Paragraph(finding.Message, "- ")));
    }

    private static IEnumerable<(string, string)> Facts(Audit audit)
    {
        yield return ("Model", audit.Description);
        yield return ("Series", string.Join(", ", audit.Series));
        yield return ("Parameters",
            Invariant($"{audit.MeanParameters} in the mean")
                + (audit.VarianceParameters is { } count ? Invariant($", {count} in the covariance") : ""));
        yield return ("Mean", $"{(audit.MeanRadius < 1 ? "" : "NOT ")}stationary, spectral radius {Number(audit.MeanRadius)}");
        if (audit.Persistence is { } persistence)
            yield return ("Variance", $"{(audit.Findings.Any(f => f.Code == "variance-not-stationary") ? "NOT " : "")}stationary, "
                + $"persistence {Number(persistence)}"
                    + (audit.HalfLife is { } halfLife ? Invariant($", half-life {halfLife:F2} periods") : ""));
    }

    private static string[] Row(ParameterSlope given, LikelihoodCheck check) =>
        check.Refit.FirstOrDefault(p => p.Name == given.Name) is var refit
            ? [given.Name, Number(given.Value), Invariant($"{given.Slope:g4}"), Number(refit?.Estimate), Number(refit?.StandardError)]
            : [];

    private static string Square(string title, Matrix matrix, ValueArray<string> series) =>
        TextTable.Of(
            [[title, .. series], .. series.Map<string[]>((name, i) => ["  " + name, .. matrix.Row(i).Map(value => Number(value))])]);
}
