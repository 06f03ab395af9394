namespace Mgarch.Files;

/// <summary>Dates that are spread over columns for the year, the month and so on.</summary>
internal sealed record DateParts(TextColumn Year, TextColumn? Month, TextColumn? Day = null)
{
    private static readonly string[] Years = ["year", "yr", "yy", "yyyy", "tahun", "thn", "jahr", "año", "ano", "année"];
    private static readonly string[] MonthNames = ["month", "mon", "mo", "mm", "bulan", "bln", "monat", "mes", "mois"];
    private static readonly string[] Quarters = ["quarter", "qtr", "triwulan", "kuartal"];
    private static readonly string[] Days = ["day", "dy", "dd", "tanggal", "tgl", "hari", "tag", "dia", "día", "jour"];
    private static readonly string[] Hours = ["hour", "hr", "hh", "jam"];
    private static readonly string[] Minutes = ["minute", "mn", "mm", "menit"];

    private TextColumn? Hour { get; init; }

    private TextColumn? Minute { get; init; }

    public IEnumerable<TextColumn> Columns => new[] { Year, Month, Day, Hour, Minute }.OfType<TextColumn>();

    public static bool IsPart(TextColumn column) =>
        column.IsNamed(Years) || column.IsNamed(["month", "bulan", "week", "day", "weekday", "hari", "hour"]) || column.IsNamed(Quarters);

    /// <summary>Each year with the parts round it, where several tables stand side by side.</summary>
    public static IEnumerable<DateParts> FindAll(TextColumn[] columns)
    {
        int[] years = [.. Enumerable.Range(0, columns.Length).Where(i => IsNamed(columns[i], Years))];
        int start = 0;
        foreach (int end in years.Skip(1).Append(columns.Length))
        {
            var parts = Find(columns[start..end]);
            if (parts is not null)
                yield return parts;
            start = parts is null ? end : parts.Columns.Max(column => Array.IndexOf(columns, column, start)) + 1;
        }
    }

    /// <summary>Finds a year with its month or its day. The first cell must agree with the header, since MO is also a ticker.</summary>
    public static DateParts? Find(TextColumn[] columns)
    {
        TextColumn? Named(string[] names, int most, int after = 0) => Array.Find(
            columns, column => column.Number > after && IsNamed(column, names) && NumberText.Whole(column[0]) <= most);
        if (Named(Years, 9999) is not { } year)
            return Unnamed(columns);
        var month = Named(MonthNames, 12)
            ?? Array.Find(columns, column => Months.Start(column[0]) is not null && column.IsMostly(text => Months.Start(text) is not null))
            ?? Array.Find(columns, column => column.IsNamed(Quarters) && Months.QuarterNumber(column[0]) is not null);
        var day = month is null ? Named(["doy"], 366) : Named(Days, 31);
        var hour = day is null ? null : Named(Hours, 24);
        return (month ?? day) is null ? null
            : new(year, month, day) { Hour = hour, Minute = hour is null ? null : Named(Minutes, 59, hour.Number) };
    }

    public DateTime[] Read()
    {
        var dates = new DateTime[Year.Count];
        bool inQuarters = Month?.IsNamed(Quarters) == true;
        int year = 0, month = 0;
        for (int t = 0; t < dates.Length; t++)
        {
            // A year that is written once, or in merged cells, holds until the next. So does the month of a table of days.
            if (t == 0 || !Year[t].IsEmpty)
                year = Year[t].Length <= 2 ? Stamp.FullYear(Part(Year, t, 0, 99)) : Part(Year, t, 1000, 9998);
            if (Month is not null && (t == 0 || Day is null || !Month[t].IsEmpty))
                month = Months.Start(Month[t]) ?? (inQuarters ? Quarter(Month, t) : Part(Month, t, 1, 12));
            int days = Month is not null ? DateTime.DaysInMonth(year, month) : DateTime.IsLeapYear(year) ? 366 : 365;
            dates[t] = new DateTime(year, Math.Max(month, 1), 1)
                + new TimeSpan(Part(Day, t, 1, days) - 1, Part(Hour, t, 0, 24), Part(Minute, t, 0, 59), 0);
        }
        return dates;
    }

    /// <summary>The dates, or none at all if a row has none.</summary>
    public DateTime?[] ReadOrNone()
    {
        try
        {
            return Array.ConvertAll(Read(), date => (DateTime?)date);
        }
        catch (MgarchException)
        {
            return new DateTime?[Year.Count];
        }
    }

    /// <summary>Pandas tells a second Month from the first as Month.1.</summary>
    private static bool IsNamed(TextColumn column, string[] names) =>
        column.IsNamed(name => Names.IsAmong(Names.Bare(name is [.. var stem, '.', >= '0' and <= '9'] ? stem : name), names));

    private static int Quarter(TextColumn column, int row) => 3 * (Months.QuarterNumber(column[row]) ?? Part(column, row, 1, 4)) - 2;

    private static int Part(TextColumn? column, int row, int least, int most) => column is null ? least
        : NumberText.Whole(column[row]) is { } part && part >= least && part <= most ? (int)part
        : throw DateReader.NotADate(column, row, "Correct it or remove it.");

    /// <summary>Without a header, a year shows itself by repeating beside the numbers 1 to 12.</summary>
    private static DateParts? Unnamed(TextColumn[] columns)
    {
        static bool IsUpTo(TextColumn column, int most) => column.All(text => NumberText.Whole(text) is > 0 and var n && n <= most);
        return columns is [{ Name: "" } year, { Name: "" } month, var day, ..]
            && year.StartsWithRepeat && year.All(text => NumericDates.Year(text) is not null) && IsUpTo(month, 12)
            ? new(year, month, month.StartsWithRepeat && IsUpTo(day, 31) ? day : null)
            : null;
    }
}
