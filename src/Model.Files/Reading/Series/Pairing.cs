namespace Mgarch.Files;

/// <summary>
/// Finds out whether series meet by the period and not by the date. One source dates a month by its first day and another by its last
/// weekday, and two markets close at different hours.
/// </summary>
internal static class Pairing
{
    /// <summary>The period in which every series has one value, if pairing by that period keeps more rows; otherwise null.</summary>
    /// <param name="tables">The tables that are joined, all dated.</param>
    /// <param name="series">The columns of a table that may become series.</param>
    /// <param name="codes">The codes of missing values.</param>
    public static CalendarPeriod? PeriodOf(StackedTable[] tables, Func<StackedTable, IEnumerable<TextColumn>> series, MissingCodes codes)
    {
        DateTime[] allDates = tables is [var only] ? only.Dates : [.. tables.SelectMany(table => table.Dates).Distinct().Order()];
        foreach (var period in CalendarPeriod.All.Where(period => period.HoldsTwoOf(allDates)))
        {
            // In a long table, or one that was merged on its dates, each series has a calendar of its own.
            var calendars = tables.SelectMany(table => period.IsFrequencyOf(table.Dates)
                ? [table.Dates]
                : series(table).Select(column => DatesWithValues(table, column, codes)).Where(dates => dates.Length > 0));
            if (!calendars.All(period.IsFrequencyOf))
                continue;
            List<DateTime[]> all = [.. calendars];
            if (all.Exists(dates => dates.Length > 1) && Shared(all, period.Start) > Shared(all, date => date))
                return period;
        }
        return null;
    }

    private static int Shared(List<DateTime[]> calendars, Func<DateTime, DateTime> label) =>
        calendars.SelectMany(dates => dates.Select(label)).CountBy(date => date).Count(date => date.Value == calendars.Count);

    private static DateTime[] DatesWithValues(StackedTable table, TextColumn column, MissingCodes codes) =>
    [
        .. table.Pieces(column)
            .SelectMany(piece => piece.Table.DatesOf(piece.Column).Where((_, cell) => !codes.IsMissing(piece.Column[cell])))
            .Distinct().Order(),
    ];
}
