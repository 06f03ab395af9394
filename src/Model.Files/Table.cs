namespace Mgarch.Files;

/// <summary>
/// Reads series from a CSV table: a header row of names, one row for each date, a column of ISO 8601 dates if there are any,
/// and numbers with a decimal point.
/// </summary>
/// <example><code>Panel prices = Table.Read("eustocks.csv", new() { Columns = ["DAX", "SMI"] });</code></example>
public static class Table
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The columns and dates to take; all of them by default.</param>
    /// <exception cref="MgarchException">The file cannot be read, or a chosen cell is not a number.</exception>
    public static Panel Read(string path, ReadOptions? options = null) => Read(Source.FromFile(path), options);

    /// <summary>Reads a stream, such as standard input, to its end and leaves it open.</summary>
    /// <param name="stream">The bytes of the table.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">The columns and dates to take; all of them by default.</param>
    /// <exception cref="MgarchException">The stream cannot be read, or a chosen cell is not a number.</exception>
    public static Panel Read(Stream stream, string name, ReadOptions? options = null) =>
        Read(Source.FromStream(stream, name), options);

    // Bytes, then a grid of cells, then named columns of text, then numbers. Each stage knows only the one before it.
    private static Panel Read(Source source, ReadOptions? options) =>
        Selection.ToPanel(Layout.ToTable(CsvGrid.Parse(source)), options ?? new());
}
