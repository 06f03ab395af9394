namespace Mgarch.Files;

/// <summary>The rows to read: those in the range of dates that every table has.</summary>
/// <param name="Rows">For each table, its rows on those dates.</param>
/// <param name="Dates">The dates, or none where the one table has none.</param>
/// <param name="Notes">What the join left out.</param>
internal sealed record Join(Dictionary<TextTable, int[]> Rows, DateTime[] Dates, ValueArray<string> Notes)
{
    public static Join Of(TextTable[] tables, DateTime? from, DateTime? to)
    {
        if (tables is [{ Dates: [] } only] && from is null && to is null)
            return new(new() { [only] = [.. Enumerable.Range(0, only.Rows)] }, [], []);
        if (Array.Find(tables, table => table.Dates.Length == 0) is { } undated)
        {
            throw Fault.Of($"{undated.Source} has no dates, so " + (tables.Length == 1
                ? "a range of dates cannot be chosen. Leave out --from and --to."
                : "it cannot be joined with other files. Give it a column of dates, or put all the series in one file."));
        }
        var ranges = Array.ConvertAll(tables, table => InRange(table, from, to));
        if (tables is [var one])
            return new(new() { [one] = [.. Enumerable.Range(ranges[0].Offset, ranges[0].Count)] }, ranges[0].ToArray(), []);
        var holders = ranges.SelectMany(range => range).CountBy(date => date).ToList();
        DateTime[] shared = [.. holders.Where(date => date.Value == tables.Length).Select(date => date.Key).Order()];
        if (shared.Length == 0)
        {
            throw Fault.Of($"No date is in every file. {string.Join("; ", tables.Select(Span))}. "
                + "Give files that overlap, and that date each period by the same day and time.");
        }
        int lost = holders.Count - shared.Length;
        return new(
            tables.ToDictionary(table => table, table => Array.ConvertAll(shared, date => Array.BinarySearch(table.Dates, date))),
            shared,
            lost == 0 ? [] : [Invariant($"Left out {Fault.Count(lost, "date")} that not every file has, and kept {shared.Length}.")]);
    }

    private static ArraySegment<DateTime> InRange(TextTable table, DateTime? from, DateTime? to)
    {
        bool wholeDay = to?.TimeOfDay == TimeSpan.Zero;
        var (dates, start, end) = (table.Dates, 0, table.Rows);
        while (start < end && dates[start] < from)
            start++;
        while (start < end && (wholeDay ? dates[end - 1].Date : dates[end - 1]) > to)
            end--;
        return start < end ? new(dates, start, end - start) : throw Fault.Of($"No date is in the range asked for. {Span(table)}.");
    }

    private static string Span(TextTable table) => $"{table.Source} runs from {Panel.Iso(table.Dates[0])} to {Panel.Iso(table.Dates[^1])}";
}
