namespace Mgarch.Files;

/// <summary>
/// Finds out whether series meet by the period and not by the date. One source dates a month by its first day and another by its last
/// weekday, and two markets close at different hours.
/// </summary>
/// <param name="tables">The tables that are joined, all dated.</param>
/// <param name="series">The columns of a table that may become series.</param>
/// <param name="context">The reading.</param>
internal sealed class Pairing(StackedTable[] tables, Func<StackedTable, IEnumerable<TextColumn>> series, ReadContext context)
{
    /// <summary>The period in which every series has one value, if the rows must be paired by that period; otherwise null.</summary>
    public CalendarPeriod? Period()
    {
        if (IsOneFullTable())
            return null;
        DateTime[] allDates = tables is [var only] ? only.Dates : [.. tables.SelectMany(table => table.Dates).Distinct().Order()];
        bool hasOwnWeeks = tables.Any(table => NumberedPeriods.MayCountFromNewYear(table.Tables[0].Locator[0]));
        return CalendarPeriod.All.Where(period => period.HoldsTwoOf(allDates) && !(hasOwnWeeks && period == CalendarPeriod.Week))
            .FirstOrDefault(IsNeeded);
    }

    private static int Shared(List<DateTime[]> calendars, Func<DateTime, DateTime> label) =>
        calendars.SelectMany(dates => dates.Select(label).Distinct()).CountBy(date => date).Count(date => date.Value == calendars.Count);

    /// <summary>The usual case, which must cost little: one table whose first series has a value on every row has one calendar.</summary>
    private bool IsOneFullTable() => tables is [{ Tables: [{ DatesBySeries: null }] } only]
        && series(only).FirstOrDefault() is { } first && first.All(cell => !context.Codes.IsMissing(cell));

    private bool IsNeeded(CalendarPeriod period)
    {
        var sources = tables.SelectMany(table => Calendars(table, period));
        if (!sources.All(source => period.IsNearlyFrequencyOf(source.Dates)))
            return false;
        var all = sources.ToList();
        var calendars = all.ConvertAll(source => source.Dates);
        if (calendars.TrueForAll(dates => dates.Length < 2))
            return false;
        int byDate = Shared(calendars, date => date), byPeriod = Shared(calendars, period.Start);
        var doubled = all.FindAll(source => period.HoldsTwoOf(source.Dates));
        // Where two downloads overlap, each may have the period once, under a day of its own.
        if (doubled.TrueForAll(source => source.Table.Tables.All(piece => !period.HoldsTwoOf(InRange(piece.Dates.Distinct())))))
            return byPeriod > byDate || doubled.Count > 0;
        if (byPeriod > byDate)
        {
            var (table, dates) = doubled[0];
            var (first, second) = dates.Zip(dates.Skip(1)).First(pair => period.Start(pair.First) == period.Start(pair.Second));
            // A note also goes with the error that follows where no date is shared.
            (byDate == 0 ? context.Notes : context.Warnings).Add(
                $"{table.Source} has both {Panel.Iso(first)} and {Panel.Iso(second)}, so the series cannot be paired by the {period.Name}, "
                + Invariant($"which would keep {byPeriod} rows and not {byDate}. Remove one of the two, or choose a range without it."));
        }
        return false;
    }

    /// <summary>In a long table, or in one that was merged on its dates, each series has a calendar of its own.</summary>
    private IEnumerable<(StackedTable Table, DateTime[] Dates)> Calendars(StackedTable table, CalendarPeriod period) =>
        InRange(table.Dates) is var dates && !period.HoldsTwoOf(dates)
            ? [(table, dates)]
            : series(table).Select(column => (table, Dates: DatesWithValues(table, column))).Where(source => source.Dates.Length > 0);

    private DateTime[] DatesWithValues(StackedTable table, TextColumn column) => InRange(table.Pieces(column)
        .SelectMany(piece => piece.Table.DatesOf(piece.Column).Where((_, cell) => !context.Codes.IsMissing(piece.Column[cell])))
        .Distinct().Order());

    private DateTime[] InRange(IEnumerable<DateTime> dates) => [.. dates.Where(context.IsInRange)];
}
