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
        TextColumn[][] series = [.. tables.Zip(groups, (table, group) =>
            table.Columns.IntersectBy(group.Series.Select(column => column.Number), column => column.Number).ToArray())];
        var names = series.SelectMany(columns => columns.Select(column => column.Name).Distinct(StringComparer.OrdinalIgnoreCase)).ToList();
        bool areShared = names.Contains("") || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Count;
        if (Above(tables, dates, series, overDatesOnly: !areShared) is { } tickers)
            return [.. tables.Select((table, k) => Titled(table, series[k], tickers[k]))];
        if (!areShared)
            return tables;
        if (Codes(tables) is not { } codes)
            return Numbered(tables, series, context);
        return [.. codes.Select((code, k) => Titled(
            tables[k] with { Columns = [.. tables[k].Columns.Except([code])] }, [.. series[k].Except([code])], Names.Clean(code[0])))];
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
    private static string[]? Above(TextTable[] tables, int[] dates, TextColumn[][] series, bool overDatesOnly)
    {
        var (grid, top) = (tables[0].Locator.Grid, tables[0].Top);
        for (int row = Math.Max(top - RowsSearched, 0); row < top; row++)
        {
            // The last row names the series, and only the headers of the other columns may add to that.
            bool Counts(int k, TextColumn column) =>
                column.Number == dates[k] || !overDatesOnly && (row < top - 1 || !series[k].Contains(column));
            string Cell(int k, int number) => number == dates[k] ? Subject(grid[row, number - 1]) : Names.Clean(grid[row, number - 1]);
            string[][] words = [.. tables.Select((table, k) => table.Columns
                .Where(column => Counts(k, column))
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

    /// <summary>The column of each table that has one name or code on every row, and another in each table.</summary>
    private static TextColumn[]? Codes(TextTable[] tables)
    {
        static bool IsCode(TextColumn column) => column[0].Length >= 4 && NumberText.Whole(column[0]) > 0 && !DateParts.IsPart(column);
        var constant = Array.ConvertAll(tables, table =>
            Array.FindAll(table.Columns, column => column.IsConstant && (!NumberText.IsNumber(column[0]) || IsCode(column))));
        return Enumerable.Range(0, constant.Min(columns => columns.Length))
            .Select(k => Array.ConvertAll(constant, columns => columns[k]))
            .FirstOrDefault(codes => codes.DistinctBy(code => code[0].ToString()).Count() == tables.Length);
    }
}
