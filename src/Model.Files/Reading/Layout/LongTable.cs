namespace Mgarch.Files;

/// <summary>Turns one row for each date and series, in any order, into one column for each series.</summary>
internal static class LongTable
{
    public static TextTable Spread(TextTable table, LongFormat format)
    {
        var (ids, values) = (Find(table, format.Id), Find(table, format.Value));
        if (ids == values)
            throw Fault.Of($"--long names {ids.Name} twice. Name the column of the series' names, and then that of their values.");
        if (table.Dates.Length == 0)
            throw Fault.Of($"{table.Source} has no dates, so --long cannot line up its series. Give it a column named date.");
        DateTime[] dates = [.. table.Dates.Distinct().Order()];
        var places = dates.Index().ToDictionary(date => date.Item, date => date.Index);
        var series = new OrderedDictionary<string, int[]>(StringComparer.OrdinalIgnoreCase);
        int[] rows = [], anyRow = new int[dates.Length];
        for (int t = 0; t < table.Rows; t++)
        {
            if (t == 0 || !ids[t].SequenceEqual(ids[t - 1]))
                rows = RowsOf(Names.Clean(ids[t]), t);
            int place = places[table.Dates[t]];
            if (rows[place] >= 0)
            {
                throw new MgarchException(new Error.BadValue(Names.Clean(ids[t]), table.Place(t),
                    Invariant($"the series has this date on line {ids.Line(rows[place])} too. Keep one of them.")));
            }
            rows[place] = anyRow[place] = t;
        }
        return table with
        {
            Columns = [.. series.Select(one => values.Pick(dates.Length, t => one.Value[t]).Named(one.Key))],
            Locator = table.Locator.Pick(dates.Length, t => anyRow[t]),
            Dates = dates,
            Witnesses = [.. table.Columns.Where(column => column != ids)],
        };

        int[] RowsOf(string name, int row)
        {
            if (series.TryGetValue(name, out int[]? known))
                return known;
            if (name.Length == 0)
                throw Fault.Of(Invariant($"Line {ids.Line(row)} of {table.Source} has nothing under {ids.Name}. Name its series there."));
            string spread = $"{table.Source}, with a column for each {ids.Name},";
            Limits.Check(spread, series.Count + 1, Limits.Columns, "columns");
            Limits.Check(spread, (series.Count + 1L) * dates.Length, Limits.Cells, "cells");
            return series[name] = [.. Enumerable.Repeat(-1, dates.Length)];
        }
    }

    private static TextColumn Find(TextTable table, string name) => new ColumnIndex(table).Find(name) is [var only]
        ? only.Column
        : throw Fault.Of($"{table.Source} does not have one column named {Fault.Quote(name)}. "
            + $"Give --long two of these, as ID:VALUE: {Fault.List(ColumnIndex.NamesOf(table), 30)}.");
}
