namespace Mgarch.Files;

/// <summary>Says which columns are series when none were named.</summary>
internal static class DefaultColumns
{
    private const int Enough = 200;

    private static readonly string[] Counters =
        ["t", "n", "no", "no.", "nr", "#", "id", "obs", "row", "rownames", "record", "index", "time", "period", "date"];

    /// <summary>Whether the header is one for a count of rows.</summary>
    public static bool IsCounter(TextColumn column) => column.IsNamed(Counters);

    /// <summary>The columns that look like series, before the rows to read are known.</summary>
    public static IEnumerable<TextColumn> Likely(StackedTable table, MissingCodes codes) => table.Columns.Where(column =>
        column.Name.Length > 0 && !(IsCounter(column) && column.CountsRows()) && !DateParts.IsPart(column) && column.HoldsNumbers(codes));

    public static List<Chosen> Choose(StackedTable table, Join join, ReadContext context)
    {
        var series = new List<Chosen>();
        var left = new List<string>();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int periods = table.Tables.Count(piece => IsRead(piece, join));
        string source = table.Tables.Length == 1 ? table.Tables[0].Source : table.Source;
        foreach (var column in table.Columns)
        {
            var reasons = table.Pieces(column).Where(piece => IsRead(piece.Table, join))
                .Select(piece => WhyNot(piece.Table, piece.Column, join, context.Codes)).ToList();
            string? reason = reasons.Count < periods ? "not in every period" : reasons.Contains(null) ? null : reasons[0];
            if (reason is not null)
                left.Add($"{column.Title} ({reason})");
            else
                series.Add(seen.Add(column.Name) ? new(column.Name, table, column) : throw ColumnIndex.Twice(source, column.Name));
        }
        if (series.Count == 0)
        {
            throw Fault.Of($"{source} has no series, only {Fault.List(left)}. "
                + "Give it a named column of numbers, or use ReadOptions.Columns.");
        }
        if (left.Count > 0)
            context.Notes.Add($"Left out the columns of {source} that are not series: {Fault.List(left, 12)}.");
        return series;
    }

    private static bool IsRead(TextTable table, Join join) =>
        join.Dates.Length == 0 || join.RowDate(table.Dates[0]) <= join.Dates[^1] && table.Dates[^1] >= join.Dates[0];

    private static string? WhyNot(TextTable table, TextColumn column, Join join, MissingCodes codes)
    {
        if (table.OtherDates.Contains(column.Number))
            return "dates";
        int numbers = 0, words = 0;
        bool hasPlainNumber = false;
        foreach (var (cell, _) in join.Cells(table, column).TakeWhile(_ => numbers < Enough))
        {
            if (!codes.Has(column[cell]))
                _ = double.IsNaN(DateShapes.Number(column[cell])) ? words++ : numbers++;
            hasPlainNumber = hasPlainNumber || NumberText.IsNumber(column[cell]);
        }

        // 3M on every row is a maturity. With one column there is nothing else to fit, and reading it names the first wrong cell.
        if ((numbers < words && numbers < Enough || numbers > 0 && !hasPlainNumber) && table.Columns.Length > 1)
            return "text";
        if (numbers + words == 0)
            return "no values";
        bool isDated = table.Dates.Length > 0, leads = !isDated && column.Number == 1 && column.Count > 2 && table.Columns.Length > 1;
        if (leads && (column.Name.Length == 0 || IsCounter(column) || DateParts.IsPart(column)) && column.Steps(step => step <= 0)
            && !column.Steps(step => step == 0) && !table.IsAsItStands)
        {
            throw Fault.Of($"The first column of {table.Source} counts downwards, so its rows may be newest first. "
                + $"If it holds dates, name it with ReadOptions.DateColumn. {DateChoice.ToTakeAsTheyStand}");
        }
        if (column.Name.Length == 0)
            return "no name";
        if (DateParts.IsPart(column) && column.All(text => text.IsEmpty || NumberText.Whole(text) is not null))
            return "part of a date";
        if (IsCounter(column) && (column.CountsRows() || column.Steps(step => step == -1) || column.IsNamed(["time"]) && !isDated))
            return "an index";
        if (table.DatesBySeries is null && (isDated ? DateShapes.Repeat(column, table.Dates) : RowOrder.IsInYears(column)))
            return "dates";
        if (leads ? column.Steps(step => step > 0) || column.Steps(step => step < 0) : !isDated && column.Count > 2 && column.CountsRows())
        {
            throw Fault.Of($"The column {Fault.Quote(column.Name)} of {table.Source} seems to count rows or periods. "
                + "Choose the series with ReadOptions.Columns, or name it with ReadOptions.DateColumn if it holds dates.");
        }
        return null;
    }
}
