namespace Mgarch.Files;

/// <summary>A time of day, and its offset from UTC.</summary>
internal readonly record struct Clock(TimeSpan Time, TimeSpan Offset)
{
    /// <summary>Reads 9:30, 16:30:05.25 or 4:30 PM, and then Z, UTC, GMT, +07, +0700 or +07:00.</summary>
    public static Clock? Parse(ReadOnlySpan<char> text)
    {
        int hour = Digits(ref text), minute = Skip(ref text, ":") ? Digits(ref text) : -1;
        int second = Skip(ref text, ":") ? Digits(ref text) : 0;
        long ticks = 0;
        if (Skip(ref text, ".") || Skip(ref text, ","))
        {
            for (long unit = TimeSpan.TicksPerSecond / 10; text is [>= '0' and <= '9', ..]; unit /= 10, text = text[1..])
                ticks += unit * (text[0] - '0');
        }
        text = text.TrimStart();
        bool afternoon = Skip(ref text, "PM");
        if (afternoon || Skip(ref text, "AM"))
            hour = hour is >= 1 and <= 12 ? hour % 12 + (afternoon ? 12 : 0) : -1;
        if (hour is < 0 or > 24 || minute is < 0 or > 59 || second is < 0 or > 59 || hour == 24 && minute + second > 0)
            return null;
        return Zone(text.TrimStart()) is { } offset ? new(new TimeSpan(hour, minute, second) + new TimeSpan(ticks), offset) : null;
    }

    private static TimeSpan? Zone(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || (Skip(ref text, "Z") || Skip(ref text, "UTC") || Skip(ref text, "GMT")) && text.IsEmpty)
            return TimeSpan.Zero;
        int sign = Skip(ref text, "+") ? 1 : Skip(ref text, "-") ? -1 : 0, hours = Digits(ref text);
        int minutes = Skip(ref text, ":") || !text.IsEmpty ? Digits(ref text) : 0;
        return sign != 0 && hours is >= 0 and <= 14 && minutes is >= 0 and <= 59 && text.IsEmpty
            ? sign * new TimeSpan(hours, minutes, 0)
            : null;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string prefix)
    {
        bool found = text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
        text = found ? text[prefix.Length..] : text;
        return found;
    }

    /// <summary>One or two digits, or −1.</summary>
    private static int Digits(ref ReadOnlySpan<char> text)
    {
        int value = 0, length = 0;
        for (; length < Math.Min(2, text.Length) && char.IsAsciiDigit(text[length]); length++)
            value = 10 * value + text[length] - '0';
        text = text[length..];
        return length > 0 ? value : -1;
    }
}
