using System.Globalization;

namespace Mgarch.EndToEnd;

public sealed class RiskTests : IDisposable
{
    private const string Stocks = "backtest eustocks.csv --returns log --percent --columns DAX,FTSE --refit-every 100";

    private const string Typed = """
        { "format": 1, "series": ["a", "b"], "mean": { "kind": "constant", "mu": [0.5, 0.1] },
          "variance": { "kind": "constant", "Sigma": [[4, 0.5], [0.5, 1]] } }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("equal", 0.5, 0.3, 1.5)]
    [InlineData("min-variance", 0.125, 0.15, 0.9375)]
    [InlineData("-1,2", -1, -0.3, 6)]
    public void A_forecast_adds_the_portfolios_risk(string portfolio, double weight, double mean, double variance)
    {
        string line = $"forecast {{}} --horizon 1 --level 0.99 --portfolio {portfolio}";
        string[] model = [scratch.Write("model.json", Typed)];

        var run = Run.Of(line + " --json", paths: model);

        double loss = 2.3263478740 * Math.Sqrt(variance) - mean;
        Assert.Equal(weight, run.At("steps/0/portfolio/weights/0").GetDouble(), 1e-9);
        Assert.Equal(variance, run.At("steps/0/portfolio/variance").GetDouble(), 1e-9);
        Assert.Equal(loss, run.At("steps/0/portfolio/valueAtRisk").GetDouble(), 1e-9);
        Assert.Equal(2.6652142203 * Math.Sqrt(variance) - mean, run.At("steps/0/portfolio/expectedShortfall").GetDouble(), 1e-9);
        Assert.Equal((0.5, 0.125), (run.At("steps/0/hedgeRatios/0/1").GetDouble(), run.At("steps/0/hedgeRatios/1/0").GetDouble()));
        Assert.Matches($@"VaR 99%.*\n.* {loss.ToString("F6", CultureInfo.InvariantCulture)} ", Run.Of(line, paths: model).Output);
    }

    [Fact]
    public void A_backtests_table_holds_the_forecasts_that_were_scored()
    {
        var run = Run.Of(Stocks + " --portfolio 0.6,0.4 --json --series {}", paths: [scratch["out.csv"]]);

        string[] lines = File.ReadAllLines(scratch["out.csv"]);
        Assert.Equal((0, 931, 10), (run.Status, lines.Length, run.At("windows").GetArrayLength()));
        Assert.Equal(
            "row,origin,step,window,status,outcome[DAX],outcome[FTSE],mean[DAX],mean[FTSE],lower[DAX],lower[FTSE],upper[DAX],upper[FTSE],"
            + "variance[DAX],variance[FTSE],\"covariance[FTSE,DAX]\",weight[DAX],weight[FTSE],"
            + "portfolioOutcome,portfolioMean,portfolioVariance,valueAtRisk,expectedShortfall",
            lines[0]);
        Assert.StartsWith("931,930,1,1,converged,", lines[1]);
        double[][] rows =
            [.. lines[1..].Select(line => Array.ConvertAll(line.Split(',')[5..], x => double.Parse(x, CultureInfo.InvariantCulture)))];
        Assert.All(rows, x => Assert.Equal(0.36 * x[8] + 0.16 * x[9] + 0.48 * x[10], x[15], 1e-9));
        Assert.Equal(rows.Count(x => -(0.6 * x[0] + 0.4 * x[1]) > x[16]), run.At("valueAtRiskTest/violations").GetInt32());
        Assert.Equal(rows.Count(x => x[1] < x[5] || x[1] > x[7]), run.At("intervalTests/1/violations").GetInt32());
        Assert.Equal(rows.Average(x => Math.Abs(x[0] - x[2])), run.At("scores/0/series/0/mae").GetDouble(), 1e-9);
        Assert.Equal(run, Run.Of(Stocks + " --portfolio 0.6,0.4 --json --threads 1"));
    }

    [Fact]
    public void An_estimated_lambda_does_not_see_later_rows()
    {
        const string Line = "backtest lutkepohl-e1.csv --box-cox auto --difference 1 --variance constant --window 40 --series {}";

        Run.Of(Line + " --to 1977", paths: [scratch["short.csv"]]);
        var run = Run.Of(Line, paths: [scratch["long.csv"]]);

        string[] early = File.ReadAllLines(scratch["short.csv"]);
        Assert.StartsWith("1970-04-01,1970-01-01,1,1,converged,", early[1]);
        Assert.Equal(early, File.ReadAllLines(scratch["long.csv"])[..32]);
        Assert.Contains("each window's own λ", run.Output);
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(40, 1)]
    public void Failed_windows_end_in_status_1_only_when_they_are_many(int flatRows, int status)
    {
        string data = "y\n" + string.Join('\n', Enumerable.Range(0, 200).Select(t => t >= 50 && t < 50 + flatRows ? 3 : t * t % 13 - 6));

        var run = Run.Of("backtest - --variance constant --window 10 --refit-every 10 --json", data);

        Assert.Equal((status, status == 0), (run.Status, run.At("trusted").GetBoolean()));
        Assert.Equal(("failed", "converged"), (run.At("windows/5/status").GetString(), run.At("windows/18/status").GetString()));
        Assert.Contains($"missing from {flatRows / 10} of 19 windows", run.Error);
    }

    [Theory]
    [InlineData("--window 1859", "less than the 1859 rows")]
    [InlineData("--window 3", "No window gave a forecast")]
    [InlineData("--window 1850 --horizon 10", "9 rows follow")]
    [InlineData("--portfolio 1,2,3", "each of the 2 series")]
    [InlineData("--portfolio 0,0", "not all zero")]
    [InlineData("--portfolio best", "equal, min-variance")]
    [InlineData("--errors opg", "no option --errors")]
    public void Bad_options_are_refused(string options, string words) => Run.Of($"{Stocks} {options}").AssertRefused(words);

    [Fact]
    public void The_table_never_replaces_an_input()
    {
        string path = scratch.Write("in.csv", "y\n1\n2\n");

        Run.Of("backtest {} --series {}", paths: [path, path]).AssertRefused("in.csv");

        Assert.Equal("y\n1\n2\n", File.ReadAllText(path));
    }
}
