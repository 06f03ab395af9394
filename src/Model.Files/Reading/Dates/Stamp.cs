namespace Mgarch.Files;

/// <summary>What a date's spelling leaves open.</summary>
[Flags]
internal enum Doubt
{
    None = 0,

    /// <summary>Its numbers are in the order written, which only the whole column can explain.</summary>
    Order = 1,

    /// <summary>Its year has two digits.</summary>
    Century = 2,

    /// <summary>It is Jan 20, where the number is taken for a year and may be a day.</summary>
    Year = 4,

    /// <summary>It is 1990:3, where the number is taken for a month and may be a quarter or a week.</summary>
    Period = 8,
}

/// <summary>Reads a cell as a date; null if it has not the shape of one.</summary>
internal delegate Stamp? DateParser(ReadOnlySpan<char> text);

/// <summary>A cell in the shape of a date, which may not exist. A, B and C are year, month and day unless that is in doubt.</summary>
internal readonly record struct Stamp(int A, int B, int C, Doubt Doubt = Doubt.None, Clock Clock = default)
{
    private static readonly string[] Fillers =
    [
        "st", "nd", "rd", "th", "de", "of", "mon", "tue", "wed", "thu", "fri", "sat", "sun", .. RowOrder.Weekdays,
    ];

    private enum Unit { Day, IsoWeek, StataWeek, Month, Quarter, HalfYear }

    /// <summary>Whether the calendar has this date, in any order of day, month and year.</summary>
    public bool Exists => (Resolve(DateOrder.Dmy) ?? Resolve(DateOrder.Mdy) ?? Resolve(DateOrder.Ymd)) is not null;

    public static int FullYear(int year) => year + (year < 50 ? 2000 : 1900);

    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is < 5 or > 60)
            return null;
        int colon = text.IndexOf(':');
        if (colon < 0)
            return ParseDay(text, hasTime: false);
        if (colon == 4 && NumericDates.Year(text[..colon]) is { } year)
            return AfterColon(year, text);
        int start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        return Clock.Parse(text[start..]) is { } clock && ParseDay(text[..start].TrimEnd("T ,"), hasTime: true) is { } day
            ? day with { Clock = clock }
            : null;
    }

    /// <summary>The local date and time, or null if the calendar has none such.</summary>
    public DateTime? Resolve(DateOrder order)
    {
        bool isShort = (Doubt & Doubt.Century) != 0;
        var (year, month, day) = (Doubt & Doubt.Order) == 0 ? (A, B, C) : order switch
        {
            DateOrder.Dmy => (C, B, A),
            DateOrder.Mdy => (C, A, B),
            _ => (isShort ? A : 0, B, C),
        };
        year = isShort ? FullYear(year) : year;
        return year is >= 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + Clock.Time
            : null;
    }

    /// <summary>1995:01 or 1990:1; or with a word or a day after the colon, as in 1990:Q1 and 1995:01:31.</summary>
    private static Stamp? AfterColon(int year, ReadOnlySpan<char> text) => text.Length <= 7 && NumberText.Whole(text[5..]) is { } number
        ? new(year, (int)number, 1, Doubt.Period)
        : ParseDay(text.ToString().Replace(':', '-'), hasTime: false);

    /// <summary>The period that a letter or a word stands for, as in 2020W05, 2000w5, 2020M01, 2020Q1 and 2020H1.</summary>
    private static Unit? UnitOf(ReadOnlySpan<char> word) => word switch
    {
        "W" => Unit.IsoWeek,
        "w" => Unit.StataWeek,
        "M" or "m" => Unit.Month,
        "H" or "h" or "S" or "s" => Unit.HalfYear,
        _ => word is "T" || Months.IsQuarterWord(word) ? Unit.Quarter : null,
    };

    private static Stamp? ParseDay(ReadOnlySpan<char> text, bool hasTime)
    {
        Span<int> n = stackalloc int[3], digits = stackalloc int[3];
        var (count, month, marks, unit) = (0, 0, 0, Unit.Day);
        for (int at = 0; at < text.Length;)
        {
            int start = at;
            if (char.IsAsciiDigit(text[at]))
            {
                if (count == 3)
                    return null;
                for (; at < text.Length && char.IsAsciiDigit(text[at]); at++)
                    n[count] = unchecked(10 * n[count] + text[at] - '0');
                digits[count++] = at - start;
            }
            else if (text[at] is '-' or '/' or '.' or '年' or '月' or '년' or '월')
            {
                marks += count > 0 ? 1 : -9;
                at++;
            }
            else if (text[at] is ' ' or '\u00A0' or ',' or '\'' or '日' or '일')
            {
                at++;
            }
            else
            {
                while (at < text.Length && char.IsLetter(text[at]))
                    at++;
                var word = text[start..at];
                if (unit == Unit.Quarter && count < 3 && Months.QuarterNumber(word) is { } quarter)
                    (n[count], digits[count++]) = (quarter, 1);
                else if (UnitOf(word) is { } period)
                    unit = period;
                else if (month == 0 && Months.Named(word) is { } named)
                    month = named;
                else if (!Names.IsAmong(word, Fillers))
                    return null;
            }
        }
        return (unit, month) switch
        {
            (Unit.Day, > 0) => InWords(n, digits[..count], month),
            (Unit.Day, _) when hasTime && digits[..count] is [8] => new(n[0] / 10000, n[0] / 100 % 100, n[0] % 100),

            // 2020.01 is a number.
            (Unit.Day, _) => marks >= count - 1 && (count == 3 || !text.Contains('.')) ? InDigits(n, digits[..count]) : null,
            (_, 0) => OfPeriod(n, digits[..count], unit),
            _ => null,
        };
    }

    private static Stamp? InDigits(ReadOnlySpan<int> n, ReadOnlySpan<int> digits) => digits switch
    {
        [4, <= 2, <= 2] => new(n[0], n[1], n[2]),
        [<= 2, <= 2, 4] => new(n[0], n[1], n[2], Doubt.Order),
        [<= 2, <= 2, 2] => new(n[0], n[1], n[2], Doubt.Order | Doubt.Century),
        [4, 1] => new(n[0], n[1], 1, Doubt.Period),
        [4, 2] => new(n[0], n[1], 1),
        [<= 2, 4] => new(n[1], n[0], 1),
        _ => null,
    };

    private static Stamp? InWords(ReadOnlySpan<int> n, ReadOnlySpan<int> digits, int month) => digits switch
    {
        [<= 2, 4] => new(n[1], month, n[0]),
        [4, <= 2] => new(n[0], month, n[1]),
        [<= 2, 2] => new(n[1], month, n[0], Doubt.Century),
        [4] => new(n[0], month, 1),
        [2] => new(n[0], month, 1, Doubt.Century | Doubt.Year),
        _ => null,
    };

    private static Stamp? OfPeriod(ReadOnlySpan<int> n, ReadOnlySpan<int> digits, Unit unit)
    {
        var (year, period) = digits switch
        {
            [4, <= 2] => (n[0], n[1]),
            [1, 4] when unit is Unit.Quarter or Unit.HalfYear => (n[1], n[0]),
            _ => (0, 0),
        };
        return year is 0 or 9999 ? null : unit switch
        {
            Unit.IsoWeek => NumberedPeriods.IsoWeek(year, period),
            Unit.StataWeek => NumberedPeriods.WeekFromNewYear(year, period),
            Unit.Quarter => new(year, 3 * period - 2, 1),
            Unit.HalfYear => period is 1 or 2 ? new(year, 6 * period - 5, 1) : null,
            _ => new(year, period, 1),
        };
    }
}
