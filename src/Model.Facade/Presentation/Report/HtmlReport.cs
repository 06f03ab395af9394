namespace Mgarch.Report;

/// <summary>The report of a study or a fit.</summary>
internal static class HtmlReport
{
    public static string Of(Func<Subject> subject, CancellationToken cancellation) =>
        Page.Write(() => Of(subject(), cancellation), cancellation);

    private static Page Of(Subject subject, CancellationToken cancellation) => new(
        subject.Study is null ? "A model of" : "A study of",
        subject.Fit,
        Sections(subject, new CovariancePaths(subject.Fit, subject.Charted, cancellation)));

    private static IEnumerable<(string Title, Html Body)> Sections(Subject subject, CovariancePaths paths)
    {
        if (subject.Study is { } study)
            yield return ("Decisions", Tables.Facts(study.Decisions.Select(decision => (decision.Step, decision.Text))));
        if (subject.Warnings.Count > 0)
            yield return ("Warnings", Overview.Warnings(subject));
        yield return ("Data", DataSection.Of(subject));
        if (subject.Study is { } chosen && ChoiceSection.Of(chosen) is { } choice)
            yield return ("Model choice", choice);
        foreach (var section in Page.OfModel(subject.Fit))
            yield return section;
        yield return ("Volatility", CovarianceSection.Volatility(subject, paths));
        if (subject.Names.Count > 1)
            yield return ("Correlation", CovarianceSection.Correlation(subject, paths));
        yield return ("Residuals", ResidualSection.Of(subject));
        if (subject.Study is { Holdout: { } holdout })
            yield return ("Holdout", ForecastSection.Of(subject, holdout));
        if (subject.Forecast is { } forecast)
            yield return ("Forecasts", ForecastSection.Of(subject, forecast));
    }
}
