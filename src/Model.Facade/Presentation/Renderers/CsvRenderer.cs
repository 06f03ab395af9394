using Mgarch.Files;

namespace Mgarch;

/// <summary>A table as CSV. A figure that is missing is an empty field.</summary>
internal static class CsvTable
{
    public static string Of(ResultTable table) =>
        string.Concat(table.Rows.Select(row => row.Select(Field)).Prepend(table.Header.Select(Csv.Text)).Select(Csv.Line));

    private static string Field(Cell cell) => cell.IsFigure ? Csv.Number(cell.Value) : Csv.Text(cell.Text);
}
