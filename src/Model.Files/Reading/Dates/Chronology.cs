namespace Mgarch.Files;

/// <summary>
/// Puts a table's rows oldest first, with those that repeat a date side by side. Other disorder is refused, because it is how a
/// mistyped date shows.
/// </summary>
internal static class Chronology
{
    public static TextTable Order(TextTable table, ReadContext context)
    {
        var (dates, rows) = (table.Dates, table.Rows);
        var (rises, falls) = Steps(dates.Length, t => dates[t]);
        if (falls == 0)
            return table;
        if (falls == rows - 1)
            return table.Pick(rows, t => rows - 1 - t);
        int[] sorted = [.. Enumerable.Range(0, rows).OrderBy(t => dates[t])];
        if (rises > 0 && !IsByYears(table))
            CheckOrder(table, sorted, context);
        return table.Pick(rows, t => sorted[t]);
    }

    /// <summary>The error for two rows that have one date and different values.</summary>
    public static MgarchException Repeated(TextTable table, int first, int second)
    {
        int line = table.Locator.Line(first);
        if (line == table.Locator.Line(second))
            return Fault.Of($"The date {table.Place(second)} heads two columns, with different values. Keep one of them.");
        var id = Array.Find(table.Columns, column => column.Name.Length > 0 && !table.OtherDates.Contains(column.Number)
            && !column[first].SequenceEqual(column[second]) && (!NumberText.IsNumber(column[first]) || IsCode(column)));
        return Fault.Of(Invariant($"The date {table.Place(second)} is also on line {line}, with other values. Keep one of them; ")
            + "or, if the table has one row for each date and series, "
            + $"use ReadOptions.LongFormat = new(\"{id?.Name ?? "ID"}\", \"VALUE\") with the columns' names.");
    }

    private static bool IsCode(TextColumn column) => NumberText.Whole(column[0]) >= 100 && column.StartsWithFewValues;

    /// <summary>
    /// Whether a table of months covers every year in its range, and so may be sorted. Such tables often put the latest year first, and a
    /// mistyped year would leave a gap.
    /// </summary>
    private static bool IsByYears(TextTable table) => table.MayBeSorted
        && table.Dates.Max().Year - table.Dates.Min().Year < table.Dates.DistinctBy(date => date.Year).Count();

    /// <summary>Where overlapping downloads were pasted together, the rows that bring a new date are still in order.</summary>
    private static void CheckOrder(TextTable table, int[] sorted, ReadContext context)
    {
        var dates = table.Dates;
        var original = new Dictionary<int, int>();
        for (int k = 1; k < sorted.Length; k++)
            if (dates[sorted[k]] == dates[sorted[k - 1]])
                original[sorted[k]] = original.GetValueOrDefault(sorted[k - 1], sorted[k - 1]);
        int[] fresh = [.. Enumerable.Range(0, table.Rows).Where(t => !original.ContainsKey(t))];
        var (rises, falls) = Steps(fresh.Length, k => dates[fresh[k]]);
        int[] differing = [.. original.Keys.Where(t => !Array.TrueForAll(table.Columns, c => c[t].SequenceEqual(c[original[t]]))).Order()];
        if (rises > 0 && falls > 0)
        {
            if (differing is [var repeat, ..])
                throw Repeated(table, original[repeat], repeat);
            int stray = Enumerable.Range(1, fresh.Length - 1).First(k => dates[fresh[k]] < dates[fresh[k - 1]] != falls > rises);
            throw Fault.Of($"The date {table.Place(fresh[stray])} is out of order after {Panel.Iso(dates[fresh[stray - 1]])}. "
                + "Correct it, or sort the rows by date.");
        }

        // A lone repeat far from its twin may be a mistyped date, and the row may then belong inside the range.
        bool IsLone(int t) => dates[t] != dates[t - 1] && !original.ContainsKey(t - 1) && !original.ContainsKey(t + 1);
        bool LiesInRange(int t) => t + 1 < table.Rows && context.IsInRange(dates[t - 1]) && context.IsInRange(dates[t + 1]);
        if (Array.FindAll(differing, t => IsLone(t) && LiesInRange(t)) is [var mistyped, ..])
            throw Repeated(table, original[mistyped], mistyped);
    }

    private static (int Rises, int Falls) Steps(int count, Func<int, DateTime> date)
    {
        int rises = 0, falls = 0;
        for (int t = 1; t < count; t++)
        {
            rises += date(t) > date(t - 1) ? 1 : 0;
            falls += date(t) < date(t - 1) ? 1 : 0;
        }
        return (rises, falls);
    }
}
