namespace Mgarch.Files;

/// <summary>Makes a table of each group of columns that has dates of its own.</summary>
internal static class SideBySide
{
    /// <summary>Null if all the series share their dates, or the user says that they do.</summary>
    public static TextTable[]? Tables(TextTable whole, List<DateCandidate> candidates, Header header, ReadContext context)
    {
        if (context.Options.LongFormat is not null || new OwnDates(whole.Columns, candidates, context).Split() is not [_, ..] groups)
            return null;
        if (DateChoice.Asked(whole.Columns, context) is [_] || DateChoice.IsNone(whole.Columns, context))
        {
            WarnOfPairingByRow(whole, groups, context);
            return null;
        }
        context.Notes.Add($"{whole.Source} has {Fault.Count(groups.Count, "column")} of dates, and each series follows the one "
            + "beside it. If they all share one, name it with ReadOptions.DateColumn.");
        TextTable[] tables = [.. groups.Select(group => Cut(whole, group, header, context.Codes))];
        return [.. Tickers.Apply(tables, groups, context).Zip(groups, (table, group) => Dated(table, group.Dates.Number, context))];
    }

    private static void WarnOfPairingByRow(TextTable whole, List<ColumnGroup> groups, ReadContext context)
    {
        bool HasFirstDates(ColumnGroup group) => Enumerable.Range(0, whole.Rows).All(t => group.Dates[t].SequenceEqual(groups[0].Dates[t]));
        if (groups.TrueForAll(HasFirstDates))
            return;
        context.Warnings.Add($"The series of {whole.Source} seem to have dates of their own, which differ. "
            + "Their values were paired by row, as ReadOptions.DateColumn asks; without it they are paired by date.");
    }

    private static TextTable Cut(TextTable whole, ColumnGroup group, Header header, MissingCodes codes)
    {
        int[] rows = Rows(group, codes);
        int from = group.Columns[0].Number - 1;
        var names = header.Name(from, group.Columns[^1].Number, group.Dates.Number - 1).Names;
        TextColumn Own(TextColumn column) => column.Pick(rows.Length, t => rows[t]).Headed(names[column.Number - 1 - from]);
        return whole with { Columns = Array.ConvertAll(group.Columns, Own), Locator = Own(group.Dates), HasNeighbours = true };
    }

    /// <summary>The rows on which a table has anything to say. A shorter one is padded, and may have remarks below it.</summary>
    private static int[] Rows(ColumnGroup group, MissingCodes codes)
    {
        bool HasNumber(int t) => Array.Exists(group.Series, column => NumberText.IsNumber(column[t]) && !codes.Has(column[t]));
        int end = group.Dates.Count;
        while (end > 0 && !HasNumber(end - 1) && Stamp.Parse(group.Dates[end - 1]) is null)
            end--;
        return [.. Enumerable.Range(0, end).Where(t => !codes.Has(group.Dates[t]) || HasNumber(t))];
    }

    private static TextTable Dated(TextTable table, int dates, ReadContext context)
    {
        var candidates = DateCandidate.In(table.Columns, context);
        try
        {
            // Too few dates cannot be recognised by themselves. The other tables show that this column holds dates.
            if (!candidates.Exists(candidate => candidate.IsReadable))
                candidates = [DateCandidate.Chosen(table.Columns.First(column => column.Number == dates), context)];
            var dated = Chronology.Order(DateColumn.Extract(table, candidates, context), context);
            return dated.Rows > 0 ? dated : throw Layout.NoData(table.Locator.Grid, "date");
        }
        catch (MgarchException failure)
        {
            return table with { Columns = Array.FindAll(table.Columns, column => column.Number != dates), Failure = failure };
        }
    }
}
