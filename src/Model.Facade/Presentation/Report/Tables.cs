namespace Mgarch.Report;

/// <summary>The report's tables.</summary>
internal static class Tables
{
    /// <summary>A table of at most this many rows is kept on one printed page.</summary>
    private const int Short = 24;

    /// <summary>The first cells of each row name it, and the others are set to the right. A column has one format.</summary>
    public static Html Of(Html caption, IEnumerable<Html> header, IEnumerable<IEnumerable<Html>> rows, int naming = 1)
    {
        Html Left(int column) => Html.If(column > 0 && column < naming, $" class=name");
        Html[][] cells = [.. rows.Select(row => row.ToArray())];
        string[] formats = Arrays.Generate(cells.Select(row => row.Length).DefaultIfEmpty().Max(), k =>
            Typeset.FormatOf([.. cells.Where(row => k < row.Length).SelectMany(row => row[k].Figures)]));
        Html Cell(Html cell, int k) => k < naming ? (Html)$"<th{Left(k)}>{cell}" : $"<td>{cell.WithFormat(formats[k])}";
        Html[] body = [.. cells.Select<Html[], Html>(row => $"<tr>{row.Select(Cell)}\n")];
        return $"""
            <div class="table{(body.Length <= Short ? " whole" : "")}"><table style="max-width: {Math.Max(header.Count(), 3) * 175}px">
            <caption>{caption}</caption>
            <thead><tr>{header.Select<Html, Html>((cell, k) => $"<th{Left(k)}>{cell}")}<tbody>
            {body}</table></div>

            """;
    }

    /// <summary>A table that the text and the files for a paper show too.</summary>
    public static Html Of(ResultTable table) => HtmlTable.Render(table);

    public static IEnumerable<Html> Cells(params IEnumerable<string> texts) => texts.Select(Html.Text);

    /// <summary>Labels, and a sentence or two for each.</summary>
    public static Html Facts(IEnumerable<(string Label, string Text)> facts) =>
        $"<dl>{Html.Each(facts, fact => $"<div><dt>{fact.Label}</dt><dd>{fact.Text}</dd></div>\n")}</dl>\n";
}
