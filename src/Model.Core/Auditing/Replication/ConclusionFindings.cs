namespace Mgarch.Core;

/// <summary>What changes at a higher maximum, and exactly what was compared, in words.</summary>
internal static class ConclusionFindings
{
    public static Finding Unconverged => new("conclusions", "The paper's conclusions are not compared, since the refit did not converge.");

    public static Finding Describe(Conclusions conclusions) =>
        new("conclusions", string.Join(' ', [Changes(conclusions.Changes), Compared(conclusions), .. Limits(conclusions)]));

    private static string Changes(ValueArray<ChangedConclusion> changes)
    {
        var kinds =
            from change in changes
            group change.Subject by change.Kind into kind
            select $"the {(kind.Key == "spillover" ? "paper's own test of spillover" : $"{kind.Key} of")} {Findings.List(kind)}";
        return changes.Count > 0
            ? $"At the higher maximum these change: {string.Join("; ", kinds)}."
            : "At the higher maximum nothing changes among what could be compared.";
    }

    private static string Compared(Conclusions conclusions)
    {
        List<string> parts =
        [
            $"the sign of {Share(conclusions.Signs)} estimates",
            $"the significance at 5% of {Share(conclusions.Significance)}",
        ];
        if (conclusions.InVariance.Count > 0)
            parts.Add($"the paper's own test of spillover in the variance in {Share(conclusions.InVariance)} directions");
        if (conclusions.InMean.Count > 0)
            parts.Add($"its test of Granger causality in the mean in {Share(conclusions.InMean)} directions");
        return $"Compared: {string.Join("; ", parts)}.";

        static string Share(ValueArray<ComparedConclusion> all) => Invariant($"{all.Count(each => each.IsCompared)} of {all.Count}");
    }

    private static IEnumerable<string> Limits(Conclusions conclusions)
    {
        int printed = conclusions.PrintedTests;
        if (printed < conclusions.Significance.Count)
        {
            string others = conclusions.IsLocalMaximum
                ? "the others are computed at the paper's point"
                : "to compare the others, add their standard errors under \"reported\"";
            string share = Invariant($"{printed} of the {conclusions.Significance.Count} estimates");
            yield return $"The file gives the paper's standard error or test for {share}; {others}.";
        }
        if (conclusions.Significance.Any(each => each.IsCompared))
            yield return $"The computed standard errors are {TableFindings.Words(conclusions.Errors)}.";
        yield return "Other conclusions, such as those from forecasts or from other tests, are not compared.";
    }
}
