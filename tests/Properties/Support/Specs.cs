using System.Text.RegularExpressions;

namespace Mgarch.Properties;

/// <summary>Checks a page of specs/ against the sources of the tests, because the other test projects are not referenced.</summary>
internal static partial class Specs
{
    /// <summary>The one page whose entries may be table rows, and may have no test.</summary>
    public const string Errata = "errata.md";

    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    /// <summary>Class.Method for each test in a C# source that is not skipped.</summary>
    public static IEnumerable<string> Tests(string source) =>
        from test in Test().Matches(source)
        where !test.Value.Contains("Skip =")
        select $"{Class().Matches(source[..test.Index])[^1].Groups[1]}.{test.Groups[1]}";

    /// <summary>What is wrong with a page; nothing if every law names a test and every test that is named exists.</summary>
    public static IEnumerable<string> Faults(string page, string text, IReadOnlySet<string> tests)
    {
        bool isErrata = page == Errata;
        string[] laws = [.. Item().Matches(text).Concat(isErrata ? Row().Matches(text) : []).Select(law => law.Value)];
        if (laws.Length == 0)
            yield return "The page has no laws.";
        foreach (string law in laws.Where(law => !Name().IsMatch(law) && !(isErrata && Excuse().IsMatch(law))))
            yield return $"No test is named by: {law}";
        foreach (string name in Name().Matches(text).Select(match => match.Groups[1].Value).Where(name => !tests.Contains(name)))
            yield return $"There is no test {name}.";
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Mgarch.slnx")) ? folder.FullName
        : FindRoot(folder.Parent ?? throw new InvalidOperationException("The specs are checked only inside the repository."));

    // A numbered item, with its indented lines.
    [GeneratedRegex(@"^\d+\. .*(\n +\S.*)*", RegexOptions.Multiline)]
    private static partial Regex Item();

    // A table's row, but not its rule or the header above that.
    [GeneratedRegex(@"^\|(?! *:?-{3}).*$(?!\n\| *:?-{3})", RegexOptions.Multiline)]
    private static partial Regex Row();

    // The class's ending or the method's underscores tell a test from a member of the library, such as `Vech.Of`.
    [GeneratedRegex(@"`(\w*(?:Laws|Tests)\.\w+|[A-Z]\w*\.\w+_\w+)`")]
    private static partial Regex Name();

    [GeneratedRegex(@"\b(cannot\s+be|not)\s+shown\s+by\s+computation", RegexOptions.IgnoreCase)]
    private static partial Regex Excuse();

    [GeneratedRegex(@"^public [a-z ]*class (\w+)", RegexOptions.Multiline)]
    private static partial Regex Class();

    [GeneratedRegex(@"^ +\[\w*(?:Fact|Theory|Law)\b(?s:.*?)^ +public (?:void|async Task) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Test();
}
