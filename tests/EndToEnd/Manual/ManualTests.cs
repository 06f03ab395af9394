using System.Globalization;
using System.Text.RegularExpressions;

namespace Mgarch.EndToEnd;

/// <summary>The manual against the product.</summary>
public sealed partial class ManualTests
{
    internal static readonly string Root = FindRoot(AppContext.BaseDirectory);

    private static IEnumerable<string> Pages => Files("docs", "*.md").Concat(Files("specs", "*.md")).Concat(Files("samples", "README.md"))
        .Concat(Directory.GetFiles(Root, "*.md"));

    public static TheoryData<string> PagesWithOutput =>
        [.. Pages.Where(page => Console().IsMatch(File.ReadAllText(page))).Select(page => Path.GetRelativePath(Root, page))];

    /// <summary>A page's commands run in turn. Each shown line must come in order, and … stands for any lines that are left out.</summary>
    [Theory]
    [MemberData(nameof(PagesWithOutput))]
    public void The_output_that_a_page_shows_is_the_tools(string page)
    {
        using var scratch = new Scratch();
        foreach (Match block in Console().Matches(File.ReadAllText(Path.Join(Root, page))))
        {
            string[] words = block.Groups["command"].Value.Replace("'", "").Split(' ');
            string[] paths = Array.ConvertAll(words, word =>
                word.StartsWith("samples/", StringComparison.Ordinal) ? Path.Join(Root, word) : Written().IsMatch(word)
                    ? scratch[word] : word);
            string output = Run.Of(string.Join(' ', words.Select(_ => "{}")), paths: paths).Output;

            AssertShows(block.Groups["output"].Value, output);
        }
    }

    [Fact]
    public void Every_snippet_is_in_code_that_is_compiled_and_run()
    {
        string code = Squeezed(
            string.Concat(Files("tests/EndToEnd/Manual", "Snippets.cs").Concat(Files("samples", "*.cs")).Select(File.ReadAllText)));
        string[] snippets = [.. Pages.SelectMany(page => Snippet().Matches(File.ReadAllText(page))).Select(match => match.Groups[1].Value)];

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(Squeezed(snippet), code));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_to_its_heading() => Assert.All(
        Pages.SelectMany(page =>
            Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, To: link.Groups[1].Value, At: link.Groups[2].Value))),
        link =>
        {
            string target = link.To.Length == 0 ? link.Page : Path.Join(Path.GetDirectoryName(link.Page), link.To);
            Assert.True(Path.Exists(target));
            if (link.At.Length > 0)
                Assert.Contains(link.At, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        });

    [Fact]
    public void Every_command_has_an_example_and_every_option_is_in_the_manual()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        string[] commands =
            ["fit", "describe", "analyze", "forecast", "simulate", "audit", "track", "backtest", "spillover", "hedge", "template"];
        Assert.All(commands, command =>
        {
            string help = Run.Of(command + " --help").Output;
            Assert.Contains($"Examples:\n  mgarch {command} ", help.ReplaceLineEndings("\n"));
            Assert.All(Option().Matches(help), option => Assert.Contains(option.Value, manual));
        });
    }

    /// <summary>Processors round differently, so a figure may be off by a unit of its last digit, or a tiny p-value by 6%.</summary>
    private static void AssertShows(string shown, string output)
    {
        var stretches = shown.Split("…\n").Select(stretch => string.Join($"({Figure()})", Figure().Split(stretch).Select(Regex.Escape)));
        Match found = Regex.Match(output, @"\A" + string.Join(@"(?:.*\n)*?", stretches) + @"\z");
        Assert.True(found.Success, $"The page shows\n{shown}\nand the tool prints\n{output}");
        Assert.All(Figure().Matches(shown), (figure, k) =>
        {
            double expected = double.Parse(figure.Value, CultureInfo.InvariantCulture);
            double unit = figure.Value.Contains('e') ? 0.06 * Math.Abs(expected) : Math.Pow(10, -figure.Value.Split('.')[1].Length);
            Assert.Equal(expected, double.Parse(found.Groups[k + 1].Value, CultureInfo.InvariantCulture), 1.01 * unit);
        });
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Mgarch.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Join(Root, folder), pattern, SearchOption.AllDirectories);

    private static string Squeezed(string code) => Ignored().Replace(code, "");

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-'))
            .Replace(' ', '-');

    [GeneratedRegex(@"```console\n\$ mgarch (?<command>[^\n]*)\n(?<output>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Console();

    [GeneratedRegex(@"\d+\.\d+(?:e[-+]\d+)?")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\.(json|html|csv)$")]
    private static partial Regex Written();

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"^using (static )?[A-Z][\w.]*;|\s", RegexOptions.Multiline)]
    private static partial Regex Ignored();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"--(?!help)[a-z][a-z-]+")]
    private static partial Regex Option();
}
