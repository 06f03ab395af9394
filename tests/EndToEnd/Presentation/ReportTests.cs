using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Mgarch.EndToEnd;

/// <summary><c>--report</c>, of a fit and of a study.</summary>
public sealed class ReportTests : IDisposable
{
    private const string Pair = "eustocks.csv --columns DAX,SMI --returns log --percent --json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_has_its_decisions_and_every_section_and_needs_nothing_else()
    {
        var (run, page) = Report("analyze eustocks.csv --columns DAX,SMI --variance dcc --holdout 10");

        Assert.Equal(
            ["Warnings", "Decisions", "Data", "Model choice", "Fitted model", "Estimates", "Volatility", "Correlation", "Residuals",
                "Holdout", "Forecasts"],
            Matches(page, "<h2>(.*?)</h2>"));
        string printed = Regex.Replace(run.Output, @"\s+", " ");
        Assert.All(Matches(page[..page.IndexOf("id=data", StringComparison.Ordinal)], "<dd>(.*?)</dd>"),
            decision => Assert.Contains(Text(decision), printed));
        Assert.Contains("Box-Cox is undone", page);
        Assert.Equal(2, Regex.Count(Text(page), "The bands are the 50%, 80% and 95% intervals"));
        Assert.DoesNotMatch(@"<script|<link|<img|src=|url\(|@import|https?:|NaN|Infinity|href=""[^#]", page);
    }

    [Fact]
    public void The_same_input_gives_the_same_bytes_and_the_same_results_as_without_a_report()
    {
        var (first, second) = (Report($"fit {Pair} --threads 1"), Report($"fit {Pair} --threads 2"));

        Assert.Equal(first.Page, second.Page);
        Assert.Equal(Run.Of($"fit {Pair}"), first.Run);
    }

    [Fact]
    public void The_benchmark_is_written_as_its_equations()
    {
        string text = Text(Report("fit dem2gbp.csv").Page);

        Assert.Contains("yt = −0.006190 + εt", text);
        Assert.Contains("ht = 0.0108 + 0.1531 ε²t−1 + 0.8060 ht−1", text);
        Assert.DoesNotContain("Correlation", text);
    }

    [Theory]
    [InlineData("--mean var --lags 2 --variance constant", "phi2[SMI,DAX]", "# y1,t−2")]
    [InlineData("--mean arma --lags 0 --ma 1 --variance ccc", "ma1[SMI]", "# ε2,t−1")]
    [InlineData("--mean gstar --weights uniform --variance constant", "phi11[SMI]", "# (Wu)2,t−1")]
    [InlineData("--regressors CAC --variance constant", "delta[SMI,CAC]", "# CACt")]
    [InlineData("--variance dcc", "a1", "# zt−1z′t−1")]
    [InlineData("--variance dcc", "beta1[SMI]", "# h2,t−1")]
    [InlineData("--variance dvech", "A1[SMI,DAX]", "# ε2,t−1ε1,t−1")]
    [InlineData("--variance dbekk --terms 2", "B1[SMI,DAX]", "# h21,t−1")]
    [InlineData("--variance sbekk", "B1", "#² Ht−1")]
    [InlineData("--variance bekk", "A1[DAX,DAX]", "A1 = #")]
    [InlineData("--variance vech", "B1[DAX:DAX,DAX:DAX]", "B1 = #")]
    public void An_estimate_stands_beside_what_it_multiplies(string options, string parameter, string term)
    {
        var (run, page) = Report($"fit {Pair} {options}");

        double size = Math.Abs(run.Parameter(parameter));
        Assert.Contains(term.Replace("#", size.ToString(size < 0.01 ? "F6" : "F4", CultureInfo.InvariantCulture)), Text(page));
    }

    [Fact]
    public void The_forecasts_of_differenced_data_continue_the_levels()
    {
        string page = Report("fit lutkepohl-e1.csv --difference 1 --mean var --variance constant").Page;

        // The data end where the forecast starts, to within a few pixels.
        double[] past = Steps(page, "past"), ahead = Steps(page, "point");
        Assert.InRange(past.Where((_, k) => k % 2 == 1).Sum() - ahead[1], -10, 10);
        Assert.Contains("1983-01-01", page);

        static double[] Steps(string page, string style) => [.. Matches(page, $"class={style} d=\"m(.*?)\"")[0].Split(' ')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
    }

    [Theory]
    [InlineData("fit {} --variance dcc --mean var --lags 2")]
    [InlineData("fit {} --variance constant --mean gstar --weights uniform")]
    [InlineData("fit {} --variance ccc --regressors <script>")]
    [InlineData("analyze {} --variance ccc --holdout 5")]
    public void Names_stay_text(string line)
    {
        string page = Report(line, HostileFile()).Page;

        Assert.DoesNotContain("<script", page);
        Assert.DoesNotContain("a&b", page);
        Assert.All(["&lt;script&gt;", "a&amp;b&quot;", "[red]", "=1+1"], name => Assert.Contains(name, page));
    }

    [Fact]
    public void No_name_starts_a_formula_in_CSV()
    {
        Run.Of("fit {} --variance constant --save {} --series {}", paths: [HostileFile(), scratch["model.json"], scratch["series.csv"]]);
        var simulated = Run.Of("simulate {} --rows 1", paths: [scratch["model.json"]]);

        Assert.EndsWith("<script>,\"a&b\"\"\",[red],'=1+1", simulated.Output.Split('\n')[0]);
        Assert.Contains(",residual[=1+1],", File.ReadLines(scratch["series.csv"]).First());
    }

    [Theory]
    [InlineData(30, "--mean var --variance dcc", 900_000)]
    [InlineData(200, "--variance ccc --method two-step", 1_200_000)]
    public void Many_series_are_summarised(int series, string options, int mostBytes)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 600).Select(t => string.Join(',', Enumerable.Range(0, series).Select(_ =>
            ((random.NextDouble() - 0.5) * (2 + Math.Sin(t / 20.0)) + Math.Sin(t * t) * (1 + Math.Sin(t / 50.0)) / 2)
                .ToString("F4", CultureInfo.InvariantCulture))));
        string header = string.Join(',', Enumerable.Range(1, series).Select(i => $"s{i}"));

        string page = Report($"fit {{}} {options}", scratch.Write("many.csv", string.Join('\n', rows.Prepend(header)))).Page;

        Assert.InRange(page.Length, 1, mostBytes);
        // Statistics, tests, the mean, the variances, residual tests, residual shapes and forecasts each have a row for a series.
        Assert.InRange(Regex.Count(page, "<tr>"), series, 7 * series + 40);
        Assert.Equal(30, Regex.Count(page, "aria-label=\"Volatility"));
        Assert.Equal(series > 30, page.Contains($"The first 30 of the {series} series are drawn."));
        Assert.Equal(series == 30, page.Contains("435 pairs"));
        Assert.Contains($"<tr><th>s{series}<td>", page);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("analyze")]
    public void A_bad_place_is_refused_before_the_data_are_read(string command)
    {
        string input = scratch.Write("in.csv", "not data");

        Run.Of($"{command} {{}} --report {{}}", paths: [input, input]).AssertRefused("is an input");
        Run.Of($"{command} {{}} --report {{}}", paths: [input, scratch["absent/out.html"]]).AssertRefused("directory does not exist");
        Run.Of($"{command} {{}} --report {{}} --save {{}}", paths: [input, scratch["out"], scratch["out"]])
            .AssertRefused("--save and --report name the same file");
        Run.Of($"{command} {{}} --report -", paths: [input]).AssertRefused("--report", "standard output");
        Assert.Equal(["in.csv"], scratch.Names);
        Assert.Equal("not data", File.ReadAllText(input));
    }

    [Fact]
    public void A_failed_run_leaves_the_older_report()
    {
        string older = scratch.Write("out.html", "older");

        Run.Of("analyze dem2gbp.csv --columns absent --report {}", paths: [older]).AssertRefused("absent");

        Assert.Equal("older", File.ReadAllText(older));
    }

    internal static string Text(string markup) => Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(markup, "<[^>]*>", "")), @"\s+", " ");

    private static string[] Matches(string page, string pattern) =>
        [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];

    private string HostileFile() => scratch.Write("names.csv",
        string.Join('\n', File.ReadLines(Run.Sample("eustocks.csv")).Skip(1).Take(400).Prepend("<script>,\"a&b\"\"\",[red],=1+1")));

    private (Run Run, string Page) Report(string line, params string[] inputs)
    {
        var run = Run.Of(line + " --report {}", paths: [.. inputs, scratch["out.html"]]);
        Assert.True(run.Status < 2, run.Error);
        return (run, File.ReadAllText(scratch["out.html"]));
    }
}
