namespace Mgarch.EndToEnd;

/// <summary>Restrictions, tests, spillover, hedges and tables for a paper, through the tool.</summary>
public sealed class QuestionTests : IDisposable
{
    private const string Pair = "eustocks.csv --returns log --percent --columns DAX,FTSE";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_restriction_is_printed_counted_saved_and_kept_by_a_refit()
    {
        string model = scratch["model.json"];

        Run fit = Run.Of($"fit {Pair} --fix mu[*]=0 --fix a1=0.02,b1=0.9 --test alpha1[DAX]=alpha1[FTSE] --save {{}}", paths: [model]);
        Run again = Run.Of("fit eustocks.csv --start {} --test beta1[DAX]=0.8 --json", paths: [model]);

        Assert.Matches(@"a1 +0\.020000 +fixed +- +-\n", fit.Output);
        Assert.Matches(@"\nParameters +7\n", fit.Output);
        Assert.Contains("includes the targeted correlations, and leaves out the 4 fixed", fit.Output);
        Assert.Matches(@"Wald tests\n.*\n  alpha1\[DAX\]=alpha1\[FTSE\] +[\d.]+ +1 ", fit.Output);
        Assert.Equal(["mu[DAX]", "mu[FTSE]", "a1", "b1"], again.At("fixed").EnumerateArray().Select(name => name.GetString()));
        double z = (again.Parameter("beta1[DAX]") - 0.8) / again.Parameter("beta1[DAX]", "standardError");
        Assert.Equal(z * z, again.At("tests")[0].GetProperty("statistic").GetDouble(), 1e-9);
    }

    [Fact]
    public void Spillover_writes_its_json_its_series_its_tables_and_its_report()
    {
        string[] paths = [scratch["rolling.csv"], scratch["tables.md"], scratch["report.html"]];

        Run run = Run.Of($"spillover {Pair} --starts 1 --window 1850 --json --series {{}} --tables {{}} --report {{}}", paths: paths);

        var direction = run.At("directions")[1];
        string[] rows = File.ReadAllLines(paths[0]);
        Assert.Equal(0, run.Status);
        Assert.Equal("BEKK(arch 1, garch 1), VAR(1) mean, normal errors", run.At("fit").GetProperty("model").GetString());
        Assert.Equal("FTSE -> DAX", direction.GetProperty("name").GetString());
        Assert.Equal(2, direction.GetProperty("variance").GetProperty("degreesOfFreedom").GetInt32());
        Assert.StartsWith("the past of FTSE adds nothing", run.At("directions/1/preferred/hypothesis").GetString());
        Assert.Equal(run.At("directions/1/preferred/pValue").GetDouble() <= 0.05, direction.GetProperty("spillsOver").GetBoolean());
        Assert.Equal(run.At("directions/1/shocks/scaledLikelihoodRatio").ToString(), run.At("directions/1/shocks/preferred").ToString());
        Assert.True(run.At("rival/fitsAsWell").GetBoolean());
        Assert.Equal(run.At("volatilityConnectedness/net/1").GetDouble(), run.At("volatilityConnectedness/netPairwise/0/1").GetDouble(),
            1e-9);
        Assert.Equal("row,total,to[DAX],to[FTSE],from[DAX],from[FTSE],net[DAX],net[FTSE]", rows[0]);
        Assert.StartsWith($"1860,{run.At("connectedness").GetProperty("rolling")[9].GetProperty("total")},", rows[^1]);
        Assert.Contains("| FTSE | DAX | volatility | 1 |", File.ReadAllText(paths[1]));
        Assert.All(["Who sends to whom", "Connectedness over time", "of the log variances", "at row 36"], part =>
            Assert.Contains(part, File.ReadAllText(paths[2])));
    }

    [Fact]
    public void Hedge_writes_its_json_its_series_its_tables_and_its_report()
    {
        string[] paths = [scratch["ratios.csv"], scratch["tables.tex"], scratch["report.html"]];

        Run run = Run.Of($"hedge {Pair} --holdout 100 --json --series {{}} --tables {{}} --report {{}}", paths: paths);

        string[] rows = File.ReadAllLines(paths[0]);
        double mean = rows.Skip(1).Average(row => double.Parse(row.Split(',')[1], System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal("DAX by FTSE", run.At("pairs")[0].GetProperty("name").GetString());
        Assert.StartsWith("row,\"hedgeRatio[DAX,FTSE]\"", rows[0]);
        Assert.Equal(mean, run.At("pairs")[0].GetProperty("hedgeRatio").GetProperty("mean").GetDouble(), 1e-12);
        Assert.Contains(@"\caption{Hedge ratios}", File.ReadAllText(paths[1]));
        Assert.Contains("without the last 100 rows", File.ReadAllText(paths[2]));
    }

    [Theory]
    [InlineData($"fit {Pair} --variance dbekk --implied-vech", "\"A1[FTSE:DAX,FTSE:DAX]\",")]
    [InlineData($"describe {Pair}", "ADF,DAX,")]
    [InlineData($"analyze {Pair} --variance ccc --max-lags 1", "Tests of the standardised residuals\n")]
    [InlineData($"track {Pair} --fixed", "Estimates: DAX on FTSE\n")]
    [InlineData($"backtest {Pair} --variance constant --window 1800", "Kupiec,\"DAX, interval\",")]
    public void Every_command_with_estimates_or_tests_writes_its_tables(string line, string holds)
    {
        Assert.Equal(0, Run.Of(line + " --tables {}", paths: [scratch["tables.csv"]]).Status);
        Assert.Contains(holds, File.ReadAllText(scratch["tables.csv"]));
    }

    [Theory]
    [InlineData($"fit {Pair} --fix a1", "a parameter and a number")]
    [InlineData($"fit {Pair} --test a1", "equations with commas")]
    [InlineData($"fit {Pair} --tables out.txt", ".md, .tex or .csv")]
    [InlineData($"fit {Pair} --implied-vech", "Ask for them of a BEKK")]
    [InlineData($"analyze {Pair} --fix a1=0", "--fix does not apply to analyze")]
    [InlineData("spillover dem2gbp.csv", "at least two series")]
    [InlineData("hedge dem2gbp.csv", "at least two series")]
    [InlineData($"hedge {Pair} --holdout 1859", "holdout is 1859")]
    [InlineData($"spillover {Pair} --bootstrap 5", "from 19")]
    [InlineData($"spillover {Pair} --bootstrap 99 --no-refits", "draws from the refits")]
    [InlineData($"spillover {Pair} --bootstrap 99 --variance dcc", "A full BEKK")]
    [InlineData($"spillover {Pair} --bootstrap 0 --seed 2", "--seed does not apply")]
    [InlineData($"spillover {Pair} --window 4", "window is 4")]
    [InlineData($"spillover {Pair} --shock 1", "one finite number for each of the 2 series")]
    [InlineData($"spillover {Pair} --shock 1,1 --variance constant", "does not respond")]
    [InlineData($"spillover {Pair} --shock-date 2", "they run from 3 to 1860")]
    [InlineData("spillover irish-wind.csv --shock-date 1970-02-30", "The next is at 1970-03-01")]
    public void A_mistake_is_refused_with_its_remedy(string line, string says) => Run.Of(line).AssertRefused(says);
}
