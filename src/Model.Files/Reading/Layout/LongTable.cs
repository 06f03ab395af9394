namespace Mgarch.Files;

/// <summary>Turns one row for each date and series, in any order, into one column for each series.</summary>
internal static class LongTable
{
    public static TextTable Spread(TextTable table, LongFormat format)
    {
        var (ids, values) = (Find(table, format.Id), Find(table, format.Value));
        if (ids == values)
        {
            throw Fault.Of($"ReadOptions.LongFormat names {ids.Name} twice. "
                + "Name the column of the series' names, and then that of their values.");
        }
        if (table.Dates.Length == 0)
            throw Fault.Of($"{table.Source} has no dates to line up its series by. Name their column with ReadOptions.DateColumn.");
        var series = RowsBySeries(table, ids);
        DateTime[] dates = [.. table.Dates.Distinct().Order()];
        Limits.Check($"{table.Source}, with a column for each {ids.Name},", (long)series.Count * dates.Length, Limits.Cells, "cells");
        var columns = new OrderedDictionary<TextColumn, DateTime[]>();
        foreach (var (name, unsorted) in series)
        {
            int[] rows = [.. unsorted.OrderBy(t => table.Dates[t])];
            columns[values.Pick(rows.Length, k => rows[k]).Named(name)] = Array.ConvertAll(rows, t => table.Dates[t]);
        }
        return table with
        {
            Columns = [.. columns.Keys],
            Dates = dates,
            DatesBySeries = columns.ToDictionary(),
            OtherDates = [],
            Witnesses = [.. table.Columns.Where(column => column != ids)],
        };
    }

    public static TextColumn Find(TextTable table, string name) => new ColumnIndex(table.Columns, table.Source).Find(name) is [var only]
        ? only.Column
        : throw Fault.Of($"{table.Source} does not have one column named {Fault.Quote(name)}. "
            + $"Give ReadOptions.LongFormat two of these, as ID:VALUE: {Fault.List(ColumnIndex.NamesOf(table.Columns), 30)}.");

    private static OrderedDictionary<string, List<int>> RowsBySeries(TextTable table, TextColumn ids)
    {
        var series = new OrderedDictionary<string, List<int>>(StringComparer.OrdinalIgnoreCase);
        List<int>? rows = null;
        for (int t = 0; t < table.Rows; t++)
        {
            if (rows is null || !ids[t].SequenceEqual(ids[t - 1]))
            {
                string name = Names.Clean(ids[t]);
                if (name.Length == 0)
                    throw Fault.Of(Invariant($"Line {ids.Line(t)} of {table.Source} has nothing under {ids.Name}. Name its series there."));
                if (!series.TryGetValue(name, out rows))
                    series[name] = rows = [];
                Limits.Check(table.Source, series.Count, Limits.Columns, "series");
            }
            rows.Add(t);
        }
        return series;
    }
}
