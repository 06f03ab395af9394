namespace Mgarch.Files;

/// <summary>
/// Reads a table's dates. Those that cannot be read are an error even where other columns were chosen: without them, a file that
/// runs from newest to oldest would be fitted backwards.
/// </summary>
internal static class DateColumn
{
    /// <summary>The table without the columns that date it, in the order of the file. Any other dates are marked.</summary>
    public static TextTable Extract(TextTable table, List<DateCandidate> candidates, ReadContext context)
    {
        table = table with { OtherDates = [.. candidates.SelectMany(candidate => candidate.Columns).Select(column => column.Number)] };
        if (DateChoice.IsNone(table.Columns, context))
            return table with { IsAsItStands = true };
        if (new DateChoice(table, candidates, context).Index() is not { } index)
        {
            RowOrder.CheckBetweenSeries(table.Columns, []);
            RowOrder.Check(table, context);
            return table;
        }
        if (index.Parts is { } parts)
            return InParts(table, parts, context);
        var column = index.Column;
        bool isUnsaid = column.Name.Length > 0 && !index.IsNamed && !column.IsNamed(DateNames.IsPeriod);
        if (index.Numeric is { } numeric && (numeric.Meaning is not null || isUnsaid))
            context.Notes.Add($"Read {column.Title} of {table.Source} as {numeric.Meaning ?? "dates"}.");
        return InOneColumn(table, column, index.Parse!, context);
    }

    private static TextTable InParts(TextTable table, DateParts parts, ReadContext context)
    {
        table = WithoutSummaries(table, parts.Month ?? parts.Year, context);
        var from = parts.Columns.Min(column => column.Number);
        parts = DateParts.Find(Array.FindAll(table.Columns, column => column.Number >= from)) ?? throw DateReader.NotADate(parts.Year, 0);
        return table.Dated(parts.Read(), parts.Year, parts.Columns) with { MayBeSorted = parts.Day is null };
    }

    private static TextTable InOneColumn(TextTable table, TextColumn column, DateParser parse, ReadContext context)
    {
        int index = Array.IndexOf(table.Columns, column);
        table = WithoutSummaries(table, column, context);
        column = table.Columns[index];
        var dates = DateReader.Read(column, parse, context);
        RowOrder.CheckBetweenSeries(table.Columns, dates);
        if (dates.Length == 0 || TimeColumn.Beside(column, table) is not { } times || Array.Exists(dates, date => date != date.Date))
            return table.Dated(dates, column, [column]);
        TimeColumn.AddTo(dates, times);
        return table.Dated(dates, column, [column, times]);
    }

    /// <summary>Removes totals, and the empty rows that only space a dated table.</summary>
    private static TextTable WithoutSummaries(TextTable table, TextColumn dates, ReadContext context)
    {
        var (kept, summaries) = (new List<int>(table.Rows), new List<int>());
        for (int t = 0; t < table.Rows; t++)
        {
            if (dates[t] is not [>= '0' and <= '9', ..] && Names.IsSummary(dates[t]))
                summaries.Add(t);
            else if (!dates[t].IsEmpty || !dates.IsInBlankRow(t))
                kept.Add(t);
        }
        if (summaries is [var first, ..])
        {
            context.Notes.Add($"Left out {Fault.Count(summaries.Count, "row")} of totals, "
                + Invariant($"from line {dates.Line(first)} of {table.Source}."));
        }
        return kept.Count == table.Rows ? table : table.Pick(kept.Count, t => kept[t]);
    }
}
