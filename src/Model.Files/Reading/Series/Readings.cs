namespace Mgarch.Files;

/// <summary>One series as numbers, with NaN where a value is missing.</summary>
internal sealed class Readings
{
    private readonly Join join;
    private readonly (TextTable Table, TextColumn Column)[] pieces;

    /// <summary>Reads only the rows of the join, so the others need not be numbers and may repeat a date.</summary>
    public Readings(Chosen series, Join join, Repeats repeats, ReadContext context)
    {
        (Name, this.join, pieces) = (series.Name, join, [.. series.Table.Pieces(series.Column)]);
        Values = new double[join.Rows];
        Array.Fill(Values, double.NaN);
        NumberReader? earlier = null;
        foreach (var ((table, column), mark) in pieces.Zip(NumberFormat.Marks(pieces, join, context)))
        {
            var reader = new NumberReader(Name, table, column, mark, context);
            Read(table, column, reader, repeats);
            reader.Finish(earlier);
            earlier = reader.IsInPercent is null ? earlier : reader;
        }
        WarnOfCodes(context);
    }

    public string Name { get; }

    /// <summary>One for each row of the join.</summary>
    public double[] Values { get; }

    public bool Lacks(int row) => double.IsNaN(Values[row]);

    /// <summary>A row's date or number, and where to find it in the input. It searches, so it is for messages only.</summary>
    public string Place(int row) => pieces
        .SelectMany(piece => join.Cells(piece.Table, piece.Column, withGaps: Lacks(row)).Where(at => at.Row == row),
            (piece, at) => (piece, at.Cell))
        .Select(found => found.piece.Table.Place(found.Cell, found.piece.Column))
        .FirstOrDefault() ?? $"{Panel.Iso(join.Dates[row])} (no line of {SourceOf(join.Dates[row])})";

    private string SourceOf(DateTime date) =>
        pieces.LastOrDefault(piece => join.RowDate(piece.Table.Dates[0]) <= date, pieces[0]).Table.Source;

    private void Read(TextTable table, TextColumn column, NumberReader reader, Repeats repeats)
    {
        var (lastRow, lastValue) = (-1, double.NaN);
        foreach (var (cell, row) in join.Cells(table, column))
        {
            double value = reader.Read(cell);
            if (row == lastRow && !value.Equals(lastValue))
                throw Conflict(table, column, cell);

            // One download may have a value that an earlier one still lacked.
            if (!Lacks(row) && !double.IsNaN(value) && value != Values[row])
            {
                throw new MgarchException(new Error.BadValue(
                    Name, table.Place(cell, column), $"it has another value for {Place(row)}. Keep the date in one of the two."));
            }
            if (row == lastRow || !Lacks(row))
                repeats.Add(table, column, cell);
            else
                Values[row] = value;
            (lastRow, lastValue) = (row, value);
        }
    }

    private MgarchException Conflict(TextTable table, TextColumn column, int cell) => table.DatesBySeries is null
        ? Chronology.Repeated(table, cell - 1, cell)
        : new(new Error.BadValue(Name, table.Place(cell, column),
            Invariant($"the series has this date on line {column.Line(cell - 1)} too, with another value. Keep one of them.")));

    private void WarnOfCodes(ReadContext context)
    {
        foreach (double code in MissingCodes.Undeclared(Values))
        {
            context.Warnings.Add(Invariant($"{Name} is {code} on {Fault.Count(Values.AsSpan().Count(code), "row")}, from ")
                + $"{Place(Array.IndexOf(Values, code))}. "
                + Invariant($"If that is a code for a missing value, use ReadOptions.MissingCodes = [\"{code}\"]."));
        }
    }
}
