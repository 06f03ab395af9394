namespace Mgarch;

/// <summary>The tables behind a study's choices, and those of its holdout. One that does not apply has no rows.</summary>
internal static class StudyTables
{
    public static ResultTable Weights(Study study) => new(
        "Spatial weights",
        ["Weights", "Log-likelihood", "Parameters", "AICC", "RMSE"],
        study.Weights.Select<WeightScore, Cell[]>((each, rank) =>
        [
            each.Name, Cell.Fixed(each.LogLikelihood), Cell.Count(each.Parameters), Cell.Fixed(each.Aicc, 4) with { IsBest = rank == 0 },
            Cell.Number(each.Rmse),
        ]),
        study.Weights.Count == 0 ? null : "The weights are ranked by AICC under a constant covariance, and the first are used.");

    public static ResultTable Forms(Study study) => new(
        "Covariance forms",
        ["Form", "Log-likelihood", "Parameters", "AIC", "SBC", "SBC gap"],
        study.Candidates.Select<Candidate, Cell[]>(each =>
        [
            each.Description + (each.Fit is { Converged: false } ? " (not converged)" : ""), Cell.Fixed(each.Fit?.LogLikelihood),
            Cell.Count(each.Fit?.ParameterCount), Cell.Fixed(each.Fit?.Aic), Cell.Fixed(each.Fit?.Sbc),
            Cell.Fixed(each.Fit?.Sbc - study.Candidates[0].Fit?.Sbc),
        ]),
        [
            "The forms are ranked by SBC, and the first is used. The gap is from the first.",
            .. from each in study.Candidates
               where each.Error is not null
               select $"{Words.Capital(each.Description)} was not fitted. {each.Error!.Message}",
        ]);

    public static ResultTable[] Scores(Holdout? holdout)
    {
        return holdout is null ? [] :
        [
            Table("Holdout, one step ahead", holdout.OneStepScores, naive => naive.OneStepRmse)
                .Noting("Each row of the holdout is forecast from the row before, with the same parameters."),
            Table("Holdout, from the end of the fitted rows", holdout.Scores, naive => naive.Rmse),
        ];

        ResultTable Table(string title, ValueArray<ForecastScore> scores, Func<Benchmark, ValueArray<double>> rmse) => new(
            title,
            ["Series", "RMSE", "MAE", "Coverage", .. holdout.Benchmarks.Select(naive => $"RMSE of the {naive.Name}")],
            scores.Select((score, i) => Row(score, holdout.Benchmarks.Map(naive => rmse(naive)[i]))),
            $"Each series' lowest RMSE is marked. The coverage should be near {Words.Percent(holdout.Forecast.Level)}.");
    }

    private static Cell[] Row(ForecastScore score, ValueArray<double> naive)
    {
        double lowest = naive.Append(score.Rmse).Min();
        return [score.Name, Rmse(score.Rmse), Cell.Number(score.Mae), Cell.Share(score.Coverage, 1), .. naive.Select(Rmse)];

        Cell Rmse(double value) => Cell.Number(value) with { IsBest = value == lowest };
    }
}
