using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>A study as plain text.</summary>
internal static class StudySummary
{
    public static string Of(Study study) => string.Join('\n', Sections(study));

    private static IEnumerable<string> Sections(Study study)
    {
        yield return OfSteps(study.Decisions);
        yield return $"The series as modelled: {Transform.Describe(study.Description.Data.Transforms)}\n"
            + DiagnosticTables.Statistics(study.Description.Series);
        if (study.LagSelection.Count > 0)
            yield return DiagnosticTables.Lags(study.LagSelection);
        if (study.Candidates.Count > 1)
            yield return TextTable.Of(
                [["Covariance form", "log-likelihood", "parameters", "AIC", "SBC", ""], .. study.Candidates.Map(Row)]);
        yield return study.Fit.Summary();
        yield return study.Diagnostics.Summary();
        if (study.Holdout is { } holdout)
            yield return TextTable.Of(
            [
                ["Holdout", "RMSE", "MAE", "coverage"],
                ["One step ahead"],
                .. holdout.OneStepScores.Map(Row),
                ["From the end of the fitted rows"],
                .. holdout.Scores.Map(Row),
            ]);
        if (study.Forecast is { } forecast)
            yield return forecast.Summary();
    }

    private static string[] Row(Candidate candidate) => candidate.Fit is { } fit
        ?
        [
            "  " + candidate.Description, Invariant($"{fit.LogLikelihood:F2}"), Invariant($"{fit.ParameterCount}"),
            Invariant($"{fit.Aic:F2}"), Invariant($"{fit.Sbc:F2}"), fit.Converged ? "" : "not converged",
        ]
        : [$"  {candidate.Description} was not fitted. {candidate.Error!.Message}"];

    private static string[] Row(ForecastScore score) =>
        ["  " + score.Name, Number(score.Rmse), Number(score.Mae), Invariant($"{score.Coverage:0.0%}")];
}
