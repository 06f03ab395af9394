namespace Mgarch.Files;

/// <summary>The rows to read: those in the range of dates that every table has.</summary>
/// <param name="Dates">The dates, or none where the one table has none.</param>
/// <param name="Rows">How many rows there are.</param>
/// <param name="Context">The reading.</param>
internal sealed record Join(DateTime[] Dates, int Rows, ReadContext Context)
{
    /// <summary>What the join paired or left out.</summary>
    public ValueArray<string> Notes { get; private init; }

    /// <summary>The period by which the series meet, where they date it differently. A row is then dated by its first day.</summary>
    private CalendarPeriod? Period { get; init; }

    /// <param name="tables">The tables.</param>
    /// <param name="series">The columns of a table that may become series.</param>
    /// <param name="context">The reading.</param>
    public static Join OnDates(StackedTable[] tables, Func<StackedTable, IEnumerable<TextColumn>> series, ReadContext context)
    {
        if (tables.Select(table => table.Tables[0].Failure).OfType<MgarchException>().FirstOrDefault() is { } failure)
            throw failure;
        if (tables is [{ Dates: [] } only] && context.Options is { From: null, To: null })
            return new([], only.Tables[0].Rows, context);
        if (Array.Find(tables, table => table.Dates.Length == 0) is { } undated)
        {
            throw Fault.Of($"{undated.Source} has no dates, so " + (tables.Length == 1
                ? "a range of dates cannot be chosen. Leave out ReadOptions.From and ReadOptions.To."
                : "it cannot be joined with other files. Give it a column of dates, or put all the series in one file."));
        }
        var ranges = Array.ConvertAll(tables, table => InRange(table, context));
        if (new Pairing(tables, series, context).Period() is not { } period)
            return OnShared(tables, ranges, context);
        var join = OnShared(tables, Array.ConvertAll(ranges, dates => dates.Select(period.Start).Distinct().ToArray()), context);
        string note = $"The series have one value for each {period.Name}, which they date differently, and were paired by the "
            + $"{period.Name}. Each row is dated by the start of its {period.Name}.";
        return join with { Period = period, Notes = [note, .. join.Notes] };
    }

    /// <summary>What the user would call the things that are joined.</summary>
    public static string Kind(StackedTable[] tables) =>
        Array.Exists(tables, table => table.Tables[0].HasNeighbours) ? "table"
        : Array.Exists(tables, table => table.Tables[0].Locator.Grid.IsOneOfSeveralSheets) ? "sheet"
        : "file";

    /// <summary>The date of the row on which a table's date would stand.</summary>
    public DateTime RowDate(DateTime own) => Period?.Start(own) ?? own;

    /// <summary>The cells of a column that are to be read, and the row of the panel to which each belongs.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="withGaps">Whether to give the empty cells of series that are paired by period, for a message to point at.</param>
    public IEnumerable<(int Cell, int Row)> Cells(TextTable table, TextColumn column, bool withGaps = false)
    {
        var own = table.DatesOf(column);
        int row = own.Length == 0 ? 0 : Array.BinarySearch(Dates, RowDate(own[0])) is var found && found < 0 ? ~found : found;
        for (int cell = 0; cell < column.Count; cell++)
        {
            if (own.Length == 0)
            {
                yield return (cell, cell);
                continue;
            }
            // A merged table has several lines for a period, and a series has its value on one of them.
            if (Period is not null && (!withGaps && Context.Codes.IsMissing(column[cell]) || !Context.IsInRange(own[cell])))
                continue;
            DateTime date = RowDate(own[cell]);
            while (row < Dates.Length && Dates[row] < date)
                row++;
            if (row < Dates.Length && Dates[row] == date)
                yield return (cell, row);
        }
    }

    private static Join OnShared(StackedTable[] tables, DateTime[][] ranges, ReadContext context)
    {
        if (ranges is [var one])
            return new(one, one.Length, context);
        var holders = ranges.SelectMany(range => range).CountBy(date => date).ToList();
        DateTime[] shared = [.. holders.Where(date => date.Value == tables.Length).Select(date => date.Key).Order()];
        string kind = Kind(tables);
        if (shared.Length == 0)
        {
            throw Fault.Of($"No date is in every {kind}. {string.Join("; ", tables.Take(10).Select(Span))}. "
                + $"Give {kind}s that overlap and have one frequency, or that date each period by the same day and time.");
        }
        ShortSeries.Warn([.. tables.Select(table => table.Source).Zip(ranges)], shared.Length, Panel.Iso, context);
        int lost = holders.Count - shared.Length;
        string note = Invariant($"Left out {Fault.Count(lost, "date")} that not every {kind} has, and kept {shared.Length}.");
        return new(shared, shared.Length, context) { Notes = lost == 0 ? [] : [note] };
    }

    private static DateTime[] InRange(StackedTable table, ReadContext context) =>
        context.IsInRange(table.Dates[0]) && context.IsInRange(table.Dates[^1]) ? table.Dates
        : Array.FindAll(table.Dates, context.IsInRange) is [_, ..] some ? some
        : throw Fault.Of($"No date is in the range asked for. {Span(table)}.");

    private static string Span(StackedTable table) =>
        $"{table.Source} runs from {Panel.Iso(table.Dates[0])} to {Panel.Iso(table.Dates[^1])}";
}
