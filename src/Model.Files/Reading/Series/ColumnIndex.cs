namespace Mgarch.Files;

/// <summary>Finds a table's columns by what a user calls them.</summary>
internal sealed class ColumnIndex(TextTable table)
{
    private ILookup<string, TextColumn>? byName, byPart, byLooseName;

    public static IEnumerable<string> NamesOf(TextTable table) =>
        table.Columns.Select(column => column.Name).Where(name => name.Length > 0);

    public static MgarchException Twice(string source, string name) =>
        Fault.Of($"Two columns of {source} are named {Fault.Quote(name)}. Give each a name of its own, or choose others with --columns.");

    /// <summary>The column of this name; or all that one row of the header calls so, named after the other rows.</summary>
    public Chosen[] Find(string wanted)
    {
        string name = Names.Clean(wanted);
        TextColumn[] found = [.. (byName ??= Index(column => [column.Name]))[name]];
        if (found.Length > 1 && Array.FindAll(found, column => column.Name == name) is [var exact])
            found = [exact];
        if (found.Length == 0 && (byPart ??= Index(column => column.Parts))[name].ToList() is [_, ..] group)
            return [.. group.Select(column => new Chosen(AfterOtherParts(column, name, group.Count), table, column))];
        if (found.Length == 0)
            found = [.. (byLooseName ??= Index(LooseNames))[Names.Loose(name)]];
        return found switch { [] => [], [var only] => [new(only.Name, table, only)], _ => throw Twice(table.Source, name) };
    }

    /// <summary>Close.AAPL and AAPL.Close are the same column.</summary>
    private static string[] LooseNames(TextColumn column) =>
        [Names.Loose(column.Name), Names.Loose(string.Join('.', Enumerable.Reverse(column.Parts)))];

    private static string AfterOtherParts(TextColumn column, string part, int matches) =>
        !column.Parts.Contains(column.Name) ? string.Join('.', column.Parts.Where(other => !Names.Same(other, part)).DefaultIfEmpty(part))
        : matches == 1 ? column.Parts.First(other => Names.Same(other, part))
        : column.Name;

    private ILookup<string, TextColumn> Index(Func<TextColumn, string[]> keys) => table.Columns
        .SelectMany(column => keys(column).Where(key => key.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase), Tuple.Create)
        .ToLookup(entry => entry.Item2, entry => entry.Item1, StringComparer.OrdinalIgnoreCase);
}
