namespace Mgarch.Files;

/// <summary>A day, a week, a month or a longer period, which different sources date by different moments in it.</summary>
/// <param name="Name">What a note calls the period.</param>
/// <param name="Days">The period's usual length.</param>
/// <param name="Start">The first day of the period that holds a date.</param>
internal sealed record CalendarPeriod(string Name, double Days, Func<DateTime, DateTime> Start)
{
    public static CalendarPeriod Week { get; } = new("week", 7, date => date.Date.AddDays(-((int)date.DayOfWeek + 6) % 7));

    /// <summary>From the shortest to the longest.</summary>
    public static CalendarPeriod[] All { get; } =
    [
        new("day", 1, date => date.Date), Week,
        OfMonths("month", 1), OfMonths("quarter", 3), OfMonths("half-year", 6), OfMonths("year", 12),
    ];

    /// <summary>Whether two of these sorted, distinct dates lie in one period.</summary>
    public bool HoldsTwoOf(DateTime[] dates) => dates.Zip(dates.Skip(1)).Any(pair => Start(pair.First) == Start(pair.Second));

    /// <summary>Whether hardly any period holds two of these sorted, distinct dates, and most are one period after the last.</summary>
    public bool IsNearlyFrequencyOf(DateTime[] dates)
    {
        // A Sunday ends the week for some sources and starts the week for others.
        if (this == Week && Array.Exists(dates, date => date.DayOfWeek == DayOfWeek.Sunday))
            return false;
        var steps = dates.Zip(dates.Skip(1)).ToList();
        int withinPeriod = steps.Count(step => Start(step.First) == Start(step.Second));
        int regular = steps.Count(step => Math.Round((step.Second - step.First).TotalDays / Days) == 1);
        return 10 * withinPeriod <= steps.Count && 2 * regular >= steps.Count;
    }

    private static CalendarPeriod OfMonths(string name, int months) =>
        new(name, 365.25 * months / 12, date => new(date.Year, date.Month - (date.Month - 1) % months, 1));
}
