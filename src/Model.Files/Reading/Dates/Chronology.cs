namespace Mgarch.Files;

/// <summary>Puts a table's rows oldest first. Other disorder is refused, because it is how a mistyped date shows.</summary>
internal static class Chronology
{
    public static TextTable Order(TextTable table)
    {
        var dates = table.Dates;
        int rises = 0, falls = 0, rows = table.Rows;
        for (int t = 1; t < dates.Length; t++)
            (rises, falls) = (rises + (dates[t] > dates[t - 1] ? 1 : 0), falls + (dates[t] < dates[t - 1] ? 1 : 0));
        if (dates.Length == 0 || rises == rows - 1)
            return table;
        if (falls == rows - 1)
            return table.Pick(rows, t => rows - 1 - t);
        int[] sorted = [.. Enumerable.Range(0, rows).OrderBy(t => dates[t])];
        for (int k = 1; k < rows; k++)
            if (dates[sorted[k]] == dates[sorted[k - 1]])
                throw Repeated(table, sorted[k - 1], sorted[k]);

        // Tables of months often put the latest year first, and a mistyped year would leave a hole.
        if (table.MayBeSorted && dates[sorted[^1]].Year - dates[sorted[0]].Year < dates.DistinctBy(date => date.Year).Count())
            return table.Pick(rows, t => sorted[t]);
        int stray = Enumerable.Range(1, rows - 1).First(t => dates[t] < dates[t - 1] != falls > rises);
        throw Fault.Of($"The date {table.Place(stray)} is out of order after {Panel.Iso(dates[stray - 1])}. "
            + "Correct it, or sort the rows by date.");
    }

    private static MgarchException Repeated(TextTable table, int first, int second)
    {
        int line = table.Locator.Line(first);
        if (line == table.Locator.Line(second))
            return Fault.Of($"The date {table.Place(second)} heads two columns. Keep one of them.");
        var id = Array.Find(table.Columns, c => c.Name.Length > 0 && !c[first].SequenceEqual(c[second]) && !NumberText.IsNumber(c[first]));
        return Fault.Of(Invariant($"The date {table.Place(second)} is also on line {line}. Keep one of them; or, if the table has ")
            + $"one row for each date and series, use --long {id?.Name ?? "ID"}:VALUE with the columns' names.");
    }
}
