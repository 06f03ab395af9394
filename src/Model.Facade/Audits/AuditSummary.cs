using static Mgarch.TextTable;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>An audit in plain words.</summary>
internal static class AuditSummary
{
    /// <summary>A larger matrix or table would bury the findings.</summary>
    private const int MostSeries = 10, MostParameters = 80;

    public static string Of(Audit audit) => string.Join('\n', Sections(audit));

    private static IEnumerable<string> Sections(Audit audit)
    {
        foreach (Finding finding in audit.Findings.Where(finding => IsLead(finding, audit)))
            yield return Paragraph(finding.Message);
        yield return OfFacts([.. Facts(audit)]);
        if (audit.Series.Count <= MostSeries && audit.UnconditionalMean is { } mean)
            yield return TextTable.Of([["Unconditional mean", .. audit.Series], ["", .. mean.Map(value => Number(value))]]);
        if (audit.Series.Count <= MostSeries && audit.UnconditionalCovariance is { } covariance)
            yield return Square("Unconditional covariance", covariance, audit.Series);
        if (audit.PositiveDefinite is { } check)
            yield return $"Positive definiteness is {check.Verdict.ToString().ToLowerInvariant()}.\n" + Paragraph(check.Reason, "  ");
        if (audit.Series.Count <= MostSeries && audit.PositiveDefinite?.Refutation is { } refutation)
            yield return Square("H after those shocks", refutation.Covariance, audit.Series);
        if (AuditTables.Rounding(audit) is { } rounding)
            yield return Paragraph(rounding);
        if (audit.Likelihood is { } likelihood)
            yield return OfFacts([.. Likelihoods(likelihood)]);
        foreach (string table in Tables(audit))
            yield return table;

        // The verdict above has said these already.
        Finding[] findings =
            [.. audit.Findings.Where(finding => finding.Code is not ("refuted" or "undecided") && !IsLead(finding, audit))];
        if (findings.Length > 0)
            yield return "Findings\n" + string.Concat(findings.Select(finding => Paragraph(Qualified(finding, audit), "- ")));
    }

    private static string Qualified(Finding finding, Audit audit)
    {
        bool isAsGiven =
            finding.Code is "not-a-maximum" or "local-maximum" or "indefinite-on-data" or "indefinite-as-given" or "above-refit";
        return isAsGiven && HasOtherConventions(audit)
            ? "As given: " + finding.Message
            : finding.Message;
    }

    private static bool HasOtherConventions(Audit audit) =>
        audit.Findings.Any(finding => finding.Code is "reproduced" or "reproduced-locally" or "reproduced-above-refit");

    /// <summary>What clears a paper comes before anything that seems to blame it.</summary>
    private static bool IsLead(Finding finding, Audit audit) =>
        finding.Code is "reproduced" or "reproduced-above-refit"
        || finding.Code == "above-refit" && !HasOtherConventions(audit)
        || finding.Code == "rounding" && audit.Rounding.HidesValidModel;

    public static IEnumerable<(string, string)> Likelihoods(LikelihoodCheck check)
    {
        string value = double.IsFinite(check.LogLikelihood) ? Invariant($"{check.LogLikelihood:F4}") : "none";
        yield return ("Log-likelihood", Invariant($"{value} at the given values, on {check.Observations} observations"));
        yield return ("", Invariant($"{check.LocalLogLikelihood:F4} after a refit from them"));
        yield return ("", Invariant($"{check.RefitLogLikelihood:F4} at the best point found"));
    }

    /// <summary>
    /// The gradient as given says nothing where the paper has other conventions, or only its rounding keeps it from zero.
    /// </summary>
    private static IEnumerable<string> Tables(Audit audit)
    {
        bool isExplained = audit.ReproducedBy is not null && audit.Rounding.Parameters.Count > 0 || HasOtherConventions(audit);
        if (audit.Model!.Parameters.Count <= MostParameters
            && (isExplained || audit is { Likelihood: null, Rounding.HidesValidModel: true }))
            yield return AuditTables.Estimates(audit).ToString();
        else if (audit.Likelihood is { Gradient.Count: <= MostParameters } check)
            yield return TextTable.Of([["", "given", "gradient", "best refit", "std. error"], .. check.Gradient.Map(p => Row(p, check))]);
        foreach (var table in new[] { AuditTables.Reported(audit), AuditTables.Changes(audit) }.OfType<ResultTable>())
            yield return table.ToString();
    }

    public static IEnumerable<(string, string)> Facts(Audit audit)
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
