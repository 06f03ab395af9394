namespace Mgarch.Files;

/// <summary>Counts the rows that were left out because they say again what another row says.</summary>
internal sealed class Repeats
{
    // Each series of a row reports it, and it counts once.
    private readonly HashSet<(TextColumn Rows, int Cell)> rows = [];
    private string? first;

    public ValueArray<string> Notes => first is null ? [] :
        [$"Left out {Fault.Count(rows.Count, "row")} with the same date and values as another, from {first}."];

    public void Add(TextTable table, TextColumn column, int cell)
    {
        rows.Add((table.DatesBySeries is null ? table.Locator : column, cell));
        first ??= table.Place(cell, column);
    }
}
