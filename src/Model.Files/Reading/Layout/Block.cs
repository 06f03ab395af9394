namespace Mgarch.Files;

/// <summary>Rows with numbers or dates in them, between which no new header starts.</summary>
/// <param name="First">The first such row.</param>
/// <param name="IsHeaded">Whether a row of names stands above it.</param>
internal sealed record Block(int First, bool IsHeaded)
{
    public const int MostHeaderRows = 6;

    public int Last { get; private set; }

    /// <summary>The row at which the next block's titles or header start, or else the end of the grid.</summary>
    public int Limit { get; private set; }

    private int Count { get; set; }

    /// <summary>The first real table. Details of a station or an export may stand above it, and more tables below.</summary>
    public static Block? Main(Survey survey)
    {
        var blocks = new List<Block>();
        for (int row = 0; row < survey.Grid.Rows; row++)
        {
            if (!survey.HasValue(row))
                continue;
            if (blocks.Count == 0 || row > blocks[^1].Last + 1 && blocks[^1].EndsBefore(survey, row))
            {
                int previous = blocks.Count == 0 ? -1 : blocks[^1].Last;
                if (blocks.Count > 0)
                    blocks[^1].Limit = previous + 1;
                blocks.Add(new(row, HeaderBetween(survey, previous, row) >= 0) { Limit = survey.Grid.Rows });
            }
            blocks[^1].Last = row;
            blocks[^1].Count++;
        }
        int longest = 0;
        foreach (var block in blocks)
            longest = Math.Max(longest, block.Count);
        bool IsLong(Block block) => 2 * block.Count > longest;
        return blocks.Find(block => block.IsHeaded && (IsLong(block) || block.Count > 2 && survey.Count(block.First).Words == 0))
            ?? blocks.Find(IsLong);
    }

    private static int HeaderBetween(Survey survey, int previous, int data)
    {
        for (int row = survey.Grid.Above(data), tried = 0; row > previous && tried < MostHeaderRows; row--, tried++)
            if (survey.Heads(row, data))
                return row;
        return -1;
    }

    private static bool NamesDates(Grid grid, int row) => row >= 0 && DateNames.IsJustDate(Names.Clean(grid.Lead(row)));

    /// <summary>A line of words with the same table straight above and below it is a mistake, and must be reported as one.</summary>
    private bool EndsBefore(Survey survey, int next)
    {
        var grid = survey.Grid;
        int header = HeaderBetween(survey, Last, next);
        if (header < 0)
            return false;
        if (Count <= 3 && NamesDates(grid, header) && !Enumerable.Range(1, MostHeaderRows).Any(up => NamesDates(grid, First - up)))
            return true;
        if (!IsHeaded && survey.Find(Last, Kind.Word) >= 0 && Count < 100)
            return true;
        if (grid.Width(Last) == 1 && grid.Width(next) == 1 || IsHeaded && Names.IsComment(grid.Lead(header)))
            return false;
        for (int row = Last + 1; row < header; row++)
            if (grid.IsBlank(row) || survey.Count(row).Filled == 1)
                return true;
        return grid.Separator is null ? grid.Width(Last) < grid.Width(header) - 1 : grid.Count(Last) != grid.Count(next);
    }
}
