using System.Text.Json;

namespace Mgarch.EndToEnd;

/// <summary>What the tool says of figures that cannot be taken at their word.</summary>
public sealed class CautionTests
{
    private const string Returns = "eustocks.csv --returns log --percent --columns DAX,SMI";

    [Fact]
    public void A_test_that_does_not_hold_its_size_says_so_in_the_table_the_json_and_the_report()
    {
        using var scratch = new Scratch();
        Run data = Run.Of($"describe {Returns} --json");
        Run fit = Run.Of($"fit {Returns} --mean var --report {{}}", paths: [scratch["fit.html"]]);

        Assert.Contains("reject far too often", data.At("portmanteau/caution").GetString());
        Assert.Equal(JsonValueKind.Null, data.At("series/0/archLm/caution").ValueKind);
        Assert.Contains("† The squares are autocorrelated", Run.Of($"describe {Returns}").Output);
        Assert.All([fit.Output, File.ReadAllText(scratch["fit.html"])], text =>
        {
            Assert.Contains("† The variance was fitted", text);
            Assert.Contains("statistic is divided by", text);
        });
        Assert.Contains("† Few violations", Run.Of($"backtest {Returns} --window 1800 --level 0.9").Output);
    }

    [Fact]
    public void A_scaled_tests_p_value_follows_from_its_printed_figures()
    {
        JsonElement test = Run.Of($"fit {Returns} --mean var --json").At("diagnostics/portmanteau");
        double Of(string key) => test.GetProperty(key).GetDouble();

        Assert.NotEqual(1, Of("scale"));
        Assert.Equal(1 - MathNet.Numerics.Distributions.ChiSquared.CDF(Of("degreesOfFreedom"), Of("statistic") / Of("scale")),
            Of("pValue"), 1e-12);
    }

    [Fact]
    public void A_fit_that_did_not_converge_says_so_everywhere_and_exits_with_1()
    {
        // On the first year of the CAC, the likelihood rises without end where EGARCH's filter runs away.
        string year = string.Join('\n', File.ReadLines(Run.Sample("eustocks.csv")).Take(251));
        const string Line = "fit - --columns CAC --returns log --percent --variance egarch";
        Run free = Run.Of(Line + " --unconstrained --json", year), inside = Run.Of(Line + " --json", year);

        Assert.Equal((1, "not-converged", false), (free.Status, free.At("status").GetString(), free.At("converged").GetBoolean()));
        Assert.Contains("did not converge", free.Error);
        Assert.Contains("NOT CONVERGED", Run.Of(Line + " --unconstrained", year).Output);
        Assert.Equal((0, "converged"), (inside.Status, inside.At("status").GetString()));
    }
}
