namespace Mgarch;

/// <summary>A cycle of the calendar.</summary>
/// <param name="Name">"year", "week" or "day".</param>
/// <param name="Days">Its length.</param>
/// <param name="MostPairs">The most harmonics of it that are tried.</param>
/// <param name="Rows">The rows that it takes.</param>
internal sealed record Season(string Name, double Days, int MostPairs, int Rows)
{
    /// <summary>Six pairs give each month a level of its own. A longer cycle of rows is smooth, and four will do.</summary>
    private const int EveryRow = 6, Smooth = 4;

    /// <summary>The cycles that these dates can show and cover at least so often, the longest first.</summary>
    public static Season[] In(ValueArray<DateTime> dates, double cycles)
    {
        if (Calendar.Infer(dates, []) is not { } calendar)
            return [];
        double covered = (dates[^1] - dates[0]).TotalDays + calendar.StepInDays;

        // Harmonics of a part of the day would be taken on through the night, so such a day is left to a lag.
        if (calendar.RowsInSession(dates) is { } session)
            return session > 1 && dates.Count >= cycles * session ? [new("day", 1, MostPairs: 0, session)] : [];
        return
        [
            .. from cycle in new[] { (Name: "year", Days: Harmonic.Year), (Name: "week", Days: 7), (Name: "day", Days: 1) }
               let pairs = Harmonics.MostPairs(cycle.Days, calendar)
               where pairs > 0 && covered >= 0.99 * cycles * cycle.Days
               let rows = (int)Math.Round(cycle.Days / calendar.MeanStepInDays)
               select new Season(cycle.Name, cycle.Days, pairs <= EveryRow ? pairs : Smooth, rows),
        ];
    }

    public DateTime Before(DateTime date, int cycles) => Days == Harmonic.Year ? date.AddYears(-cycles) : date.AddDays(-cycles * Days);
}
