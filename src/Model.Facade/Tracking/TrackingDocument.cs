using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a tracked coefficient.</summary>
internal static class TrackingDocument
{
    public static Outline Describe(Tracking fit) => new("The coefficient that links", fit.Data.Names, _ => Sections(fit))
    {
        Alarm = FitFacts.Alarm(fit.Status),
        Warnings = [.. fit.Data.Warnings.Union(fit.Warnings)],
        DataNotes = fit.Data.Notes,
    };

    public static ResultTable Estimates(Tracking fit) =>
        EstimateTables.ByPart($"Estimates: {Pair(fit)}", fit.Parameters).Noting(FitFacts.Alarm(fit.Status));

    private static IEnumerable<Section> Sections(Tracking fit) =>
    [
        new("Fitted model", new Facts(
            ("Model", $"regression with a {(fit.Options.Fixed ? "fixed" : "hidden AR(1)")} coefficient and GARCH(arch 1, garch 1) noise"),
            ("Series", FitFacts.Series(fit.Data, [Pair(fit)])),
            ("Sample", Words.Sample(fit.Data)),
            ("Errors", FitFacts.Errors(fit.Options.StandardErrors)),
            ("Status", FitFacts.Status(fit.Status)))),
        new(
            "Estimates",
            Estimates(fit),
            FitTables.DownTheScreen(
                FitTables.Likelihood(fit.Observations, fit.Parameters.Count, fit.LogLikelihood, [fit.Aic, fit.Hqc, fit.Sbc])),
            Memory(fit)),
        new("Path", new Picture(() => TrackingCharts.Draw(fit)), Extremes(fit)),
    ];

    private static string Pair(Tracking fit) => $"{fit.Data.Names[0]} on {fit.Data.Names[1]}";

    private static Facts Memory(Tracking fit)
    {
        List<(string, string)> facts = [];

        // Without a standard error φ is arbitrary or at its limit, and a half-life would mean nothing.
        if (fit.Parameters is [_, _, { StandardError: not null, Estimate: var phi }, { Estimate: var q }, _, _, _])
        {
            double deviation = Math.Sqrt(q / (1 - phi * phi));
            facts.Add(("Drift", $"standard deviation {Words.Number(deviation)} around delta{HalfLives.InBrackets(Math.Abs(phi))}"));
        }
        facts.Add(("Persistence", Words.Number(fit.Persistence) + HalfLives.InBrackets(fit.Persistence)));
        return new([.. facts]);
    }

    private static ResultTable Extremes(Tracking fit)
    {
        var (path, last) = (fit.Path, fit.Path.Count - 1);
        int[] rising = [.. Arrays.Range(0, path.Count).OrderBy(t => path[t].Coefficient)];
        (string Name, int Row)[] shown = path[rising[0]].Coefficient == path[rising[^1]].Coefficient
            ? [("last", last)]
            : [("lowest", rising[0]), ("highest", rising[^1]), ("last", last)];
        string level = Words.Percent(fit.Options.Level);
        return new(
            "The filtered coefficient",
            ["Value", fit.Data.Dates.Count > 0 ? "Date" : "Row", "Coefficient", $"Lower {level}", $"Upper {level}"],
            from each in shown
            let point = path[each.Row]
            let figures = new double?[] { point.Coefficient, point.Lower, point.Upper }
            select (Cell[])[each.Name, fit.Data.Label(each.Row), .. figures.Select(Cell.Number)]);
    }
}
