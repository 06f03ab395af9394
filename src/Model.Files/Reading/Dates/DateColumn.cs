namespace Mgarch.Files;

/// <summary>
/// Finds a table's dates. Those that cannot be read are an error even where other columns were chosen: without them, a file that
/// runs from newest to oldest would be fitted backwards.
/// </summary>
internal static class DateColumn
{
    private static readonly string[] DateNames = ["date", "dates", "datetime", "timestamp", "tanggal", "tgl", "datum", "fecha"];
    private static readonly string[] PeriodNames =
        ["time", "period", "day", "week", "month", "quarter", "year", "waktu", "periode", "bulan", "tahun"];

    public static bool IsDateName(string name) => Names.IsAmong(Names.Bare(name), DateNames)
        || name.EndsWith("_date", StringComparison.OrdinalIgnoreCase) || name.EndsWith(" date", StringComparison.OrdinalIgnoreCase);

    /// <summary>The table without the columns that date it, in the order of the file.</summary>
    public static TextTable Extract(TextTable table, ReadContext context)
    {
        var written = Array.FindAll(table.Columns, column => column.IsMostly(text => Stamp.Parse(text) is not null));
        if ((Array.Find(written, HasDateName) ?? written.FirstOrDefault()) is { } dated)
            return Read(table, dated, Stamp.Parse, context);
        if (DateParts.Find(table.Columns) is { } parts)
        {
            table = WithoutSummaries(table, parts.Month ?? parts.Year, context);
            parts = DateParts.Find(table.Columns) ?? throw DateReader.NotADate(parts.Year, 0);
            return table.Dated(parts.Read(), parts.Year, parts.Columns) with { MayBeSorted = parts.Day is null };
        }
        foreach (var column in table.Columns.Where(HasDateName).Concat(table.Columns.Where(column => !HasDateName(column))))
        {
            if (InNumbers(column, table, context) is not { } numeric)
                continue;
            if (numeric.Meaning is not null || column.Name.Length > 0 && !HasDateName(column) && !column.IsNamed(PeriodNames))
                context.Notes.Add($"Read {column.Title} of {table.Source} as {numeric.Meaning ?? "dates"}.");
            return Read(table, column, numeric.Parse, context);
        }
        if (Array.Find(table.Columns, column => HasDateName(column) && !column.CountsRows() || ResemblesDates(column)) is { } unread)
            throw DateReader.NotADate(unread, 0);
        if (table is { Rows: > 2, Columns: [var first, _, ..] } && first.Steps(step => step < 0))
        {
            context.Warnings.Add($"The first column of {table.Source} counts downwards, and the rows were taken as oldest first. "
                + "If it holds dates, name it date.");
        }
        return table;
    }

    private static bool HasDateName(TextColumn column) => Array.Exists(column.Parts, IsDateName);

    private static NumericDates? InNumbers(TextColumn column, TextTable table, ReadContext context)
    {
        bool isNamed = column.IsNamed(PeriodNames), isLong = context.Options.LongFormat is not null;
        bool leads = column == table.Columns[0] || column == table.Columns[1] && table.Columns[0].CountsRows();
        if (!(HasDateName(column) || isNamed || leads) || NumericDates.Of(column) is not { } numeric)
            return null;
        if (HasDateName(column))
            return numeric;

        // A price can be 2015 or 44000, but is hardly 201501, 201502 and so on for long.
        bool isYear = NumericDates.Year(column[0]) is not null;
        bool mayBeData = numeric.Meaning is not null || column.Name.Length > 0 && (isYear || column.Count < 3);
        if (!isNamed && (table.Columns.Length == 1 || mayBeData))
            return null;
        if (!isYear && numeric.Meaning is null && column.Count >= 10 && DateReader.IsSequence(column.Take(10), numeric.Parse, !isLong))
            return column.IsMostly(text => numeric.Parse(text)?.Resolve(default) is not null) || isNamed ? numeric : null;

        // A year that repeats labels the rows, and does not date them.
        if (isYear && !isLong && column.StartsWithRepeat)
            return null;
        return DateReader.IsSequence(column, numeric.Parse, inOrder: !isLong && !isNamed && column.Count > 1) ? numeric : null;
    }

    /// <summary>Whether a first column holds a year and another number in each cell, as dates in an unknown language do.</summary>
    private static bool ResemblesDates(TextColumn column) => column.Number == 1 && column.IsMostly(text =>
    {
        if (text.Length > 40 || NumberText.IsNumber(text))
            return false;
        string[] numbers = string.Concat(text.ToString().Select(c => char.IsAsciiDigit(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return numbers.Length > 1 && Array.Exists(numbers, number => NumericDates.Year(number) is not null);
    });

    private static TextTable Read(TextTable table, TextColumn column, Func<ReadOnlySpan<char>, Stamp?> parse, ReadContext context)
    {
        int index = Array.IndexOf(table.Columns, column);
        table = WithoutSummaries(table, column, context);
        column = table.Columns[index];
        var dates = DateReader.Read(column, parse, context);
        var clock = Array.Find(table.Columns, other => other != column && IsClock(other, column));
        if (clock is null || !Array.TrueForAll(dates, date => date.TimeOfDay == default))
            return table.Dated(dates, column, [column]);
        for (int t = 0; t < dates.Length; t++)
            dates[t] += TimeOfDay(clock[t]) ?? throw DateReader.NotADate(clock, t, "Write the time of day as 16:30 or 16:30:00.");
        return table.Dated(dates, column, [column, clock]);
    }

    /// <summary>A time elsewhere in the row, such as that of the day's highest gust, is not the row's own.</summary>
    private static bool IsClock(TextColumn column, TextColumn dates) => column.IsNamed(["time", "waktu", "jam", "hour"])
        ? TimeOfDay(column[0]) is not null && !column.CountsRows()
        : column.Name.Length == 0 && column.Number == dates.Number + 1 && Clock.Parse(column[0]) is not null;

    private static TimeSpan? TimeOfDay(ReadOnlySpan<char> text) => text.Length == 6 && NumberText.Whole(text) is not null
        ? Clock.Parse($"{text[..2]}:{text[2..4]}:{text[4..]}")?.Time
        : Clock.Parse(text) is { Offset.Ticks: 0 } clock ? clock.Time : null;

    /// <summary>Removes totals, and the empty rows that only space a dated table.</summary>
    private static TextTable WithoutSummaries(TextTable table, TextColumn dates, ReadContext context)
    {
        var (kept, summaries) = (new List<int>(table.Rows), new List<int>());
        for (int t = 0; t < table.Rows; t++)
        {
            if (dates[t] is not [>= '0' and <= '9', ..] && Names.IsSummary(dates[t]))
                summaries.Add(t);
            else if (!dates[t].IsEmpty || !dates.IsInBlankRow(t))
                kept.Add(t);
        }
        if (summaries is [var first, ..])
        {
            context.Notes.Add($"Left out {Fault.Count(summaries.Count, "row")} of totals, "
                + Invariant($"from line {dates.Line(first)} of {table.Source}."));
        }
        return kept.Count == table.Rows ? table : table.Pick(kept.Count, t => kept[t]);
    }
}
