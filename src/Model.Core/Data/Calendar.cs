namespace Mgarch.Core;

/// <summary>
/// The rule that data's dates follow: months, days of the week, or a fixed gap. It knows no holidays.
/// </summary>
/// <param name="Gap">The commonest time from one date to the next.</param>
/// <param name="Days">The days of the week, where the dates keep a week.</param>
/// <param name="Months">The months from one date to the next, where the dates go by months.</param>
/// <param name="AtMonthEnd">Whether those dates are the last of their months.</param>
internal sealed record Calendar(
    TimeSpan Gap, ValueArray<DayOfWeek> Days = default, int Months = 0, bool AtMonthEnd = false)
{
    /// <summary>The most days by which weekends and holidays move a weekly or monthly date.</summary>
    public const int MostShift = 6;

    /// <summary>The usual time from one date to the next, where a month is a twelfth of a year.</summary>
    public double StepInDays => Months > 0 ? Months * Harmonic.Year / 12 : Gap.TotalDays;

    /// <summary>The same with the weekends counted in.</summary>
    public double MeanStepInDays => Days.Count > 0 ? 7.0 / Days.Count : StepInDays;

    /// <summary>Whether a holiday removes a row, as it does in daily data. In weekly or monthly data it only shifts a row's date.</summary>
    private bool HasHolidays => Days.Count > 0 || Gap.TotalDays < 5;

    /// <summary>
    /// The calendar of these dates, with the week that longer data showed, if any. One date has none.
    /// </summary>
    public static Calendar? Infer(ValueArray<DateTime> dates, ValueArray<DayOfWeek> week)
    {
        if (dates.Count < 2)
            return null;
        TimeSpan gap = CommonestGap(dates);
        bool wholeWeeks = dates.All(date => (date - dates[0]).Ticks % (7 * TimeSpan.TicksPerDay) == 0);
        if (gap.TotalDays < 27 || wholeWeeks)
            return new(gap, week.Count > 0 ? week : Week.Guess(dates));
        int months = Commonest(dates, (earlier, later) => (int)Math.Round((later - earlier).TotalDays / 30.44));
        var daysLeft = dates.Map(date => DateTime.DaysInMonth(date.Year, date.Month) - date.Day);
        return new(gap, Months: months, AtMonthEnd: daysLeft.Max() < 4 && daysLeft.Contains(0));
    }

    public static TimeSpan CommonestGap(ValueArray<DateTime> dates) =>
        Commonest(dates, (earlier, later) => later - earlier);

    /// <summary>The dates that follow; none if they could pass the year 9999.</summary>
    public ValueArray<DateTime> After(DateTime last, int count)
    {
        double daysApart = Days.Count > 0 ? Math.Max(1.5, 7.0 / Days.Count) : 1.5 * Gap.TotalDays;
        if (daysApart * (count + 1) + Days.Count > (DateTime.MaxValue - last).TotalDays)
            return [];
        var steps = Enumerable.Range(1, int.MaxValue);
        var dates = Days.Count > 0 ? steps.Select(k => last.AddDays(k)).Where(date => Days.Contains(date.DayOfWeek))
            : AtMonthEnd ? steps.Select(k => last.AddDays(1 - last.Day).AddMonths(k * Months + 1).AddDays(-1))
            : Months > 0 ? steps.Select(k => last.AddMonths(k * Months))
            : steps.Select(k => last + k * Gap);
        return [.. dates.Take(count)];
    }

    /// <summary>
    /// The rows of a day, where they are closer than a day and usually cover only a part of it, as trading hours do.
    /// </summary>
    public int? RowsInSession(ValueArray<DateTime> dates)
    {
        if (Gap.TotalDays >= 1)
            return null;
        int usual = dates.CountBy(date => date.Date).CountBy(day => day.Value).MaxBy(rows => rows.Value).Key;
        return usual * Gap.TotalDays < 0.99 ? usual : null;
    }

    /// <summary>The first date that is passed over between two rows, if one is.</summary>
    public DateTime? Skipped(DateTime last, DateTime next)
    {
        if (After(last, 1) is not [var due])
            return null;
        bool late = Days.Count > 0 ? next.Date > due.Date
            : HasHolidays ? next - due >= Gap / 2
            : (next - due).TotalDays > MostShift;
        return late ? due : null;
    }

    /// <summary>
    /// Whether more is missing between two rows than holidays explain. They may take nine dates, or four days.
    /// </summary>
    public bool HasGap(DateTime last, DateTime next)
    {
        if (!HasHolidays)
            return Skipped(last, next) is not null;
        var due = After(last, 10);
        return due.Count > 0 && next > due[^1] && (next - due[0]).TotalDays > 4;
    }

    private static T Commonest<T>(ValueArray<DateTime> dates, Func<DateTime, DateTime, T> gap)
        where T : notnull =>
        dates.Zip(dates.Skip(1), gap).CountBy(x => x).OrderBy(x => x.Key).MaxBy(x => x.Value).Key;
}
