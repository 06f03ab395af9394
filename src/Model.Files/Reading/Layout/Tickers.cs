namespace Mgarch.Files;

/// <summary>Names the series of tables that stand side by side, where PX_LAST or Close heads every one of them.</summary>
internal static class Tickers
{
    private const int RowsSearched = 30;

    /// <summary>Gives each table its ticker as a title, and its series that name: AAA, or AAA.Close where it has several.</summary>
    /// <param name="tables">The tables, with their dates still among their columns.</param>
    /// <param name="groups">The columns from which each was cut.</param>
    /// <param name="context">The reading.</param>
    public static TextTable[] Apply(TextTable[] tables, List<ColumnGroup> groups, ReadContext context)
    {
        int[] dates = [.. groups.Select(group => group.Dates.Number)];
        TextColumn[][] series =
            [.. tables.Zip(groups, (table, group) => table.Columns.IntersectBy(group.Series.Select(c => c.Number), c => c.Number).ToArray())];
        var names = series.SelectMany(columns => columns.Select(column => column.Name).Distinct(StringComparer.OrdinalIgnoreCase)).ToList();
        bool areShared = names.Contains("") || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Count;
        var above = Above(tables, dates, overDatesOnly: !areShared);
        if ((above ?? (areShared ? InColumns(tables) : null)) is not { } tickers)
            return areShared ? Numbered(tables, series, context) : tables;
        return [.. tables.Select((table, k) => Titled(table, series[k], tickers[k]))];
    }

    private static TextTable[] Numbered(TextTable[] tables, TextColumn[][] series, ReadContext context)
    {
        context.Notes.Add($"Nothing in {tables[0].Source} names its tables apart, so they are y1, y2 and so on, from the left.");
        return [.. tables.Select((table, k) => Titled(table, series[k], Invariant($"y{k + 1}")))];
    }

    private static TextTable Titled(TextTable table, TextColumn[] series, string ticker)
    {
        TextColumn Rename(TextColumn column)
        {
            if (!series.Contains(column))
                return column.Name == ticker ? column.Named("date") : column;
            string field = column.Name == ticker && column.Parts.Length > 1 ? column.Parts[^1] : column.Name;
            string name = series.Length == 1 ? ticker : $"{ticker}.{(field.Length > 0 ? field : Invariant($"{column.Number}"))}";
            return column.Named(name, field.Length > 0 && field != ticker ? [ticker, field] : [ticker]);
        }
        return table with { Title = ticker, Columns = Array.ConvertAll(table.Columns, Rename) };
    }

    /// <summary>The first row above the data that says something else of each table.</summary>
    private static string[]? Above(TextTable[] tables, int[] dates, bool overDatesOnly)
    {
        var (grid, top) = (tables[0].Locator.Grid, tables[0].Top);
        for (int row = Math.Max(top - RowsSearched, 0); row < top; row++)
        {
            // The last row names the columns, and only the header of the dates may add to that.
            bool datesOnly = overDatesOnly || row == top - 1;
            string Cell(int k, int number) => number == dates[k] ? Subject(grid[row, number - 1]) : Names.Clean(grid[row, number - 1]);
            string[][] words = [.. tables.Select((table, k) => table.Columns
                .Where(column => !datesOnly || column.Number == dates[k])
                .Select(column => Cell(k, column.Number)).Where(text => text.Length > 0 && Stamp.Parse(text) is null).ToArray())];

            // A label such as Security stands over every table, or before the first alone.
            var labels = words.SelectMany(some => some.Distinct()).CountBy(word => word).Where(word => word.Value > 1).ToDictionary();
            string[] own = [.. words.Select(some => Array.FindLast(some, word => !labels.ContainsKey(word)) ?? "")];
            if (!own.Contains("") && !(overDatesOnly && row == top - 1))
                return own;
        }
        return null;
    }

    private static string Subject(ReadOnlySpan<char> header) => DateNames.Subject(Names.Clean(header));

    /// <summary>The text that one column of each table repeats on every row.</summary>
    private static string[]? InColumns(TextTable[] tables)
    {
        var repeated = Array.ConvertAll(tables, table => table.Labels().Select(label => label.Text).ToList());
        return Enumerable.Range(0, repeated.Min(labels => labels.Count))
            .Select(k => Array.ConvertAll(repeated, labels => labels[k]))
            .FirstOrDefault(tickers => tickers.Distinct(StringComparer.OrdinalIgnoreCase).Count() == tables.Length);
    }
}
