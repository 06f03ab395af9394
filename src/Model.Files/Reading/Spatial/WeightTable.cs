namespace Mgarch.Files;

/// <summary>Reads square matrices with the locations' names across the top and down the first column, each in any order.</summary>
internal static class WeightTable
{
    public static Weights Read(ListTable[] tables, DecimalMark? mark)
    {
        var names = tables[0].Labels(tables[0].Columns[0]);
        return Weights.FromMatrices(names, [.. tables.Select(table => InOrder(table, names, tables[0].Source, mark))]);
    }

    private static Matrix InOrder(ListTable table, ValueArray<string> names, string firstSource, DecimalMark? mark)
    {
        var down = table.Labels(table.Columns[0]);
        ValueArray<string> across = [.. table.Columns.Skip(1).Select(column => column.Name)];
        if (Unmatched(down, across) is { } odd)
        {
            throw Fault.Of($"{table.Source} does not have both a row and a column for {Fault.Quote(odd)}. "
                + "Put the same names across the top and down the first column, with a spare cell in the corner.");
        }
        if (Unmatched(names, down) is { } stranger)
            throw Fault.Of($"Only one of {firstSource} and {table.Source} has {Fault.Quote(stranger)}. Give each the same locations.");
        var rows = names.Map(name => Panel.IndexOf(down, name).OrThrow());
        var columns = names.Map(name => table.Columns[1 + Panel.IndexOf(across, name).OrThrow()]);
        return Matrix.Create(names.Count, names.Count, (i, j) => table.Number(columns[j], rows[i], mark));
    }

    private static string? Unmatched(ValueArray<string> some, ValueArray<string> others) =>
        some.Except(others, StringComparer.OrdinalIgnoreCase).Concat(others.Except(some, StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault();
}
