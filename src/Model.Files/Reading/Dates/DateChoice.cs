namespace Mgarch.Files;

/// <summary>Decides which of a table's columns of dates is its index: the one that tells its rows apart, in order.</summary>
internal sealed class DateChoice(TextTable table, List<DateCandidate> candidates, ReadContext context)
{
    public const string ToTakeAsTheyStand = "If the rows are oldest first, ReadOptions.DateColumn = \"none\" takes them as they stand.";

    private readonly TextColumn[] others = [.. table.Columns.Except(candidates.SelectMany(candidate => candidate.Columns))];

    /// <summary>The columns that <see cref="ReadOptions.DateColumn"/> names, by their header or their number.</summary>
    public static TextColumn[] Asked(TextColumn[] columns, ReadContext context)
    {
        if (context.Options.DateColumn is not { } name)
            return [];
        var named = Array.FindAll(columns, column => Names.Same(column.Name, name) || column.IsNamed([Names.Clean(name)]));
        return named.Length > 0 ? named : Array.FindAll(columns, column => column.Number == NumberText.Whole(name));
    }

    /// <summary>Whether the user asked for the rows as they stand.</summary>
    public static bool IsNone(TextColumn[] columns, ReadContext context) =>
        context.Options.DateColumn is { } name && Names.Same(name, "none") && Asked(columns, context) is [];

    /// <summary>The index; null if no column holds dates.</summary>
    /// <exception cref="MgarchException">The only dates cannot be read, or several columns have an equal claim.</exception>
    public DateCandidate? Index()
    {
        if (Asked(table.Columns, context) is [var asked])
        {
            return candidates.Find(candidate => candidate.IsReadable && candidate.Columns.Contains(asked))
                ?? DateCandidate.Chosen(asked, context);
        }
        List<DateCandidate> readable = [.. candidates.Where(candidate => candidate.IsReadable).OrderBy(Preference)];
        if (readable.Count == 0)
            return candidates is [var unread, ..] ? throw Unreadable(unread.Column) : null;
        if (readable is [var only])
            return only;
        var able = Able(readable);
        var index = able.Contains(readable[0]) || IsLong(readable[0]) ? readable[0] : able[0];
        if (able.Find(rival => rival != index && able.Contains(index) && Disagree(index, rival)) is { } rival)
        {
            throw Fault.Of($"{table.Source} has dates both under {index.Column.Title} and under {rival.Column.Title}, and they differ. "
                + "Choose one with ReadOptions.DateColumn; or, if each has series of its own, put those straight after it.");
        }
        string rest = Fault.List(readable.Where(other => other != index).Select(other => other.Column.Title));
        string reason = able is [var alone] && alone == index ? ", since only it tells the rows apart in order" : "";
        context.Notes.Add($"Took the dates of {table.Source} from {index.Column.Title}{reason}. "
            + $"ReadOptions.DateColumn chooses another column: {rest}.");
        return index;
    }

    /// <summary>
    /// A key that sorts the likeliest index first: dates that are written out before those in numbers, and then named columns first.
    /// </summary>
    private static (int Spelling, bool IsUnnamed) Preference(DateCandidate candidate)
    {
        int spelling = candidate switch { { IsWritten: true } => 0, { Parts: not null } => 1, { Numeric.IsCount: false } => 2, _ => 3 };
        return (spelling, !candidate.IsNamed);
    }

    private static MgarchException Unreadable(TextColumn column)
    {
        int row = Enumerable.Range(0, column.Count).FirstOrDefault(t => Stamp.Parse(column[t]) is null);
        return DateReader.NotADate(
            column, row, $"Without dates the rows might be read backwards, so write them as 2020-01-31. {ToTakeAsTheyStand}");
    }

    /// <summary>
    /// The columns that could be the index: those that tell nearly as many rows apart as the best one does. A few repeated dates do not
    /// disqualify a column, so that the repeats are reported.
    /// </summary>
    private List<DateCandidate> Able(List<DateCandidate> readable)
    {
        var ids = context.Options.LongFormat is { } format ? LongTable.Find(table, format.Id) : null;
        var keys = readable.ToDictionary(
            candidate => candidate.Column,
            candidate => (long)candidate.Timeline.Keys(ids ?? TimeColumn.Beside(candidate.Column, table)));
        long most = keys.Values.Max();
        var distinct = readable.FindAll(candidate => 10 * keys[candidate.Column] >= 9 * most);
        return distinct.FindAll(candidate => candidate.Timeline.IsInOrder) is [_, ..] ordered && ids is null ? ordered : distinct;
    }

    /// <summary>Whether the dates repeat because each row names its series. A finer column would then mix the series up.</summary>
    private bool IsLong(DateCandidate candidate) => context.Options.LongFormat is null && candidate.Timeline.Distinct.Length > 2
        && Array.Exists(others, column => !HoldsNumbers(column) && column.StartsWithFewValues
            && candidate.Timeline.Keys(column) == table.Rows);

    /// <summary>Whether the choice would change more than the rows' labels: their order, or which values meet on a row.</summary>
    private bool Disagree(DateCandidate index, DateCandidate rival)
    {
        var (ours, theirs) = (index.Timeline, rival.Timeline);
        int matches = ours.Matches(theirs);
        if (matches == ours.Readable && matches == theirs.Readable || rival.Echoes(index))
            return false;
        if (context.Options.LongFormat is not null)
            return false;
        var series = Array.FindAll(others, HoldsNumbers);
        bool NamesASeries(DateCandidate dates) => DateNames.Subject(dates.Column.Name) is [_, ..] subject
            && Array.Exists(series, column => column.Name.Contains(subject, StringComparison.OrdinalIgnoreCase));
        bool areCalendars = matches > 0 || ours.Readable != theirs.Readable || DateNames.AreAlike(index.Column, rival.Column)
            || NamesASeries(index) && NamesASeries(rival);
        return ours.RunsBackwards != theirs.RunsBackwards || areCalendars && series.Length > 1;
    }

    private bool HoldsNumbers(TextColumn column) => column.HoldsNumbers(context.Codes);
}
