using System.Text.RegularExpressions;

namespace Mgarch.Properties.Examples;

/// <summary>Tables for a paper, with a name that means something in every format.</summary>
public sealed class ResultTableTests
{
    private static readonly ResultTable Table = ResultTable.Of("S&P_500",
    [
        new ParameterEstimate("=mu[a|b,\"50%\"](x)", ModelPart.Mean, -2.5e-5, 1.25e-5),
        new ParameterEstimate("[$\\{^~}<#]", ModelPart.Mean, 0.5, null) { IsFixed = true },
    ]);

    [Fact]
    public void Markdown_escapes_its_marks() => Assert.Equal(
        """
        **S\&P\_500**

        | Parameter | Estimate | Std. error | z | P-value |
        | :--- | ---: | ---: | ---: | ---: |
        | =mu[a\|b,"50%"\](x) | -2.5000e-05 | 1.2500e-05 | -2.00 | 0.0455 |
        | [\$\\{\^\~}\<#] | 0.500000 | fixed | - | - |

        """.ReplaceLineEndings("\n"),
        Table.ToMarkdown());

    [Fact]
    public void Latex_escapes_its_marks_and_sets_figures_as_mathematics()
    {
        string[] lines = Table.ToLatex().Split('\n');

        Assert.Equal([@"\caption{S\&P\_500}\smallskip", @"\begin{tabular}{lrrrr}"], [lines[2], lines[4]]);
        Assert.Equal(
            @"=mu[a\textbar{}b,""50\%""](x) & $-2.5000\times 10^{-5}$ & $1.2500\times 10^{-5}$ & $-2.00$ & $0.0455$ \\", lines[8]);
        Assert.Equal(
            @"{}[\$\textbackslash{}\{\textasciicircum{}\textasciitilde{}\}\textless{}\#] & $0.500000$ & fixed & - & - \\", lines[9]);
    }

    [Fact]
    public void Csv_keeps_every_digit_and_no_name_is_a_formula()
    {
        string[] lines = Table.ToCsv().Split('\n');

        Assert.StartsWith("\"'=mu[a|b,\"\"50%\"\"](x)\",-2.5E-05,1.25E-05,-2,0.04550026389", lines[1]);
        Assert.Equal(@"[$\{^~}<#],0.5,,,", lines[2]);
    }

    [Fact]
    public void A_caution_marks_its_p_value_and_stands_below()
    {
        var test = new HypothesisTest { Hypothesis = "x=0", DegreesOfFreedom = 1, Statistic = 4, PValue = 0.0455, Caution = "Not χ²." };
        ResultTable table = ResultTable.Of("Tests", [test]);

        Assert.EndsWith("0.0455†\n† Not χ².\n", table.ToString());
        Assert.EndsWith("0.0455† |\n\n† Not χ².\n", table.ToMarkdown());
        Assert.Contains(@"{\footnotesize\raggedright $\dagger$ Not $\chi$$^2$.\par}", table.ToLatex());
    }

    [Fact]
    public void A_caution_has_a_column_in_CSV()
    {
        HypothesisTest[] tests =
        [
            new() { Hypothesis = "x=0", DegreesOfFreedom = 1, Statistic = 4, PValue = 0.25, Caution = "Rough." },
            new() { Hypothesis = "y=0", DegreesOfFreedom = 2, Statistic = 1, PValue = 0.5 },
        ];

        Assert.Equal(
            "Hypothesis,Statistic,df,P-value,Caution\nx=0,4,1,0.25,x=0: Rough.\ny=0,1,2,0.5,\n", ResultTable.Of("Tests", tests).ToCsv());
    }

    [Theory]
    [InlineData("São Tomé, Łódź", @"S\~{a}o Tom\'{e}, \L{}\'{o}d\'{z}", false)]
    [InlineData("Αθήνα", @"A$\theta$$\acute{\eta}$$\nu$$\alpha$", false)]
    [InlineData("Q\u0304 by --fix", @"\={Q} by -{}-fix", false)]
    [InlineData("Москва", "Москва", true)]
    [InlineData("上证指数", "上证指数", true)]
    public void Latex_has_commands_for_Latin_and_Greek_and_names_the_engine_for_other_scripts(string name, string latex, bool needsXe)
    {
        string file = new ResultDocument(new("Of", [name], _ => [])).ToLatex();

        Assert.Contains($@"\textbf{{Of {latex}}}", file);
        Assert.Equal(needsXe, file.StartsWith("% !TEX program = xelatex\n", StringComparison.Ordinal));
    }

    /// <summary>.ci/latex compiles such tables, and measures their pages.</summary>
    [Fact]
    public void A_table_too_large_for_a_page_is_continued_with_every_figure_once()
    {
        int[] columns = [.. Enumerable.Range(0, 15)], rows = [.. Enumerable.Range(0, 90)];
        var table = new ResultTable(
            "Large", ["Row", .. columns.Select(k => $"c{k}")],
            rows.Select(i => (Cell[])[$"r{i}", .. columns.Select(k => Cell.Fixed(100 * i + k))]), "The note");

        string[] floats = table.ToLatex().Split(@"\begin{table}")[1..];

        var figures = floats.SelectMany(each => Regex.Matches(each, @"\$(\d+)\.00\$")).Select(figure => figure.Groups[1].Value);
        Assert.Equal(rows.SelectMany(i => columns.Select(k => $"{100 * i + k}")).Order(), figures.Order());
        Assert.All(floats, each => Assert.InRange(Regex.Count(each, @"(?m)^r\d+ & "), 3, 40));
        Assert.All(floats, each => Assert.InRange(Regex.Count(each, @" & c\d+"), 1, 8));
        Assert.All(floats[1..], each => Assert.Contains(@"\addtocounter{table}{-1}\caption[]{Large (continued)}", each));
        Assert.Contains("The note", floats[^1]);
    }
}
