namespace Mgarch.Files;

/// <summary>Makes a panel of the complete rows, and accounts for every row that is left out.</summary>
internal static class Gaps
{
    public static Panel Close(Readings[] series, Join join, Repeats repeats, ReadContext context)
    {
        var (rows, dates) = (series[0].Values.Length, join.Dates);
        int[] lacking = new int[rows];
        foreach (var one in series)
            for (int t = 0; t < rows; t++)
                lacking[t] += one.Lacks(t) ? 1 : 0;
        var notes = context.Notes.Distinct().Concat(join.Notes).Concat(repeats.Notes).ToList();
        if (!lacking.AsSpan().ContainsAnyExcept(0))
            return ToPanel(one => one.Values, dates, 1);
        int first = Array.IndexOf(lacking, 0), last = Array.LastIndexOf(lacking, 0);
        if (first < 0)
            throw NoCompleteRow(series);

        // Without dates nothing shows that an empty row is a holiday.
        bool IsHoliday(int t) => dates.Length > 0 && lacking[t] == series.Length;
        int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, rows).Where(holds)];
        int[] Incomplete(Func<int, bool> holds) => Where(t => lacking[t] > 0 && !IsHoliday(t) && holds(t));
        int[] kept = Where(t => lacking[t] == 0), inner = Incomplete(t => t > first && t < last);
        if (inner.Length > 0 && context.Options.Missing != Missing.Drop)
            throw Gap(series, inner);

        ShortSeries.Warn(Array.ConvertAll(series, one => (one.Name, Where(t => !one.Lacks(t)))), kept.Length, Label, context);
        Note(Where(IsHoliday), "date", _ => "on which every series is missing");
        Note(Incomplete(t => t < first), "incomplete row", left => $"at the start, for want of {Lacking(series, left)}");
        Note(Incomplete(t => t > last), "incomplete row", left => $"at the end, for want of {Lacking(series, left)}");
        Note(inner, "row", left => $"with gaps in {Lacking(series, left)}" + (dates.Length > 0 ? "" : ", and renumbered the later rows"));
        return ToPanel(
            one => Array.ConvertAll(kept, t => one.Values[t]),
            dates.Length > 0 ? Array.ConvertAll(kept, t => dates[t]) : [],
            dates.Length > 0 ? 1 : first + 1);

        Panel ToPanel(Func<Readings, double[]> values, DateTime[] keptDates, int firstRow) => new(
            Array.ConvertAll(series, one => one.Name), Array.ConvertAll(series, one => new ValueArray<double>(values(one))), new(keptDates))
        {
            FirstRow = firstRow,
            Notes = [.. notes],
            Warnings = [.. context.Warnings],
        };

        string Label(int t) => dates.Length > 0 ? Panel.Iso(dates[t]) : Invariant($"row {t + 1}");

        void Note(int[] left, string noun, Func<int[], string> why)
        {
            if (left is not [var t, ..])
                return;
            notes.Add($"Left out {Fault.Count(left.Length, noun)} {why(left)} ({(left.Length > 1 ? "the first is " : "")}{Label(t)}).");
        }
    }

    private static string Lacking(Readings[] series, int[] rows) =>
        Fault.List(series.Where(one => rows.Any(one.Lacks)).Select(one => one.Name));

    private static MgarchException Gap(Readings[] series, int[] rows)
    {
        var culprit = series.First(one => one.Lacks(rows[0]));
        return new(new Error.BadValue(culprit.Name, culprit.Place(rows[0]),
            "the value is missing. Fill it in, or use ReadOptions.Missing = Missing.Drop "
            + $"to leave out the {Fault.Count(rows.Length, "row")} with gaps."));
    }

    private static MgarchException NoCompleteRow(Readings[] series) => Fault.Of(
        Array.Find(series, one => Array.TrueForAll(one.Values, double.IsNaN)) is { } empty
            ? $"{empty.Name} has no values. Choose other series with ReadOptions.Columns, or other dates."
            : "No row has a value for every series. Choose series that overlap with ReadOptions.Columns.");
}
