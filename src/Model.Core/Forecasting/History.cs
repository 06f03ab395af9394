namespace Mgarch.Core;

/// <summary>All that a model needs of the past.</summary>
/// <param name="Recent">The latest rows of the series and the regressors, before any transform.</param>
/// <param name="Shocks">The latest residuals that a moving average reads, newest first.</param>
/// <param name="Covariance">The covariance form's state.</param>
/// <param name="Week">The days of the week that the data keep, where they were long enough to show them.</param>
internal sealed record History(
    Panel Recent,
    ValueArray<ValueArray<double>> Shocks,
    CovarianceState? Covariance,
    ValueArray<DayOfWeek> Week = default)
{
    /// <summary>Rows kept beyond the lags: enough to tell the calendar, and to recognise the same data again.</summary>
    private const int Spare = 12;

    /// <summary>What a mean that is a formula carries from date to date.</summary>
    public ValueArray<double> MeanLags { get; init; }

    public Calendar? Calendar => Calendar.Infer(Recent.Dates, Week);

    public static Panel Keep(Panel raw, int lags)
    {
        int count = Math.Min(raw.Rows, lags + Spare);
        return raw.Slice(raw.Rows - count, count) with { FirstRow = 1, Notes = [], Warnings = [], FromCalendar = [], Kept = [] };
    }

    /// <summary>The dates that follow the last row; none where they are not known.</summary>
    public ValueArray<DateTime> DatesAhead(int count) => Calendar?.After(Recent.Dates[^1], count) ?? [];

    /// <summary>Whether more is missing between the last row and this date than holidays explain.</summary>
    public bool HasGapBefore(DateTime next) => Calendar?.HasGap(Recent.Dates[^1], next) ?? false;

    /// <summary>
    /// The same rows, dated as the recent ones are. A model that has seen 1 December must not take 31 December for the next month.
    /// Only weekly and longer data that have one row for each period, and lack the model's last date, are changed.
    /// </summary>
    public Panel InOwnCalendar(Panel data)
    {
        if (Calendar is not { } calendar || data.Dates.Count == 0 || data.Dates.Contains(Recent.Dates[^1]))
            return data;
        // A Sunday ends the week for some sources and starts the week for others.
        bool isWeekly = calendar is { Gap.TotalDays: 7, Days.Count: 0 }
            && Recent.Dates.Concat(data.Dates).All(date => date.DayOfWeek != DayOfWeek.Sunday);
        if (calendar.Months == 0 && !isWeekly)
            return data;
        int Period(DateTime date) =>
            isWeekly ? DateOnly.FromDateTime(date).DayNumber / 7 : (12 * date.Year + date.Month - 1) / calendar.Months;
        bool HasOneEach(ValueArray<DateTime> dates) => dates.DistinctBy(Period).Count() == dates.Count;
        if (!HasOneEach(Recent.Dates) || !HasOneEach(data.Dates))
            return data;
        var ahead = DatesAhead(Math.Max(Period(data.Dates[^1]) - Period(Recent.Dates[^1]), 0));
        var own = Recent.Dates.Concat(ahead).DistinctBy(Period).ToDictionary(Period);
        // A weekend or a holiday moves a date by a few days within one way of dating.
        bool IsAsDue(DateTime date) => !own.TryGetValue(Period(date), out DateTime due)
            || (date > Recent.Dates[^1] && due > Recent.Dates[^1] && (date - due).Duration().TotalDays <= Core.Calendar.MostShift);
        return data.Dates.All(IsAsDue) ? data : data with { Dates = data.Dates.Map(date => own.GetValueOrDefault(Period(date), date)) };
    }

    /// <summary>
    /// The days of the week that the data keep, after these dates, which are the recent ones and then new ones. The week is forgotten if
    /// there are no dates any more, or if a new day recurs. It is learnt again if the dates are enough to show that a day has gone.
    /// </summary>
    public ValueArray<DayOfWeek> WeekAfter(ValueArray<DateTime> dates)
    {
        if (dates.Count == 0 || Week.Count == 0 || Core.Week.HasChanged(Week, dates, Recent.Rows))
            return [];
        var learnt = Core.Week.Learn(dates);
        return learnt.Count > 0 ? learnt : Week;
    }
}
