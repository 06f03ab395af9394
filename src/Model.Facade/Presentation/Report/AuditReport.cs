namespace Mgarch.Report;

/// <summary>The replication report of an audit.</summary>
internal sealed class AuditReport(Audit audit)
{
    private readonly ModelWithState model = audit.Model!;

    public static string Of(Audit audit, CancellationToken cancellation) => Page.Write(() => new AuditReport(audit).Whole(), cancellation);

    private Page Whole()
    {
        Html source = model.Source is { } text ? (Html)$"<br>{text}" : Html.Empty;
        return new("An audit of a model of", audit.Series, $"<p>{Words.Capital(audit.Description)}.{source}</p>", Sections());
    }

    private IEnumerable<(string Title, Html Body)> Sections()
    {
        yield return ("Verdict", Tables.Facts(Verdicts()));
        yield return ("Estimates", Tables.Of(AuditTables.Estimates(audit)));
        if (AuditTables.Reported(audit) is { } reported)
            yield return ("Printed figures", Tables.Of(reported));
        if (AuditTables.Changes(audit) is { } changes)
            yield return ("Conclusions", Tables.Of(changes));
        if (audit.PositiveDefinite?.Refutation is { Shocks.Count: > 0 } refutation)
            yield return ("Refuting path", RefutingPath.Of(model.Covariance!, refutation, audit.Series));
        string[] others = [.. audit.Findings.Where(finding => Heading(finding) is null).Select(finding => finding.Message)];
        if (others.Length > 0)
            yield return ("Other findings", Overview.Warnings(others));
    }

    /// <summary>The label of a finding that belongs to the verdict, and an empty one for what the verdict says in other words.</summary>
    private static string? Heading(Finding finding) => finding.Code switch
    {
        "rounding" => "Rounding",
        "reproduced" or "reproduced-locally" or "reproduced-above-refit" or "not-reproduced" => "Conventions",
        "maximum" or "local-maximum" or "not-a-maximum" or "indefinite-on-data" or "indefinite-as-given" => "As given",
        "above-refit" or "printed-above-refit" => "Refit",
        "standard-errors" => "Standard errors",
        "table-inconsistent" or "table-differs" => "Table",
        "conclusions" => "Conclusions",
        "refuted" or "undecided" => "",
        _ => null,
    };

    private IEnumerable<(string Label, string Text)> Verdicts()
    {
        foreach (Finding finding in audit.Findings.OrderBy(finding => finding.Code is not ("rounding" or "reproduced")))
        {
            if (Heading(finding) is [_, ..] heading)
                yield return (heading, finding.Message);
        }
        if (audit.Likelihood is { } check)
            yield return ("Log-likelihood", string.Join("; ", AuditSummary.Likelihoods(check).Select(line => line.Item2)) + ".");
        foreach (var (label, text) in AuditSummary.Facts(audit).Where(fact => fact.Item1 is "Mean" or "Variance"))
            yield return (label, Words.Capital(text) + ".");
        if (audit.PositiveDefinite is { } definite)
            yield return ("Definiteness", $"{definite.Verdict}. {definite.Reason}");
        if (AuditTables.Rounding(audit) is { } rounding)
            yield return ("Printed digits", rounding);
    }
}
