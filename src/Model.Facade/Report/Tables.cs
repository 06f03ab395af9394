namespace Mgarch.Report;

/// <summary>The report's tables.</summary>
internal static class Tables
{
    /// <summary>A table of at most this many rows is kept on one printed page.</summary>
    private const int Short = 24;

    /// <summary>The first cell of each row names it, and the others are set to the right.</summary>
    public static Html Of(Html caption, IEnumerable<Html> header, IEnumerable<IEnumerable<Html>> rows)
    {
        Html[] body = [.. rows.Select<IEnumerable<Html>, Html>(row =>
            $"<tr><th>{row.First()}{Html.Each(row.Skip(1), cell => $"<td>{cell}")}\n")];
        return $"""
            <div class="table{(body.Length <= Short ? " whole" : "")}"><table style="max-width: {Math.Max(header.Count(), 3) * 175}px">
            <caption>{caption}</caption>
            <thead><tr>{Html.Each(header, cell => $"<th>{cell}")}<tbody>
            {body}</table></div>

            """;
    }

    public static IEnumerable<Html> Cells(params IEnumerable<string> texts) => texts.Select(Html.Text);

    /// <summary>Labels, and a sentence or two for each.</summary>
    public static Html Facts(IEnumerable<(string Label, string Text)> facts) =>
        $"<dl>{Html.Each(facts, fact => $"<div><dt>{fact.Label}</dt><dd>{fact.Text}</dd></div>\n")}</dl>\n";
}
