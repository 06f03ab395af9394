namespace Mgarch.Files;

/// <summary>Takes the chosen columns and dates from a table, and reads only those cells as numbers.</summary>
internal static class Selection
{
    public static Panel ToPanel(TextTable table, ReadOptions options)
    {
        if (table.Columns.Length == 0)
            throw Fault.Of($"{table.Source} holds only dates. Add a column for each series.");
        bool chosen = options.Columns.Count > 0;
        var columns = chosen ? Named(table, options.Columns) : All(table);
        var (first, count) = Range(table, options.From, options.To);
        return new(
            columns.Map(column => column.Name),
            columns.Map(column => ValueArray.Generate(count, t => Number(table, column, first + t, chosen))),
            table.Dates.Length > 0 ? table.Dates[first..(first + count)] : [])
        {
            FirstRow = first + 1,
        };
    }

    private static ValueArray<TextColumn> Named(TextTable table, ValueArray<string> wanted)
    {
        ValueArray<TextColumn> named = Array.FindAll(table.Columns, column => column.Name.Length > 0);
        var names = named.Map(column => column.Name);
        return wanted.Map(name => named[Panel.IndexOf(names, name).OrThrow()]);
    }

    private static ValueArray<TextColumn> All(TextTable table)
    {
        if (Array.Find(table.Columns, column => column.Name.Length == 0) is { } unnamed)
        {
            throw Fault.Of(Invariant($"Column {unnamed.Number} of {table.Source} has no name. ")
                + "Name it in the first line, removing any title, or choose the series with --columns.");
        }
        if (Array.Find(table.Columns, DateColumn.ResemblesCounter) is { } counter)
        {
            throw Fault.Of($"The column {Fault.Quote(counter.Name)} of {table.Source} seems to count rows or periods. "
                + "Choose the series with --columns, or write its dates as 2020-01-31.");
        }
        return table.Columns;
    }

    private static (int First, int Count) Range(TextTable table, DateTime? from, DateTime? to)
    {
        if (from is null && to is null)
            return (0, table.Rows);
        if (table.Dates.Length == 0)
            throw Fault.Of($"{table.Source} has no dates, so a range of dates cannot be chosen. Leave out --from and --to.");
        bool wholeDay = to?.TimeOfDay == TimeSpan.Zero;
        int first = table.Dates.Count(date => date < from);
        int count = table.Rows - first - table.Dates.Count(date => (wholeDay ? date.Date : date) > to);
        return count > 0
            ? (first, count)
            : throw Fault.Of($"No date is in the range asked for. {table.Source} runs from {Panel.Iso(table.Dates[0])} "
                + $"to {Panel.Iso(table.Dates[^1])}.");
    }

    private static double Number(TextTable table, TextColumn column, int row, bool chosen)
    {
        string text = column.Cells[row];
        double? number = Cell.Number(text);
        if (number is { } value && double.IsFinite(value))
            return value;
        string reason = text.Length == 0 ? "the cell is empty. Fill it in or remove the row"
            : number is null ? $"{Fault.Quote(text)} is not a number. Write it like -1234.56 or remove the row"
            : $"{Fault.Quote(text)} is not a finite number. Correct it or remove the row";
        string otherwise = chosen || table.Columns.Length == 1 ? "." : ", or choose other series with --columns.";
        throw new MgarchException(new Error.BadValue(column.Name, table.Place(row), reason + otherwise));
    }
}
