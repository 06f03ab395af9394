namespace Mgarch.Files;

/// <summary>Says which columns are series when none were named.</summary>
internal static class DefaultColumns
{
    private const int Enough = 200;

    private static readonly string[] Counters =
        ["t", "n", "no", "no.", "nr", "#", "id", "obs", "row", "rownames", "index", "time", "period", "date"];

    public static List<Chosen> Of(TextTable table, int[] rows, ReadContext context)
    {
        var series = new List<Chosen>();
        var left = new List<string>();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in table.Columns)
        {
            if (WhyNot(table, column, rows, context.Codes) is { } reason)
                left.Add($"{column.Title} ({reason})");
            else
                series.Add(seen.Add(column.Name) ? new(column.Name, table, column) : throw ColumnIndex.Twice(table.Source, column.Name));
        }
        if (series.Count == 0)
            throw Fault.Of($"{table.Source} has no series, only {Fault.List(left)}. Give it a named column of numbers, or use --columns.");
        if (left.Count > 0)
            context.Notes.Add($"Left out the columns of {table.Source} that are not series: {Fault.List(left, 12)}.");
        return series;
    }

    private static string? WhyNot(TextTable table, TextColumn column, int[] rows, MissingCodes codes)
    {
        int numbers = 0, words = 0;
        for (int t = 0; t < rows.Length && numbers < Enough; t++)
        {
            var text = column[rows[t]];
            if (!codes.Has(text))
                _ = NumberText.TryRead(text, '.', out _, out _) || NumberText.TryRead(text, ',', out _, out _) ? numbers++ : words++;
        }

        // With one column there is nothing else to fit, and reading it names the first cell that is wrong.
        if (numbers < words && numbers < Enough && table.Columns.Length > 1)
            return "text";
        if (numbers + words == 0)
            return "no values";
        bool isDated = table.Dates.Length > 0, leads = !isDated && column.Number == 1 && column.Count > 2 && table.Columns.Length > 1;
        if (leads && (column.Name.Length == 0 || column.IsNamed(Counters) || DateParts.IsPart(column)) && column.Steps(step => step <= 0)
            && !column.Steps(step => step == 0))
        {
            throw Fault.Of($"The first column of {table.Source} counts downwards, so its rows may be newest first. "
                + "Name it date if it holds dates, or choose the series with --columns to take the rows as they stand.");
        }
        if (column.Name.Length == 0)
            return "no name";
        if (DateParts.IsPart(column) && column.All(text => text.IsEmpty || NumberText.Whole(text) is not null))
            return "part of a date";
        if (column.IsNamed(Counters) && (column.CountsRows() || column.Steps(step => step == -1) || column.IsNamed(["time"]) && !isDated))
            return "an index";
        if (leads ? column.Steps(step => step > 0) || column.Steps(step => step < 0) : !isDated && column.Count > 2 && column.CountsRows())
        {
            throw Fault.Of($"The column {Fault.Quote(column.Name)} of {table.Source} seems to count rows or periods. "
                + "Choose the series with --columns, or name it date if it holds dates.");
        }
        return null;
    }
}
