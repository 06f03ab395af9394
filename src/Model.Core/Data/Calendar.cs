namespace Mgarch.Core;

/// <summary>Continues a list of dates.</summary>
internal static class Calendar
{
    /// <summary>
    /// The dates that follow: by months where the latest are months apart, by weekdays where they are daily and skip weekends, and
    /// otherwise by their most common gap. Holidays are unknown. There are none after fewer than two dates, or past the year 9999.
    /// </summary>
    public static ValueArray<DateTime> After(ValueArray<DateTime> dates, int count)
    {
        if (dates.Count < 2)
            return [];
        DateTime last = dates[^1];
        TimeSpan gap = Commonest(dates, (earlier, later) => later - earlier);
        if (1.5 * gap.TotalDays * (count + 1) > (DateTime.MaxValue - last).TotalDays)
            return [];
        if (gap.TotalDays >= 27 && dates.Any(date => (date - last).Ticks % (7 * TimeSpan.TicksPerDay) != 0))
        {
            int months = Commonest(dates, (earlier, later) => (int)Math.Round((later - earlier).TotalDays / 30.44));
            bool atEnd = dates.All(date => date.AddDays(4).Month != date.Month) && dates.Any(date => date.AddDays(1).Day == 1);
            return ValueArray.Generate(count, k =>
                atEnd ? last.AddDays(1 - last.Day).AddMonths((k + 1) * months + 1).AddDays(-1) : last.AddMonths((k + 1) * months));
        }
        bool weekdays = gap.TotalDays == 1 && !dates.Any(IsWeekend) && (last - dates[0]).TotalDays >= dates.Count;
        return [.. Enumerable.Range(1, int.MaxValue).Select(k => last + k * gap).Where(date => !(weekdays && IsWeekend(date))).Take(count)];
    }

    /// <summary>Whether rows are missing before the date that comes next. In daily data, holidays may take up to ten.</summary>
    public static bool HasGap(ValueArray<DateTime> dates, DateTime next) => After(dates, 10) is [var first, .., var tenth]
        && next > ((first - dates[^1]).TotalDays < 5 ? new[] { tenth, first.AddDays(4) }.Max() : first.AddDays(6));

    private static bool IsWeekend(DateTime date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static T Commonest<T>(ValueArray<DateTime> dates, Func<DateTime, DateTime, T> gap)
        where T : notnull => dates.Zip(dates.Skip(1), gap).CountBy(x => x).OrderBy(x => x.Key).MaxBy(x => x.Value).Key;
}
