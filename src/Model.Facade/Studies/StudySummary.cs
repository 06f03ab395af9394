using static Mgarch.TextTable;
using static Mgarch.Words;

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
        if (study.Weights.Count > 0)
            yield return TextTable.Of([["Spatial weights", "log-likelihood", "parameters", "AICC", "RMSE"], .. study.Weights.Map(Row)]);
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
                ["Holdout", "RMSE", "MAE", "coverage", .. holdout.Benchmarks.Map(benchmark => benchmark.Name)],
                ["One step ahead"],
                .. holdout.OneStepScores.Map((score, i) => Row(score, holdout.Benchmarks.Map(each => each.OneStepRmse[i]))),
                ["From the end of the fitted rows"],
                .. holdout.Scores.Map((score, i) => Row(score, holdout.Benchmarks.Map(each => each.Rmse[i]))),
            ]) + "The columns after the coverage hold the RMSE of naive forecasts.\n";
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

    private static string[] Row(WeightScore score) =>
    [
        "  " + score.Name, Invariant($"{score.LogLikelihood:F2}"), Invariant($"{score.Parameters}"), Number(score.Aicc), Number(score.Rmse),
    ];

    private static string[] Row(ForecastScore score, ValueArray<double> naive) =>
        ["  " + score.Name, Number(score.Rmse), Number(score.Mae), Invariant($"{score.Coverage:0.0%}"), .. naive.Map(rmse => Number(rmse))];
}
