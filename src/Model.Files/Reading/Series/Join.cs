namespace Mgarch.Files;

/// <summary>The rows to read: those in the range of dates that every table has.</summary>
/// <param name="Dates">The dates, or none where the one table has none.</param>
/// <param name="Rows">How many rows there are.</param>
/// <param name="Notes">What the join left out.</param>
internal sealed record Join(DateTime[] Dates, int Rows, ValueArray<string> Notes)
{
    public static Join Of(StackedTable[] tables, ReadContext context)
    {
        if (tables.Select(table => table.Tables[0].Failure).OfType<MgarchException>().FirstOrDefault() is { } failure)
            throw failure;
        if (tables is [{ Dates: [] } only] && context.Options is { From: null, To: null })
            return new([], only.Tables[0].Rows, []);
        if (Array.Find(tables, table => table.Dates.Length == 0) is { } undated)
        {
            throw Fault.Of($"{undated.Source} has no dates, so " + (tables.Length == 1
                ? "a range of dates cannot be chosen. Leave out ReadOptions.From and ReadOptions.To."
                : "it cannot be joined with other files. Give it a column of dates, or put all the series in one file."));
        }
        var ranges = Array.ConvertAll(tables, table => InRange(table, context));
        if (ranges is [var one])
            return new(one, one.Length, []);
        var holders = ranges.SelectMany(range => range).CountBy(date => date).ToList();
        DateTime[] shared = [.. holders.Where(date => date.Value == tables.Length).Select(date => date.Key).Order()];
        string kind = Kind(tables);
        if (shared.Length == 0)
        {
            throw Fault.Of($"No date is in every {kind}. {string.Join("; ", tables.Take(10).Select(Span))}. "
                + $"Give {kind}s that overlap, and that date each period by the same day and time.");
        }
        int lost = holders.Count - shared.Length;
        string note = Invariant($"Left out {Fault.Count(lost, "date")} that not every {kind} has, and kept {shared.Length}.");
        return new(shared, shared.Length, lost == 0 ? [] : [note]);
    }

    /// <summary>What the user would call the things that are joined.</summary>
    public static string Kind(StackedTable[] tables) =>
        Array.Exists(tables, table => table.Tables[0].HasNeighbours) ? "table"
        : Array.Exists(tables, table => table.Tables[0].Locator.Grid.IsOneOfSeveralSheets) ? "sheet"
        : "file";

    /// <summary>The cells of a column that are to be read, and the row of the panel to which each belongs.</summary>
    public IEnumerable<(int Cell, int Row)> Cells(TextTable table, TextColumn column)
    {
        var own = table.DatesOf(column);
        int row = own.Length == 0 ? 0 : Array.BinarySearch(Dates, own[0]) is var found && found < 0 ? ~found : found;
        for (int cell = 0; cell < column.Count; cell++)
        {
            if (own.Length == 0)
            {
                yield return (cell, cell);
                continue;
            }
            while (row < Dates.Length && Dates[row] < own[cell])
                row++;
            if (row < Dates.Length && Dates[row] == own[cell])
                yield return (cell, row);
        }
    }

    private static DateTime[] InRange(StackedTable table, ReadContext context) =>
        context.IsInRange(table.Dates[0]) && context.IsInRange(table.Dates[^1]) ? table.Dates
        : Array.FindAll(table.Dates, context.IsInRange) is [_, ..] some ? some
        : throw Fault.Of($"No date is in the range asked for. {Span(table)}.");

    private static string Span(StackedTable table) =>
        $"{table.Source} runs from {Panel.Iso(table.Dates[0])} to {Panel.Iso(table.Dates[^1])}";
}
