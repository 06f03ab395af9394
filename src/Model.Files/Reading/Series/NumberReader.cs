namespace Mgarch.Files;

/// <summary>Reads the cells of one series in one table, and checks that they are all written alike.</summary>
internal sealed class NumberReader(string series, TextTable table, TextColumn column, char mark, ReadContext context)
{
    // The first cell of each kind, or −1.
    private int percent = -1, plain = -1, scaled = -1, grouped = -1;
    private double largestDecimal;

    /// <summary>Whether the numbers read so far have a percent sign; null if none but zero was read.</summary>
    public bool? IsInPercent => percent >= 0 ? true : plain >= 0 ? false : null;

    /// <summary>The number in a cell, or NaN if it is missing.</summary>
    public double Read(int cell)
    {
        var text = column[cell];
        if (context.Codes.Has(text))
            return double.NaN;
        char own = mark == ',' && column.IsTyped(cell) ? '.' : mark;
        if (!NumberText.TryRead(text, own, out double value, out char suffix) || !double.IsFinite(value))
            throw Bad(cell, Complaint(text));
        if (context.Codes.Has(value))
            return double.NaN;
        if (suffix == '%')
            percent = percent < 0 ? cell : percent;
        else if (value != 0)
            plain = plain < 0 ? cell : plain;
        scaled = scaled < 0 && suffix is not (' ' or '%') ? cell : scaled;
        if (text.Contains(own))
            largestDecimal = Math.Max(largestDecimal, Math.Abs(value));
        else if (grouped < 0 && NumberFormat.IsDoubtful(text))
            grouped = cell;
        return value;
    }

    /// <summary>Refuses cells that disagree with the rest, and notes how percentages and abbreviations were read.</summary>
    /// <param name="earlier">The reader of the series' last period, in another table.</param>
    public void Finish(NumberReader? earlier)
    {
        if (percent >= 0 && plain >= 0 || IsInPercent == !earlier?.IsInPercent && IsInPercent is not null)
            throw Bad(Math.Max(percent, plain), "is in a series where only some numbers have a percent sign. Write them all alike.");

        // Among 1.25 and 1.31, 1,284 is a slip of the finger and not a thousand times as much.
        bool isSlip = grouped >= 0 && largestDecimal > 0 && Math.Abs(Read(grouped)) > 100 * largestDecimal;
        if (isSlip && context.Options.DecimalMark is null)
            throw Bad(grouped, $"would be far above the other values. Correct its mark, or confirm it with {context.Setting(mark)}.");
        if (percent >= 0 && !(earlier?.percent >= 0))
            Note(percent, "stays in percent");
        if (scaled >= 0 && !(earlier?.scaled >= 0))
            Note(scaled, "is abbreviated");
    }

    private void Note(int cell, string fact) =>
        context.Notes.Add(Invariant($"{series} {fact}: {Fault.Quote(column[cell])} is {Read(cell)}."));

    private MgarchException Bad(int cell, string reason) =>
        new(new Error.BadValue(series, table.Place(cell, column), $"{Fault.Quote(column[cell])} {reason}"));

    private string Complaint(ReadOnlySpan<char> text)
    {
        if (NumberText.TryRead(text, mark, out _, out _) || Names.IsAmong(text.TrimStart("+-"), ["inf", "infinity", "∞"]))
            return "is not a finite number. Correct it or remove the row.";
        if (NumberText.IsNumber(text))
        {
            return $"is not a number with a decimal {(mark == '.' ? "point" : "comma")}, as " + (context.Options.DecimalMark is null
                ? "in the rest of the column. Correct it."
                : "ReadOptions.DecimalMark says. Correct either.");
        }
        return "is not a number. Correct it, or declare it a missing value with ReadOptions.MissingCodes"
            + (context.Options.Columns.Count == 0 ? ", or choose other series with ReadOptions.Columns." : ".");
    }
}
