namespace Mgarch.Files;

/// <summary>Turns round a table whose dates run across its columns, or unrolls one series from a table of years and months.</summary>
internal sealed class DatesAcross(Survey survey, ReadContext context, int heading, int[] periods)
{
    private const int RowsSearched = 50;

    private readonly Grid grid = survey.Grid;

    private enum Period { Date, Month, Number }

    /// <summary>Null if the dates do not run across.</summary>
    public static TextTable? Turn(Survey survey, ReadContext context)
    {
        var grid = survey.Grid;
        for (int row = 0; row < Math.Min(grid.Rows, RowsSearched); row++)
        {
            if (grid.Width(row) >= 2 && Periods(survey, row) is var (kind, columns) && FirstData(survey, row, columns) is >= 0 and var data)
            {
                // Numbers under a full header are data, however like years they look.
                bool isHeaded = survey.Heads(grid.Above(row), row) && !grid[grid.Above(row), columns[^1]].IsEmpty;
                if (kind != Period.Number || IsLabelled(survey, data, columns[0]) && !isHeaded)
                    return new DatesAcross(survey, context, row, columns).Turn(kind);
            }
            else if (row > 0 && survey.Count(row) is { Words: 0, Values: > 1 } && survey.Count(row - 1) is { Words: 0, Values: > 1 })
            {
                break;
            }
        }
        return null;
    }

    private static bool IsLabelled(Survey survey, int row, int firstPeriod) =>
        survey.Find(row, Kind.Word) is >= 0 and var label && label < firstPeriod;

    /// <summary>The columns from a row's first date, month or year to its last, if most of the row is such.</summary>
    private static (Period, int[])? Periods(Survey survey, int row)
    {
        var grid = survey.Grid;
        List<int> dates = [], months = [], numbers = [];
        for (int column = 0; column < grid.Width(row); column++)
        {
            var kind = survey[row, column];
            (kind == Kind.Date ? dates : kind == Kind.Number ? numbers
                : kind == Kind.Word && Months.Start(grid[row, column]) is not null ? months : null)?.Add(column);
        }
        bool areMonths = months.Count >= 3 && Months.Start(grid[row, months[1]]) - Months.Start(grid[row, months[0]]) is 1 or 3 or -1;
        var (period, found) = dates.Count >= 2 && numbers.Count < dates.Count ? (Period.Date, dates)
            : areMonths && numbers.Count == 0 ? (Period.Month, months)
            : numbers.Count >= 2 && AreNumberedPeriods(Along(grid, row, [.. numbers]), grid.Lead(row))
                ? (grid[row, numbers[0]] is "1" ? Period.Month : Period.Number, numbers)
            : (default, null);
        if (found is null || 2 * found.Count < grid.Width(row) - found[0])
            return null;

        // A cell between two dates is a total or a mistyped date. So is the cell after the last date, if it starts with a digit.
        int last = grid[row, found[^1] + 1] is [>= '0' and <= '9', ..] && period == Period.Date ? found[^1] + 1 : found[^1];
        bool IsSpacing(int column) => grid[row, column].IsEmpty && grid[Math.Min(row + 1, grid.Rows - 1), column].IsEmpty;
        return (period, [.. Enumerable.Range(found[0], last - found[0] + 1).Where(c => !Names.IsSummary(grid[row, c]) && !IsSpacing(c))]);
    }

    private static bool AreNumberedPeriods(TextColumn cells, ReadOnlySpan<char> corner) => cells[0] is "1"
        ? cells.Count == 12 && cells.CountsRows() && Names.IsAmong(corner, ["year", "tahun"])
        : NumericDates.Recognise(cells) is { } numeric && DateReader.IsSequence(cells, numeric.Parse, inOrder: true)
            && (numeric.Meaning is not null ? DateShapes.FollowCalendar(cells, numeric)
                : cells[0].Length > 4 ? cells.Count > 2 : cells.Steps(step => Math.Abs(step) <= (cells.Count > 2 ? 10 : 1)));

    /// <summary>The row of numbers under a row of periods, or −1. Rows with dates of their own belong to an ordinary table.</summary>
    private static int FirstData(Survey survey, int heading, int[] periods)
    {
        // Rows such as "Series start" may stand above a table whose dates run down.
        bool IsDated(int row) => survey[row, 0] == Kind.Date && survey[row, periods[0]] == Kind.Number;
        int[] below = [.. Enumerable.Range(heading + 1, Block.MostHeaderRows).Where(row => row + 1 < survey.Grid.Rows)];
        if (below.TakeWhile(row => !survey.Grid.IsBlank(row)).Any(row => IsDated(row) && IsDated(row + 1)))
            return -1;
        for (int row = heading + 1; row < Math.Min(survey.Grid.Rows, heading + Block.MostHeaderRows); row++)
        {
            if (survey.Find(row, Kind.Date) >= 0 || Array.Exists(periods, column => Months.Start(survey.Grid[row, column]) is not null))
                return -1;
            if (Array.Exists(periods, column => survey[row, column] is Kind.Number or Kind.Missing))
                return survey.Grid.Width(row) <= 2 * survey.Grid.Width(heading) ? row : -1;
        }
        return -1;
    }

    private static TextColumn Along(Grid grid, int row, int[] columns) => new(grid, columns.Length, t => (row, columns[t]));

    private TextTable Turn(Period kind)
    {
        var rows = Rows();
        var cells = Along(grid, heading, periods);
        int yearRow = kind == Period.Month ? YearRow() : -1;
        Layout.NoteSurroundings(grid, yearRow >= 0 ? yearRow : heading, rows[^1], context);
        string[] others = [.. Enumerable.Range(periods[0], grid.Width(heading) - periods[0]).Except(periods)
            .Select(column => Names.Clean(grid[heading, column])).Where(name => name.Length > 0).Distinct()];
        if (others.Length > 0)
            context.Notes.Add($"Left out the columns of {grid.Source} that are not dates: {Fault.List(others)}.");
        if (kind == Period.Month && yearRow < 0)
        {
            var years = LabelColumn(rows, text => NumericDates.Year(text) is not null) ?? throw Fault.Of(
                Invariant($"Line {grid.Line(heading)} of {grid.Source} names months without a year. Write it above the first of them."));
            return Unroll(rows, years, yearsAcross: false);
        }
        bool areYears = kind == Period.Number && NumericDates.Year(cells[0]) is not null;
        if (areYears && LabelColumn(rows, text => Months.Start(text) is not null) is { } months)
            return Unroll(rows, months, yearsAcross: true);
        return new(Series(rows), cells, rows[0])
        {
            Dates = kind == Period.Month ? new DateParts(Years(yearRow), cells).Read()
                : DateReader.Read(cells, kind == Period.Date ? Stamp.Parse : NumericDates.Recognise(cells)!.Parse, context),
            MayBeSorted = kind == Period.Month,
        };
    }

    /// <summary>The rows with anything under the dates, up to the next table. Subheadings and remarks have nothing there.</summary>
    private List<int> Rows()
    {
        var rows = new List<int>();
        for (int row = FirstData(survey, heading, periods); row < grid.Rows; row++)
        {
            if (grid.Width(row) <= periods[0])
                continue;
            if (rows.Count > 0 && StartsAnotherTable(row, rows[0]))
                break;
            if (grid.Separator is not null && (grid.Count(row) <= periods[^1] || grid.Width(row) > grid.Count(heading)))
            {
                if (!survey.HasValue(row) || Names.IsRemark(grid.Lead(row)))
                    continue;
                throw Ragged(row);
            }
            rows.Add(row);
        }
        Limits.Check(grid.Source, rows.Count, Limits.Columns, "series");
        Limits.Check(grid.Source, (long)rows.Count * grid.Width(heading), Limits.Cells, "cells");
        return rows.Count > 0 ? rows : throw Layout.NoData(grid, "series");
    }

    private bool StartsAnotherTable(int row, int firstRow)
    {
        int column = periods[0];
        bool hasOwnYears = grid.Lead(row).SequenceEqual(grid.Lead(heading)) && !grid[row, column].SequenceEqual(grid[heading, column]);
        return hasOwnYears || survey[row, column] == Kind.Date || Months.Start(grid[row, column]) is not null || grid.IsBlank(row - 1)
            && (!IsLabelled(survey, row, column) && IsLabelled(survey, firstRow, column)
                || grid[row, column].SequenceEqual(grid[heading, column]) || survey.Count(row) is { Values: 0, Missing: 0 });
    }

    private MgarchException Ragged(int row) => Fault.Of(
        Invariant($"Line {grid.Line(row)} of {grid.Source} has {Fault.Count(grid.Count(row), "cell")}, and the dates on line ")
        + Invariant($"{grid.Line(heading)} have {grid.Count(heading)}. Give each row one cell for each date."));

    private int YearRow() => Enumerable.Range(1, Math.Min(heading, 2)).Select(up => heading - up)
        .FirstOrDefault(row => NumericDates.Year(grid[row, periods[0]]) is not null, -1);

    /// <summary>A year is written once, over the first of its months.</summary>
    private TextColumn Years(int row)
    {
        int[] written = new int[periods[^1] + 1];
        for (int column = 1; column < written.Length; column++)
            written[column] = grid[row, column].IsEmpty ? written[column - 1] : column;
        return Along(grid, row, Array.ConvertAll(periods, column => written[column]));
    }

    private TextColumn Down(List<int> rows, int column) => new(grid, rows.Count, k => (rows[k], column)) { Number = column + 1 };

    private TextColumn? LabelColumn(List<int> rows, Func<ReadOnlySpan<char>, bool> holds) =>
        Enumerable.Range(0, periods[0]).Select(column => Down(rows, column)).FirstOrDefault(labels => labels.IsMostly(holds));

    /// <summary>The names are in the column with the most different words, since a numbering may stand before it.</summary>
    private TextColumn[] Series(List<int> rows)
    {
        string[][] labels = [.. rows.Select(row => Enumerable.Range(0, periods[0]).Select(c => Names.Clean(grid[row, c])).ToArray())];
        static bool IsWord(string label) => label.Length > 0 && !NumberText.IsNumber(label);
        int best = periods[0] == 0 ? -1 : Enumerable.Range(0, periods[0])
            .MaxBy(c => labels.Select(row => row[c]).Where(IsWord).Distinct().Count() is > 0 and var words ? words : c - periods[0]);
        var shared = labels.Where(_ => best >= 0).ToLookup(row => row[best], StringComparer.OrdinalIgnoreCase);
        return [.. rows.Select((row, k) =>
        {
            string[] parts = [.. labels[k].Where((label, c) => c == best ? label.Length > 0 : IsWord(label))];
            string name = best < 0 ? Invariant($"y{k + 1}")
                : shared[labels[k][best]].Count() == 1 ? labels[k][best] : string.Join('.', parts);
            return new TextColumn(grid, periods.Length, t => (row, periods[t])) { Name = name, Parts = parts, Number = k + 1 };
        })];
    }

    private TextTable Unroll(List<int> all, TextColumn labels, bool yearsAcross)
    {
        int[] rows = [.. all.Where((_, k) => !Names.IsSummary(labels[k]))];
        int width = periods.Length, count = rows.Length * width;
        TextColumn across = new(grid, count, t => (heading, periods[t % width]));
        TextColumn down = new(grid, count, t => (rows[t / width], labels.Number - 1));
        var values = new TextColumn(grid, count, t => (rows[t / width], periods[t % width])).Named(grid.Title);
        context.Notes.Add($"Read the years and months of {grid.Source} as one series, {values.Name}.");
        return new([values], values, all[0])
        {
            Dates = (yearsAcross ? new DateParts(across, down) : new(down, across)).Read(),
            MayBeSorted = true,
            IsNamedAfterFile = true,
        };
    }
}
