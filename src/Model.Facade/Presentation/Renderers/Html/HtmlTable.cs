namespace Mgarch.Report;

/// <summary>A table as HTML. The first cells of each row name the row, and each column of numbers has one format.</summary>
internal sealed class HtmlTable(ResultTable table)
{
    /// <summary>A table of at most this many rows is kept on one printed page.</summary>
    private const int MostUnbroken = 24;

    private readonly int naming = Math.Max(table.NamingColumns, 1);

    private readonly bool[] holdsFigures = Arrays.Generate(table.Header.Count, table.HoldsFigures);

    private readonly string[] formats = Arrays.Generate(table.Header.Count, k => Typeset.FormatOf(
    [
        .. from row in table.Rows
           from cell in new[] { row[k], row[k].Bracketed }
           where cell is { Kind: CellKind.Number, Value: not null }
           select cell.Value!.Value,
    ]));

    public static Html Render(ResultTable table) => $"{new HtmlTable(table).Whole()}{Notes(table.Notes)}";

    public static Html Notes(IEnumerable<string> notes) => Html.Each(notes, note => $"<p class=note>{note}</p>\n");

    private Html Whole() => $"""
        <div class="table{(table.Rows.Count <= MostUnbroken ? " whole" : "")}">
        <table style="max-width: {Math.Max(table.Header.Count, 3) * 175}px"><caption><b>{table.Title}</b></caption>
        <thead><tr>{table.Header.Select(Head)}<tbody>
        {table.Rows.Select(Row)}</table></div>

        """;

    private Html Head(Cell cell, int column)
    {
        Html name = cell.Hypothesis is { } hypothesis ? $"{hypothesis}<br><small>{cell.Text}</small>" : Shown(cell, column);
        return $"<th{Side(column)}>{name}";
    }

    private Html Row(Cell[] row, int number)
    {
        Html? heading = table.HeadingAt(number) is { } text ? (Html)$"<tr class=group><th colspan={row.Length}>{text}\n" : null;
        return $"{heading}<tr>{row.Select(Entry)}\n";
    }

    private Html Entry(Cell cell, int column)
    {
        string marks = PlainCells.Marks(cell);
        Html hanging = Html.If(marks.Length > 0, $"<span class=mark>{marks}</span>");
        Html? below = cell.Bracketed is { } inner ? (Html)$"<br><small>({Shown(inner, column)})</small>" : null;
        return $"<{(column < naming ? "th" : "td")}{Side(column)}>{Typeset.Strong(cell.IsBest, Shown(cell, column))}{hanging}{below}";
    }

    /// <summary>The first column is set to the left anyway.</summary>
    private Html Side(int column) => Html.If(column > 0 && !holdsFigures[column], $" class=name");

    private Html Shown(Cell cell, int column) => cell switch
    {
        { Stem: { } stem } => $"{Typeset.Symbol(stem)}{cell.Text[stem.Length..]}",
        { Kind: CellKind.Words } => Html.Text(cell.Text),
        { Kind: CellKind.PValue } => Typeset.Probability(cell.Value),
        { Kind: CellKind.Number } => Html.Text(Typeset.Fixed(cell.Value, formats[column])),
        { Text: Words.Missing } => Html.Text(Typeset.Absent),
        _ => Html.Text(cell.Text.Replace('-', '−')),
    };
}
