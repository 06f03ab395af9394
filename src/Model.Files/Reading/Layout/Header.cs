namespace Mgarch.Files;

/// <summary>What a header says of one column.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Parts">What each row of the header says of the column, from the top down.</param>
/// <param name="Units">How many of the last parts are units, and no names.</param>
internal sealed record Heading(string Name, string[] Parts, int Units);

/// <summary>The rows above a table's data that name its columns.</summary>
internal sealed class Header
{
    private const int MostLevels = 12;

    private readonly Grid grid;
    private readonly Body body;

    // From the top down. Pandas puts the name of the dates in a row of its own, below these.
    private readonly List<int> levels = [];
    private int indexRow = -1;

    // R gives row names no header, so that the names stand one cell to the left.
    private int shift;

    private Header(Grid grid, Body body) => (this.grid, this.body, Top) = (grid, body, body.First);

    /// <summary>The first row of the header, or of the data if there is none.</summary>
    public int Top { get; private set; }

    public bool IsAbsent => levels.Count == 0;

    /// <summary>The columns that have a name or are used by the first rows.</summary>
    public int Width => Math.Max(body.Width, IsAbsent ? 0 : levels.Max(grid.Width) + shift);

    public static Header Find(Survey survey, Body body)
    {
        var header = new Header(survey.Grid, body);
        header.FindLevels(survey);
        return header;
    }

    /// <summary>Whether a row of the data says the same again, as where downloads were pasted together.</summary>
    public bool IsRepeatedAt(int row)
    {
        foreach (int level in levels)
        {
            int column = 0;
            while (column < grid.Count(level) && grid[row, column].SequenceEqual(grid[level, column]))
                column++;
            if (column == grid.Count(level) && !NumberText.IsNumber(grid.Lead(level)))
                return true;
        }
        return false;
    }

    /// <summary>Refuses a row whose cells may stand under the wrong names. In a workbook they cannot.</summary>
    public void Check(int row, int width)
    {
        // An unquoted 1,234 moves the cells after it, even if the last of them is empty.
        bool fits = grid.Separator switch
        {
            null => true,
            ',' => grid.Count(row) == body.Cells,
            _ => grid.Count(row) == body.Cells || grid.Count(row) >= width && grid.Width(row) <= width,
        };
        if (!fits)
            throw Ragged(row, IsAbsent || grid.Count(levels[^1]) != body.Cells ? -1 : levels[^1]);
    }

    /// <summary>Each column's heading; and the line that gave the names, of several.</summary>
    /// <param name="from">The first column.</param>
    /// <param name="to">The column after the last.</param>
    /// <param name="dates">The column of their dates, or −1.</param>
    public (Heading[] Names, int? Line) Name(int from, int to, int dates)
    {
        var cells = levels.ConvertAll(level => Cells(level, from, to));
        int width = to - from, best = cells.Count == 1 ? 0 : NamingLevel(cells, width, dates - from);
        for (int level = 0; level < cells.Count - 1; level++)
        {
            // A group's name is written once, over the first of its columns.
            for (int i = 1; i < width && level != best; i++)
                if (cells[level][i].Length == 0 && cells[^1][i].Length > 0 && !body.HoldsDates(from + i - 1) && from + i - 1 != dates)
                    cells[level][i] = cells[level][i - 1];
        }
        var names = new Heading[width];
        for (int i = 0; i < width; i++)
        {
            string own = Names.Clean(grid[indexRow, from + i]);
            string[] parts = own.Length > 0 ? [own] : [.. cells.ConvertAll(level => level[i]).FindAll(part => part.Length > 0)];
            names[i] = best >= 0 && own.Length == 0
                ? new(cells[best][i], parts, UnitsBelow(cells, best, i))
                : new(string.Join('.', parts), parts, 0);
        }
        return (names, best >= 0 && cells.Count > 1 ? grid.Line(levels[best]) : null);
    }

    /// <summary>Works upwards from the first row of data, taking each row that fits as a level of the header.</summary>
    private void FindLevels(Survey survey)
    {
        int row = grid.Above(body.First);
        if (row > 0 && IsLabelOnly(row) && Fits(row - 1) && survey.Count(row - 1).Filled > 1 && (grid.Separator is null || Fits(row)))
            indexRow = row--;
        if (row >= 0 && LacksRowNames(row))
        {
            (shift, Top) = (1, row);
            levels.Add(row);
            return;
        }
        if (row >= 0 && row == body.First - 1 && !Fits(row) && survey.Count(row).Filled > 1 && !Names.IsComment(grid.Lead(row)))
            throw Ragged(body.First, row);
        for (; row >= 0 && levels.Count < MostLevels && Fits(row); row--)
        {
            // Statistical offices put facts about each series between the names and the data.
            if (IsFact(survey, row) && !levels.Exists(level => NamesPeriods(grid[level, 0])) && HasNamesAbove(survey, row))
                continue;
            if (IsLabelOnly(row))
                break;
            // Split at its spaces, a title may have the right number of cells by chance.
            if (levels.Count > 0 && (survey.Find(row, Kind.Date) >= 0 || grid.Separator == ' ' && !IsUnits(levels[0])))
                break;
            levels.Insert(0, Top = row);
        }
    }

    /// <summary>How many cells stand below a column's name. The first column's may say what the rows are, and so may any Date.</summary>
    private static int UnitsBelow(List<string[]> cells, int naming, int column)
    {
        var below = cells[(naming + 1)..].ConvertAll(level => level[column]).FindAll(part => part.Length > 0);
        return column == 0 || cells[naming][column].Length == 0 || below.Exists(DateNames.IsDate) ? 0 : below.Count;
    }

    private string[] Cells(int level, int from, int to)
    {
        var cells = new string[to - from];
        for (int column = from; column < to; column++)
        {
            var text = grid[level, column - shift];
            string name = Names.Clean(column == shift && text is ['#', _, ..] ? text[1..] : text);
            cells[column - from] = name.StartsWith("Unnamed: ", StringComparison.Ordinal) ? "" : name;
        }
        return cells;
    }

    /// <summary>
    /// The row of the header that gives every column a different name; the rows above are groups, and those below are units. It is −1
    /// where the names need all the rows.
    /// </summary>
    private int NamingLevel(List<string[]> cells, int width, int dates)
    {
        int corner = Math.Max(dates, 0);
        if (cells.Exists(level => Names.IsAmong(level[corner], ["ticker", "tickers", "symbol", "symbols"])) && dates >= 0)
            return -1;
        int[] named = [.. Enumerable.Range(0, width).Where(c => (c != corner || width == 1) && cells.Exists(level => level[c].Length > 0))];
        return Enumerable.Range(0, cells.Count)
            .Where(k => named.Select(c => cells[k][c]).Where(name => name.Length > 0).Distinct().Count() == named.Length)
            .OrderBy(k => (DateNames.IsDate(cells[k][corner]), NamesPeriods(cells[k][corner]), !UnitText.IsDetail(cells[k][corner]),
                IsUnits(levels[k]) ? -k - 1 : k))
            .LastOrDefault(-1);
    }

    private bool IsUnits(int row) =>
        UnitText.AreUnits([.. Enumerable.Range(0, grid.Count(row)).Select(column => grid[row, column].ToString())]);

    /// <summary>
    /// Whether a row of the header holds a fact about each series. "Next release" has dates where the series have numbers, and "Notes"
    /// has nothing there.
    /// </summary>
    private bool IsFact(Survey survey, int row) => body.DateColumn == 0 && survey[row, 0] == Kind.Word && !NamesPeriods(grid[row, 0])
        && (IsLabelOnly(row) || Enumerable.Range(1, body.Width).Any(column => survey[row, column] == Kind.Date));

    private bool HasNamesAbove(Survey survey, int fact) => Enumerable.Range(1, Math.Min(fact, MostLevels)).Select(up => fact - up)
        .TakeWhile(Fits).Any(row => !IsLabelOnly(row) && survey.Count(row).Values == 0);

    private static bool NamesPeriods(ReadOnlySpan<char> label) =>
        Names.Clean(label) is var name && (DateNames.IsJustDate(name) || DateNames.IsPeriod(name));

    private bool IsLabelOnly(int row) => body.Width > 1 && grid.Width(row) == 1;

    private bool Fits(int row) =>
        !grid.IsBlank(row) && (grid.Separator is null || grid.Count(row) >= body.Width && grid.Width(row) <= body.Cells);

    /// <summary>
    /// Whether the header is one cell short because the first column has no name, as R writes it. Where commas separate, a decimal comma
    /// could also explain the extra cell, so the first column must then number the rows.
    /// </summary>
    private bool LacksRowNames(int row)
    {
        if (grid.Separator is null || grid.Count(row) != body.Width - 1 || grid.Width(row) != grid.Count(row) || row != body.First - 1)
            return false;
        int first = body.First;
        bool hasLabels = body.DateColumn == 0 || grid.Separator == ' ' && grid[first, 0].Length > 3 && NumberText.Whole(grid[first, 0]) > 0;
        return !DateNames.IsDate(Names.Clean(grid[row, 0])) && (hasLabels && grid.Separator != ','
            || first < body.Last && NumberText.Whole(grid[first, 0]) is 0 or 1
                && NumberText.Whole(grid[body.Last, 0]) - NumberText.Whole(grid[first, 0]) == body.Last - first);
    }

    private MgarchException Ragged(int row, int header) => Fault.Of(
        Invariant($"Line {grid.Line(row)} of {grid.Source} has {Fault.Count(grid.Count(row), "cell")}, and ")
        + (header < 0 ? Invariant($"most have {body.Cells}. ")
            : Invariant($"the header on line {grid.Line(header)} has {Fault.Count(grid.Count(header), "cell")}. "))
        + "Give each row one cell for each name, and put quotation marks round any cell that holds the separator.");
}
