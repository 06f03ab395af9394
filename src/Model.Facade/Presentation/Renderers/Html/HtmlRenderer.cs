using System.Globalization;

namespace Mgarch.Report;

/// <summary>A document as one HTML page that needs nothing outside itself, and is the same in every culture.</summary>
internal static class HtmlRenderer
{
    public static string Render(Outline outline, CancellationToken cancellation)
    {
        // The charts' captions are interpolated strings, which would otherwise write numbers as the caller's culture does.
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return Page(outline, outline.ArrangedFor(Medium.Page, cancellation), cancellation).ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static Html Page(Outline outline, IReadOnlyList<Section> sections, CancellationToken cancellation) => $"""
        <!DOCTYPE html>
        <html lang=en><head><meta charset=utf-8>
        <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name=viewport content="width=device-width, initial-scale=1">
        <title>{outline.Title}</title>
        <style>
        {Style.Sheet}
        </style></head><body>
        <header><h1>{outline.Title}</h1>
        {Html.Each(outline.Lead, line => $"<p>{line}</p>\n")}{(outline.Alarm is { } alarm ? (Html)$"<p class=alarm>{alarm}</p>" : null)}
        <nav>{Html.Each(sections, section => $"<a href=\"#{Anchor(section)}\">{section.Title}</a> ")}</nav></header>
        <main>
        {sections.Select(section => Render(section, cancellation))}
        </main>
        <footer>A p-value in bold is below 5%. Written by mgarch {typeof(Outline).Assembly.GetName().Version!.ToString(3)}.</footer>
        </body></html>

        """;

    private static string Anchor(Section section) => section.Title.ToLowerInvariant().Replace(' ', '-');

    private static Html Render(Section section, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return $"<section id={Anchor(section)}><h2>{section.Title}</h2>\n{section.Blocks.Select(Render)}</section>\n";
    }

    private static Html Render(Block block) => block switch
    {
        Paragraph paragraph => $"<p class=intro>{paragraph.Text}</p>\n",
        Facts facts => $"<dl>{Html.Each(facts.Items, fact => $"<div><dt>{fact.Label}</dt><dd>{fact.Text}</dd></div>\n")}</dl>\n",
        Bullets list => $"<ul class=warnings>{Html.Each(list.Items, item => $"<li>{item}\n")}</ul>\n",
        TableBlock shown => HtmlTable.Render(shown.Table),
        TableNotes below => HtmlTable.Notes(below.Notes),
        Picture picture => picture.Draw(),
        _ => throw new System.Diagnostics.UnreachableException(),
    };
}
