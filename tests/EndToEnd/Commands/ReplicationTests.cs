using System.Text.Json;

namespace Mgarch.EndToEnd;

/// <summary><c>mgarch audit</c> on papers' tables, and <c>mgarch template</c>.</summary>
public sealed class ReplicationTests : IDisposable
{
    private const string Stocks = "eustocks.csv --returns log --percent --json";

    // The maximum for the DAX and the FTSE, from an independent implementation, to three digits.
    private const string Mu = "0.0739, 0.0516", C = "[0.218, 0], [0.00927, 0.0683]";
    private const string A = "[0.318, -0.128], [-0.00197, 0.169]", B = "[0.914, 0.0548], [0.00565, 0.978]";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Fiorentini, Calzolari and Panattoni (1996) print all three kinds.</summary>
    [Theory]
    [InlineData("0.00843359, 0.00132298, 0.0139737, 0.0165604", "opg")]
    [InlineData("0.00846212, 0.00285271, 0.0265228, 0.0335527", "hessian")]
    [InlineData("0.00918935, 0.00649319, 0.0535317, 0.0724614", "robust")]
    [InlineData("0.0170, 0.0130, 0.1070, 0.1450", null)]
    public void The_kind_of_standard_error_is_named(string errors, string kind)
    {
        string[] names = ["mu", "omega", "alpha1", "beta1"];
        var run = Benchmark($"'standardErrors': {{ {string.Join(", ", names.Zip(errors.Split(", "), (n, e) => $"'{n}': {e}"))} }}");

        Assert.Equal(kind, run.At("reproducedBy/errors").GetString());
        Assert.All(run.At("reported").EnumerateArray(), figure =>
            Assert.Equal(kind is not null, figure.GetProperty("agrees").GetBoolean()));
    }

    /// <summary>fGarch's table for the benchmark. Its numerical Hessian gives errors that are up to 0.5% below the exact ones.</summary>
    [Fact]
    public void Figures_from_numerical_derivatives_agree()
    {
        var run = Benchmark("""
            'standardErrors': { 'mu': 0.008462, 'omega': 0.002838, 'alpha1': 0.026422, 'beta1': 0.033381 },
            'tRatios': { 'mu': -0.732, 'omega': 3.793, 'alpha1': 5.796, 'beta1': 24.144 },
            'pValues': { 'mu': 0.464447, 'omega': 0.000149, 'alpha1': 6.8e-09, 'beta1': 2e-16 }
            """);

        Assert.Equal("hessian", run.At("reproducedBy/errors").GetString());
        Assert.All(run.At("reported").EnumerateArray(), figure => Assert.True(figure.GetProperty("agrees").GetBoolean(), $"{figure}"));
        Assert.DoesNotContain("table-", run.Output);
    }

    /// <summary>The exact Hessian gives β the error 0.0335527, the ratio 24.02, and μ the p-value 0.4644.</summary>
    [Theory]
    [InlineData("'standardErrors': { 'omega': 0.00285271, 'beta1': 0.0342238 }")]
    [InlineData("'standardErrors': { 'omega': 0.00285271 }, 'tRatios': { 'beta1': 23.50 }")]
    [InlineData("'standardErrors': { 'omega': 0.00285271 }, 'pValues': { 'mu': 0.4850 }")]
    public void A_figure_that_is_a_few_percent_off_is_caught(string figures)
    {
        var run = Benchmark(figures);
        Assert.False(run.At("reported/1/agrees").GetBoolean());
        Assert.DoesNotContain("0.0%", run.Output);
    }

    /// <summary>rugarch's fit to the DAX, with its α and γ under the names that they have here, and under its own.</summary>
    [Theory]
    [InlineData("'alpha': [0.129958], 'gamma': [-0.030319]", false)]
    [InlineData("'alpha': [-0.030319], 'gamma': [0.129958]", true)]
    public void An_egarch_from_rugarch_is_reproduced(string shocks, bool swapped)
    {
        string paper = scratch.Write("rugarch.json", $$"""
            { 'format': 1, 'series': ['DAX'], 'mean': { 'kind': 'constant', 'mu': [0.072054] },
              'variance': { 'kind': 'egarch', 'omega': -0.001035, {{shocks}}, 'beta': [0.983536] },
              'distribution': { 'kind': 't', 'nu': 6.079792 }, 'reported': { 'logLikelihood': -2487.628 } }
            """.Replace('\'', '"'));
        var run = Run.Of("audit {} " + Stocks, paths: [paper]);

        Assert.Equal(0, run.Status);
        Assert.Equal(("errors", "first"), (run.At("reproducedBy/centring").GetString(), run.At("reproducedBy/init").GetString()));
        Assert.Equal(swapped, run.At("reproducedBy/swapsAlphaAndGamma").GetBoolean());
        Assert.True(run.At("reported/0/agrees").GetBoolean());
    }

    /// <summary>fGarch does not impose stationarity. Its fit with t errors has α + β = 0.124438 + 0.884653, which rounds to 1.00.</summary>
    [Fact]
    public void An_unconstrained_maximum_that_rounds_to_the_boundary_is_cleared()
    {
        string paper = scratch.Write("fgarch.json", """
            { "format": 1, "series": ["dem2gbp"], "mean": { "kind": "constant", "mu": [0.22] },
              "variance": { "kind": "garch", "omega": 23.19, "alpha": [0.12], "beta": [0.88] },
              "distribution": { "kind": "t", "nu": 4.12 }, "reported": { "decimals": 2 } }
            """);
        var run = Run.Of("audit {} dem2gbp.csv --percent --json", paths: [paper]);

        Assert.Equal("maximum", run.At("standing").GetString());
        Assert.Contains("an unconstrained joint refit", run.Output);
    }

    /// <summary>The maximum is −1106.608.</summary>
    [Theory]
    [InlineData("-1100.00", true)]
    [InlineData("-1110.00", false)]
    public void A_printed_likelihood_above_the_refit_is_put_down_to_another_likelihood(string printed, bool isAbove) =>
        Assert.Equal(isAbove, Benchmark($"'logLikelihood': {printed}").Output.Contains("6.61 above the best", StringComparison.Ordinal));

    /// <summary>The constant is 987 log 2π = 1813.985, and AIC is 2221.216, or 1.125236 for each of 1974 dates.</summary>
    [Theory]
    [InlineData("'logLikelihood': -1106.60", true, false)]
    [InlineData("'logLikelihood': -1106.609123", true, false)]
    [InlineData("'logLikelihood': -1106.618", false, false)]
    [InlineData("'logLikelihood': -1106.58", false, false)]
    [InlineData("'logLikelihood': 707.377", true, true)]
    [InlineData("'aic': 1.125236", true, false)]
    [InlineData("'aic': 2223.216", false, false)]
    [InlineData("'observations': 1970", false, false)]
    public void A_total_is_computed_again(string figure, bool agrees, bool omitsConstant)
    {
        var run = Benchmark(figure);
        Assert.Equal(
            (agrees, omitsConstant, "maximum"),
            (run.At("reported/0/agrees").GetBoolean(), run.At("reproducedBy/omitsConstant").GetBoolean(), run.At("standing").GetString()));
    }

    [Theory]
    [InlineData(Mu, C, A, B, "maximum", 1, false)]
    [InlineData(Mu, "[-0.218, 0], [-0.00927, 0.0683]", "[-0.318, 0.128], [0.00197, -0.169]", B, "maximum", 1, false)]
    [InlineData("0.000739, 0.000516", "[0.00218, 0], [9.27e-5, 0.000683]", "[0.318, -0.00197], [-0.128, 0.169]",
        "[0.914, 0.00565], [0.0548, 0.978]", "not-a-maximum", 0.01, true)]
    public void A_printed_maximum_is_cleared(string mu, string c, string a, string b, string standing, double scale, bool transposed)
    {
        var run = Run.Of("audit {} " + Stocks, paths: [Bekk(mu, c, a, b)]);
        Assert.Equal(
            (0, standing, scale, transposed),
            (run.Status, run.At("standing").GetString(), run.At("reproducedBy/scale").GetDouble(),
                run.At("reproducedBy/transposed").GetBoolean()));
    }

    /// <summary>At the maximum A[DAX,FTSE] is −0.128, so a paper's +0.05 has the wrong sign.</summary>
    [Fact]
    public void A_wrong_table_stays_wrong_and_the_conclusions_that_change_are_listed()
    {
        const string Ratios = "'tRatios': { 'A1[FTSE,DAX]': 4.0, 'B1[FTSE,DAX]': 0.3, 'A1[DAX,DAX]': 6.0 }";
        var run = Run.Of("audit {} " + Stocks, paths: [Bekk(Mu, C, "[0.318, 0.0500], [-0.00197, 0.169]", B, Ratios)]);
        var changes = run.At("changes").EnumerateArray().Select(c => $"{c.GetProperty("kind")} {c.GetProperty("subject")}");

        Assert.Equal(("not-a-maximum", JsonValueKind.Null), (run.At("standing").GetString(), run.At("reproducedBy").ValueKind));
        Assert.Equal(["sign A1[DAX,FTSE]", "significance A1[FTSE,DAX]", "spillover DAX -> FTSE in the variance"], changes);
    }

    /// <summary>In decimals the DAX has μ = 0.00065 and ω = 0.0000048, and ℓ is −2594.797 + 1859 log 100.</summary>
    [Theory]
    [InlineData("0.0007", "", 0.01)]
    [InlineData("0.0007", "'logLikelihood': 5966.21", 0.01)]
    [InlineData("0.0000", "'logLikelihood': 5966.21", null)]
    public void An_intercept_that_is_printed_as_zero_does_not_hide_the_units(string mu, string reported, double? scale)
    {
        string paper = Typed("'DAX'", mu, "'kind': 'garch', 'omega': 0.0000, 'alpha': [0.0684], 'beta': [0.8876]", reported);
        JsonElement found = Run.Of("audit {} " + Stocks, paths: [paper]).At("reproducedBy");
        Assert.Equal(scale, found.ValueKind == JsonValueKind.Null ? null : found.GetProperty("scale").GetDouble());
    }

    [Fact]
    public void A_template_makes_a_lagged_regressor_from_its_source() =>
        Assert.Contains("""{"of": "FTSE", "dates": 1}""", Run.Of("template --columns DAX --regressors FTSE(-1)").Output);

    [Fact]
    public void A_maximum_that_rounding_makes_invalid_keeps_its_verdict_and_is_cleared()
    {
        string saved = scratch["vech.json"];
        Run.Of("fit eustocks.csv --returns log --percent --columns DAX,FTSE --variance vech --save {}", paths: [saved]);
        FittedModel fitted = Model.Load(saved);
        var rounded = fitted.Covariance.WithParameters([.. fitted.Covariance.Parameters.Select(p => Math.Round(p.Value, 4))]);
        var mean = new Core.ConstantMean([.. fitted.Mean.Parameters.Select(p => Math.Round(p.Value, 4))]);
        var run =
            Run.Of("audit {} " + Stocks, paths: [scratch.Write("paper.json", new FittedModel(fitted.Series, mean, rounded).ToJson())]);

        Assert.Equal((1, "refuted"), (run.Status, run.At("positiveDefinite/verdict").GetString()));
        Assert.Equal(("undecided", "rounding"), (run.At("rounding/positiveDefinite").GetString(), run.At("findings/0/code").GetString()));
        Assert.Equal("maximum", run.At("standing").GetString());
        Assert.DoesNotContain("unconstrained", run.Output);
    }

    [Fact]
    public void The_report_has_the_printed_figures_and_the_refuting_path_and_is_the_librarys()
    {
        var run = Run.Of("audit models/pfizer-merck.json --report {}", paths: [scratch["audit.html"]]);
        string page = File.ReadAllText(scratch["audit.html"]);

        Assert.Equal(1, run.Status);
        Assert.Equal(Model.Load(Run.Sample("models/pfizer-merck.json")).Audit().ToHtml(), page);
        Assert.All(["56.831", "fails throughout", "The correlation of pfe and mrk", "<svg"], words => Assert.Contains(words, page));
        Assert.DoesNotContain("http://", page);
    }

    [Fact]
    public void The_report_does_not_replace_the_model_file()
    {
        string path = Bekk(Mu, C, A, B), before = File.ReadAllText(path);
        Assert.Equal(2, Run.Of("audit {} --report {}", paths: [path, path]).Status);
        Assert.Equal(before, File.ReadAllText(path));
    }

    [Fact]
    public void A_template_is_refused_until_it_is_filled_in()
    {
        string text = Run.Of("template --columns dem2gbp").Output;
        Run.Of("audit {}", paths: [scratch.Write("blank.json", text)]).AssertRefused("mu[dem2gbp] is still blank");

        foreach (var (name, value) in new[] { ("mu", "-0.00619"), ("omega", "0.0108"), ("alpha1", "0.153"), ("beta1", "0.806") })
            text = text.Replace($"\"?{name}[dem2gbp]\"", value);
        var run = Run.Of("audit {} dem2gbp.csv --json", paths: [scratch.Write("filled.json", text)]);
        Assert.Equal(("maximum", "3 significant digits"), (run.At("standing").GetString(), run.At("rounding/precision").GetString()));
    }

    [Theory]
    [InlineData("template --variance bekk", "Name the series")]
    [InlineData("template --columns a,b --mean gstar --weights cross-correlation", "come from data")]
    [InlineData("template --columns a --harmonics 1 --period 12", "Give --period a unit")]
    public void A_template_that_cannot_be_written_is_refused(string line, string words) => Run.Of(line).AssertRefused(words);

    private Run Benchmark(string reported) => Run.Of("audit {} dem2gbp.csv --json", paths: [Typed("'dem2gbp'", "-0.00619041",
        "'kind': 'garch', 'omega': 0.0107613, 'alpha': [0.153134], 'beta': [0.805974]", reported)]);

    private string Bekk(string mu, string c, string a, string b, string reported = "") =>
        Typed("'DAX', 'FTSE'", mu, $"'kind': 'bekk', 'C': [{c}], 'A': [[{a}]], 'B': [[{b}]]", reported);

    private string Typed(string series, string mu, string variance, string reported) => scratch.Write("paper.json", $$"""
        { 'format': 1, 'series': [{{series}}], 'mean': { 'kind': 'constant', 'mu': [{{mu}}] },
          'variance': { {{variance}} }, 'reported': { {{reported}} } }
        """.Replace('\'', '"'));
}
