using System.Diagnostics.CodeAnalysis;
using Mgarch.Core;

namespace Mgarch.Files;

/// <summary>
/// Reads tables as people save them, in text files and Excel workbooks. The layout and the formats are found from the content, and one
/// that stays ambiguous is an error. What was assumed or left out is in the panel's <see cref="Panel.Notes"/>.
/// </summary>
/// <example><code>Panel prices = Table.Read("eustocks.csv", new() { Columns = ["DAX", "SMI"] });</code></example>
public static class Table
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The columns and dates to take; all of them by default.</param>
    /// <exception cref="MgarchException">The file cannot be read, or a chosen cell is not a number.</exception>
    public static Panel Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read([path], options);
    }

    /// <summary>
    /// Reads files and joins them on the dates that all of them have. A column that several files supply is named after its file:
    /// BBNI, or BBNI.Close where the file supplies more than one. Files that have the same series for successive periods, as one for
    /// each year does, are first stacked.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">The columns and dates to take; all of them by default. A column is taken from each file that has it.</param>
    /// <exception cref="MgarchException">A file cannot be read, the files share no date, or a chosen cell is not a number.</exception>
    public static Panel Read(IEnumerable<string> paths, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        List<string> all = [.. paths];
        return ToPanel(Open(all), areSeveral: all.Count > 1, options ?? new());
    }

    /// <summary>Reads a stream, such as standard input, to its end and leaves it open.</summary>
    /// <param name="stream">The bytes of the table.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">The columns and dates to take; all of them by default.</param>
    /// <exception cref="MgarchException">The stream cannot be read, or a chosen cell is not a number.</exception>
    public static Panel Read(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return ToPanel([Source.FromStream(stream, name)], areSeveral: false, options ?? new());
    }

    /// <summary>Reads one location from each row, under the header location,latitude,longitude or location,x,y in any order.</summary>
    /// <param name="path">The file.</param>
    /// <param name="mark">The decimal mark, if the file does not show it.</param>
    /// <exception cref="MgarchException">The file cannot be read, a column is absent, or a name or a coordinate is wrong.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter, so no call is ambiguous.")]
    public static ValueArray<Location> ReadLocations(string path, DecimalMark? mark = null) => ReadLocations(path, mark, _ => { });

    /// <summary>The same, with a note of which sheet is read where a workbook has several.</summary>
    /// <param name="path">The file.</param>
    /// <param name="mark">The decimal mark, if the file does not show it.</param>
    /// <param name="note">Takes the note.</param>
    public static ValueArray<Location> ReadLocations(string path, DecimalMark? mark, Action<string> note)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(note);
        return LocationTable.Read(ListTable.Read(Source.FromFile(path), note), mark);
    }

    /// <summary>
    /// Reads weight or adjacency matrices for <see cref="Weights.FromMatrices"/>. Each has the locations' names across the top and down
    /// the first column, in any order, and a row weighs the neighbours of its location.
    /// </summary>
    /// <param name="paths">One file for each spatial order, from 1.</param>
    /// <exception cref="MgarchException">A file cannot be read, the names disagree, or a cell is not a number.</exception>
    public static Weights ReadWeights(params IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return ReadWeights(paths, null);
    }

    /// <summary>The same, with a decimal mark.</summary>
    /// <param name="paths">One file for each spatial order, from 1.</param>
    /// <param name="mark">The decimal mark of any file that does not show it.</param>
    public static Weights ReadWeights(IEnumerable<string> paths, DecimalMark? mark) => ReadWeights(paths, mark, _ => { });

    /// <summary>The same, with a note of which sheet is read where a workbook has several.</summary>
    /// <param name="paths">One file for each spatial order, from 1.</param>
    /// <param name="mark">The decimal mark of any file that does not show it.</param>
    /// <param name="note">Takes each note.</param>
    public static Weights ReadWeights(IEnumerable<string> paths, DecimalMark? mark, Action<string> note)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(note);
        return WeightTable.Read([.. Open(paths).Select(source => ListTable.Read(source, note))], mark);
    }

    private static IEnumerable<Source> Open(IEnumerable<string> paths) => paths.ToList() is [_, ..] all
        ? Shapes.NoNulls<string>([.. all], nameof(paths)).Select(Source.FromFile)
        : throw Fault.Of("The list of files is empty. Name at least one.");

    private static Panel ToPanel(IEnumerable<Source> sources, bool areSeveral, ReadOptions options)
    {
        var context = new ReadContext(options);
        return context.Explaining(() => ToPanel(sources.SelectMany(source => source.ToGrids(context, areSeveral)), context));
    }

    // Bytes, a grid of cells, named columns of text, numbers with gaps, and then a panel. Each stage knows only the one before it.
    private static Panel ToPanel(IEnumerable<Grid> grids, ReadContext context)
    {
        TextTable[] tables = [.. grids.SelectMany(grid => Layout.ToTables(grid, context))];
        if (context.Options.DateColumn is { } name && !context.FoundDateColumn)
        {
            throw Fault.Of($"{tables[0].Source} has no column {Fault.Quote(name)} to take the dates from. "
                + "Correct ReadOptions.DateColumn, or leave it out.");
        }
        var (series, join) = Selection.Choose(Stacking.Group(tables, context), context);
        var repeats = new Repeats();
        return Gaps.Close(Array.ConvertAll(series, one => new Readings(one, join, repeats, context)), join, repeats, context);
    }
}
