using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a study: its decisions first, and then what they rest on.</summary>
internal static class StudyDocument
{
    public static Outline Describe(Study study)
    {
        // A forecast's warnings do not say what they are about, because elsewhere they stand beside the forecast.
        ValueArray<string> ofForecast = study.Forecast?.Warnings ?? [];
        var warnings = study.Warnings.Select(text => ofForecast.Contains(text) ? "Forecasts: " + text : text);
        return FitDocument.About("A study of", study.Fit, warnings, cancellation => Sections(study, cancellation));
    }

    private static IEnumerable<Section> Sections(Study study, CancellationToken cancellation) =>
    [
        new("Decisions", new Facts(study.Decisions)),
        new("Data",
        [
            new Picture(() => SeriesCharts.Draw(study)),
            .. DescriptionDocument.OfModelled(study.Description.Data, study.Description.Series, study.Description.Portmanteau),
        ]),
        new("Model choice", Choices(study)),
        FitDocument.Model(study.Fit),
        new("Estimates", [.. FitDocument.Estimates(study.Fit), FitTables.Wald(study.Fit)]),
        .. FitDocument.Covariances(study.Fit, cancellation),
        ResidualDocument.WithCharts(study.Fit, study.Diagnostics),
        new("Holdout", study.Holdout is not { } holdout ? [] :
            [new Picture(() => Fans.OfHoldout(holdout, study.Outcomes, () => study.Fit.Model)), .. StudyTables.Scores(holdout)]),
        new("Forecasts", study.Forecast is not { } forecast ? [] : ForecastDocument.Blocks(forecast, study.Outcomes, () => AtEnd(study))),
    ];

    private static IEnumerable<Block> Choices(Study study)
    {
        yield return StudyTables.Weights(study);
        if (study.LagSelection.Count > 1)
            yield return DescriptionDocument.LagOrders("Order of the mean", study.LagSelection);
        if (study.Candidates.Count > 1)
            yield return StudyTables.Forms(study);
    }

    /// <summary>The chosen model, after any rows that were held out.</summary>
    private static FittedModel AtEnd(Study study) => study.Holdout is null ? study.Fit.Model : study.Fit.Model.Continue(study.Data);
}
