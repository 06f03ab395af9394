namespace Mgarch.Files;

/// <summary>
/// The rows of a table's data. A row at either edge that might be damaged data is kept, so that it is reported and not lost.
/// </summary>
internal sealed class Body
{
    private const int Sampled = 60;

    private readonly Survey survey;
    private readonly Grid grid;
    private List<int> sample = [];
    private bool[] isNumeric = [];
    private readonly HashSet<int> laterDates = [];

    private Body(Survey survey) => (this.survey, grid) = (survey, survey.Grid);

    public int First { get; private set; }

    public int Last { get; private set; }

    /// <summary>The column of dates that are not plain numbers, or −1.</summary>
    public int DateColumn { get; private set; }

    /// <summary>The cells in a row of a text file, empty ones included.</summary>
    public int Cells { get; private set; }

    /// <summary>The columns up to the last that the first rows use.</summary>
    public int Width { get; private set; }

    private bool IsOneColumn => Width == 1;

    public static Body Find(Survey survey, Block block, ReadOptions options)
    {
        var body = new Body(survey);
        body.SampleTypicalRows(block);
        body.ClassifyColumns();
        body.First = body.DateColumn >= 0 ? body.FirstDated(block) : body.FirstUndated(block, options.Header);
        body.Last = body.FindLast(block);
        return body;
    }

    public bool HoldsDates(int column) => column == DateColumn || laterDates.Contains(column);

    /// <summary>Keeps those of the block's first rows that have the commonest column of dates and the commonest number of cells.</summary>
    private void SampleTypicalRows(Block block)
    {
        for (int row = block.First; row <= block.Last && sample.Count < Sampled; row++)
            if (survey.HasValue(row))
                sample.Add(row);
        DateColumn = Commonest(sample.FindAll(row => survey.Find(row, Kind.Date) >= 0), row => survey.Find(row, Kind.Date));
        var dated = sample.FindAll(row => survey[row, DateColumn] == Kind.Date);
        if (3 * dated.Count >= sample.Count)
            sample = dated;
        else
            DateColumn = -1;
        Cells = Commonest(sample, grid.Count);
        if (grid.Separator is not null)
            sample.RemoveAll(row => grid.Count(row) != Cells);
    }

    /// <summary>Finds which columns of the sampled rows hold numbers, and which hold further dates.</summary>
    private void ClassifyColumns()
    {
        foreach (int row in sample)
            Width = Math.Max(Width, grid.Width(row));
        isNumeric = new bool[Width];
        for (int column = 0; column < Width; column++)
        {
            isNumeric[column] = IsMostly(column, Kind.Number);
            if (DateColumn >= 0 && column != DateColumn && IsMostly(column, Kind.Date))
                laterDates.Add(column);
        }
    }

    private static int Commonest(List<int> rows, Func<int, int> key)
    {
        var keys = rows.ConvertAll(row => key(row));
        var (best, most) = (-1, 0);
        foreach (int each in keys)
            if (keys.FindAll(other => other == each).Count is var count && count > most)
                (best, most) = (each, count);
        return best;
    }

    private bool IsMostly(int column, Kind kind)
    {
        int balance = 0;
        foreach (int row in sample)
            balance += survey[row, column] is var found && found == kind ? 1 : found == Kind.Word ? -1 : 0;
        return balance > 0;
    }

    /// <summary>Where each series has its own dates, the first of them may start later or end sooner than another.</summary>
    private bool IsDated(int row) => survey[row, DateColumn] == Kind.Date
        || laterDates.Any(column => survey[row, column] == Kind.Date && survey[row, column + 1] == Kind.Number);

    private bool HasWordForNumber(int row)
    {
        for (int column = 0; column < Width; column++)
            if (isNumeric[column] && survey[row, column] == Kind.Word)
                return true;
        return false;
    }

    private bool IsAsWide(int row) => grid.Separator is null ? grid.Width(row) >= Math.Min(Width, 2) : grid.Count(row) == Cells;

    private bool StartsWithDigit(int row) =>
        (DateColumn >= 0 ? grid[row, DateColumn] : grid.Lead(row)).TrimStart("+-.") is [>= '0' and <= '9', ..];

    private int FirstDated(Block block)
    {
        int first = block.First;
        while (!IsDated(first))
            first++;
        for (int row = grid.Above(first); row >= block.First && IsAsWide(row) && survey.HasValue(row); row = grid.Above(row))
        {
            if (!StartsWithDigit(row) && BelongsToHeader(row, first))
                break;
            first = row;
        }
        return first;
    }

    /// <summary>Whether a row with numbers and without a date holds names or units, and is no damaged row of data.</summary>
    private bool BelongsToHeader(int row, int data)
    {
        if (DateNames.IsJustDate(Names.Clean(grid[row, DateColumn])) || UnitText.IsDetail(grid[row, DateColumn]) || HasScales(row, data))
            return true;
        // A row of whole numbers may hold names or codes. Below a header, that needs a label, and data that are not whole numbers.
        bool isUnderHeader = survey.Heads(row - 1, data) && DateNames.IsDate(Names.Clean(grid[row - 1, DateColumn]));
        bool isCode = survey[row, DateColumn] == Kind.Word && !survey.HasOnlyWholeNumbers(data);
        return survey.HasOnlyWholeNumbers(row) && (!isUnderHeader || isCode);
    }

    /// <summary>Whether every number in a row is a unit such as 1000. An index that starts at 1000 is near that on the next row.</summary>
    private bool HasScales(int row, int next)
    {
        int[] numbers = [.. Enumerable.Range(0, Width).Where(column => survey[row, column] == Kind.Number)];
        bool IsLevel(int column) => DateShapes.Number(grid[next, column]) / DateShapes.Number(grid[row, column]) is > 0.5 and < 2;
        // A plain 1000 that is alone on its row may well be the first observation.
        bool isAlone = survey.Count(row).Filled == 1 && grid.Lead(row) is ['1', ..] && DateColumn < 0;
        return numbers.Length > 0 && !isAlone && numbers.All(column => UnitText.IsScale(grid[row, column]) && !IsLevel(column));
    }

    private int FirstUndated(Block block, bool? header)
    {
        int first = block.First;
        if (block.IsHeaded && first < block.Last && HasScales(first, first + 1) && !survey.HasOnlyWholeNumbers(first + 1))
            return first + 1;
        if (!block.IsHeaded)
        {
            while (first < sample[0] && (!survey.HasValue(first) || survey.Find(first, Kind.Word) >= 0))
                first++;
            if (header ?? IsNames(first))
                return first + 1;
        }
        while (first > 0 && IsAsWide(first - 1) && survey.Count(first - 1) is var above
            && (above is { Words: 0, Missing: > 0 } || IsOneColumn && StartsWithDigit(first - 1) && survey.Heads(first - 2, first)))
        {
            first--;
        }
        return first;
    }

    /// <summary>Whether a first row that has numbers in it names the columns.</summary>
    private bool IsNames(int row)
    {
        if (!survey.HasOnlyWholeNumbers(row) || sample.Count < 2)
            return false;
        if (HasWordForNumber(row) || grid[row, 0].IsEmpty && NumberText.Whole(grid[sample[1], 0]) is not null)
            return true;
        bool repeats = Enumerable.Range(0, Width).DistinctBy(column => grid[row, column].ToString()).Count() < Width;
        bool isIndexed = Width > 1 && sample.TrueForAll(other => NumberText.Whole(grid[other, 0]) is not null);
        if (repeats || isIndexed || sample.Skip(1).Any(survey.HasOnlyWholeNumbers))
            return false;
        throw Fault.Of(Invariant($"Line {grid.Line(row)} of {grid.Source} has only whole numbers, unlike the lines below, so it may ")
            + "hold names or data. Use ReadOptions.Header = true or ReadOptions.Header = false.");
    }

    private int FindLast(Block block)
    {
        int last = block.Last;
        while (last > First && !Fits(last))
            last--;
        for (int row = last + 1; row < block.Limit; row++)
        {
            if (grid.IsBlank(row))
                continue;
            if (IsFooter(row) || IsProse(row) || !MayBeData(row, isNext: row == last + 1))
                break;
            last = row;
        }
        return last;
    }

    private bool Fits(int row) => DateColumn >= 0
        ? IsDated(row) && (IsAsWide(row) || !grid.IsBlank(row - 1))
        : IsAsWide(row) && survey.HasValue(row) && !HasWordForNumber(row) && !IsFooter(row);

    private bool IsFooter(int row) => Names.IsSummary(grid.Lead(row)) || Names.IsRemark(grid.Lead(row));

    /// <summary>Whether a row has words and nothing like a value where values belong, as a source line of several cells has.</summary>
    private bool IsProse(int row)
    {
        if (survey.Count(row).Words == 0)
            return false;
        bool LooksLikeValue(int column) =>
            grid[row, column].TrimStart("+-−.($") is [>= '0' and <= '9', ..] && survey[row, column] != Kind.Date;
        int[] numeric = [.. Enumerable.Range(0, Width).Where(column => isNumeric[column])];
        int values = numeric.Count(LooksLikeValue);

        // A mistyped row of data still has its other numbers. A single undated series has none, so there prose needs several words.
        if (DateColumn < 0)
            return values == 0 && (numeric.Length > 1 || grid.Lead(row).Contains(' ') || grid.Width(row) > Width);
        bool lacksDate = survey[row, DateColumn] == Kind.Word && !grid[row, DateColumn].ContainsAnyInRange('0', '9');
        return values == 0 || lacksDate && values < numeric.Length;
    }

    private bool MayBeData(int row, bool isNext)
    {
        var tally = survey.Count(row);
        return tally.Words == 0 && (isNext || DateColumn < 0) || (isNext
            ? IsOneColumn || tally.Filled > 1 && (IsAsWide(row) || StartsWithDigit(row))
            : IsAsWide(row) && StartsWithDigit(row) && (tally.Values > tally.Words || survey[row, Width - 1] == Kind.Number));
    }
}
