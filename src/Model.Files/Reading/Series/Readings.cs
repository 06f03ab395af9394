namespace Mgarch.Files;

/// <summary>One series as numbers, with NaN where a value is missing.</summary>
/// <param name="Name">The series.</param>
/// <param name="Values">One for each row of the join.</param>
/// <param name="Place">Where to find a row in the input.</param>
internal sealed record Readings(string Name, double[] Values, Func<int, string> Place)
{
    /// <summary>Reads only these rows, so the others need not be numbers.</summary>
    public static Readings Of(Chosen series, int[] rows, char mark, ReadContext context)
    {
        var (column, codes) = (series.Column, context.Codes);
        var readings = new Readings(series.Name, new double[rows.Length], t => series.Table.Place(rows[t], column));
        int percent = -1, plain = -1, scaled = -1, grouped = -1;
        double largestDecimal = 0;
        for (int t = 0; t < rows.Length; t++)
        {
            var text = column[rows[t]];
            readings.Values[t] = double.NaN;
            if (codes.Has(text))
                continue;
            char own = mark == ',' && column.IsTyped(rows[t]) ? '.' : mark;
            if (!NumberText.TryRead(text, own, out double value, out char suffix) || !double.IsFinite(value))
                throw Bad(t, Complaint(text, mark, context));
            if (codes.Has(value))
                continue;
            readings.Values[t] = value;
            if (suffix == '%')
                percent = percent < 0 ? t : percent;
            else if (value != 0)
                plain = plain < 0 ? t : plain;
            scaled = scaled < 0 && suffix is not (' ' or '%') ? t : scaled;
            if (text.Contains(own))
                largestDecimal = Math.Max(largestDecimal, Math.Abs(value));
            else if (grouped < 0 && NumberFormat.IsDoubtful(text))
                grouped = t;
        }
        if (percent >= 0 && plain >= 0)
            throw Bad(Math.Max(percent, plain), "is in a column where only some numbers have a percent sign. Write them all alike.");

        // Among 1.25 and 1.31, 1,284 is a slip of the finger and not a thousand times as much.
        bool isSlip = grouped >= 0 && largestDecimal > 0 && Math.Abs(readings.Values[grouped]) > 100 * largestDecimal;
        if (isSlip && context.Options.DecimalMark is null)
            throw Bad(grouped, $"would be far above the other values. Correct its mark, or confirm it with --decimal {Word(mark)}.");
        if (percent >= 0)
            Note(percent, "stays in percent");
        if (scaled >= 0)
            Note(scaled, "is abbreviated");
        readings.WarnOfCodes(context);
        return readings;

        void Note(int t, string fact) =>
            context.Notes.Add(Invariant($"{series.Name} {fact}: {Fault.Quote(column[rows[t]])} is {readings.Values[t]}."));

        MgarchException Bad(int t, string reason) =>
            new(new Error.BadValue(series.Name, readings.Place(t), $"{Fault.Quote(column[rows[t]])} {reason}"));
    }

    public bool Lacks(int row) => double.IsNaN(Values[row]);

    private static string Word(char mark) => mark == '.' ? "point" : "comma";

    private static string Complaint(ReadOnlySpan<char> text, char mark, ReadContext context) =>
        NumberText.TryRead(text, mark, out _, out _) || Names.IsAmong(text.TrimStart("+-"), ["inf", "infinity", "∞"])
            ? "is not a finite number. Correct it or remove the row."
        : NumberText.IsNumber(text)
            ? $"is not a number with a decimal {Word(mark)}, as "
                + (context.Options.DecimalMark is null ? "in the rest of the column. Correct it." : "--decimal says. Correct either.")
        : "is not a number. Correct it, or declare it a missing value with --na"
            + (context.Options.Columns.Count == 0 ? ", or choose other series with --columns." : ".");

    private void WarnOfCodes(ReadContext context)
    {
        foreach (double code in MissingCodes.Undeclared(Values))
        {
            context.Warnings.Add(Invariant($"{Name} is {code} on {Fault.Count(Values.AsSpan().Count(code), "row")}, from ")
                + Invariant($"{Place(Array.IndexOf(Values, code))}. If that is a code for a missing value, use --na={code}."));
        }
    }
}
