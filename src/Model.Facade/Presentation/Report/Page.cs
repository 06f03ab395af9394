using System.Globalization;

namespace Mgarch.Report;

/// <summary>One HTML page that needs nothing outside itself, and is the same in every culture.</summary>
/// <param name="Subject">The start of its title, which the series complete.</param>
/// <param name="Series">Their names.</param>
/// <param name="Lead">What stands below the title.</param>
/// <param name="Sections">Each section, made as it is read.</param>
internal sealed record Page(string Subject, ValueArray<string> Series, Html Lead, IEnumerable<(string Title, Html Body)> Sections)
{
    /// <summary>A page that rests on a fit.</summary>
    public Page(string subject, Fit fit, IEnumerable<(string Title, Html Body)> sections)
        : this(subject, fit.Series, Overview.Lead(fit), sections)
    {
    }

    public static string Write(Func<Page> page, CancellationToken cancellation)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return page().Markup(cancellation);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>The sections that say what was fitted.</summary>
    public static IEnumerable<(string Title, Html Body)> OfModel(Fit fit)
    {
        yield return ("Fitted model", $"{Overview.Facts(fit)}{Equations.Of(fit)}");
        yield return ("Estimates", EstimateSection.Of(fit));
    }

    /// <summary>Whether the model suits the data, in one table.</summary>
    public static (string Title, Html Body) OfResiduals(Fit fit) => ("Residuals", TestTable.OfResiduals(fit.Diagnose()));

    /// <summary>What was found in words, and then any warnings.</summary>
    public static IEnumerable<(string Title, Html Body)> OfFindings(Fit fit, ValueArray<Decision> findings, ValueArray<string> warnings)
    {
        yield return ("Findings", Tables.Facts(findings.Select(finding => (finding.Step, finding.Text))));
        if (fit.Data.Warnings.Count + warnings.Count > 0)
            yield return ("Warnings", Overview.Warnings(fit.Data.Warnings.Union(warnings)));
    }

    private static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');

    private string Markup(CancellationToken cancellation)
    {
        (string Title, Html Body)[] sections =
        [
            .. Sections.Select(section =>
            {
                cancellation.ThrowIfCancellationRequested();
                return section;
            }),
        ];
        string title = $"{Subject} "
            + (Series.Count <= 4 && Words.List(Series) is { Length: <= 90 } list ? list : Words.Count(Series.Count, "series"));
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
            {Lead}
            <nav>{Html.Each(sections, section => $"<a href=\"#{Anchor(section.Title)}\">{section.Title}</a> ")}</nav></header>
            <main>
            {Html.Each(sections, section => $"<section id={Anchor(section.Title)}><h2>{section.Title}</h2>\n{section.Body}</section>\n")}
            </main>
            <footer>Written by mgarch {typeof(Page).Assembly.GetName().Version!.ToString(3)}.</footer>
            </body></html>

            """;
        return page.ToString();
    }
}
