using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes an audit: the verdict first, and then the figures behind it.</summary>
internal static class AuditDocument
{
    /// <summary>A larger matrix or table would bury the findings.</summary>
    private const int MostSeries = 10, MostParameters = 80;

    public static Outline Describe(Audit audit) => new("An audit of a model of", audit.Series, _ => Sections(audit))
    {
        Lead = [$"{Words.Capital(audit.Description)}.", .. new[] { audit.Model!.Source }.OfType<string>()],
        Warnings = audit.DataWarnings,
        DataNotes = audit.DataNotes,
    };

    private static IEnumerable<Section> Sections(Audit audit)
    {
        ValueArray<string> others = [.. audit.Findings.Where(finding => Label(finding, audit) is null).Select(finding => finding.Message)];
        return
        [
            new("Verdict", Verdict(audit).ToArray() is [_, ..] verdict ? [new Facts([.. verdict])] : []),
            new("Model", [new Facts([.. Model(audit)]), .. Moments(audit)]),
            new("Estimates", Estimates(audit)),
            new("Printed figures", AuditTables.Reported(audit)),
            new("Conclusions", AuditTables.Changes(audit)),
            new("Refuting path", Refutation(audit)),
            new("Other findings", others.Count == 0 ? [] : [new Bullets("Other findings", others)]),
        ];
    }

    /// <summary>
    /// The label of a finding that belongs to the verdict, and null for any other. The label is empty where the verdict on definiteness
    /// says the same in other words.
    /// </summary>
    private static string? Label(Finding finding, Audit audit) => finding.Code switch
    {
        "rounding" => "Rounding",
        "reproduced" or "reproduced-locally" or "reproduced-above-refit" or "not-reproduced" => "Conventions",
        "maximum" or "local-maximum" or "not-a-maximum" or "indefinite-on-data" or "indefinite-as-given" => "As given",
        "above-refit" => HasOtherConventions(audit) ? "As given" : "Refit",
        "printed-above-refit" => "Refit",
        "standard-errors" => "Standard errors",
        "table-inconsistent" or "table-differs" => "Table",
        "conclusions" => "Conclusions",
        "refuted" or "undecided" => "",
        _ => null,
    };

    private static bool HasOtherConventions(Audit audit) =>
        audit.Findings.Any(finding => finding.Code is "reproduced" or "reproduced-locally" or "reproduced-above-refit");

    /// <summary>What clears a paper comes before anything that seems to blame it.</summary>
    private static bool Clears(Finding finding, Audit audit) => finding.Code switch
    {
        "reproduced" or "reproduced-above-refit" => true,
        "above-refit" => !HasOtherConventions(audit),
        "rounding" => audit.Rounding.HidesValidModel,
        _ => false,
    };

    private static IEnumerable<(string Label, string Text)> Verdict(Audit audit)
    {
        foreach (Finding finding in audit.Findings.OrderByDescending(finding => Clears(finding, audit)))
        {
            if (Label(finding, audit) is [_, ..] label)
                yield return (label, finding.Message);
        }
        if (audit.Likelihood is { } check)
        {
            string given = double.IsFinite(check.LogLikelihood) ? Invariant($"{check.LogLikelihood:F4}") : "none";
            yield return ("Log-likelihood", Invariant($"{given} at the given values, on {check.Observations} observations; ")
                + Invariant($"{check.LocalLogLikelihood:F4} after a refit from them; ")
                + Invariant($"{check.RefitLogLikelihood:F4} at the best point found."));
        }
        if (audit.PositiveDefinite is { } definite)
            yield return ("Definiteness", $"Positive definiteness is {definite.Verdict.ToString().ToLowerInvariant()}. {definite.Reason}");
        if (AuditTables.Rounding(audit) is { } rounding)
            yield return ("Printed digits", rounding);
    }

    private static IEnumerable<(string Label, string Text)> Model(Audit audit)
    {
        yield return ("Model", audit.Description);
        yield return ("Series", string.Join(", ", audit.Series));
        string inCovariance = audit.VarianceParameters is { } count ? Invariant($", {count} in the covariance") : "";
        yield return ("Parameters", Invariant($"{audit.MeanParameters} in the mean{inCovariance}"));
        yield return ("Mean", $"{(audit.MeanRadius < 1 ? "" : "NOT ")}stationary, spectral radius {Words.Number(audit.MeanRadius)}");
        if (audit.Persistence is not { } persistence)
            yield break;
        bool isStationary = audit.Findings.All(finding => finding.Code != "variance-not-stationary");
        string halfLife = audit.HalfLife is { } periods ? HalfLives.InBrackets(Math.Pow(0.5, 1 / periods)) : "";
        yield return ("Variance", $"{(isStationary ? "" : "NOT ")}stationary, persistence {Words.Number(persistence)}{halfLife}");
    }

    private static IEnumerable<Block> Moments(Audit audit)
    {
        if (audit.Series.Count <= MostSeries && audit.UnconditionalMean is { } mean)
        {
            yield return new ResultTable(
                "Unconditional mean", ["Series", "Mean"],
                audit.Series.Zip<string, double, Cell[]>(mean, (name, value) => [name, Cell.Number(value)]));
        }
        if (audit.Series.Count <= MostSeries && audit.UnconditionalCovariance is { } covariance)
            yield return AuditTables.Square("Unconditional covariance", covariance, audit.Series);
    }

    /// <summary>
    /// A terminal shows one table. The gradient as given says nothing where the paper has other conventions, or where only its
    /// rounding keeps the gradient from zero.
    /// </summary>
    private static IEnumerable<Block> Estimates(Audit audit)
    {
        bool isExplained = audit.ReproducedBy is not null && audit.Rounding.Parameters.Count > 0 || HasOtherConventions(audit);
        bool showsPrinted = isExplained || audit is { Likelihood: null, Rounding.HidesValidModel: true };
        Medium room = audit.Model!.Parameters.Count <= MostParameters ? Medium.Terminal : Medium.File;
        yield return new Detail(showsPrinted ? room : Medium.File, () => [AuditTables.Estimates(audit)]);
        if (!showsPrinted && audit.Likelihood is { } check)
            yield return new Detail(room, () => [AuditTables.Gradient(check)]);
    }

    private static IEnumerable<Block> Refutation(Audit audit)
    {
        if (audit.PositiveDefinite?.Refutation is not { } refutation)
            yield break;
        if (refutation.Shocks.Count > 0)
            yield return new Picture(() => RefutingPath.Draw(audit.Model!.Covariance!, refutation, audit.Series));
        if (audit.Series.Count <= MostSeries)
            yield return AuditTables.Square("H after those shocks", refutation.Covariance, audit.Series);
    }
}
