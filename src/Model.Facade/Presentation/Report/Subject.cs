namespace Mgarch.Report;

/// <summary>What a report is about: a fit, and the study around it if there was one.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Diagnostics">The tests of its residuals.</param>
/// <param name="Statistics">The statistics and tests of the series as they were modelled.</param>
/// <param name="Outcomes">The series on the scale of the forecasts.</param>
/// <param name="Forecast">The forecasts, if there are any.</param>
/// <param name="Warnings">What a reader should know.</param>
/// <param name="Study">The study.</param>
internal sealed record Subject(
    Fit Fit, FitDiagnostics Diagnostics, IReadOnlyList<SeriesDescription> Statistics, Panel Outcomes, Forecast? Forecast,
    IReadOnlyList<string> Warnings, Study? Study = null)
{
    /// <summary>More small charts than this no longer fit a printed page. The tables still hold every series.</summary>
    private const int MostCharted = 30;

    public ValueArray<string> Names => Fit.Series;

    /// <summary>How many series, from the first, get charts of their own.</summary>
    public int Charted => Math.Min(Names.Count, MostCharted);

    /// <summary>The end of a caption, which says what is not drawn.</summary>
    public string Omitted => Charted < Names.Count ? $" The first {Charted} of the {Names.Count} series are drawn." : "";

    public static Subject Of(Study study) =>
        new(study.Fit, study.Diagnostics, study.Description.Series, study.Outcomes, study.Forecast,
            study.Warnings, study);

    public static Subject Of(Fit fit, FitDiagnostics diagnostics, int? testLags, CancellationToken cancellation)
    {
        // One at a time, which spares the analyses across series that are not shown.
        SeriesDescription[] statistics =
            [.. fit.Series.Select(name => fit.Data.Select(name).Describe(new() { Lags = testLags }, cancellation).Series[0])];
        var (forecast, notes) = Ahead(fit);
        return new(fit, diagnostics, statistics, fit.Outcomes, forecast,
            [.. fit.Data.Warnings.Union(fit.Warnings).Union(diagnostics.Warnings).Union(notes)]);
    }

    private static (Forecast? Forecast, IEnumerable<string> Notes) Ahead(Fit fit)
    {
        if (!fit.Converged)
            return (null, ["There are no forecasts, because the fit did not converge."]);
        if (fit.Data.Names.Count > fit.Series.Count && fit.Model.Regressors is [_, ..] regressors)
            return (null, [$"There are no forecasts, because they need the future values of {Words.List(regressors)}."]);
        try
        {
            var forecast = fit.Forecast();
            return (forecast, forecast.Warnings);
        }
        catch (MgarchException failure)
        {
            return (null, [$"There are no forecasts. {failure.Message}"]);
        }
    }
}
