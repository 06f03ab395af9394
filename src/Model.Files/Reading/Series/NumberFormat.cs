namespace Mgarch.Files;

/// <summary>
/// Decides the decimal mark of each column of a table. 3.680 and 14,300 can be read either way, so they follow the other cells of
/// their column, then the other columns, and then what the file says about itself.
/// </summary>
internal sealed class NumberFormat(TextTable table, ReadContext context)
{
    private const int Enough = 200;

    private char? ofTable;

    /// <summary>How many cells are numbers only with a decimal point, or only with a comma; and the first that is with both.</summary>
    private readonly record struct Votes(int Point, int Comma, int Doubtful)
    {
        public char? Winner => Point + Comma == 0 ? null : Point >= Comma ? '.' : ',';
    }

    public static char CharacterOf(DecimalMark mark) => mark == DecimalMark.Comma ? ',' : '.';

    /// <summary>Whether the text is one number with a decimal point and another with a decimal comma.</summary>
    public static bool IsDoubtful(ReadOnlySpan<char> text) =>
        text.ContainsAny('.', ',') && NumberText.TryRead(text, ',', out _, out _) && NumberText.TryRead(text, '.', out _, out _);

    /// <summary>The mark of a series in each of its periods. One that does not show it follows the others.</summary>
    public static char[] Marks((TextTable Table, TextColumn Column)[] pieces, Join join, ReadContext context)
    {
        NumberFormat Format(TextTable table) => context.Formats.TryGetValue(table.Locator, out var known)
            ? known
            : context.Formats[table.Locator] = new(table, context);
        char[] shown = pieces.Length == 1 ? [] : [.. pieces.Select(p => Format(p.Table).Count(p.Column).Winner).OfType<char>().Distinct()];
        char? others = shown is [var only] ? only : null;
        return Array.ConvertAll(pieces, piece =>
        {
            if (!join.Cells(piece.Table, piece.Column).Any())
                return '.';
            var format = Format(piece.Table);
            char mark = format.Mark(piece.Column, others switch { null => null, '.' => DecimalMark.Point, _ => DecimalMark.Comma });
            others ??= format.ofTable;
            return mark;
        });
    }

    /// <summary>The mark of a column, or <paramref name="otherwise"/> if no cell of the table shows it.</summary>
    public char Mark(TextColumn column, DecimalMark? otherwise = null)
    {
        if (context.Options.DecimalMark is { } given)
            return CharacterOf(given);
        var votes = Count(column);
        return votes.Winner ?? (votes.Doubtful < 0 ? '.' : ofTable ??= OfTable(column, votes.Doubtful, otherwise));
    }

    private Votes Count(TextColumn column)
    {
        int point = 0, comma = 0, doubtful = -1;
        for (int t = 0; t < column.Count && point + comma < Enough; t++)
        {
            var text = column[t];
            if (!text.ContainsAny('.', ',') || column.IsTyped(t) || context.Codes.Has(text))
                continue;
            switch (NumberText.TryRead(text, '.', out _, out _), NumberText.TryRead(text, ',', out _, out _))
            {
                case (true, true): doubtful = doubtful < 0 ? t : doubtful; break;
                case (true, false): point++; break;
                case (false, true): comma++; break;
            }
        }
        return new(point, comma, doubtful);
    }

    private char OfTable(TextColumn column, int row, DecimalMark? otherwise)
    {
        var columns = table.Witnesses ?? table.Columns;
        char[] shown = [.. columns.Select(other => Count(other).Winner).OfType<char>().Distinct()];
        if (shown is [var only])
            return only;
        if (otherwise is { } given)
            return CharacterOf(given);
        string cell = Fault.Quote(column[row]);
        char written = column[row].Contains('.') ? '.' : ',';
        if (shown.Length == 0 && Infer(columns, written) is var (mark, reason))
        {
            NumberText.TryRead(column[row], mark, out double value, out _);
            context.Notes.Add(Invariant($"Read {cell} in {table.Source} as {value}, since {reason}. ")
                + $"If that is wrong, use {context.Setting(mark == '.' ? ',' : '.')}.");
            return mark;
        }
        NumberText.TryRead(column[row], '.', out double withPoint, out _);
        NumberText.TryRead(column[row], ',', out double withComma, out _);
        throw Fault.Of(Invariant($"Line {column.Line(row)} of {table.Source} has {cell} for {column.Title}, and nothing in the file says ")
            + Invariant($"what it means. Use {context.Setting('.')} for {withPoint}, or {context.Setting(',')} for {withComma}."));
    }

    /// <summary>The mark of a table in which every point or comma has three digits after it, if there is good reason for one.</summary>
    private (char Mark, string Reason)? Infer(TextColumn[] columns, char written)
    {
        char other = written == '.' ? ',' : '.';
        var endings = new HashSet<int>();
        bool hasHundreds = false;
        foreach (var column in columns)
        {
            var (marked, hundreds) = (false, false);
            for (int t = 0; t < column.Count; t++)
            {
                if (column.IsTyped(t) || !NumberText.TryRead(column[t], other, out double whole, out _))
                    continue;
                if (column[t].Contains(other))
                    return null;
                if (column[t].Contains(written))
                    (marked, _) = (true, endings.Add((int)(Math.Abs(whole) % 1000)));
                else
                    hundreds |= Math.Abs(whole) is >= 100 and < 1000;
            }
            hasHundreds |= marked && hundreds;
        }
        var grid = table.Locator.Grid;
        bool AllEndIn(int step) => endings.All(ending => ending % step == 0);
        if (AllEndIn(5) && NamesRupiah(grid))
            return (other, "its amounts are in rupiah");

        // Rates in quarter points, 5,250, are round too.
        if (written == ',' && grid.Separator is null or ',' && endings.Count >= 10 && AllEndIn(50))
            return (other, "all its numbers are then round amounts");
        return written == '.' && grid is { Separator: ',', QuotesNumbers: false } && !AllEndIn(5) && !hasHundreds
            ? (written, "commas separate its cells")
            : null;
    }

    /// <summary>Whether a title or a header gives the unit as plain rupiah, which has no fractions; millions of them do.</summary>
    private bool NamesRupiah(Grid grid)
    {
        string[] words = [.. Enumerable.Range(0, Math.Min(table.Top, 100))
            .SelectMany(row => Enumerable.Range(0, grid.Count(row)).Select(column => Names.Clean(grid[row, column])))
            .SelectMany(cell => cell.Split([' ', '(', ')', '[', ']', '/', '.', ',']))];
        return Array.Exists(words, word => Names.IsAmong(word, ["Rp", "rupiah"])) && !Array.Exists(words, word =>
            Names.IsAmong(word, ["ribu", "juta", "miliar", "milyar", "triliun", "thousand", "million", "billion", "trillion", "000"]));
    }
}
