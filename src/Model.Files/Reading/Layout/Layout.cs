namespace Mgarch.Files;

/// <summary>Finds the table of series in a grid, or those that stand side by side, with one row for each date, oldest first.</summary>
internal static class Layout
{
    public static TextTable[] ToTables(Grid grid, ReadContext context)
    {
        var survey = new Survey(grid, context.Codes);
        if (context.Options.LongFormat is null && DatesAcross.Turn(survey, context) is { } turned)
            return [Chronology.Order(turned, context)];
        return Down(survey, context);
    }

    public static MgarchException NoData(Grid grid, string item) => Fault.Of(grid.Above(grid.Rows) switch
    {
        < 0 => $"{grid.Source} is empty. It needs a header row of names, and then one row for each {item}.",
        var last when grid.Above(last) < 0 => $"{grid.Source} has a header and no rows. It needs one row for each {item}.",
        _ => $"{grid.Source} has no table of numbers. It needs a header row of names, and then one row for each {item}.",
    });

    /// <summary>Accounts for the text above and below the rows that were read.</summary>
    public static void NoteSurroundings(Grid grid, int top, int last, ReadContext context)
    {
        int above = 0, below = 0;
        for (int row = 0; row < top; row++)
            above += grid.IsBlank(row) ? 0 : 1;
        for (int row = last + 1; row < grid.Rows; row++)
            below += grid.IsBlank(row) ? 0 : 1;
        if (above + below == 0)
            return;
        context.Notes.Add(Invariant($"Read the table on lines {grid.Line(top)} to {grid.Line(last)} of {grid.Source}, and left out ")
            + (above > 0 ? $"{Fault.Count(above, "line")} above{(below > 0 ? " and " : "")}" : "")
            + (below > 0 ? $"{Fault.Count(below, "line")} below" : "") + " it.");
    }

    private static TextTable[] Down(Survey survey, ReadContext context)
    {
        var grid = survey.Grid;
        var body = Body.Find(survey, Block.Main(survey) ?? throw NoData(grid, "date"), context.Options);
        if (body.First > body.Last)
            throw NoData(grid, "date");
        var header = Header.Find(survey, body);
        NoteSurroundings(grid, header.Top, body.Last, context);
        var (rows, width) = Rows(grid, body, header, context);
        Limits.Check(grid.Source, (long)rows.Count * width, Limits.Cells, "cells");
        var (names, line) = header.Name(0, width, body.DateColumn);
        var columns = Columns(grid, rows, names);
        var table = new TextTable(columns, columns[0], body.First);
        context.FoundDateColumn |= DateChoice.Asked(columns, context) is [_, ..] || DateChoice.IsNone(columns, context);
        var candidates = DateCandidate.In(columns, context);
        if (SideBySide.Tables(table, candidates, header, context) is { } tables)
            return tables;
        if (line is not null)
            context.Notes.Add(Invariant($"Took the names from line {line} of the header of {grid.Source}."));
        if (line is not null && grid.Above(body.First) is var above && grid.Line(above) != line && survey.HasValue(above))
            context.Notes.Add(
                Invariant($"Took the numbers on line {grid.Line(above)} of {grid.Source} for units or codes, and not for data."));
        table = DateColumn.Extract(table, candidates, context);
        table = header.IsAbsent ? Numbered(table, context) : table;
        return [context.Options.LongFormat is { } format ? LongTable.Spread(table, format) : Chronology.Order(table, context)];
    }

    private static TextColumn[] Columns(Grid grid, List<int> rows, Heading[] names)
    {
        var all = names.Select((name, i) => new TextColumn(grid, rows.Count, t => (rows[t], i)) { Number = i + 1 }.Headed(name));

        // Spreadsheets save columns that were once used as empty ones.
        TextColumn[] used = [.. all.Where(column => column.Name.Length > 0 || !column.All(text => text.IsEmpty))];
        return rows.Count > 0 && used.Length > 0 ? used : throw NoData(grid, "date");
    }

    private static (List<int> Rows, int Width) Rows(Grid grid, Body body, Header header, ReadContext context)
    {
        List<int> rows = new(body.Last - body.First + 1), skipped = [];
        int named = header.Width, width = named;
        for (int row = body.First; row <= body.Last; row++)
        {
            // An empty line is only spacing, unless the table has one column: there it is a missing value.
            int used = grid.Width(row);
            if (used == 0 && named > 1 && (body.DateColumn >= 0 || grid.Count(row) == 1))
                continue;
            if (used > 0 && (Names.IsComment(grid[row, 0]) && !IsFullOfNumbers(row) || header.IsRepeatedAt(row)))
            {
                skipped.Add(row);
                continue;
            }
            if (used > 0)
                header.Check(row, named);
            rows.Add(row);
            width = Math.Max(width, used);
        }
        if (skipped is [var first, ..])
        {
            context.Notes.Add($"Left out {Fault.Count(skipped.Count, "line")} of comments or repeated headers inside the table, "
                + Invariant($"from line {grid.Line(first)} of {grid.Source}."));
        }
        return (rows, width);

        // #1 may label a row of data.
        bool IsFullOfNumbers(int row) => grid[row, 0] is [_, >= '0' and <= '9', ..] && NumberText.IsNumber(grid[row, 1])
            && NumberText.Whole(grid[row, 0][1..]) is not null;
    }

    /// <summary>Names the series of a table without a header. Text, dates and a column that numbers the rows stay unnamed.</summary>
    private static TextTable Numbered(TextTable table, ReadContext context)
    {
        int count = 0;
        var columns = Array.ConvertAll(table.Columns, column =>
            context.Options.LongFormat is null && (column.IsMostly(text => !NumberText.IsNumber(text) && !context.Codes.Has(text))
                || table.OtherDates.Contains(column.Number)
                || column.Number == 1 && table.Columns.Length > 1 && column.Count > 2 && column.CountsRows())
                ? column
                : column.Named(Invariant($"y{++count}")));
        context.Notes.Add($"{table.Source} has no header, so its series are named y1, y2 and so on.");
        return table with { Columns = columns };
    }
}
