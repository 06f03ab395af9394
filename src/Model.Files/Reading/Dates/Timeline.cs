namespace Mgarch.Files;

/// <summary>A column's dates as far as they can be read, for judging what the column is. Nothing in it is an error.</summary>
internal sealed class Timeline
{
    private const int Sampled = 400;

    private readonly DateTime?[] dates;

    public Timeline(DateTime?[] dates)
    {
        this.dates = dates;
        DateTime? previous = null;
        foreach (var date in dates)
        {
            Readable += date is null ? 0 : 1;
            Rises += date > previous ? 1 : 0;
            Falls += date < previous ? 1 : 0;
            previous = date ?? previous;
        }
    }

    public Timeline(TextColumn column, DateParser parse)
        : this(Read(column, parse, LikeliestOrder(column, parse)))
    {
    }

    public int Readable { get; }

    /// <summary>Whether nine steps in ten go the same way, so that a mistyped date or two do not count against it.</summary>
    public bool IsInOrder => 9 * Math.Min(Rises, Falls) <= Math.Max(Rises, Falls);

    public bool RunsBackwards => Falls > Rises;

    /// <summary>The different dates, oldest first.</summary>
    public DateTime[] Distinct => field ??= [.. dates.OfType<DateTime>().Distinct().Order()];

    private int Rises { get; }

    private int Falls { get; }

    public DateTime? this[int t] => (uint)t < (uint)dates.Length ? dates[t] : null;

    /// <summary>How many rows the dates tell apart, with the help of these labels.</summary>
    public int Keys(TextColumn? labels) => labels is null
        ? Distinct.Length
        : Enumerable.Range(0, dates.Length).Where(t => dates[t] is not null).DistinctBy(t => (dates[t], labels[t].ToString())).Count();

    /// <summary>The rows on which both have the same date.</summary>
    public int Matches(Timeline other) => Enumerable.Range(0, dates.Length).Count(t => dates[t] is not null && dates[t] == other[t]);

    public bool IsWithin(Timeline other, TimeSpan reach) =>
        Enumerable.Range(0, dates.Length).All(t => (dates[t] - other[t])?.Duration() < reach);

    /// <summary>
    /// Whether these are the other column's dates, slightly shifted. Each must be within <paramref name="reach"/> of the other's date on
    /// its row, and must not reach the other's date on the row above or below.
    /// </summary>
    public bool Shadows(Timeline other, TimeSpan reach) => Enumerable.Range(0, dates.Length).All(t =>
    {
        if (dates[t] is not { } date || other[t] is not { } beside)
            return dates[t] == other[t];
        bool Passes(DateTime? neighbour) => neighbour > beside && date >= neighbour || neighbour < beside && date <= neighbour;
        return (date - beside).Duration() < reach && !Passes(other[t - 1]) && !Passes(other[t + 1]);
    });

    private static DateOrder LikeliestOrder(TextColumn column, DateParser parse) => Enum.GetValues<DateOrder>().MaxBy(order =>
        new Timeline(Read(column.Take(Sampled), parse, order)) is var head ? (head.Readable, Math.Abs(head.Rises - head.Falls)) : default);

    private static DateTime?[] Read(TextColumn column, DateParser parse, DateOrder order) =>
        [.. Enumerable.Range(0, column.Count).Select(t => parse(column[t])?.Resolve(order))];
}
