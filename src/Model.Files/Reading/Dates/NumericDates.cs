namespace Mgarch.Files;

/// <summary>A way of writing dates as plain numbers.</summary>
/// <param name="Parse">Reads a cell.</param>
/// <param name="Meaning">What the numbers mean, where they could as well be data, so that a note must say so.</param>
internal sealed record NumericDates(DateParser Parse, string? Meaning = null)
{
    private const int Sampled = 200;

    /// <summary>Whether the numbers count seconds, or parts of one, since 1970.</summary>
    public bool IsUnix { get; private init; }

    /// <summary>Whether the numbers count days or seconds, so that every number in a wide range is a date.</summary>
    public bool IsCount { get; private init; }

    /// <summary>The way that the column's first cells suggest.</summary>
    public static NumericDates? Recognise(TextColumn column, DateOrder? order = null)
    {
        var first = column[0];
        int length = Digits(first).Length;
        if (length is > 0 and <= 6 && AreSixDigits(column.Take(Sampled), order))
            return new(SixDigits, "dates of six digits");
        if (length is 4 or 6 or 8 or 10 or 12 or 14 && YearFirst(first, length)?.Resolve(default) is not null)
            return new(text => YearFirst(text, length));
        if (YearLast(first) is { Exists: true })
            return new(YearLast, "dates that end in their year");
        if (column.Count > 4 && column.All(text => Quarter(text) is not null))
            return new(Quarter);
        if (column.All(text => Month(text) is not null))
            return new(Month, "years and months");
        return Counting(first, column.Grid.Is1904);
    }

    /// <summary>The count of days or seconds that a number of this size would be.</summary>
    public static NumericDates? Counting(ReadOnlySpan<char> cell, bool is1904) => Count(cell) switch
    {
        >= 1e4 and < 8e4 when is1904 => Days(new(1904, 1, 1), "Excel's days since 1904"),
        >= 1e4 and < 8e4 => Days(new(1899, 12, 30), "Excel's days since 1900"),
        >= 2.4e6 and < 2.5e6 => Days(DateTime.UnixEpoch, "Julian days", dayZero: 2_440_587.5),
        >= 1e8 and var count when PerSecond(count) is var (units, name) && count / units is >= 1e8 and < 4e9 =>
            new(Unix, $"{name} since 1970, in UTC") { IsCount = true, IsUnix = true },
        _ => null,
    };

    public static int? Year(ReadOnlySpan<char> text) => NumberText.Whole(text) is >= 1600 and <= 2200 and var year ? (int)year : null;

    /// <summary>A year with a fraction. That is too rough to date a row by, and serves only to compare.</summary>
    public static Stamp? DecimalYear(ReadOnlySpan<char> text) => Count(text) is >= 1600 and <= 2200 and var year
        ? After(new((int)year, 1, 1), year % 1 * 86400 * (DateTime.IsLeapYear((int)year) ? 366 : 365))
        : null;

    /// <summary>DDMMYYYY or MMDDYYYY, where a spreadsheet may have dropped the first zero.</summary>
    public static Stamp? YearLast(ReadOnlySpan<char> text) =>
        Digits(text) is { Length: 7 or 8 } digits && Year(digits[^4..]) is { } year && NumberText.Whole(digits[..^4]) is { } rest
            ? new((int)rest / 100, (int)rest % 100, year, Doubt.Order)
            : null;

    /// <summary>The cell's digits without the .0 that a column of floats gives them; empty if it holds anything else.</summary>
    private static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text)
    {
        text = text.EndsWith(".0") ? text[..^2] : text;
        return text.ContainsAnyExceptInRange('0', '9') ? [] : text;
    }

    /// <summary>YYYYMMDDhhmmss, or as much of it as the length allows.</summary>
    public static Stamp? YearFirst(ReadOnlySpan<char> text, int length)
    {
        text = Digits(text);
        if (text.Length != length || Year(text[..4]) is not { } year)
            return null;
        var (hour, minute, second) = (Pair(text, 8, 0), Pair(text, 10, 0), Pair(text, 12, 0));
        return hour < 24 && minute < 60 && second < 60
            ? new(year, Pair(text, 4, 1), Pair(text, 6, 1), Clock: new(new(hour, minute, second), default))
            : null;
    }

    /// <summary>YYMMDD, DDMMYY or MMDDYY. As a number, 3 January 2000 is 103.</summary>
    private static Stamp? SixDigits(ReadOnlySpan<char> text) => Digits(text).Length is >= 3 and <= 6 && NumberText.Whole(text) is { } n
        ? new((int)n / 10000, (int)n / 100 % 100, (int)n % 100, Doubt.Order | Doubt.Century)
        : null;

    /// <summary>
    /// Whether the cells are dates such as YYMMDD. 200102 could also be February 2001, and 50103 one of Excel's day numbers. Those
    /// readings win unless the other cells rule them out.
    /// </summary>
    private static bool AreSixDigits(TextColumn head, DateOrder? order)
    {
        if (SixDigits(head[0]) is not { Exists: true })
            return false;
        int Dates(DateOrder each) => head.CountOf(text => SixDigits(text)?.Resolve(each) is not null);
        if (!head.All(text => Digits(text).Length < 6))
        {
            int days = Enum.GetValues<DateOrder>().Max(Dates), months = head.CountOf(text => YearFirst(text, 6) is { Exists: true });
            return days > months && 10 * days >= 9 * head.Count;
        }
        int? firstMonth = SixDigits(head[0])?.B;
        bool changesMonth = !head.All(text => SixDigits(text)?.B == firstMonth);
        return Dates(DateOrder.Ymd) == head.Count && (order == DateOrder.Ymd || changesMonth && head.Count > 12);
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

    // A fraction of a day is seldom written to better than a second. Before day 61 Excel's calendar has a day too many.
    private static NumericDates Days(DateTime epoch, string meaning, double dayZero = 0)
    {
        Stamp? Parse(ReadOnlySpan<char> text) =>
            Count(text) is >= 61 and var day ? After(epoch, Math.Round(86400 * (day - dayZero))) : null;
        return new(Parse, meaning) { IsCount = true };
    }

    /// <summary>Each cell has its own unit, since some sources went over from seconds to milliseconds within a file.</summary>
    private static Stamp? Unix(ReadOnlySpan<char> text) =>
        Count(text) is >= 0 and var count ? After(DateTime.UnixEpoch, count / PerSecond(count).Units) : null;

    private static (double Units, string Name) PerSecond(double count) => count switch
    {
        < 1e10 => (1, "seconds"),
        < 1e13 => (1e3, "milliseconds"),
        < 1e16 => (1e6, "microseconds"),
        _ => (1e9, "nanoseconds"),
    };

    private static Stamp? After(DateTime epoch, double seconds)
    {
        if (Math.Abs(seconds) > 1e10)
            return null;
        var date = epoch.AddTicks((long)Math.Round(1000 * seconds) * TimeSpan.TicksPerMillisecond);
        return new(date.Year, date.Month, date.Day, Clock: new(date.TimeOfDay, default));
    }
}
