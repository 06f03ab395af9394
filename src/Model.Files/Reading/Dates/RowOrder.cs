namespace Mgarch.Files;

/// <summary>What a table without dates still shows of the order of its rows: by years, weeks, weekdays or times of day.</summary>
internal static class RowOrder
{
    private const int Sampled = 200;

    public static readonly string[] Weekdays =
    [
        "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday",
        "senin", "selasa", "rabu", "kamis", "jumat", "sabtu", "minggu",
    ];

    /// <summary>Refuses rows that seem to be newest first, since rows without dates are taken as they stand.</summary>
    public static void Check(TextTable table, ReadContext context)
    {
        if (Array.Find(table.Columns, column => MayTellTime(column) && Falls(column)) is { } backwards)
        {
            throw Fault.Of($"The column {Fault.Quote(backwards.Title)} of {table.Source} runs backwards, so the rows seem to be "
                + "newest first, and there are no dates to turn them round by. Add dates such as 2020-01-31, or put the oldest "
                + $"row first. {DateChoice.ToTakeAsTheyStand}");
        }
        bool MayCount(TextColumn column) => column == table.Columns[0] || DefaultColumns.IsCounter(column);
        if (table is { Rows: > 2, Columns.Length: > 1 }
            && Array.Find(table.Columns, column => MayCount(column) && column.Steps(step => step < 0)) is { } counter)
        {
            context.Warnings.Add($"The column {Fault.Quote(counter.Title)} of {table.Source} counts downwards, and the rows were "
                + "taken as oldest first. If it holds dates, name it with ReadOptions.DateColumn.");
        }
    }

    /// <summary>
    /// Refuses a column of times or months that stands between the series and disagrees with the table's dates. The series after it then
    /// seem to have dates of their own, which that column is too incomplete to give.
    /// </summary>
    /// <param name="columns">All the columns, in the order of the file.</param>
    /// <param name="dates">The table's dates in that order, or none.</param>
    public static void CheckBetweenSeries(TextColumn[] columns, DateTime[] dates)
    {
        var times = Array.FindAll(columns, column => Clock.Parse(column[0]) is not null);
        bool Differ(TextColumn one, TextColumn other) => Enumerable.Range(0, one.Count).Any(t => !one[t].SequenceEqual(other[t]));
        var stray = times.Skip(1).FirstOrDefault(column => DateNames.AreAlike(column, times[0]) && Differ(column, times[0]))
            ?? Array.Find(columns, column => dates.Length > 2 && dates[0] < dates[^1] && column != columns[^1]
                && Months.Start(column[0]) is not null && column.Varies && Falls(column));
        if (stray is not null)
        {
            throw Fault.Of(Invariant($"Column {stray.Number} of {stray.Source}, {stray.Title}, gives other times than the columns before ")
                + "it, so its rows may not be theirs. Write a whole date there, such as 2020-01-31 16:30, or remove the column.");
        }
    }

    /// <summary>Whether the labels have an order of their own, as Week 1 and Week 2 do.</summary>
    public static bool IsShownBy(TextColumn labels) => labels.IsMostly(text => !double.IsNaN(Rank(text)));

    /// <summary>Whether the first numbers never turn back.</summary>
    public static bool RunsOneWay(TextColumn column) =>
        Steps(column, DateShapes.Number) is var steps && !(steps.Any(step => step > 0) && steps.Any(step => step < 0));

    /// <summary>Whether the numbers are years with a fraction: they never turn back, and step by a part of a year.</summary>
    public static bool IsInYears(TextColumn column)
    {
        if (column.Count < 10 || DateShapes.Number(column[0]) is not (>= 1600 and <= 2200))
            return false;
        double[] steps = Steps(column, DateShapes.Number);
        return steps.Length >= 9 && Array.TrueForAll(steps, step => double.CopySign(1, steps[0]) * step is > 0 and <= 0.5);
    }

    /// <summary>Month may head a one-month rate, but then its cells are not whole.</summary>
    private static bool MayTellTime(TextColumn column) => IsInYears(column) || CountsDays(column)
        || column.IsMostly(text => !NumberText.IsNumber(text) && !double.IsNaN(Moment(text)))
        || (column.IsNamed(DateNames.IsPeriod) || column.IsNamed(DateNames.IsDate) || DateParts.IsPart(column))
            && (column.IsNamed(["time"]) || column.IsMostly(text => NumberText.Whole(text) is not null || !NumberText.IsNumber(text)));

    /// <summary>Whether large whole numbers mostly step by a day or a week, as the dates of SAS, Stata and MATLAB do.</summary>
    private static bool CountsDays(TextColumn column) => column.Count >= 10 && NumberText.Whole(column[0]) >= 3650
        && Steps(column, DateShapes.Number) is var steps && 3 * steps.Count(step => Math.Abs(step) is 1 or 7) >= 2 * steps.Length
        && column.Steps(step => step != 0);

    /// <summary>Quarters that run backwards still rise once in four steps.</summary>
    private static bool Falls(TextColumn column)
    {
        double[] steps = Steps(column, Rank);
        int falls = steps.Count(step => step < 0), rises = steps.Count(step => step > 0);
        return falls > 0 && 2 * falls >= 5 * rises;
    }

    private static double[] Steps(TextColumn column, Func<ReadOnlySpan<char>, double> rank)
    {
        var rows = Enumerable.Range(0, column.Count).Where(t => t == 0 || !column[t].IsEmpty && !column[t].SequenceEqual(column[t - 1]));
        double[] ranks = [.. rows.Take(Sampled).Select(t => rank(column[t]))];
        return ranks.Length < 2 ? [0] : [.. ranks.Zip(ranks.Skip(1), (above, below) => below - above)];
    }

    private static double Rank(ReadOnlySpan<char> text) => NumberText.IsNumber(text) ? DateShapes.Number(text)
        : Moment(text) is var moment && !double.IsNaN(moment) ? moment
        : DateShapes.Numerals(text) is [var only] ? DateShapes.Number(only)
        : double.NaN;

    /// <summary>The place in time of a time of day, a month, a weekday, or a label with a year or a stamp in it; otherwise NaN.</summary>
    private static double Moment(ReadOnlySpan<char> text)
    {
        if (Clock.Parse(text) is { } clock)
            return clock.Time.TotalHours;
        if (Months.Start(text) is { } month)
            return month;
        for (int day = 0; day < Weekdays.Length && text.Length >= 3; day++)
            if (Weekdays[day].AsSpan().StartsWith(text, StringComparison.OrdinalIgnoreCase))
                return day % 7;
        return text.Length <= 40 && DateShapes.Numerals(text) is [var only] && (only.Length >= 8 || NumericDates.Year(only) is not null)
            ? DateShapes.Number(only)
            : double.NaN;
    }
}
