namespace Mgarch.Files;

/// <summary>Neighbouring columns that share their dates.</summary>
/// <param name="Columns">All of them, from the left.</param>
/// <param name="Dates">The one with the dates, or with their years.</param>
/// <param name="Series">Those that hold series.</param>
internal sealed record ColumnGroup(TextColumn[] Columns, TextColumn Dates, TextColumn[] Series);

/// <summary>
/// Finds tables that stand side by side, each with dates of its own, as Bloomberg and Refinitiv export them. Their values meet by
/// date and never by row.
/// </summary>
internal sealed class OwnDates(TextColumn[] columns, List<DateCandidate> candidates, ReadContext context)
{
    private readonly HashSet<TextColumn> dateColumns = [.. candidates.SelectMany(candidate => candidate.Columns)];
    private readonly HashSet<int> dateNumbers = [.. candidates.Select(candidate => candidate.Column.Number)];
    private readonly Dictionary<int, TextColumn> byNumber = columns.ToDictionary(column => column.Number);

    /// <summary>Neighbouring columns of dates, and the columns up to the next such.</summary>
    private sealed record Stretch(int Start, List<DateCandidate> Dates, List<TextColumn> Series);

    /// <summary>The tables, from the left; none unless several have dates.</summary>
    public List<ColumnGroup> Split()
    {
        if (candidates.Count < 2)
            return [];
        if (!HasDatesOnTheRight())
            return Split(columns);
        return [.. Enumerable.Reverse(Split([.. Enumerable.Reverse(columns)]))];
    }

    private bool IsSeries(TextColumn column) => !dateColumns.Contains(column) && column.HoldsNumbers(context.Codes) && !IsIndex(column);

    /// <summary>
    /// Whether a column only numbers the rows. An unnamed column straight after dates is their series, even if it runs 1, 2, 3.
    /// </summary>
    private bool IsIndex(TextColumn column) => column.Trimmed(context.Codes).CountsRows()
        && (DefaultColumns.IsCounter(column) || column.Name.Length == 0 && !dateNumbers.Contains(column.Number - 1));

    /// <summary>Whether each table has its dates after its series, as in A, Date, B, Date.</summary>
    private bool HasDatesOnTheRight() => Stretches(columns) is [_, .., { Series: [] }]
        && Stretches([.. Enumerable.Reverse(columns)]) is var mirrored
        && mirrored.TrueForAll(stretch => stretch.Series.Count > 0 && stretch.Series.Count == mirrored[0].Series.Count);

    private List<Stretch> Stretches(TextColumn[] ordered)
    {
        var owners = candidates.SelectMany(candidate => candidate.Columns, (candidate, column) => (column, candidate)).ToDictionary();
        var stretches = new List<Stretch>();
        foreach (var (i, column) in ordered.Index())
        {
            if (owners.TryGetValue(column, out var candidate) && (stretches is [] || !stretches[^1].Dates.Contains(candidate)))
            {
                if (stretches is [] or [.., { Series: [_, ..] }])
                    stretches.Add(new(i, [], []));
                stretches[^1].Dates.Add(candidate);
            }
            else if (stretches.Count > 0 && IsSeries(column))
            {
                stretches[^1].Series.Add(column);
            }
        }
        return stretches;
    }

    private List<ColumnGroup> Split(TextColumn[] ordered)
    {
        var stretches = Stretches(ordered).FindAll(stretch => stretch.Series.Count > 0);
        var starts = new List<(int Start, DateCandidate Dates)>();
        foreach (var stretch in stretches)
        {
            var neighbour = (stretch == stretches[0] ? stretches[Math.Min(1, stretches.Count - 1)] : stretches[0]).Dates;
            var own = stretch.Dates.Find(dates => neighbour.Exists(other => AreTwins(dates, other)) || MayIndex(dates, stretch.Series[0]));
            if (own is not null && (starts.Count == 0 || !(own.Echoes(starts[^1].Dates) || IsOfSameRows(own, starts[^1].Dates))))
                starts.Add((stretch.Start, own));
        }
        if (starts.Count < 2)
            return [];

        // A ticker, a row's number or a price may stand before each column of dates. The tables' headers or widths then repeat.
        int lead = starts[0].Start, width = ordered.Length / starts.Count;
        bool areEven = width * starts.Count == ordered.Length && starts.Index().All(k => k.Item.Start == lead + k.Index * width);
        bool LeadsAgain(int start) =>
            areEven || Enumerable.Range(0, lead).All(k => DateNames.AreAlike(ordered[k], ordered[start - lead + k]));
        int[] edges = [0, .. starts.Skip(1).Select((next, k) =>
            next.Start - lead > starts[k].Start + 1 && LeadsAgain(next.Start) ? next.Start - lead : next.Start), ordered.Length];
        return [.. starts.Select((start, k) => Group([.. ordered[edges[k]..edges[k + 1]].OrderBy(c => c.Number)], start.Dates))];
    }

    private ColumnGroup Group(TextColumn[] members, DateCandidate dates) => new(members, dates.Column, Array.FindAll(members, IsSeries));

    /// <summary>
    /// Whether a second column of dates describes the rows of the first, as a settlement date does, and starts no new table.
    /// </summary>
    private bool IsOfSameRows(DateCandidate dates, DateCandidate first) => !AreTwins(dates, first)
        && dates.Column.IsNamed(DateNames.NamesARole) && !Names.Same(DateNames.Subject(dates.Column.Name), NextName(dates))
        && Enumerable.Range(0, dates.Column.Count).All(t => context.Codes.Has(dates.Column[t]) == context.Codes.Has(first.Column[t]));

    private string NextName(DateCandidate dates) => byNumber.GetValueOrDefault(dates.Column.Number + 1)?.Name ?? "";

    private static bool AreTwins(DateCandidate one, DateCandidate other) =>
        !ReferenceEquals(one, other) && DateNames.AreAlike(one.Column, other.Column);

    /// <summary>
    /// Whether the dates could index a series. An expiry or a download date cannot: it repeats, is mostly absent, or is in no order.
    /// </summary>
    private bool MayIndex(DateCandidate dates, TextColumn series)
    {
        int values = series.CountOf(text => !context.Codes.Has(text));
        var column = dates.Column;
        var times = byNumber.GetValueOrDefault(column.Number + 1) is { } next && Clock.Parse(next[0]) is not null ? next : null;
        int distinct = dates.IsReadable
            ? dates.Timeline.Keys(times)
            : Enumerable.Range(0, column.Count).DistinctBy(t => column[t].ToString()).Count();
        return DateCandidate.IsHidden(column) || 3L * distinct > values && (!dates.IsReadable || dates.Timeline.IsInOrder);
    }
}
