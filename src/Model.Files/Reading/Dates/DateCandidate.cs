namespace Mgarch.Files;

/// <summary>A column that holds dates, or seems to. A table may have several, of which one dates the rows.</summary>
/// <param name="Column">The cells; of dates in parts, the years.</param>
/// <param name="Parse">Reads a cell; null for dates in parts, and for those that are not understood.</param>
internal sealed record DateCandidate(TextColumn Column, DateParser? Parse)
{
    /// <summary>A year with two decimals may be this far off.</summary>
    private static readonly TimeSpan RoundingOfYears = TimeSpan.FromDays(4);

    private Timeline? timeline;

    public DateParts? Parts { get; private init; }

    public NumericDates? Numeric { get; private init; }

    public bool IsReadable => Parse is not null || Parts is not null;

    /// <summary>Whether the dates are written out, as 2020-01-31 is, and so cannot be anything else.</summary>
    public bool IsWritten => Parse is not null && Numeric is null;

    public bool IsNamed => Column.IsNamed(DateNames.IsDate);

    public IEnumerable<TextColumn> Columns => Parts?.Columns ?? [Column];

    public Timeline Timeline => timeline ??= Parts is null ? new(Column, Parse ?? Roughly) : new(Parts.ReadOrNone());

    /// <summary>Every such column of a table, from left to right.</summary>
    public static List<DateCandidate> In(TextColumn[] columns, ReadContext context)
    {
        List<DateCandidate> found = [.. DateParts.FindAll(columns).Select(parts => new DateCandidate(parts.Year, null) { Parts = parts })];
        var inParts = found.SelectMany(candidate => candidate.Columns).ToHashSet();
        foreach (var (i, column) in columns.Index().Where(column => !inParts.Contains(column.Item)))
        {
            bool leads = i == 0 || i == 1 && columns[0].CountsRows();
            if (Readable(column, leads && columns.Length > 1, context) is { } candidate)
                found.Add(candidate);
        }
        var first = found.Find(candidate => candidate.IsReadable);
        found.AddRange(columns.Except(found.SelectMany(candidate => candidate.Columns))
            .Where(column => SeemsToBeDates(column.Trimmed(context.Codes), first, context))
            .Select(column => new DateCandidate(column, null)).ToList());
        return [.. found.OrderBy(candidate => candidate.Columns.Min(column => column.Number))];
    }

    /// <summary>A column that the user says holds the dates, so that its header need not.</summary>
    public static DateCandidate Chosen(TextColumn column, ReadContext context) =>
        NumericDates.Recognise(column.Trimmed(context.Codes), context.Options.DateOrder) is { } numeric
            ? new(column, numeric.Parse) { Numeric = numeric }
            : new(column, Stamp.Parse);

    /// <summary>Whether these are the other's dates in another guise: the same moment in Unix time, or the close of its day.</summary>
    public bool Echoes(DateCandidate other) => !DateNames.AreAlike(Column, other.Column)
        && (Timeline.Shadows(other.Timeline, IsWritten && other.IsWritten ? TimeSpan.FromDays(1) : TimeSpan.FromDays(366))
            || !IsReadable && Timeline.IsWithin(other.Timeline, RoundingOfYears));

    private static Stamp? Roughly(ReadOnlySpan<char> text) => Stamp.Parse(text) ?? NumericDates.DecimalYear(text);

    private static DateCandidate? Readable(TextColumn column, bool leads, ReadContext context)
    {
        var cells = column.Trimmed(context.Codes);

        // Bloomberg's add-in may format only the first cell of a column as a date, and leave the others as Excel's days.
        var days = DateShapes.Number(cells[1]) < 8e4 ? NumericDates.Counting(cells[1], cells.Grid.Is1904) : null;
        if (days is not null && Stamp.Parse(cells[0]) is not null)
            return new(column, text => Stamp.Parse(text) ?? days.Parse(text));
        if (cells.IsMostly(text => Stamp.Parse(text) is not null))
            return new(column, Stamp.Parse);
        return cells.Count > 0 && NumericDates.Recognise(cells, context.Options.DateOrder) is { } numeric
            && AreDates(cells, numeric, leads, isLong: context.Options.LongFormat is not null)
                ? new(column, numeric.Parse) { Numeric = numeric }
                : null;
    }

    /// <summary>A price can be 2015 or 44000, so such numbers are dates only where the header or their steps say so.</summary>
    private static bool AreDates(TextColumn cells, NumericDates numeric, bool leads, bool isLong)
    {
        if (cells.IsNamed(DateNames.IsDate))
            return true;
        bool isYear = NumericDates.Year(cells[0]) is not null;
        bool isNamed = cells.IsNamed(DateNames.IsPeriod) || cells.IsNamed(DateNames.MentionsDate)
            || numeric.IsUnix && cells.IsNamed(DateNames.MentionsTime);

        // A year that repeats labels the rows, and does not date them.
        if (isYear && !isLong && cells.StartsWithRepeat)
            return false;
        if ((numeric.IsUnix || !DefaultColumns.IsCounter(cells)) && DateShapes.FollowCalendar(cells, numeric))
            return true;
        bool mayBeData = numeric.Meaning is not null || cells.Name.Length > 0 && (isYear || cells.Count < 3);
        return (isNamed || leads && !mayBeData) && DateReader.IsSequence(cells, numeric.Parse, !isLong && !isNamed && cells.Count > 1);
    }

    /// <summary>A spreadsheet shows a date as ###### where its column is too narrow, and may save it so.</summary>
    public static bool IsHidden(TextColumn cells) => cells.IsMostly(text => text.Length > 3 && !text.ContainsAnyExcept('#'));

    private static bool NamesTimes(TextColumn cells) =>
        cells.IsNamed(name => DateNames.MentionsDate(name) || DateNames.MentionsTime(name) || DateNames.IsPeriod(name));

    /// <summary>
    /// Whether a column that cannot be read as dates was meant to hold them. Where the table has readable dates too, more evidence is
    /// needed, since a header such as "Year to date" may well name a series.
    /// </summary>
    private static bool SeemsToBeDates(TextColumn cells, DateCandidate? readable, ReadContext context)
    {
        if (cells.Count == 0 || cells.CountsRows() && NumericDates.Year(cells[0]) is null)
            return false;
        if (cells.IsNamed(DateNames.IsJustDate) || DateShapes.ResembleDates(cells))
            return true;
        bool isText = cells.IsMostly(text => !NumberText.IsNumber(text) && !context.Codes.Has(text));
        if (readable is not null)
        {
            // A header like that of the dates is weak evidence, as V1 and V2 show. Numbers must also be named and ordered as times.
            bool mayBeTimes = isText || NamesTimes(cells) && RowOrder.RunsOneWay(cells);
            return mayBeTimes && DateNames.AreAlike(cells, readable.Column)
                || RowOrder.IsInYears(cells) || DateShapes.AreScattered(cells, context.Codes)
                || isText && IsHidden(cells)
                || isText && cells.Varies && (cells.IsNamed(DateNames.MentionsDate) || DateShapes.AreDigitsAndMarks(cells));
        }
        return cells.IsNamed(DateNames.IsDate) || cells.Varies
            && (cells.IsNamed(DateNames.MentionsDate) || isText && cells.IsNamed(DateNames.IsPeriod) && !RowOrder.IsShownBy(cells));
    }
}
