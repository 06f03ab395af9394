namespace Mgarch.Files;

/// <summary>Makes a panel of the complete rows, and accounts for every row that is left out.</summary>
internal static class Gaps
{
    public static Panel Close(Readings[] series, Join join, Missing missing)
    {
        var (rows, dates) = (series[0].Values.Length, join.Dates);
        int[] lacking = [.. Enumerable.Range(0, rows).Select(t => series.Count(one => one.Lacks(t)))];
        int first = Array.IndexOf(lacking, 0), last = Array.LastIndexOf(lacking, 0);
        if (first < 0)
            throw NoCompleteRow(series);

        // Without dates nothing shows that an empty row is a holiday.
        bool IsHoliday(int t) => dates.Length > 0 && lacking[t] == series.Length;
        int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, rows).Where(holds)];
        int[] Incomplete(Func<int, bool> holds) => Where(t => lacking[t] > 0 && !IsHoliday(t) && holds(t));
        int[] kept = Where(t => lacking[t] == 0), inner = Incomplete(t => t > first && t < last);
        if (inner.Length > 0 && missing != Missing.Drop)
            throw Gap(series, inner);

        var notes = new List<string>(join.Notes);
        Note(Where(IsHoliday), "date", _ => "on which every series is missing");
        Note(Incomplete(t => t < first), "incomplete row", left => $"at the start, for want of {Lacking(series, left)}");
        Note(Incomplete(t => t > last), "incomplete row", left => $"at the end, for want of {Lacking(series, left)}");
        Note(inner, "row", left => $"with gaps in {Lacking(series, left)}" + (dates.Length > 0 ? "" : ", and renumbered the later rows"));
        return new(
            Array.ConvertAll(series, one => one.Name),
            [.. series.Select(one => ValueArray.Generate(kept.Length, k => one.Values[kept[k]]))],
            dates.Length > 0 ? Array.ConvertAll(kept, t => dates[t]) : [])
        {
            FirstRow = dates.Length > 0 ? 1 : first + 1,
            Notes = [.. notes],
        };

        void Note(int[] left, string noun, Func<int[], string> why)
        {
            if (left is not [var t, ..])
                return;
            string place = dates.Length > 0 ? Panel.Iso(dates[t]) : Invariant($"row {t + 1}");
            notes.Add($"Left out {Fault.Count(left.Length, noun)} {why(left)} ({(left.Length > 1 ? "the first is " : "")}{place}).");
        }
    }

    private static string Lacking(Readings[] series, int[] rows)
    {
        const int MostNamed = 5;
        string[] names = [.. series.Where(one => rows.Any(one.Lacks)).Select(one => one.Name)];
        return string.Join(", ", names.Take(MostNamed))
            + (names.Length > MostNamed ? Invariant($" and {names.Length - MostNamed} more") : "");
    }

    private static MgarchException Gap(Readings[] series, int[] rows)
    {
        var culprit = series.First(one => one.Lacks(rows[0]));
        return new(new Error.BadValue(culprit.Name, culprit.Place(rows[0]),
            $"the value is missing. Fill it in, or use --missing drop to leave out the {Fault.Count(rows.Length, "row")} with gaps."));
    }

    private static MgarchException NoCompleteRow(Readings[] series) => Fault.Of(
        Array.Find(series, one => Array.TrueForAll(one.Values, double.IsNaN)) is { } empty
            ? $"{empty.Name} has no values. Choose other series with --columns, or other dates."
            : "No row has a value for every series. Choose series that overlap with --columns.");
}
