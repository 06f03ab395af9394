namespace Mgarch;

/// <summary>The tables of each kind of result, to write as Markdown, LaTeX or CSV.</summary>
public static class ResultTables
{
    /// <summary>The estimates, the persistence, the likelihood with its criteria, any Wald tests, and the tests of the dynamics.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Fit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ResultTable?[] tables =
        [
            ResultTable.Of($"Estimates: {fit.Form.Description}", fit.Parameters)
                .Noting($"Standard errors: {FitSummary.Of(fit.Options)}.", Alarm(fit.Status)),
            Persistence(fit.Persistences),
            new("Likelihood", ["Observations", "Parameters", "Log-likelihood", "AIC", "HQC", "SBC"],
            [
                [
                    Cell.Fixed(fit.Observations, 0), Cell.Fixed(fit.ParameterCount, 0), Cell.Fixed(fit.LogLikelihood), Cell.Fixed(fit.Aic),
                    Cell.Fixed(fit.Hqc), Cell.Fixed(fit.Sbc),
                ],
            ], FitSummary.LikelihoodCaution(fit)),
            Tests(fit),
            Dynamics(fit.Dynamics),
        ];
        return [.. tables.OfType<ResultTable>()];
    }

    /// <summary>The tests of the standardised residuals.</summary>
    public static IReadOnlyList<ResultTable> Tables(this FitDiagnostics diagnostics)
    {
        ArgumentNullException.ThrowIfNull(diagnostics);
        (string, string, TestResult?)[] joint =
            [("Portmanteau", "all", diagnostics.Portmanteau), ("Constant correlation", "all", diagnostics.ConstantCorrelation)];
        ResultTable tests = Tests("Tests of the standardised residuals", [.. OfEach(diagnostics.Series), .. joint]);
        return [tests.Noting(Verdicts.OnVariances(diagnostics))];
    }

    /// <summary>The statistics and the tests of the series.</summary>
    public static IReadOnlyList<ResultTable> Tables(this DataDescription description)
    {
        ArgumentNullException.ThrowIfNull(description);
        return
        [
            new("Statistics of the series", ["Series", "Mean", "Std. dev.", "Minimum", "Maximum", "Skewness", "Kurtosis"],
                description.Series.Select<SeriesDescription, Cell[]>(s =>
                [
                    s.Name, Cell.Number(s.Mean), Cell.Number(s.StandardDeviation), Cell.Number(s.Minimum), Cell.Number(s.Maximum),
                    Cell.Fixed(s.Skewness, 3), Cell.Fixed(s.Kurtosis, 3),
                ])),
            Tests("Tests of the series", [.. OfEach(description.Series), ("Portmanteau", "all", description.Portmanteau)]),
        ];
    }

    /// <summary>Those of the series as modelled, the candidates, the chosen fit, its residuals, the weights and the holdout.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        var candidates = new ResultTable("Covariance forms", ["Form", "Log-likelihood", "Parameters", "AIC", "SBC"],
            study.Candidates.Select<Candidate, Cell[]>(each =>
            [
                each.Description + (each.Fit is { Converged: false } ? " (not converged)" : ""), Cell.Fixed(each.Fit?.LogLikelihood),
                Cell.Fixed(each.Fit?.ParameterCount, 0), Cell.Fixed(each.Fit?.Aic), Cell.Fixed(each.Fit?.Sbc),
            ]));
        return [.. study.Description.Tables(), candidates, .. study.Fit.Tables(), .. study.Diagnostics.Tables(), .. StudyTables.Of(study)];
    }

    /// <summary>The estimates.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Tracking tracking)
    {
        ArgumentNullException.ThrowIfNull(tracking);
        string title = $"Estimates: {tracking.Data.Names[0]} on {tracking.Data.Names[1]}";
        return [ResultTable.Of(title, tracking.Parameters).Noting(Alarm(tracking.Status))];
    }

    /// <summary>The scores of the forecasts, and the tests of their coverage.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Backtest backtest)
    {
        ArgumentNullException.ThrowIfNull(backtest);
        IEnumerable<(string Name, CoverageTest? Test)> covered =
        [
            .. backtest.IntervalTests.Select((test, i) => ($"{backtest.Series[i]}, interval", test)),
            ("portfolio, value at risk", backtest.ValueAtRiskTest),
        ];
        return
        [
            new("Scores of the forecasts", ["Series", "Step", "RMSE", "MAE", "Coverage", "QLIKE of all"],
                from score in backtest.Scores
                from each in score.Series
                select new[]
                {
                    each.Name, Cell.Fixed(score.Step, 0), Cell.Number(each.Rmse), Cell.Number(each.Mae), Cell.Fixed(each.Coverage, 4),
                    Cell.Number(score.Qlike),
                }),
            Tests("Tests of the coverage",
            [
                .. covered.Select(each => ("Kupiec", each.Name, each.Test?.Kupiec)),
                .. covered.Select(each => ("Independence", each.Name, each.Test?.Independence)),
                .. covered.Select(each => ("Christoffersen", each.Name, each.Test?.Christoffersen)),
                .. backtest.HorizonScores.Select(score => ("Kupiec", $"{score.Name}, risk over the horizon", score.Test.Kupiec)),
            ]),
        ];
    }

    /// <summary>What follows the estimates on a screen or a page, where only ten recursions have room.</summary>
    internal static IEnumerable<ResultTable> AfterEstimates(Fit fit)
    {
        const int Shown = 10;
        ResultTable? persistence = fit.Persistences.Count <= Shown
            ? Persistence(fit.Persistences)
            : Persistence([.. fit.Persistences.OrderByDescending(each => each.Persistence).Take(Shown)])!
                .Noting(Invariant($"These are the {Shown} slowest of {fit.Persistences.Count}."));
        int unclear = Math.Clamp(fit.Dynamics.Count(each => each.ShowsDynamics != true), 3, Shown);
        ResultTable? dynamics = fit.Dynamics.Count <= Shown
            ? Dynamics(fit.Dynamics)
            : Dynamics([.. fit.Dynamics.OrderByDescending(each => (each.PValue ?? 1, -each.Statistic)).Take(unclear)])!
                .Noting(Invariant($"These are the {unclear} least clear of {fit.Dynamics.Count}."));
        return new[] { persistence, dynamics, Tests(fit) }.OfType<ResultTable>();
    }

    private static ResultTable? Persistence(ValueArray<PersistenceEstimate> recursions) => recursions.Count == 0 ? null : new(
        "How slowly a shock fades",
        ["Recursion", "Persistence", "Std. error", "Half-life", "Std. error"],
        recursions.Select<PersistenceEstimate, Cell[]>(each =>
        [
            each.Name, Cell.Number(each.Persistence), Cell.Number(each.StandardError), Cell.Fixed(each.HalfLife, 1),
            Cell.Fixed(each.HalfLifeError, 1),
        ]));

    private static ResultTable? Dynamics(ValueArray<DynamicsTest> tests) => tests.Count == 0 ? null : new(
        "Tests against no dynamics",
        ["Recursion", "Likelihood ratio", "P-value"],
        tests.Select<DynamicsTest, Cell[]>(each => [each.Name, Cell.Fixed(each.Statistic), Cell.PValue(each.PValue, each.Caution)]));

    internal static ResultTable? Tests(Fit fit) => fit.Options.Hypotheses.Count == 0 ? null : ResultTable.Of("Wald tests", fit.Tests);

    private static string? Alarm(FitStatus status) => status == FitStatus.Converged ? null : $"{FitSummary.Of(status)}.";

    private static IEnumerable<(string Test, string Series, TestResult? Result)> OfEach(ValueArray<SeriesDescription> series)
    {
        (string Name, Func<SeriesDescription, TestResult?> Of)[] kinds =
        [
            ("ADF", s => s.Adf), ("KPSS", s => s.Kpss), ("Jarque-Bera", s => s.JarqueBera), ("Ljung-Box", s => s.LjungBox),
            ("Ljung-Box on squares", s => s.LjungBoxSquares), ("ARCH LM", s => s.ArchLm), ("ARCH F", s => s.ArchF),
            ("Sign bias", s => s.SignBias), ("Break in the variance", s => s.VarianceBreak),
        ];
        return kinds.SelectMany(kind => series.Select(each => (kind.Name, each.Name, kind.Of(each))));
    }

    private static ResultTable Tests(string title, (string Test, string Series, TestResult? Result)[] tests) => new(
        title,
        ["Test", "Series", "Statistic", "Lags", "df", "P-value"],
        from test in tests
        where test.Result is not null
        select new[]
        {
            test.Test, test.Series, Cell.Fixed(test.Result.Statistic), Cell.Fixed(test.Result.Lags, 0),
            Cell.Fixed(test.Result.DegreesOfFreedom, 0), Cell.PValue(test.Result.PValue, test.Result.Caution),
        });
}
