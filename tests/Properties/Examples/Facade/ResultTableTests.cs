namespace Mgarch.Properties;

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

        Assert.Equal([@"\caption{S\&P\_500}", @"\begin{tabular}{lrrrr}"], [lines[2], lines[4]]);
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
        Assert.Contains(@"{\footnotesize\raggedright \dag{} Not $\chi$$^2$.\par}", table.ToLatex());
    }
}
