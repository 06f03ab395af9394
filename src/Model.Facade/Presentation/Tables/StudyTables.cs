namespace Mgarch;

/// <summary>The tables that only some studies have.</summary>
internal static class StudyTables
{
    public static IEnumerable<ResultTable> Of(Study study)
    {
        if (study.Weights.Count > 0)
        {
            yield return new("Spatial weights", ["Weights", "Log-likelihood", "Parameters", "AICC", "RMSE"],
                study.Weights.Select<WeightScore, Cell[]>(each =>
                    [each.Name, Cell.Fixed(each.LogLikelihood), Cell.Fixed(each.Parameters, 0), Cell.Fixed(each.Aicc, 4),
                        Cell.Number(each.Rmse)]));
        }
        if (study.Holdout is not { } holdout)
            yield break;
        yield return Scores("Holdout, one step ahead", holdout.OneStepScores, each => each.OneStepRmse);
        yield return Scores("Holdout, from the end of the fitted rows", holdout.Scores, each => each.Rmse);

        ResultTable Scores(string title, ValueArray<ForecastScore> scores, Func<Benchmark, ValueArray<double>> rmse) => new(
            title,
            ["Series", "RMSE", "MAE", "Coverage", .. holdout.Benchmarks.Map(each => $"RMSE of the {each.Name}")],
            scores.Select<ForecastScore, Cell[]>((score, i) =>
            [
                score.Name, Cell.Number(score.Rmse), Cell.Number(score.Mae), Cell.Fixed(score.Coverage, 3),
                .. holdout.Benchmarks.Map(each => Cell.Number(rmse(each)[i])),
            ]));
    }
}
