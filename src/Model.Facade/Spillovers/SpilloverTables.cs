namespace Mgarch;

/// <summary>The tables of a study of spillover.</summary>
internal static class SpilloverTables
{
    /// <summary>The steps of a response that are shown before its last.</summary>
    private static readonly int[] StepsShown = [1, 5, 20];

    public static ResultTable? Mean(Spillover study) => study.Directions.All(each => each.Mean is null) ? null : new(
        "Granger causality in the mean: Wald tests",
        ["From", "To", "Statistic", "df", "P-value"],
        from senders in Shared(study)
        let test = senders[0].Mean!
        select new[]
        {
            senders.Length <= 3 ? string.Join(", ", senders.Select(each => each.From)) : Invariant($"{senders.Length} neighbours"),
            senders[0].To, Cell.Fixed(test.Statistic), Cell.Fixed(test.DegreesOfFreedom, 0), PValue(test),
        });

    public static ResultTable? Scores(Spillover study) => study.Directions.All(each => each.SpillsOver is null) ? null : new(
        "Spillover in the variance: score tests",
        ["From", "To", "Statistic", "df", "P-value", "Spillover"],
        from direction in study.Directions
        let test = direction.Score!
        select new[]
        {
            direction.From, direction.To, Cell.Fixed(test.Statistic), Cell.Fixed(test.DegreesOfFreedom, 0), PValue(test),
            direction.SpillsOver switch { true => "shown", false => "not shown", null => "no verdict" },
        },
        "The hypothesis is that the sender's past adds nothing to the forecast of the receiver's variance. "
        + "These are the p-values to quote.");

    /// <summary>The fitted form's own tests, which papers print.</summary>
    public static ResultTable? OfForm(Spillover study)
    {
        var rows = (from direction in study.Directions
                    from each in new[] { ("both", direction.Variance), ("shocks", direction.Shocks), ("volatility", direction.Volatility) }
                    where each.Item2 is not null
                    select (Direction: direction, Channel: each.Item1, Tests: each.Item2)).ToArray();
        List<(string Header, Func<SpilloverTests, HypothesisTest?> Test, bool IsStatistic)> columns =
            [("Wald", tests => tests.Wald, true), ("p", tests => tests.Wald, false)];
        if (study.Options.Refits)
            columns.AddRange(
                ("LR", tests => tests.LikelihoodRatio, true), ("p", tests => tests.LikelihoodRatio, false),
                ("p, scaled", tests => tests.ScaledLikelihoodRatio, false));
        if (study.Options.Bootstrap > 0)
            columns.AddRange(
                ("Boot. Wald", tests => tests.BootstrapWald, false), ("Boot. LR", tests => tests.BootstrapLikelihoodRatio, false));
        return rows.Length == 0 ? null : new(
            "Spillover in the variance: the fitted form's own tests",
            ["From", "To", "Through", "df", .. columns.Select(column => column.Header)],
            rows.Select(row => (Cell[])
            [
                row.Direction.From, row.Direction.To, row.Channel, Cell.Fixed(row.Tests.Wald.DegreesOfFreedom, 0),
                .. from column in columns
                   let test = column.Test(row.Tests)
                   select test is null ? Cell.Blank : column.IsStatistic ? Cell.Fixed(test.Statistic) : PValue(test),
            ]),
            Reading(study));
    }

    public static ResultTable? Response(Spillover study)
    {
        if (study.Response is not { } response)
            return null;
        int[] steps = [.. StepsShown.Where(step => step < response.Changes.Count), response.Changes.Count];
        return new(
            $"Response of the variances to the shock {SpilloverWords.Occasion(study, response)}",
            ["Series", "Shock", "Variance then", .. steps.Select(step => Invariant($"Step {step}"))],
            study.Fit.Series.Select((name, i) => (Cell[])
            [
                name, Cell.Number(response.Shock[i]), Cell.Number(response.Covariance[i, i]),
                .. steps.Select(step => Cell.Number(response.Changes[step - 1][i, i])),
            ]),
            study.Fit.Form.Covariance.Approximation is null ? null
                : "The model has no exact recursion for E[H], so these are approximate.");
    }

    /// <summary>The directions that have one test between them, as a location's neighbours have in GSTAR.</summary>
    private static IEnumerable<SpilloverDirection[]> Shared(Spillover study)
    {
        var tested = study.Directions.Where(direction => direction.Mean is not null);
        return study.Fit.Form.Mean.SpatialWeights.Count == 0
            ? tested.Select(direction => new[] { direction })
            : tested.OrderBy(direction => study.Fit.Series.Span.IndexOf(direction.To))
                .GroupBy(direction => (direction.To, Invariant($"{direction.Mean!.Statistic:G6}")), (_, senders) => senders.ToArray());
    }

    private static Cell PValue(HypothesisTest test) => Cell.PValue(test.PValue, test.Caution);

    private static string Reading(Spillover study) =>
        "These tests hold only if the data follow the fitted form. "
        + $"Wald is the test with {FitFacts.Errors(study.Fit.Options.StandardErrors).Split(' ')[0]} standard errors"
        + $"{SpilloverWords.Leniency(study)}."
        + (study.Options.Refits
            ? " LR is the likelihood ratio of a refit. Its plain p-value is far too small if the errors have heavier tails than the "
                + "model's; the scaled one allows for them."
            : "")
        + (study.Options.Bootstrap > 0
            ? Invariant($" The bootstrap's p-values are from {study.Options.Bootstrap} replications, with the seed {study.Options.Seed}.")
            : "");
}
