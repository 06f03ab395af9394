namespace Mgarch.Files;

/// <summary>Finds a table's dates and puts its rows in their order.</summary>
internal static class DateColumn
{
    private static readonly string[] DateNames = ["date", "dates", "datetime", "timestamp", "tanggal"];
    private static readonly string[] CounterNames = ["time", "year", "quarter", "month", "week", "day"];

    /// <summary>
    /// Dates that cannot be read are an error even where other columns were chosen: without them, a file that runs from
    /// newest to oldest would be fitted backwards.
    /// </summary>
    public static TextTable Extract(TextTable table)
    {
        var column = Array.Find(table.Columns, c => Cell.Date(c.Cells[0]) is not null)
            ?? Array.Find(table.Columns, c => IsNamed(c, DateNames) || Cell.ResemblesDate(c.Cells[0]));
        if (column is null)
            return table;
        var dates = new DateTime[table.Rows];
        for (int t = 0; t < dates.Length; t++)
        {
            dates[t] = Cell.Date(column.Cells[t]) ?? throw Fault.Of(
                Invariant($"Line {table.Lines[t]} of {table.Source} has {Fault.Quote(column.Cells[t])} where a date belongs. ")
                + "Write dates as 2020-01-31, 2020-01-31T16:30:00 or 2020Q1.");
        }
        var dated = table with { Columns = Array.FindAll(table.Columns, other => other.Number != column.Number), Dates = dates };
        bool newestFirst = dates.Zip(dates.Skip(1), (above, below) => above.CompareTo(below)).Sum() > 0;
        CheckOrder(dated, newestFirst);
        return newestFirst ? dated.Reversed() : dated;
    }

    /// <summary>Whether a column of numbers seems to count rows or periods, as years and spreadsheet dates do.</summary>
    public static bool ResemblesCounter(TextColumn column)
    {
        if (IsNamed(column, CounterNames))
            return true;
        if (column.Cells.Length < 3 || !Array.TrueForAll(column.Cells, cell => cell.All(char.IsAsciiDigit)))
            return false;
        var values = Array.ConvertAll(column.Cells, Cell.Number);
        var steps = values.Zip(values.Skip(1), (above, below) => below - above).ToList();
        return steps.TrueForAll(step => step == 1)
            || column.Number == 1 && (steps.TrueForAll(step => step > 0) || steps.TrueForAll(step => step < 0));
    }

    private static bool IsNamed(TextColumn column, string[] names) =>
        names.Contains(column.Name, StringComparer.OrdinalIgnoreCase);

    private static void CheckOrder(TextTable table, bool newestFirst)
    {
        for (int t = 1; t < table.Rows; t++)
        {
            var (above, date) = (table.Dates[t - 1], table.Dates[t]);
            if (date == above)
                throw Fault.Of(Invariant($"The date {table.Place(t)} is also on line {table.Lines[t - 1]}. Keep one of them."));
            if (date < above != newestFirst)
                throw Fault.Of($"The date {table.Place(t)} is out of order after {Panel.Iso(above)}. Sort the rows by date.");
        }
    }
}
