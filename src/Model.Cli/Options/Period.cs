using System.Globalization;

namespace Mgarch.Cli;

/// <summary>A value of <c>--from</c> or <c>--to</c>: a moment, a day, a month, a quarter or a year.</summary>
/// <param name="First">Its first day, or the moment.</param>
/// <param name="Last">Its last day, or the moment.</param>
internal sealed record Period(DateTime First, DateTime Last)
{
    public static Period? Parse(string text) =>
        Exact(text, "yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss") is { } moment
            ? new(moment, moment)
            : Months(Exact(text, "yyyy-MM"), 1) ?? Months(Quarter.Start(text), 3) ?? Months(Exact(text, "yyyy"), 12);

    private static Period? Months(DateTime? start, int count) => start is { Year: var year, Month: var month } first
        ? new(first, new(year, month + count - 1, DateTime.DaysInMonth(year, month + count - 1)))
        : null;

    private static DateTime? Exact(string text, params string[] formats) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
}
