namespace Mgarch;

/// <summary>
/// The main tables of each kind of result, to write one at a time as Markdown, LaTeX or CSV. The first table has the result's warnings
/// among its notes. <see cref="ResultDocuments"/> gives the whole of a result.
/// </summary>
public static class ResultTables
{
    /// <summary>The estimates, the persistence, the likelihood with its criteria, any Wald tests, and the tests of the dynamics.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Fit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Warned(FitDocument.Describe(fit, null), OfFit(fit));
    }

    /// <summary>
    /// The estimates as papers print them: a column for each series, with standard errors in brackets, and one, two or three stars for a
    /// p-value below 10%, 5% or 1%. The fit's warnings are among its notes.
    /// </summary>
    public static ResultTable CompactTable(this Fit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return EstimateGrids.Compact(fit).Noting(AsNotes(FitDocument.Describe(fit, null)));
    }

    /// <summary>The tests of the standardised residuals.</summary>
    public static IReadOnlyList<ResultTable> Tables(this FitDiagnostics diagnostics)
    {
        ArgumentNullException.ThrowIfNull(diagnostics);
        return Warned(ResidualDocument.Describe(diagnostics), ResidualDocument.Tests(diagnostics));
    }

    /// <summary>The statistics and the tests of the series.</summary>
    public static IReadOnlyList<ResultTable> Tables(this DataDescription description)
    {
        ArgumentNullException.ThrowIfNull(description);
        return Warned(DescriptionDocument.Describe(description), OfData(description));
    }

    /// <summary>Those of the series as modelled, the candidates, the chosen fit, its residuals, the weights and the holdout.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Warned(StudyDocument.Describe(study),
        [
            .. OfData(study.Description), StudyTables.Forms(study), .. OfFit(study.Fit), ResidualDocument.Tests(study.Diagnostics),
            IfAny(StudyTables.Weights(study)), .. StudyTables.Scores(study.Holdout),
        ]);
    }

    /// <summary>The estimates.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Tracking tracking)
    {
        ArgumentNullException.ThrowIfNull(tracking);
        return Warned(TrackingDocument.Describe(tracking), TrackingDocument.Estimates(tracking));
    }

    /// <summary>The scores of the forecasts, and the tests of their coverage.</summary>
    public static IReadOnlyList<ResultTable> Tables(this Backtest backtest)
    {
        ArgumentNullException.ThrowIfNull(backtest);
        return Warned(BacktestDocument.Describe(backtest), BacktestTables.Scores(backtest), BacktestTables.Tests(backtest));
    }

    /// <summary>The tables that are not null, the first with the outline's warnings.</summary>
    internal static IReadOnlyList<ResultTable> Warned(Outline outline, params ResultTable?[] tables) =>
        [.. tables.OfType<ResultTable>().Select((table, k) => k == 0 ? table.Noting(AsNotes(outline)) : table)];

    internal static ResultTable? IfAny(ResultTable table) => table.Rows.Count > 0 ? table : null;

    private static IEnumerable<string> AsNotes(Outline outline) => outline.Warnings.Select(warning => "Warning: " + warning);

    private static ResultTable[] OfData(DataDescription description) =>
        [DescriptionDocument.Statistics(description.Series), DescriptionDocument.Tests(description.Series, description.Portmanteau)];

    private static ResultTable?[] OfFit(Fit fit) =>
    [
        FitTables.Estimates(fit), IfAny(FitTables.Persistence(fit.Persistences, fit.Observations)), FitTables.Likelihood(fit),
        IfAny(FitTables.Wald(fit)), IfAny(FitTables.Dynamics(fit.Dynamics)),
    ];
}
