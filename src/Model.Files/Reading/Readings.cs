namespace Mgarch.Files;

/// <summary>One series as numbers, with NaN where a value is missing.</summary>
/// <param name="Name">The series.</param>
/// <param name="Values">One for each row of the join.</param>
/// <param name="Place">Where to find a row in the input.</param>
internal sealed record Readings(string Name, double[] Values, Func<int, string> Place)
{
    /// <summary>Reads only these rows, so the others need not be numbers.</summary>
    /// <param name="series">The column.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="byDefault">Whether the column was taken without being asked for, so that it may not be a series at all.</param>
    public static Readings Of(Chosen series, int[] rows, bool byDefault)
    {
        return new(series.Name, Array.ConvertAll(rows, Number), t => series.Table.Place(rows[t]));

        double Number(int row)
        {
            string text = series.Column.Cells[row];
            double? number = Cell.Number(text);
            if (number is { } value && double.IsFinite(value))
                return value;
            if (Cell.IsMissing(text))
                return double.NaN;
            string reason = number is null ? "is not a number. Write it like -1234.56" : "is not a finite number. Correct it";
            string otherwise = byDefault ? ", or choose other series with --columns." : ".";
            throw new MgarchException(
                new Error.BadValue(series.Name, series.Table.Place(row), $"{Fault.Quote(text)} {reason} or remove the row{otherwise}"));
        }
    }

    public bool Lacks(int row) => double.IsNaN(Values[row]);
}
