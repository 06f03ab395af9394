namespace Mgarch.Files;

/// <summary>Finds a table's columns by what a user calls them.</summary>
internal sealed class ColumnIndex(TextColumn[] columns, string source)
{
    private ILookup<string, TextColumn> ByName => field ??= Index(column => [NameList.Tight(column.Name)]);

    private ILookup<string, TextColumn> ByPart => field ??= Index(column => column.Parts.Select(NameList.Tight));

    private ILookup<string, TextColumn> ByLooseName => field ??= Index(LooseNames);

    /// <summary>The loose form of every name that finds a column.</summary>
    public IEnumerable<string> Keys => columns.SelectMany(column => LooseNames(column).Concat(column.Parts.Select(Names.Loose))).Distinct();

    /// <summary>The names as a list of columns must have them: in quotation marks where they hold a comma.</summary>
    public static IEnumerable<string> NamesOf(TextColumn[] columns) =>
        columns.Select(column => column.Name).Where(name => name.Length > 0).Select(Error.InList);

    public static MgarchException Twice(string source, string name) => Fault.Of(
        $"Two columns of {source} are named {Fault.Quote(name)}. Give each a name of its own, or choose others with ReadOptions.Columns.");

    /// <summary>The column of this name; or all that one row of the header calls so, named after the other rows.</summary>
    public (string Name, TextColumn Column)[] Find(string wanted)
    {
        string name = NameList.Tight(wanted);
        var found = Matches(wanted);
        if (!ByName.Contains(name) && ByPart.Contains(name))
            return Array.ConvertAll(found, column => (AfterOtherParts(column, name, found.Length), column));
        if (found.Length > 1 && Array.FindAll(found, column => NameList.Tight(column.Name) == name) is [var exact])
            found = [exact];
        return found switch { [] => [], [var only] => [(only.Name, only)], _ => throw Twice(source, name) };
    }

    /// <summary>Every column that answers to a name. A comma must be the column's own, or A,B would find AB.</summary>
    public TextColumn[] Matches(string wanted)
    {
        string name = NameList.Tight(wanted);
        return ByName.Contains(name) ? [.. ByName[name]]
            : ByPart.Contains(name) ? [.. ByPart[name]]
            : [.. ByLooseName[Names.Loose(name)].Where(column => !name.Contains(',') || column.Name.Contains(','))];
    }

    /// <summary>Close.AAPL and AAPL.Close are the same column.</summary>
    private static IEnumerable<string> LooseNames(TextColumn column) =>
        new[] { column.Name, string.Join('.', column.Parts), string.Join('.', Enumerable.Reverse(column.Parts)) }.Select(Names.Loose);

    private static string AfterOtherParts(TextColumn column, string part, int matches)
    {
        bool IsAsked(string other) => Names.Same(NameList.Tight(other), part);
        return !column.Parts.Contains(column.Name) ? string.Join('.', column.Parts.Where(other => !IsAsked(other)).DefaultIfEmpty(part))
            : matches == 1 ? column.Parts.First(IsAsked)
            : column.Name;
    }

    private ILookup<string, TextColumn> Index(Func<TextColumn, IEnumerable<string>> keys) => columns
        .SelectMany(column => keys(column).Where(key => key.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase), Tuple.Create)
        .ToLookup(entry => entry.Item2, entry => entry.Item1, StringComparer.OrdinalIgnoreCase);
}
