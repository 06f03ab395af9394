namespace Mgarch.Core;

/// <summary>How a paper's printed figures fare against the data, in words.</summary>
internal static class TableFindings
{
    private const int MostListed = 6;

    public static IEnumerable<Finding> Describe(Attempt attempt)
    {
        Recomputation table = attempt.Table;
        if (OfErrors(attempt) is { } errors)
            yield return new("standard-errors", errors);
        string[] odd = [.. table.Figures.Where(figure => figure.Agrees == false).Select(figure => figure.Label)];
        if (odd.Length > 0)
        {
            string which = odd.Length <= MostListed ? Findings.List(odd) : Invariant($"{odd.Length} of {table.Figures.Count} figures");
            yield return new("table-differs", $"The paper and the refit differ by more than rounding and numerical error in {which}.");
        }
    }

    /// <summary>A share in percent, with two significant digits at least, so that no difference is shown as 0.0%.</summary>
    public static string Percent(double share)
    {
        double size = 100 * Math.Abs(share);
        int decimals = size is > 0 and < 1 ? 1 - (int)Math.Floor(Math.Log10(size)) : 1;
        return size.ToString(Invariant($"F{decimals}"), System.Globalization.CultureInfo.InvariantCulture) + "%";
    }

    public static string Words(StandardErrors kind) => kind switch
    {
        StandardErrors.Robust => "the robust ones",
        StandardErrors.Hessian => "those from the Hessian",
        _ => "those from the outer product of the scores (OPG)",
    };

    private static string? OfErrors(Attempt attempt)
    {
        Recomputation table = attempt.Table;
        if (table.NearestErrors is not { } nearest)
            return null;
        if (!double.IsFinite(table.ErrorsGap))
            return "The paper's standard errors cannot be checked, since the refit gives those parameters none.";
        string where = attempt.Nearest.IsWithinTolerance ? ""
            : table.IsAtTypedValues ? " They are computed at the typed values."
            : " They are computed at the nearest maximum.";
        string gap = $"differ from them by {Percent(table.ErrorsGap)} on average";

        // The gap leaves out the p-values, so it is 0 where only one of those differs.
        if (table.ErrorsAgree || table.ErrorsGap == 0)
        {
            string closeness = table.ErrorsGap > 0 ? ", to the accuracy of numerical derivatives" : "";
            var equals = table.EqualErrors.Select(other => $" The figures do not tell them from {Words(other)}.");
            return $"The paper's standard errors are {Words(nearest)}{closeness}.{string.Concat(equals)}{where}";
        }
        string distance = $"The paper's standard errors are nearest to {Words(nearest)}, and {gap}.";
        string caution = table.Obstacle is { } obstacle ? $" They are not judged, since {obstacle}."
            : table.Errors is null ? " They may be of a kind that is not computed here, such as Newey and West's."
            : "";
        return distance + where + caution;
    }
}
