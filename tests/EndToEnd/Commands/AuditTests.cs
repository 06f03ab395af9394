using System.Text.Json;

namespace Mgarch.EndToEnd;

/// <summary><c>mgarch audit</c>.</summary>
public sealed class AuditTests : IDisposable
{
    // Fiorentini, Calzolari and Panattoni's estimates for dem2gbp.csv, where the log-likelihood is −1106.60788.
    private const string Benchmark = """
        { "format": 1, "series": ["dem2gbp"], "mean": { "kind": "constant", "mu": [-0.00619041] },
          "variance": { "kind": "garch", "omega": 0.0107613, "alpha": [0.153134], "beta": [0.805974] } }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_valid_model_gets_its_figures_and_no_shocks()
    {
        var run = Run.Of("audit models/chili-onion.json --json");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(["9", "True", "61540", "guaranteed", "[]"],
            Texts(run, "varianceParameters", "stationary", "unconditionalMean/0", "positiveDefinite/verdict", "positiveDefinite/shocks"));
        Assert.Equal(0.91, run.At("persistence").GetDouble(), 1e-12);
        Assert.Equal(7.3496, run.At("halfLife").GetDouble(), 5e-5);
        Assert.Equal(8.265e6 / 0.09, run.At("unconditionalCovariance/1/0").GetDouble(), 1e-3);
        Assert.Contains("Schur", run.At("positiveDefinite/reason").GetString());
        Assert.Equal(["round-estimates", "boundary"], Codes(run));
        AssertNull(run, "positiveDefinite/start", "positiveDefinite/covariance", "logLikelihood", "refitLogLikelihood", "gradient");
    }

    [Fact]
    public void A_refutation_can_be_replayed_from_the_JSON()
    {
        var run = Run.Of("audit models/erratum-5.json --json");
        double At(string path) => run.At("positiveDefinite/" + path).GetDouble();

        var (h11, h21, h22) = (At("start/0/0"), At("start/1/0"), At("start/1/1"));
        foreach (var shock in run.At("positiveDefinite/shocks").EnumerateArray())
        {
            var (x, y) = (shock[0].GetDouble(), shock[1].GetDouble());
            (h11, h21, h22) = (1 + 0.1 * x * x + 0.5 * h11, 0.1 * x * y + 0.85 * h21, 1 + 0.1 * y * y + 0.5 * h22);
        }
        double least = (h11 + h22) / 2 - double.Hypot((h11 - h22) / 2, h21);

        Assert.Equal((1, "refuted"), (run.Status, run.At("positiveDefinite/verdict").GetString()));
        Assert.True(least < 0);
        Assert.Equal(least, At("leastEigenvalue"), 1e-12);
        Assert.Equal(h21, At("covariance/0/1"), 1e-12);
    }

    [Theory]
    [InlineData("three-banks", 0, "Positive definiteness is guaranteed.")]
    [InlineData("pfizer-merck", 1, "Positive definiteness is refuted.")]
    [InlineData("manado-bitung-wind", 0, "stationary, spectral radius 0.753308")]
    public void The_text_gives_the_verdict(string model, int status, string words)
    {
        var run = Run.Of($"audit models/{model}.json");

        Assert.Equal((status, ""), (run.Status, run.Error));
        Assert.Contains(words, run.Output);
    }

    [Fact]
    public void What_a_mean_equation_lacks_is_null_with_a_finding()
    {
        var run = Run.Of("audit models/manado-bitung-waves.json --json");

        Assert.Equal(0.929822, run.At("meanRadius").GetDouble(), 5e-7);
        AssertNull(run, "varianceParameters", "persistence", "halfLife", "unconditionalCovariance", "positiveDefinite");
        Assert.Equal(["no-variance"], Codes(run));
    }

    [Fact]
    public void An_explosive_variance_has_no_long_run_and_is_not_refuted()
    {
        var run = Run.Of("audit {} --json", paths: Typed(Benchmark.Replace("0.805974", "0.91")));

        Assert.Equal((0, false), (run.Status, run.At("stationary").GetBoolean()));
        AssertNull(run, "halfLife", "unconditionalCovariance");
        Assert.Equal(["variance-not-stationary"], Codes(run));
    }

    [Fact]
    public void A_constant_variance_has_no_half_life()
    {
        var run = Run.Of("audit {} --json", paths: Typed("""
            { "format": 1, "series": ["y"], "mean": { "kind": "zero" }, "variance": { "kind": "constant", "Sigma": [[4]] } }
            """));

        AssertNull(run, "halfLife");
        Assert.Equal(["no-half-life"], Codes(run));
    }

    [Fact]
    public void The_published_benchmark_is_the_maximum()
    {
        var run = Run.Of("audit {} dem2gbp.csv --json", paths: Typed(Benchmark));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(["maximum", "joint", "1974", "beta1[dem2gbp]"], Texts(run, "standing", "method", "observations", "gradient/3/name"));
        Assert.Equal(-1106.60788, run.At("logLikelihood").GetDouble(), 1e-5);
        Assert.Equal(0, run.At("gradient/3/slope").GetDouble(), 0.05);
    }

    [Fact]
    public void Other_values_are_not_a_maximum()
    {
        var run = Run.Of("audit {} dem2gbp.csv --json", paths: Typed(Benchmark.Replace("0.805974", "0.71")));

        Assert.Equal((0, "not-a-maximum"), (run.Status, run.At("standing").GetString()));
        Assert.Equal(["not-a-maximum", "not-reproduced", "conclusions"], Codes(run));
        Assert.Equal(-1106.60788, run.At("refitLogLikelihood").GetDouble(), 1e-5);
        Assert.Equal(0.805974, run.At("refit/3/estimate").GetDouble(), 1e-5);
        Assert.True(run.At("gradient/3/slope").GetDouble() > 100);
    }

    [Fact]
    public void A_saved_fit_is_judged_by_its_own_estimator_unless_another_is_named()
    {
        string[] saved = [scratch["m.json"]];
        Run.Of("fit eustocks.csv --columns DAX,SMI --returns log --percent --variance ccc --method two-step --save {}", paths: saved);

        var (own, joint) = (Audit(""), Audit("--method joint"));

        Assert.Equal(["two-step", "maximum"], Texts(own, "method", "standing"));
        Assert.Equal(["joint", "not-a-maximum"], Texts(joint, "method", "standing"));

        // The figure of an independent implementation in C and numpy.
        Assert.Equal(-4417.603957, joint.At("refitLogLikelihood").GetDouble(), 0.01);

        Run Audit(string options) => Run.Of($"audit {{}} eustocks.csv --json {options}", paths: saved);
    }

    [Fact]
    public void The_data_options_apply_to_a_typed_model()
    {
        var run = Run.Of("audit {} eustocks.csv --returns log --percent", paths: Typed(Benchmark.Replace("dem2gbp", "DAX")));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("at the given values, on 1859 observations", run.Output);
    }

    [Fact]
    public void A_finding_says_why_the_refit_lacks_a_standard_error()
    {
        // Prices in place of returns drive the refit to a boundary.
        var run = Run.Of("audit {} eustocks.csv --json", paths: Typed(Benchmark.Replace("dem2gbp", "DAX")));

        AssertNull(run, "refit/3/standardError");
        Assert.Contains("refit-warning", Codes(run));
    }

    [Fact]
    public void A_finding_says_where_the_regressors_are_held()
    {
        string model = Benchmark.Replace("[-0.00619041]", """[1], "regressors": { "names": ["x"], "delta": [[2]] }""");

        var run = Run.Of("audit {} --json", paths: Typed(model));

        Assert.Equal(1, run.At("unconditionalMean/0").GetDouble());
        Assert.Equal(["regressors"], Codes(run));
    }

    [Fact]
    public void Data_that_break_the_model_leave_no_likelihood()
    {
        string rows = string.Concat(Enumerable.Range(0, 200).Select(t => t == 50 ? "3,3\n" : $"0.{t % 7},-0.{t % 5}\n"));

        var run = Run.Of("audit models/erratum-6.json - --json", "x,y\n" + rows);

        Assert.Equal(1, run.Status);
        AssertNull(run, "logLikelihood", "standing");
        Assert.Contains("indefinite-on-data", Codes(run));
    }

    [Theory]
    [InlineData("audit", "Name a model file")]
    [InlineData("audit absent.json", "absent.json")]
    [InlineData("audit models/chili-onion.json --method joint", "without data")]
    [InlineData("audit models/chili-onion.json --returns log", "without data")]
    [InlineData("audit models/chili-onion.json --jsno", "no option --jsno")]
    [InlineData("audit models/chili-onion.json eustocks.csv", "chili")]
    public void Bad_usage_is_refused(string line, string words) => Run.Of(line).AssertRefused(words);

    [Fact]
    public void A_mean_equation_has_no_likelihood() =>
        Run.Of("audit models/manado-bitung-wind.json -", "Manado,Bitung\n1.5,2.5\n3.1,1.2\n").AssertRefused("no variance equation");

    private static IEnumerable<string> Texts(Run run, params string[] paths) => paths.Select(path => $"{run.At(path)}");

    private static IEnumerable<string> Codes(Run run) => run.At("findings").EnumerateArray().Select(f => f.GetProperty("code").GetString());

    private static void AssertNull(Run run, params string[] paths) =>
        Assert.All(paths, path => Assert.Equal(JsonValueKind.Null, run.At(path).ValueKind));

    private string[] Typed(string text) => [scratch.Write("m.json", text)];
}
