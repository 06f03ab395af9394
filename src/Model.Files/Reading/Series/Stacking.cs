using System.Text.RegularExpressions;

namespace Mgarch.Files;

/// <summary>Finds the tables that have the same series for successive periods. The others are joined side by side.</summary>
internal static partial class Stacking
{
    private static readonly string[] Identities = ["id", "station", "stasiun", "ticker", "symbol", "security"];

    public static StackedTable[] Group(TextTable[] tables, ReadContext context)
    {
        if (tables is [var only])
            return [new(tables, only.Title)];

        // Names that differ only in their period come first, since each of several stations may have a file for each month.
        var groups = new List<List<TextTable>>();
        foreach (var namesakes in tables.GroupBy(table => (Path.GetDirectoryName(table.Locator.Grid.Path), Subject(table))))
            groups.AddRange(Families(namesakes.Select(table => new List<TextTable> { table }), areNamesakes: true, context));
        groups = [.. Families(groups, areNamesakes: false, context)];
        var places = tables.Index().ToDictionary(table => table.Item.Locator, table => table.Index);
        return [.. groups.OrderBy(group => group.Min(table => places[table.Locator])).Select(group => Stack([.. group], context))];
    }

    /// <summary>Merges the groups that have the same series, where all of those follow one another.</summary>
    private static IEnumerable<List<TextTable>> Families(IEnumerable<List<TextTable>> groups, bool areNamesakes, ReadContext context)
    {
        var families = new List<(HashSet<string> Series, List<List<TextTable>> Groups)>();
        var (alone, byName) = (new List<List<TextTable>>(), new Dictionary<string, int>());
        foreach (var group in groups)
        {
            // Tickers on one sheet are different series, whatever their periods.
            if (group[0].Dates.Length == 0 || group[0].HasNeighbours && !areNamesakes)
            {
                alone.Add(group);
                continue;
            }
            var series = Series(group[0], context);
            int index = series.Select(name => byName.GetValueOrDefault(name, -1)).Where(k => k >= 0).Distinct()
                .FirstOrDefault(k => AreSame(series, families[k].Series, context), -1);
            if (index < 0)
            {
                index = families.Count;
                families.Add((series, []));
                foreach (string name in series)
                    byName.TryAdd(name, index);
            }
            families[index].Groups.Add(group);
        }
        return alone.Concat(families.SelectMany(family =>
        {
            List<TextTable> all = [.. family.Groups.SelectMany(group => group).OrderBy(table => table.Dates[0])];
            bool follow = all.Zip(all.Skip(1)).All(pair => Follows(pair.First, pair.Second, areNamesakes || AreNamesakes(pair)));
            return follow ? [all] : family.Groups;
        }));
    }

    /// <summary>
    /// Whether two tables have the same series. A sensor may be added or dropped between files, so sharing most series is enough. Where
    /// series were asked for, it is also enough that one table's are all in the other.
    /// </summary>
    private static bool AreSame(HashSet<string> series, HashSet<string> others, ReadContext context)
    {
        int shared = series.Count(others.Contains);
        return 2 * shared > Math.Max(series.Count, others.Count)
            || context.Options.Columns.Count > 0 && shared == Math.Min(series.Count, others.Count);
    }

    private static bool AreNamesakes((TextTable First, TextTable Second) pair) => Subject(pair.First) == Subject(pair.Second)
        && Path.GetDirectoryName(pair.First.Locator.Grid.Path) == Path.GetDirectoryName(pair.Second.Locator.Grid.Path);

    /// <summary>The series that are wanted of a table: those asked for, or else all.</summary>
    private static HashSet<string> Series(TextTable table, ReadContext context)
    {
        var index = new ColumnIndex(table.Columns, table.Source);
        var asked = table.IsNamedAfterFile ? [] : context.Options.Columns.SelectMany(index.Matches).ToList();
        return [.. (asked.Count > 0 ? asked : [.. table.Columns]).Select(column => StackedTable.Key(table, column))];
    }

    /// <summary>
    /// Whether the later table continues the earlier one. Downloads may overlap at their ends, if they agree on the overlap or their file
    /// names differ only in the period.
    /// </summary>
    private static bool Follows(TextTable earlier, TextTable later, bool areNamesakes)
    {
        if (later.Dates[0] == earlier.Dates[0] || later.Dates[^1] <= earlier.Dates[^1] || HaveOtherLabels(earlier, later))
            return false;
        int overlap = later.Dates.TakeWhile(date => date <= earlier.Dates[^1]).Count();
        return overlap == 0 || areNamesakes && 2 * overlap < Math.Min(earlier.Dates.Length, later.Dates.Length)
            || earlier.Dates.Length >= overlap && AgreeOnOverlap(earlier, later);
    }

    /// <summary>A ticker on every row, or a station in the lines above, tells two series apart.</summary>
    private static bool HaveOtherLabels(TextTable earlier, TextTable later) =>
        Labels(earlier).Join(Labels(later), label => label.Name, label => label.Name, (one, other) => Names.Same(one.Text, other.Text))
            .Contains(false);

    private static IEnumerable<(string Name, string Text)> Labels(TextTable table)
    {
        var grid = table.Locator.Grid;
        var inColumns = from column in table.DatesBySeries is null ? table.Columns : []
                        where column[0].ToString().Any(char.IsLetter) && !table.OtherDates.Contains(column.Number)
                        where Months.Start(column[0]) is null && column.IsConstant
                        select (column.Name, Names.Clean(column[0]));
        var above = from row in Enumerable.Range(0, Math.Min(table.Top, 30))
                    where grid.Width(row) is 2 or 3 && row < table.Top - 1
                    let name = Names.Clean(grid.Lead(row))
                    where name.Split(' ', ':').Any(word => Names.IsAmong(word, Identities))
                    select (name, Names.Clean(grid[row, grid.Width(row) - 1]));
        return inColumns.Concat(above);
    }

    private static bool AgreeOnOverlap(TextTable earlier, TextTable later)
    {
        var earlierColumns = earlier.Columns.ToLookup(column => StackedTable.Key(earlier, column));
        int agreed = 0;
        foreach (var column in later.Columns.Where(column => column.Name.Length > 0 && !DefaultColumns.IsCounter(column)))
        {
            if (earlierColumns[StackedTable.Key(later, column)].FirstOrDefault() is not { } before)
                continue;
            var (dates, earlierDates) = (later.DatesOf(column), earlier.DatesOf(before));
            for (int t = 0; t < dates.Length && dates[t] <= earlierDates[^1]; t++)
            {
                int twin = Array.BinarySearch(earlierDates, dates[t]);
                if (twin < 0 || !NumberText.IsNumber(column[t]) || !NumberText.IsNumber(before[twin]))
                    continue;
                if (DateShapes.Number(column[t]) != DateShapes.Number(before[twin]))
                    return false;
                agreed += DateShapes.Number(column[t]) != 0 ? 1 : 0;
            }
        }
        return agreed > 0;
    }

    private static StackedTable Stack(TextTable[] tables, ReadContext context)
    {
        if (tables is [var only])
            return new(tables, only.Title);
        string subject = Subject(tables[0]), folder = Path.GetFileName(Path.GetDirectoryName(tables[0].Locator.Grid.Path)) ?? "";
        var stack = new StackedTable(tables, subject.Length > 0 ? subject : folder.Length > 0 ? folder : tables[0].Title);
        context.Notes.Add($"Stacked {Fault.List(tables.Select(table => table.HasNeighbours ? table.Title : table.Source), 3)}, "
            + $"which have the same series for successive periods, from {Panel.Iso(stack.Dates[0])} to {Panel.Iso(stack.Dates[^1])}.");
        if (Array.Find(tables, table => !Names.Same(Subject(table), subject)) is { } other)
        {
            context.Warnings.Add($"{tables[0].Source} and {other.Source} were stacked as one, though their names differ in more than "
                + "the period. If they hold different series, give files that overlap.");
        }
        CheckHoles(tables, context);
        return stack;
    }

    /// <summary>A file that was forgotten leaves a hole about as long as the others, and holidays do not.</summary>
    private static void CheckHoles(TextTable[] tables, ReadContext context)
    {
        var longestStep = tables.SelectMany(table => table.Dates.Zip(table.Dates.Skip(1), (a, b) => b - a)).DefaultIfEmpty().Max();
        var usualSpan = tables.Select(table => table.Dates[^1] - table.Dates[0]).Order().ElementAt(tables.Length / 2);
        foreach (var (earlier, later) in tables.Zip(tables.Skip(1)))
        {
            var (end, start) = (earlier.Dates[^1], later.Dates[0]);
            bool isWanted = context.IsInRange(end) && context.IsInRange(start);
            if (!isWanted || usualSpan == default || start - end <= longestStep + usualSpan / 2 || IsOvernight(end, start))
                continue;
            string hole = $"{earlier.Source} ends on {Panel.Iso(end)}, and the next, {later.Source}, starts on {Panel.Iso(start)}.";
            context.Notes.Add(context.Options.Missing == Missing.Drop ? $"{hole} Those dates were made neighbours." : throw Fault.Of(
                $"{hole} Add the file for the dates between, or use ReadOptions.Missing = Missing.Drop to make those dates neighbours."));
        }

        // A file for each trading day or week has no night or weekend inside it.
        bool IsOvernight(DateTime end, DateTime start) =>
            usualSpan.Days < 7 && (start - end).Days <= 4 && start.DayOfWeek == DayOfWeek.Monday
            || usualSpan.Days == 0 && (start - end).Days == 0;
    }

    /// <summary>A table's title without the words that name its period or number it: rain, of rain-2020-01 or rain (2).</summary>
    private static string Subject(TextTable table)
    {
        if (table.Dates.Length == 0)
            return table.Title;
        int first = table.Dates[0].Year, last = table.Dates[^1].Year;
        string[] years = [Invariant($"{first}"), Invariant($"{last}"), Invariant($"{last + 1}")];
        bool IsPeriod(string word) => char.IsAsciiDigit(word[0])
            ? word.Length <= 2 || word.Length >= 4 && (years.Contains(word[..4]) || years.Contains(word[^4..]))
            : Months.IsQuarterWord(word) || Months.Named(word) == table.Dates[0].Month;
        return Word().Replace(table.Title, word => IsPeriod(word.Value) ? "" : word.Value).Trim(' ', '-', '_', '.', '(', ')');
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
