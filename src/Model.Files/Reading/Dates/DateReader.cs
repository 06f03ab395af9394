namespace Mgarch.Files;

/// <summary>Reads a column of dates, deciding from all of them what one of them leaves open.</summary>
internal static class DateReader
{
    /// <summary>The column under one order of day and month, up to the first row that then has no date.</summary>
    private sealed record Attempt(DateOrder Order, DateTime[] Dates, TimeSpan[]? Offsets, Doubt Doubt, int Read)
    {
        public bool IsWhole => Read == Dates.Length;

        public TimeSpan Span => Dates.Max() - Dates.Min();
    }

    public static DateTime[] Read(TextColumn column, DateParser parse, ReadContext context)
    {
        parse = NumberedPeriods.For(column, parse, context);
        var attempt = Try(column, parse, context.Options.DateOrder ?? DateOrder.Dmy);
        if (context.Options.DateOrder is null && attempt.Doubt.HasFlag(Doubt.Order))
            attempt = Decide(column, attempt, order => Try(column, parse, order), context);
        if (!attempt.IsWhole)
        {
            bool mayBeOrder = attempt.Doubt.HasFlag(context.Options.DateOrder is null ? Doubt.Order | Doubt.Century : Doubt.Order);
            throw NotADate(column, attempt.Read, mayBeOrder ? "Correct it, or check ReadOptions.DateOrder." : null);
        }
        if (attempt.Doubt.HasFlag(Doubt.Year) && 2 * Steps(attempt.Dates, (a, b) => a.Month == b.Month && a != b) >= column.Count)
            throw Fault.Of($"The dates of {column.Source}, such as {Fault.Quote(column[0])}, have no year. Write them as 2020-01-31.");
        if (attempt.Doubt.HasFlag(Doubt.Century))
            context.Notes.Add($"The years of {column.Source} have two digits, and were read as 1950 to 2049.");
        return attempt.Offsets is null ? attempt.Dates : InOneZone(attempt, column.Source, context);
    }

    /// <summary>Whether every cell is a date, and they rise or fall.</summary>
    public static bool IsSequence(TextColumn column, DateParser parse, bool inOrder) =>
        Enum.GetValues<DateOrder>().Any(order => Try(column, parse, order) is { IsWhole: true } attempt
            && (!inOrder || IsSorted(attempt.Dates) && attempt.Dates[0] != attempt.Dates[^1]));

    public static MgarchException NotADate(TextColumn column, int row, string? remedy = null) => Fault.Of(
        Invariant($"Line {column.Line(row)} of {column.Source} has {Fault.Quote(column[row])} where a date belongs")
        + (column.Name.Length > 0 ? $", under {column.Name}. " : ". ")
        + (remedy ?? "Correct it or remove it. Dates such as 2020-01-31, 2020-01-31T16:30 and 2020Q1 are always understood."));

    private static Attempt Try(TextColumn column, DateParser parse, DateOrder order)
    {
        var dates = new DateTime[column.Count];
        TimeSpan[]? offsets = null;
        var doubt = Doubt.None;
        int t = 0;
        for (; t < dates.Length && parse(column[t]) is { } stamp; t++)
        {
            doubt |= stamp.Doubt;
            if (stamp.Resolve(order) is not { } date || stamp.Clock.Offset != default && date.Year == 1)
                break;
            dates[t] = date;
            if (stamp.Clock.Offset != default)
                (offsets ??= new TimeSpan[dates.Length])[t] = stamp.Clock.Offset;
        }
        return new(order, dates, offsets, doubt, t);
    }

    private static Attempt Decide(TextColumn column, Attempt dayFirst, Func<DateOrder, Attempt> read, ReadContext context)
    {
        List<Attempt> all = [dayFirst, read(DateOrder.Mdy)];

        // Any 31/01/20 is a date with its year first too, but then consecutive days lie years apart.
        if (dayFirst.Doubt.HasFlag(Doubt.Century) && read(DateOrder.Ymd) is { IsWhole: true } yearFirst
            && all.TrueForAll(other => other.IsWhole ? yearFirst.Span < other.Span : other.Read == 0 || IsSorted(yearFirst)))
        {
            all.Add(yearFirst);
        }
        var possible = all.FindAll(attempt => attempt.IsWhole);
        if (possible.Count == 0)
            return all.MaxBy(attempt => attempt.Read)!;
        if (possible.TrueForAll(attempt => attempt.Dates.AsSpan().SequenceEqual(possible[0].Dates)))
            return possible[0];
        if (possible.FindAll(IsSorted) is [var sorted])
            return Assume(sorted, "puts them in order");
        if (possible.FindAll(IsEveryFewMonths) is [var even])
            return Assume(even, "spaces them evenly");
        int row = Enumerable.Range(0, column.Count).First(t => possible.Exists(other => other.Dates[t] != possible[0].Dates[t]));
        throw Fault.Of(Invariant($"Line {column.Line(row)} of {column.Source} has {Fault.Quote(column[row])}, which may be ")
            + $"{string.Join(" or ", possible.Select(attempt => Panel.Iso(attempt.Dates[row])).Distinct())}, and no other date settles it. "
            + $"Use {string.Join(" or ", possible.Select(Option))}, or write the dates as 2020-01-31.");

        Attempt Assume(Attempt attempt, string reason)
        {
            context.Notes.Add($"Read the dates of {column.Source} as with {Option(attempt)}, since only that {reason}.");
            return attempt;
        }
    }

    private static string Option(Attempt attempt) => $"ReadOptions.DateOrder = DateOrder.{attempt.Order}";

    /// <summary>Dates that come round again, for the next series of a long table or in an overlapping download, do not count.</summary>
    private static bool IsSorted(Attempt attempt) => IsSorted(attempt.Dates) || IsSorted([.. attempt.Dates.Distinct()]);

    private static bool IsSorted(DateTime[] dates) => Steps(dates, (a, b) => a < b) == 0 || Steps(dates, (a, b) => a > b) == 0;

    /// <summary>
    /// Whether over twelve dates are a constant number of months apart. This tells the first of each month from the other reading of the
    /// same digits, the first twelve days of each January.
    /// </summary>
    private static bool IsEveryFewMonths(Attempt attempt)
    {
        DateTime[] dates = [.. attempt.Dates.Distinct().Order()];
        static int Apart(DateTime a, DateTime b) => 12 * (b.Year - a.Year) + b.Month - a.Month;
        return dates.Length > 12 && Apart(dates[0], dates[1]) is > 0 and var step && Steps(dates, (a, b) => Apart(a, b) != step) == 0;
    }

    private static int Steps(DateTime[] dates, Func<DateTime, DateTime, bool> counts)
    {
        int steps = 0;
        for (int t = 1; t < dates.Length; t++)
            steps += counts(dates[t - 1], dates[t]) ? 1 : 0;
        return steps;
    }

    /// <summary>Midnight with an offset is a trading day, and stays that day. Other times are instants.</summary>
    private static DateTime[] InOneZone(Attempt attempt, string source, ReadContext context)
    {
        if (Array.TrueForAll(attempt.Dates, date => date.TimeOfDay == default))
            return attempt.Dates;
        context.Notes.Add($"The times of {source} have offsets, and were turned into UTC.");
        return [.. attempt.Dates.Select((date, t) => date - attempt.Offsets![t])];
    }
}
