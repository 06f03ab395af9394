namespace Mgarch.Files;

/// <summary>The cells of one input as text, before anything is known of what they mean.</summary>
internal sealed record Grid(string Source, IReadOnlyList<GridRow> Rows);

/// <summary>A row of trimmed cells, and the line of the input on which it starts.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.Length == 0);
}
