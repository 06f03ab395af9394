namespace Mgarch.Files;

/// <summary>Knows dates by their cells alone, under a header that says nothing of them.</summary>
internal static class DateShapes
{
    private const int Sampled = 200, Telling = 10, DaysInQuarter = 92;

    private static readonly DateTime Earliest = new(1970, 1, 1), Latest = new(2050, 1, 1);

    /// <summary>Whether numbers follow the calendar as no series would: 20200131, 20200203, or Unix times a day apart.</summary>
    public static bool FollowCalendar(TextColumn column, NumericDates numeric)
    {
        var head = column.Take(Sampled);
        if (head.Count < Telling || new Timeline(head, numeric.Parse) is var timeline && 10 * timeline.Readable < 9 * head.Count)
            return false;

        // One number of eight digits in 400 is a date, so a column of them needs no order.
        if (!numeric.IsCount && NumberText.Whole(head[0]) >= 1_000_000 && timeline.Readable == head.Count)
            return true;
        var dates = timeline.Distinct;
        if (!timeline.IsInOrder || dates.Length < 3)
            return false;
        bool areYears = NumericDates.Year(head[0]) is not null;
        if (!numeric.IsCount && !areYears)
            return dates[0].Month != dates[^1].Month || dates[0].Year != dates[^1].Year || numeric.Meaning is null;

        // Any number of the right size is such a date, so the steps must be a calendar's too.
        var steps = dates.Zip(dates.Skip(1), (earlier, later) => later - earlier).ToList();
        int commonest = steps.CountBy(step => step).Max(step => step.Value);
        int regular = Math.Max(steps.Count(IsCalendarStep), numeric.IsUnix ? commonest : 0);
        return (areYears || dates[0] >= Earliest && dates[^1] < Latest) && 3 * regular >= 2 * steps.Count;
    }

    /// <summary>Whether the cells look like dates that are not understood: 31 Oca 2020, or 31.012020.</summary>
    public static bool ResembleDates(TextColumn column) => column.IsMostly(IsDateInWords) || AreMangled(column.Take(Sampled));

    /// <summary>Whether the cells are two or three numbers with slashes or dashes between, as 06/29 and 110/01/04 are.</summary>
    public static bool AreDigitsAndMarks(TextColumn column) =>
        column.IsMostly(text => text.ToString().All(c => c is (>= '0' and <= '9') or '/' or '-' or '.') && Numerals(text).Length is 2 or 3);

    /// <summary>Whether a column has eight-digit dates on the few rows where it has anything, as that of dividends does.</summary>
    public static bool AreScattered(TextColumn column, MissingCodes codes) =>
        column.All(text => codes.Has(text) || text is [_, _, _, _, _, _, _, _] && NumericDates.YearFirst(text, 8) is { Exists: true });

    /// <summary>Whether a column of numbers says the table's dates again, in any count of days, seconds or years.</summary>
    public static bool Repeat(TextColumn column, DateTime[] dates)
    {
        int[] rows = [.. Enumerable.Range(0, Math.Min(dates.Length, Sampled)).Select(k => k * Math.Max(dates.Length / Sampled, 1))];
        if (rows.Length < 3 || dates[rows[0]] == dates[rows[^1]] || !(Number(column[0]) < Number(column[rows[^1]])))
            return false;
        if (!rows.Zip(rows.Skip(1)).All(pair => Number(column[pair.First]) <= Number(column[pair.Second])))
            return false;
        double DayZero(int t) => (dates[t] - DateTime.UnixEpoch).TotalDays - Number(column[t]);
        double Years(int t) => dates[t].Year + dates[t].DayOfYear / 365.25;
        bool IsNear(int t, NumericDates numeric) => numeric.Parse(column[t])?.Resolve(DateOrder.Ymd) is { } date
            && (date - dates[t]).Duration().TotalDays <= (numeric.IsUnix ? DaysInQuarter : 31);

        // Stata, MATLAB and astronomers each have their own day zero. A small count is rather a trend, made to be a regressor.
        bool countsDays = Number(column[0]) >= 3650 && rows.All(t => Math.Abs(DayZero(t) - DayZero(0)) < 1);
        return rows.Length >= Telling && (countsDays || rows.All(t => Math.Abs(Number(column[t]) - Years(t)) < 0.25))
            || NumericDates.Recognise(column) is { } numeric && (numeric.IsUnix || !numeric.IsCount) && rows.All(t => IsNear(t, numeric));
    }

    public static double Number(ReadOnlySpan<char> text) =>
        NumberText.TryRead(text, '.', out double value, out _) || NumberText.TryRead(text, ',', out value, out _) ? value : double.NaN;

    /// <summary>The runs of digits in a cell.</summary>
    public static string[] Numerals(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Select(c => char.IsAsciiDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsCalendarStep(TimeSpan step) => step.Ticks % TimeSpan.TicksPerDay == 0
        && step.Days is 1 or 7 or (>= 28 and <= 31) or (>= 89 and <= 92) or 365 or 366;

    /// <summary>A year and another number, or a word between two small ones.</summary>
    private static bool IsDateInWords(ReadOnlySpan<char> text) => text.Length <= 40 && !NumberText.IsNumber(text) && Numerals(text) switch
    {
        [{ Length: <= 2 }, { Length: 2 }] =>
            text is [>= '0' and <= '9', .., >= '0' and <= '9'] && text.ToString().Count(char.IsLetter) >= 3,
        [_, _, ..] numerals => Array.Exists(numerals, numeral => NumericDates.Year(numeral) is not null),
        _ => false,
    };

    /// <summary>A spreadsheet that takes 31.01.2020 for a number leaves 31.012020, or drops its last zero; so with 1.2020.</summary>
    private static bool AreMangled(TextColumn head)
    {
        static Stamp? Parse(ReadOnlySpan<char> text) => !NumberText.IsNumber(text) ? null : Numerals(text) switch
        {
            [{ Length: 4 } year, { Length: 3 or 4 } rest] when NumericDates.Year(year) is not null =>
                Stamp.Parse($"{year}-{rest[..2]}-{rest[2..].PadRight(2, '0')}"),
            [{ Length: <= 2 } day, { Length: 5 or 6 } rest] => NumericDates.YearLast(day + rest.PadRight(6, '0')),
            [{ Length: <= 2 } month, { Length: 3 or 4 } year] => NumericDates.YearLast($"1{month.PadLeft(2, '0')}{year.PadRight(4, '0')}"),
            _ => null,
        };

        // A steady rate such as 1.2005, 1.2011 has the shape, but never leaves its first month.
        return head.Count >= 5 && Parse(head[0]) is not null && new Timeline(head, Parse) is { IsInOrder: true } timeline
            && 10 * timeline.Readable >= 9 * head.Count && timeline.Distinct.DistinctBy(date => (date.Month, date.Day)).Count() >= 4;
    }
}
