using System.Globalization;

namespace Mgarch.EndToEnd;

public sealed class FitTests : IDisposable
{
    private const string Indices = "fit eustocks.csv --returns log --percent";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Several_series_get_a_table_of_DCC()
    {
        var run = Run.Of(Indices);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(["DCC", "1859", "alpha1[FTSE]", "b1", "-7944.5"], word => Assert.Contains(word, run.Output));
    }

    // The figures are Fiorentini, Calzolari and Panattoni's (1996); the p-value is the normal tail of their z = 0.7315.
    [Fact]
    public void Json_holds_the_fit_and_how_it_was_made()
    {
        var run = Run.Of("fit dem2gbp.csv --errors hessian --json");
        string Text(string name) => run.Json.GetProperty(name).ToString();

        Assert.Equal(0, run.Status);
        Assert.Equal(["joint", "presample", "hessian", "converged", "True", "1974", "[]"],
            new[] { "method", "init", "errors", "status", "converged", "observations", "warnings" }.Select(Text));
        Assert.Equal(-1106.60788, run.Json.GetProperty("logLikelihood").GetDouble(), 1e-5);
        Assert.Equal(2 * 1106.60788 + 2 * 4, run.Json.GetProperty("criteria").GetProperty("aic").GetDouble(), 1e-4);
        Assert.Equal(0.153134 + 0.805974, run.Json.GetProperty("persistence").GetDouble(), 2e-5);
        Assert.Equal(0.00846212, run.Parameter("mu[dem2gbp]", "standardError"), 2e-6);
        Assert.Equal(0.4644, run.Parameter("mu[dem2gbp]", "pValue"), 2e-4);
    }

    // Counted from each form's definition, for two series and a zero mean.
    [Theory]
    [InlineData("constant", 3)]
    [InlineData("garch --arch 2 --garch 0", 6)]
    [InlineData("vech", 21)]
    [InlineData("dvech", 9)]
    [InlineData("BEKK", 11)]
    [InlineData("dbekk --terms 2", 9)] // Several terms are identified only as the diagonal VECH that they imply.
    [InlineData("dbekk", 7)]
    [InlineData("sbekk", 5)]
    [InlineData("ccc --arch 2", 9)]
    [InlineData("dcc --dcc-arch 3 --dcc-garch 0", 10)]
    public void Each_name_and_order_chooses_its_form(string form, int parameters) => Assert.Equal(parameters,
        Run.Of($"{Indices} --columns dax,ftse --mean zero --json --variance {form}").Json
            .GetProperty("criteria").GetProperty("parameterCount").GetInt32());

    [Fact]
    public void The_estimator_options_reach_the_fit()
    {
        var json = Run.Of($"{Indices} --columns DAX,SMI --variance ccc --method two-step --init first --unconstrained --json")
            .Json;

        Assert.Equal(["two-step", "first", "True"],
            new[] { "method", "init", "unconstrained" }.Select(name => json.GetProperty(name).ToString()));
    }

    [Fact]
    public void The_output_does_not_depend_on_the_threads()
    {
        var alone = Run.Of($"{Indices} --json --threads 1");

        Assert.Equal(0, alone.Status);
        Assert.Equal(alone, Run.Of($"{Indices} --json --threads 3"));
    }

    [Fact]
    public void The_range_is_taken_before_the_returns()
    {
        // Inside the range the price alternates between 100 and 110, so the returns are 10% and -1/11 in turn.
        string prices = Dated("P", 60, t => t is < 9 or > 49 ? "0" : t % 2 == 1 ? "100" : "110");

        var run = Run.Of("fit - --from 2020-01-10 --to 2020-02-19 --returns simple --percent --variance constant --json", prices);

        Assert.Equal(["40", "2020-01-11", "2020-02-19"],
            new[] { "observations", "from", "to" }.Select(name => run.Json.GetProperty(name).ToString()));
        Assert.Equal((10 - 100.0 / 11) / 2, run.Parameter("mu[P]"), 1e-6);
    }

    [Fact]
    public void The_series_file_has_each_dates_residuals_and_second_moments()
    {
        // A has mean 1 and variance 1; B has mean 0 and variance 5; their covariance is 2.
        string data = Dated("A,B", 40, t => new[] { "2,3", "0,-1", "2,1", "0,-3" }[t % 4]);

        var run = Run.Of("fit - --variance constant --series {}", data, [scratch["out.csv"]]);

        Assert.Equal(0, run.Status);
        string[] lines = File.ReadAllLines(scratch["out.csv"]);
        Assert.Equal("date,residual[A],residual[B],variance[A],variance[B],\"covariance[B,A]\",\"correlation[B,A]\"", lines[0]);
        Assert.Equal(41, lines.Length);
        Assert.StartsWith("2020-02-09,", lines[^1]);
        Assert.Equal([-1, -3, 1, 5, 2, 2 / Math.Sqrt(5)], Numbers(lines[^1]), (x, y) => Math.Abs(x - y) < 1e-6);
    }

    [Fact]
    public void The_series_file_gives_back_the_published_likelihood()
    {
        Run.Of("fit dem2gbp.csv --series {}", paths: [scratch["out.csv"]]);

        string[] lines = File.ReadAllLines(scratch["out.csv"]);
        Assert.Equal("row,residual[dem2gbp],variance[dem2gbp]", lines[0]);
        Assert.Equal(-1106.60788,
            lines.Skip(1).Select(Numbers).Sum(x => -(Math.Log(2 * Math.PI * x[1]) + x[0] * x[0] / x[1]) / 2), 1e-5);
    }

    [Fact]
    public void Warnings_go_to_standard_error_and_into_the_json()
    {
        // Every large shock is followed by a small one, so α would be negative and stops at zero.
        string data = Dated("y", 200, t => new[] { "3", "0.5", "-3", "-0.5" }[t % 4]);

        var run = Run.Of("fit - --garch 0 --json", data);

        string[] warnings = [.. run.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString())];
        Assert.Contains(warnings, warning => warning.Contains("alpha1[y]", StringComparison.Ordinal));
        Assert.Equal(warnings.Select(warning => $"warning: {warning}"), run.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void A_likelihood_with_no_maximum_is_printed_and_exits_with_1()
    {
        // The variance can collapse to zero over the closing run of zeros.
        string data = Dated("y", 300, t => t < 150 ? Math.Sin(t * t + 1).ToString(CultureInfo.InvariantCulture) : "0");

        var run = Run.Of("fit - --mean zero --json", data);

        Assert.Equal(1, run.Status);
        Assert.False(run.Json.GetProperty("converged").GetBoolean());
        Assert.StartsWith("warning: ", run.Error);
    }

    [Fact]
    public void An_interrupted_fit_prints_no_result_and_leaves_no_file()
    {
        var run = Run.Of(Indices + " --series {}", paths: [scratch["out.csv"]], cancellation: new(canceled: true));

        Assert.Equal((130, ""), (run.Status, run.Output));
        Assert.Empty(scratch.Names);
    }

    private static string Dated(string header, int rows, Func<int, string> row) => $"date,{header}\n" + string.Concat(
        Enumerable.Range(0, rows)
            .Select(t => FormattableString.Invariant($"{new DateTime(2020, 1, 1).AddDays(t):yyyy-MM-dd},{row(t)}\n")));

    private static double[] Numbers(string line) =>
        [.. line.Split(',').Skip(1).Select(x => double.Parse(x, CultureInfo.InvariantCulture))];
}
