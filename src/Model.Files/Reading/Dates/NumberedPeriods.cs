using System.Globalization;

namespace Mgarch.Files;

/// <summary>
/// Reads a year and a number, as RATS, EViews and gretl write them. 1990:3 is a month, a quarter or a week, and only the highest
/// number in the column tells which.
/// </summary>
internal static class NumberedPeriods
{
    /// <summary>The parser that suits the whole column: this one, unless the numbers count something other than months.</summary>
    public static DateParser For(TextColumn column, DateParser parse, ReadContext context)
    {
        if (parse(column[0])?.Doubt.HasFlag(Doubt.Period) != true)
            return parse;
        Stamp[] stamps = [.. Enumerable.Range(0, column.Count).Select(t => parse(column[t])).OfType<Stamp>()];
        int highest = stamps.Max(stamp => stamp.B);
        bool hasSeveralYears = Array.Exists(stamps, stamp => stamp.A != stamps[0].A);
        // One mistyped month must not make weeks of the others.
        bool areWeeks = highest <= 53 && 4 * stamps.Count(stamp => stamp.B > 12) >= stamps.Length && stamps.Length > 12;
        (string Name, Func<int, int, Stamp?> Start)? period = highest switch
        {
            2 when hasSeveralYears => ("half-years", (year, half) => new(year, 6 * half - 5, 1)),
            4 when hasSeveralYears => ("quarters", (year, quarter) => new(year, 3 * quarter - 2, 1)),
            53 when areWeeks => ("ISO weeks", IsoWeek),
            _ when areWeeks => ("weeks from 1 January", WeekFromNewYear),
            _ => null,
        };
        if (period is not var (name, start))
            return parse;
        context.Notes.Add($"Read the dates of {column.Source}, such as {Fault.Quote(column[0])}, as {name}.");
        return text =>
            parse(text) is var stamp && stamp is { C: 1, Doubt: Doubt.Period or Doubt.None } open ? start(open.A, open.B) : stamp;
    }

    /// <summary>Whether a date is written as 2000w5 or 2000:05, so that a week of it need not start on any one weekday.</summary>
    public static bool MayCountFromNewYear(ReadOnlySpan<char> date) =>
        date is [_, _, _, _, 'w' or ':', ..] or [_, _, _, _, _, 'w', ..];

    /// <summary>The Monday of a week of ISO 8601, whose years have 52 or 53.</summary>
    public static Stamp? IsoWeek(int year, int week) =>
        week >= 1 && week <= ISOWeek.GetWeeksInYear(year) ? On(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)) : null;

    /// <summary>The first day of one of Stata's weeks, which count from 1 January. The last of a year is longer than the others.</summary>
    public static Stamp? WeekFromNewYear(int year, int week) =>
        week is >= 1 and <= 53 ? On(new DateTime(year, 1, 1).AddDays(7 * (week - 1))) : null;

    private static Stamp On(DateTime day) => new(day.Year, day.Month, day.Day);
}
