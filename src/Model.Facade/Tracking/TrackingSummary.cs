using static Mgarch.TextTable;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>A tracked coefficient's table of results.</summary>
internal static class TrackingSummary
{
    public static string Of(Tracking fit) => string.Join('\n', Heading(fit), Estimates(fit), Path(fit), Measures(fit));

    private static string Heading(Tracking fit)
    {
        Panel data = fit.Data;
        string span = $"{(data.Dates.Count > 0 ? "" : "rows ")}{data.Label(0)} to {data.Label(data.Rows - 1)}";
        string transforms = data.Transforms.Count > 0 ? $" ({Transform.Describe(data.Transforms)})" : "";
        return OfFacts(
            ("Model", $"regression with a {(fit.Options.Fixed ? "fixed" : "hidden AR(1)")} coefficient and GARCH(arch 1, garch 1) noise"),
            ("Series", $"{data.Names[0]} on {data.Names[1]}{transforms}"),
            ("Sample", Invariant($"{fit.Observations} observations, {span}")),
            ("Errors", FitSummary.Of(fit.Options.StandardErrors)),
            ("Status", FitSummary.Of(fit.Status)));
    }

    private static string Estimates(Tracking fit) => TextTable.Of([
        ["", "estimate", "std. error", "z", "p-value"],
        .. fit.Parameters.GroupBy(p => p.Part).SelectMany(part => part.Select(FitSummary.Row).Prepend([part.Key.ToString()]))]);

    private static string Path(Tracking fit)
    {
        var (path, last) = (fit.Path, fit.Path.Count - 1);
        int[] rising = [.. Arrays.Range(0, path.Count).OrderBy(t => path[t].Coefficient)];
        (string Name, int Row)[] shown = path[rising[0]].Coefficient == path[rising[^1]].Coefficient
            ? [("last", last)]
            : [("lowest", rising[0]), ("highest", rising[^1]), ("last", last)];
        string level = Invariant($"{100 * fit.Options.Level:0.######}%");
        return TextTable.Of([
            ["Coefficient", fit.Data.Dates.Count > 0 ? "date" : "row", "filtered", $"{level} lower", $"{level} upper"],
            .. shown.Select(each => Row(each.Name, fit.Data.Label(each.Row), path[each.Row]))]);

        static string[] Row(string name, string label, TrackedPoint point) =>
            ["  " + name, label, Number(point.Coefficient), Number(point.Lower), Number(point.Upper)];
    }

    private static string Measures(Tracking fit)
    {
        // Without a standard error φ is arbitrary or at its limit, and a half-life would mean nothing.
        (string, string)[] drift = fit.Parameters is [_, _, { StandardError: not null, Estimate: var phi }, { Estimate: var q }, _, _, _]
            ? [("Drift", $"standard deviation {Number(Math.Sqrt(q / (1 - phi * phi)))} around delta ({HalfLife(Math.Abs(phi))})")]
            : [];
        string fading = fit.Persistence > 2 * Region.MostPersistence - 1 ? "at the limit of stationarity" : HalfLife(fit.Persistence);
        return OfFacts([
            ("Log-likelihood", Invariant($"{fit.LogLikelihood:F4}")),
            .. drift,
            ("Persistence", $"{Number(fit.Persistence)} ({fading})"),
            ("Parameters", Invariant($"{fit.Parameters.Count}")),
            ("AIC", Invariant($"{fit.Aic:F2}")),
            ("HQC", Invariant($"{fit.Hqc:F2}")),
            ("SBC (BIC)", Invariant($"{fit.Sbc:F2}"))]);
    }

    private static string HalfLife(double root) => Invariant($"half-life {Fading.HalfLifeAt(root) ?? 0:F1} periods");
}
