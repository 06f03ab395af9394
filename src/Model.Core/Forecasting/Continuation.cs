using Optional;

namespace Mgarch.Core;

/// <summary>The rows of some data that follow a model's past, and what was assumed in finding them.</summary>
internal sealed record Continuation(Panel Rows, ValueArray<string> Warnings)
{
    private const string Restart = "To start afresh on these data, call Run.";

    /// <summary>Values that differ by less than this share are the same, printed to other digits.</summary>
    private const double Reprinted = 1e-6;

    /// <summary>
    /// Undated rows that agree in fewer significant digits may do so by chance, as an unchanged price does.
    /// </summary>
    private const int TellingDigits = 7;

    /// <param name="past">What the model has seen.</param>
    /// <param name="raw">The model's columns, before any transform.</param>
    /// <param name="baseRows">The first rows, which the caller's own returns or differences used up.</param>
    public static Option<Continuation, Error> Find(History past, Panel raw, int baseRows) =>
        past.Recent.Dates.Count > 0 && raw.Dates.Count > 0
            ? ByDates(past, raw)
            : Result.Ok(ByValues(past.Recent, raw, baseRows));

    private static Option<Continuation, Error> ByDates(History past, Panel given)
    {
        Panel recent = past.Recent, raw = past.InOwnCalendar(given);
        int seen = raw.Dates.Count(date => date <= recent.Dates[^1]);
        Panel rows = raw.Slice(seen, raw.Rows - seen);
        List<string> warnings = [];
        if (raw.Dates != given.Dates)
            warnings.Add($"The data date their periods by other days than the model does, so {given.Label(given.Rows - 1)} is taken as "
                + $"{raw.Label(raw.Rows - 1)}, and so on.");
        List<string> missed = [], revised = [];
        for (int t = raw.Dates.Count(date => date < recent.Dates[0]); t < seen; t++)
        {
            int remembered = recent.Dates.Span.IndexOf(raw.Dates[t]);
            if (remembered < 0)
                missed.Add(raw.Label(t));
            else if (Differ(raw.Row(t), recent.Row(remembered)))
                revised.Add(raw.Label(t));
        }

        // The next return or residual is measured from the last row, so that one must not have changed.
        string last = recent.Label(recent.Rows - 1);
        if (revised.Contains(last))
            return Refuse($"The data for {last} differ from those that the model saw. {Restart}");
        if (revised.Count > 0)
            warnings.Add($"The data for {First(revised)} differ from those that the model saw, which it keeps. {Restart}");
        if (missed.Count > 0)
            warnings.Add($"The model has passed {First(missed)} without a row, and cannot go back. {Restart}");

        if (rows.Rows == 0)
        {
            warnings.Add($"The data hold nothing after {last}, which the model last saw, so it stays there. {Restart}");
            return Result.Ok(new Continuation(rows, [.. warnings]));
        }

        // Data that hold the model's last date show that they have no row between it and their next.
        if (!raw.Dates.Contains(recent.Dates[^1]) && past.HasGapBefore(rows.Dates[0]))
        {
            return Refuse(
                $"The model last saw {last}, and the next row is of {rows.Label(0)}. Add the rows between. {Restart}");
        }
        var skipped = Skipped(past, rows);
        if (skipped.Count > 0)
            warnings.Add($"The data have a gap at {First(skipped)}. Unless holidays explain that, add the rows.");
        return Result.Ok(new Continuation(rows, [.. warnings]));
    }

    /// <summary>The first date of each gap in the calendar, from the model's last row to the last new one.</summary>
    private static List<string> Skipped(History past, Panel rows)
    {
        ValueArray<DateTime> dates = [.. past.Recent.Dates, .. rows.Dates];
        Calendar calendar = Calendar.Infer(dates, past.WeekAfter(dates))!;
        var gaps = dates.Zip(dates.Skip(1), calendar.Skipped).Skip(past.Recent.Rows - 1);
        return [.. gaps.OfType<DateTime>().Select(Panel.Iso)];
    }

    private static Continuation ByValues(Panel recent, Panel raw, int baseRows)
    {
        var (seen, matched) = Recognise(recent, raw, baseRows);
        Panel rows = raw.Slice(seen, raw.Rows - seen);
        List<string> warnings = [];
        if (rows.Rows == 0)
            warnings.Add($"The data end with rows that the model has seen, so it stays where it was. {Restart}");
        else if (seen == 0 && raw.Row(0) == recent.Row(recent.Rows - 1))
            warnings.Add("The first row equals the model's last. Without dates it is taken to follow that one, unchanged; "
                + "if it is the same row, leave it out, or put earlier rows before it.");
        else if (seen == 0)
            warnings.Add($"Without dates, rows that the model does not know are taken to follow its last. {Restart}");
        else if (matched < recent.Rows && seen > baseRows)
            warnings.Add(Invariant($"The data repeat the model's last rows up to row {raw.Label(seen - 1)}, ")
                + "so those are skipped. If they are new, give dates, or put the model's recent rows before them.");
        if (rows.Rows > 0 && recent.Dates.Count > 0)
            warnings.Add("The new rows have no dates, so the model drops its own, and its forecasts have none.");
        if (rows.Rows > 0 && raw.Dates.Count > 0)
            warnings.Add($"The model has no dates, so the data's are dropped, and its forecasts have none. {Restart}");
        return new(rows, [.. warnings]);
    }

    /// <summary>
    /// Finds where undated data overlap the model's recent rows, by sliding those rows along the data. It takes the longest overlap in
    /// which they agree, and the latest if there are several. It returns the number of rows of the data up to the end of the overlap, and
    /// the overlap's length.
    /// </summary>
    private static (int Seen, int Matched) Recognise(Panel recent, Panel raw, int baseRows)
    {
        (int Seen, int Matched) best = (0, 0);
        for (int offset = raw.Rows - 1; offset > -recent.Rows; offset--)
        {
            int first = Math.Max(offset, 0), end = Math.Min(offset + recent.Rows, raw.Rows), count = end - first;
            bool agree = count > best.Matched && raw.Columns.Index().All(y =>
                y.Item.Span[first..end].SequenceEqual(recent.Columns[y.Index].Span.Slice(first - offset, count)));
            if (!agree)
                continue;
            bool isWhole = count == recent.Rows, isBase = offset + recent.Rows == baseRows;
            int digits = raw.Columns.SelectMany(y => y[first..end].Distinct()).Sum(SignificantDigits);
            if (isWhole || isBase || digits >= TellingDigits)
                best = (end, count);
        }
        return best;
    }

    private static int SignificantDigits(double value) =>
        Invariant($"{Math.Abs(value):E14}").Split('E')[0].TrimEnd('0', '.').Count(char.IsDigit);

    private static bool Differ(ValueArray<double> row, ValueArray<double> remembered) =>
        row.Zip(remembered).Any(pair => Math.Abs(pair.First - pair.Second) > Reprinted * Math.Abs(pair.Second));

    private static string First(List<string> dates) =>
        dates.Count == 1 ? dates[0] : Invariant($"{dates[0]} (the first of {dates.Count})");

    private static Option<Continuation, Error> Refuse(string reason) =>
        Result.Fail<Continuation>(new Error.InvalidData(reason));
}
