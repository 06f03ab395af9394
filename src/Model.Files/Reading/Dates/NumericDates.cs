namespace Mgarch.Files;

/// <summary>A way of writing dates as plain numbers.</summary>
/// <param name="Parse">Reads a cell.</param>
/// <param name="Meaning">What the numbers mean, where they could as well be data, so that only a header can vouch for them.</param>
internal sealed record NumericDates(Func<ReadOnlySpan<char>, Stamp?> Parse, string? Meaning = null)
{
    /// <summary>The way that the column's first cell suggests.</summary>
    public static NumericDates? Of(TextColumn column)
    {
        var first = column[0];
        int length = (first.EndsWith(".0") ? first[..^2] : first).Length;
        if (length is 4 or 6 or 8 or 10 or 12 or 14 && Compact(first, length)?.Resolve(default) is not null)
            return new(text => Compact(text, length));
        if (column.Count > 4 && column.All(text => Quarter(text) is not null))
            return new(Quarter);
        if (column.All(text => Month(text) is not null))
            return new(Month, "years and months");
        return Count(first) switch
        {
            >= 1e4 and < 8e4 => new(text => Since(new(1899, 12, 30), text, 86400, 61), "Excel's days since 1900"),
            >= 1e8 and < 4e9 => new(text => Since(DateTime.UnixEpoch, text, 1, 0), "seconds since 1970, in UTC"),
            >= 1e11 and < 4e12 => new(text => Since(DateTime.UnixEpoch, text, 0.001, 0), "milliseconds since 1970, in UTC"),
            _ => null,
        };
    }

    public static int? Year(ReadOnlySpan<char> text) => NumberText.Whole(text) is >= 1600 and <= 2200 and var year ? (int)year : null;

    /// <summary>YYYYMMDDhhmmss, or as much of it as the length allows.</summary>
    private static Stamp? Compact(ReadOnlySpan<char> text, int length)
    {
        text = text.EndsWith(".0") ? text[..^2] : text;
        if (text.Length != length || text.ContainsAnyExceptInRange('0', '9') || Year(text[..4]) is not { } year)
            return null;
        var (hour, minute, second) = (Pair(text, 8, 0), Pair(text, 10, 0), Pair(text, 12, 0));
        return hour < 24 && minute < 60 && second < 60
            ? new(year, Pair(text, 4, 1), Pair(text, 6, 1), Clock: new(new(hour, minute, second), default))
            : null;
    }

    private static double? Count(ReadOnlySpan<char> text) =>
        NumberText.TryRead(text, text.Contains(',') ? ',' : '.', out double count, out _) ? count : null;

    private static int Pair(ReadOnlySpan<char> text, int at, int absent) =>
        at < text.Length ? 10 * (text[at] - '0') + text[at + 1] - '0' : absent;

    private static Stamp? Quarter(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, .. "" or ".", >= '1' and <= '4' and var quarter] && Year(text[..4]) is { } year
            ? new(year, 3 * (quarter - '1') + 1, 1)
            : null;

    /// <summary>1871.01. A spreadsheet turns October's 1871.10 into 1871.1.</summary>
    private static Stamp? Month(ReadOnlySpan<char> text) => text is [_, _, _, _, '.', .. "1" or [_, _]] && Year(text[..4]) is { } year
        && (text[5..] is "1" ? 10 : NumberText.Whole(text[5..])) is >= 1 and <= 12 and var month
            ? new(year, (int)month, 1)
            : null;

    private static Stamp? Since(DateTime epoch, ReadOnlySpan<char> text, double secondsEach, double least)
    {
        if (Count(text) is not { } count || count < least || count * secondsEach > 1e10)
            return null;

        // A fraction of a day is seldom written to better than a second.
        double seconds = secondsEach > 1 ? Math.Round(count * secondsEach) : count * secondsEach;
        var date = epoch.AddTicks((long)Math.Round(1000 * seconds) * TimeSpan.TicksPerMillisecond);
        return new(date.Year, date.Month, date.Day, Clock: new(date.TimeOfDay, default));
    }
}
