using System.Reflection;

namespace Mgarch.Properties;

public sealed class SpecTests
{
    private static readonly string Folder = Path.Combine(Specs.Root, "specs");

    private static readonly HashSet<string> Tests = TestsUnder("tests");

    /// <summary>The index states no laws.</summary>
    public static TheoryData<string> Pages => [.. Directory.GetFiles(Folder, "*.md").Select(Path.GetFileName).Except(["README.md"])];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_law_names_a_test_that_exists(string page)
    {
        string[] faults = [.. Specs.Faults(page, File.ReadAllText(Path.Combine(Folder, page)), Tests)];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("a.md", "1. True.\n   `SomeLaws.It_holds`\n2. So is `Vech.Of`. `SomeLaws.It_holds`", null)]
    [InlineData("a.md", "# Prose alone", "The page has no laws.")]
    [InlineData("a.md", "1. Bare.\n2. True. `SomeLaws.It_holds`", "No test is named by: 1. Bare.")]
    [InlineData("a.md", "1. Bare.\n\nSee `SomeLaws.It_holds`.", "No test is named by: 1. Bare.")]
    [InlineData("a.md", "1. By `Vech.Of`.", "No test is named by: 1. By `Vech.Of`.")]
    [InlineData("a.md", "1. `SomeLaws.It_holds`, `SomeLaws.Gone`", "There is no test SomeLaws.Gone.")]
    [InlineData("a.md", "1. `Other.It_holds`", "There is no test Other.It_holds.")]
    [InlineData("a.md", "1. Cannot be shown by computation.", "No test is named by: 1. Cannot be shown by computation.")]
    [InlineData(Specs.Errata, "1. Cannot be shown by computation.", null)]
    [InlineData(Specs.Errata, "| Error | Test |\n|---|---|\n| A sign | `SomeLaws.It_holds` |", null)]
    [InlineData(Specs.Errata, "| Error | Test |\n|---|---|\n| A sign | |", "No test is named by: | A sign | |")]
    public void A_bad_page_is_caught(string page, string text, string fault) =>
        Assert.Equal(fault is null ? [] : [fault], Specs.Faults(page, text, new HashSet<string> { "SomeLaws.It_holds" }));

    [Fact]
    public void Helpers_and_tests_that_do_not_run_are_not_found() => Assert.Equal(["SomeLaws.Runs"], Specs.Tests(string.Join('\n',
        "public class SomeLaws", "    // [Fact]", "    public void Commented()", "    [Fact(Skip = \"slow\")]", "    public void Skipped()",
        "    private class Inner", "    [Theory]", "    [InlineData(1)]", "    public void Runs(int x)", "    public void Helper()")));

    [Fact]
    public void The_sources_of_this_project_and_the_shared_laws_give_the_tests_that_reflection_finds() => Assert.Equal(
        typeof(SpecTests).Assembly.GetTypes().SelectMany(type => type.GetMethods())
            .Where(method => method.GetCustomAttribute<FactAttribute>() is { Skip: null })
            .Select(method => $"{method.DeclaringType.Name}.{method.Name}").Distinct().Order(),
        TestsUnder("tests/Properties").Union(TestsUnder("tests/Laws")).Order());

    private static HashSet<string> TestsUnder(string folder) =>
    [
        .. Directory.GetFiles(Path.Combine(Specs.Root, folder), "*.cs", SearchOption.AllDirectories)
            .SelectMany(path => Specs.Tests(File.ReadAllText(path))),
    ];
}
