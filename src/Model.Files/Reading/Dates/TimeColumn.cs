namespace Mgarch.Files;

/// <summary>The column that holds the time of day, where the dates have none.</summary>
internal static class TimeColumn
{
    private static readonly string[] Hours = ["hour", "hr", "jam", "hora", "heure", "stunde"];

    /// <summary>
    /// The column with the time of day of these dates, if any. Other times, such as that of the day's highest gust, do not count.
    /// </summary>
    public static TextColumn? Beside(TextColumn dates, TextTable table) => Array.Find(table.Columns, column =>
        column != dates && TimeOfDay(column, 0) is not null && (IsHour(column, 0) ? dates.StartsWithRepeat
            : column.IsNamed(["time", "waktu", "jam", "hour"]) ? !column.CountsRows()
            : column.Number == dates.Number + 1 && column[0].Contains(':') && (column.Name.Length == 0 || dates.StartsWithRepeat)));

    public static void AddTo(DateTime[] dates, TextColumn times)
    {
        for (int t = 0; t < dates.Length; t++)
            dates[t] += TimeOfDay(times, t) ?? throw DateReader.NotADate(times, t, "Write the time of day as 16:30 or 16:30:00.");
    }

    private static bool IsHour(TextColumn column, int row) => column[row].Length <= 2 && column.IsNamed(Hours);

    private static TimeSpan? TimeOfDay(TextColumn column, int row) => column[row] switch
    {
        var text when IsHour(column, row) => NumberText.Whole(text) is <= 24 and var hour ? TimeSpan.FromHours(hour) : null,
        { Length: 6 } text when NumberText.Whole(text) is not null => Clock.Parse($"{text[..2]}:{text[2..4]}:{text[4..]}")?.Time,
        var text => Clock.Parse(text) is { Offset.Ticks: 0 } clock ? clock.Time : null,
    };
}
