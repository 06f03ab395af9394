using static System.DayOfWeek;

namespace Mgarch.Core;

/// <summary>Learns the days of the week that data fall on. They are listed from Sunday on.</summary>
internal static class Week
{
    /// <summary>Over fewer days than this, a weekday's holidays can look like a weekend.</summary>
    private const int LeastDays = 6 * 7;

    /// <summary>Only the last half year is read, because markets change their weekends.</summary>
    private const int MostDays = 26 * 7;

    private static readonly ValueArray<DayOfWeek> EveryDay = Enum.GetValues<DayOfWeek>();

    /// <summary>The weekends in use, the commonest first.</summary>
    private static readonly ValueArray<ValueArray<DayOfWeek>> Weekends =
        [[Saturday, Sunday], [Friday, Saturday], [Thursday, Friday], [Sunday], [Friday], [Saturday]];

    /// <summary>
    /// The days that occur at least half as often as the commonest, which neither holidays nor a rare extra session
    /// change. There are none where the dates are too few to tell, or keep no week.
    /// </summary>
    public static ValueArray<DayOfWeek> Learn(ValueArray<DateTime> dates)
    {
        ValueArray<DateTime> latest = [.. dates.Where(date => (dates[^1] - date).TotalDays < MostDays)];
        if (latest.Count < 2 || (latest[^1] - latest[0]).TotalDays < LeastDays)
            return [];
        var counts = EveryDay.Map(day => latest.Count(date => date.DayOfWeek == day));
        return IfKept([.. EveryDay.Where(day => 2 * counts[(int)day] >= counts.Max())], latest);
    }

    /// <summary>
    /// The likeliest week of two or more dates, however few. Daily dates get the commonest weekend that they skip and
    /// never fall on, so that a holiday is not taken for one.
    /// </summary>
    public static ValueArray<DayOfWeek> Guess(ValueArray<DateTime> dates)
    {
        var learnt = Learn(dates);
        if (learnt.Count > 0)
            return learnt;
        ValueArray<DayOfWeek> seen = [.. dates.Select(date => date.DayOfWeek).Distinct().Order()];
        double span = (dates[^1] - dates[0]).TotalDays;
        if (Calendar.CommonestGap(dates).TotalDays != 1)
            return span >= 14 ? IfKept(seen, dates) : [];
        bool skipsDays = span >= dates.Count;
        var weekend = skipsDays ? Weekends.FirstOrDefault(days => !days.Intersect(seen).Any()) : [];
        return [.. EveryDay.Except(weekend)];
    }

    /// <summary>
    /// Whether, from <paramref name="first"/> on, a day outside the week occurs for a second week running.
    /// </summary>
    public static bool HasChanged(ValueArray<DayOfWeek> week, ValueArray<DateTime> dates, int first) =>
        week.Count > 0 && dates.Index().Skip(first).Any(row => !week.Contains(row.Item.DayOfWeek)
            && dates[Math.Max(row.Index - 7, 0)..row.Index].Any(earlier => (row.Item.Date - earlier.Date).Days == 7));

    /// <summary>
    /// The days, if the dates follow a weekly pattern of days; otherwise none. Hourly and weekly dates follow no such pattern, and nor do
    /// dates three days apart, which visit all seven days in turn.
    /// </summary>
    private static ValueArray<DayOfWeek> IfKept(ValueArray<DayOfWeek> days, ValueArray<DateTime> dates)
    {
        double gap = Calendar.CommonestGap(dates).TotalDays;
        return gap == 1 || (gap is > 1 and < 7 && days.Count < 7) ? days : [];
    }
}
