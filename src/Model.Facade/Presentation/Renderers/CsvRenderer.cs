using Mgarch.Files;

namespace Mgarch;

/// <summary>A document as CSV: each table under its title, with a blank line between them. A missing figure is an empty field.</summary>
internal static class CsvRenderer
{
    /// <summary>The words follow the figures as tables of their own, so that every row under a header has that header's columns.</summary>
    public static string Render(Outline outline)
    {
        var blocks = outline.ArrangedFor(Medium.File).SelectMany(section => section.Blocks, (section, block) => (section.Title, block));
        List<ResultTable> tables = [], lists = [];
        List<Cell[]> facts = [], notes = [];
        foreach (var (section, block) in blocks)
        {
            switch (block)
            {
                case TableBlock { Table: var table }:
                    tables.Add(table);
                    notes.AddRange(table.Notes.Select<string, Cell[]>(note => [table.Title, note]));
                    break;
                case TableNotes below:
                    notes.AddRange(below.Notes.Select<string, Cell[]>(note => [below.Title, note]));
                    break;
                case Facts listed:
                    facts.AddRange(listed.Items.Select<(string Label, string Text), Cell[]>(fact => [section, fact.Label, fact.Text]));
                    break;
                case Paragraph paragraph:
                    facts.Add([section, "", paragraph.Text]);
                    break;
                case Bullets list:
                    lists.Add(new(list.Title, ["Text"], list.Items.Select<string, Cell[]>(item => [item])));
                    break;
                default:
                    throw new System.Diagnostics.UnreachableException();
            }
        }
        ResultTable[] words = [new("In words", ["Section", "Item", "Text"], facts), new("Notes", ["Table", "Note"], notes), .. lists];
        return string.Join('\n', tables.Concat(words.Where(table => table.Rows.Count > 0)).Select(Titled));
    }

    public static string Table(ResultTable grouped)
    {
        ResultTable table = grouped.Ungrouped();
        bool hasCautions = table.Cautions.Any();
        var header = table.Header.Select(cell => cell.Text).Concat(hasCautions ? ["Caution"] : []);
        var rows = table.Rows.SelectMany(Lines).Select(row => hasCautions ? [.. row, CautionsOf(row)] : row);
        return string.Concat(rows.Select(row => row.Select(Field)).Prepend(header.Select(Csv.Text)).Select(Csv.Line));
    }

    private static string Titled(ResultTable table) => Csv.Line([Csv.Text(table.Title)]) + Table(table);

    /// <summary>A spreadsheet takes "(0.02)" for a negative number, so the standard errors and the stars get rows of their own.</summary>
    private static IEnumerable<Cell[]> Lines(Cell[] row)
    {
        yield return row;
        if (row.All(cell => cell.Bracketed is null))
            yield break;
        yield return [$"{row[0].Text}, std. error", .. row[1..].Select(cell => cell.Bracketed ?? Cell.Blank)];
        yield return [$"{row[0].Text}, stars", .. row[1..].Select(cell => new Cell(new('*', cell.Stars)))];
    }

    private static Cell CautionsOf(Cell[] row) => string.Join(' ', row.Select(cell => cell.Caution).OfType<string>().Distinct());

    private static string Field(Cell cell) => cell.IsFigure ? Csv.Number(cell.Value) : Csv.Text(cell.Text);
}
