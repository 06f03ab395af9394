using System.Globalization;

namespace Mgarch.Report;

/// <summary>A study or a fit as one HTML page that needs nothing outside itself.</summary>
internal static class HtmlReport
{
    /// <summary>The page is the same in every culture.</summary>
    public static string Of(Func<Subject> subject, CancellationToken cancellation)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return Page(subject(), cancellation);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static string Page(Subject subject, CancellationToken cancellation)
    {
        var paths = new CovariancePaths(subject.Fit, subject.Charted, cancellation);
        (string Title, Html Body)[] sections =
        [
            .. Sections(subject, paths).Select(section =>
            {
                cancellation.ThrowIfCancellationRequested();
                return section;
            }),
        ];
        string title = $"{(subject.Study is null ? "A model" : "A study")} of "
            + (subject.Names.Count <= 4 && Words.List(subject.Names) is { Length: <= 90 } list
                ? list
                : Words.Count(subject.Names.Count, "series"));
        Html page = $"""
            <!DOCTYPE html>
            <html lang=en><head><meta charset=utf-8>
            <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name=viewport content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>
            {Style.Sheet}
            </style></head><body>
            <header><h1>{title}</h1>
            {Overview.Lead(subject)}
            <nav>{Html.Each(sections, section => $"<a href=\"#{Anchor(section.Title)}\">{section.Title}</a> ")}</nav></header>
            <main>
            {Html.Each(sections, section => $"<section id={Anchor(section.Title)}><h2>{section.Title}</h2>\n{section.Body}</section>\n")}
            </main>
            <footer>Written by mgarch {typeof(HtmlReport).Assembly.GetName().Version!.ToString(3)}.</footer>
            </body></html>

            """;
        return page.ToString();
    }

    private static IEnumerable<(string Title, Html Body)> Sections(Subject subject, CovariancePaths paths)
    {
        if (subject.Study is { } study)
            yield return ("Decisions", Tables.Facts(study.Decisions.Select(decision => (decision.Step, decision.Text))));
        if (subject.Warnings.Count > 0)
            yield return ("Warnings", Overview.Warnings(subject));
        yield return ("Data", DataSection.Of(subject));
        if (subject.Study is { } chosen && ChoiceSection.Of(chosen) is { } choice)
            yield return ("Model choice", choice);
        yield return ("Fitted model", $"{Overview.Facts(subject.Fit)}{Equations.Of(subject.Fit)}");
        yield return ("Estimates", EstimateSection.Of(subject.Fit));
        yield return ("Volatility", CovarianceSection.Volatility(subject, paths));
        if (subject.Names.Count > 1)
            yield return ("Correlation", CovarianceSection.Correlation(subject, paths));
        yield return ("Residuals", ResidualSection.Of(subject));
        if (subject.Study is { Holdout: { } holdout })
            yield return ("Holdout", ForecastSection.Of(subject, holdout));
        if (subject.Forecast is { } forecast)
            yield return ("Forecasts", ForecastSection.Of(subject, forecast));
    }

    private static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');
}
