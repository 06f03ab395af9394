namespace Mgarch.EndToEnd;

public sealed class AnalyzeTests
{
    private const string Germany = "analyze lutkepohl-e1.csv --to 1978Q4 --returns log --json ";

    [Fact]
    public void Describe_prints_its_tables_and_its_json()
    {
        Run text = Run.Of("describe irish-wind.csv --locations irish-wind-stations.csv"),
            json = Run.Of("describe eustocks.csv --test-lags 2 --json");

        Assert.All(["kurtosis", "Unit root (ADF)", "PACF", "Space-time PACF", "Order of a GSTAR"], part =>
            Assert.Contains(part, text.Output));
        Assert.Equal(1.973366213, json.At("series/0/adf/statistic").GetDouble(), 1e-6);
        Assert.Equal(1860, json.At("observations").GetInt32());
    }

    [Theory]
    [InlineData("a,b\n1,5\n", "there are 1")]
    [InlineData("a,b\n1,5\n2,5\n4,5\n3,5\n7,5\n1,5\n", "b is constant")]
    [InlineData("a,b\n3,2\n1,4\n4,6\n1,8\n5,10\n9,12\n2,14\n", "exact function")]
    public void What_describe_cannot_compute_is_null_with_a_reason(string csv, string reason)
    {
        var run = Run.Of("describe - --json", csv);

        Assert.Equal(0, run.Status);
        Assert.Equal(System.Text.Json.JsonValueKind.Null, run.At("series/1/adf").ValueKind);
        Assert.Contains(reason, run.Error);
    }

    [Theory]
    [InlineData("--difference 0 --max-lags 4", "constant covariance, VAR(2) mean")]
    [InlineData("--lags 1 --variance sbekk", "scalar BEKK(arch 1, garch 1), VAR(1) mean")]
    [InlineData("--mean zero --garch 0", "with ARCH(1) margins, zero mean")]
    [InlineData("--weights uniform --lags 2", "GSTAR(2;1,1) mean")]
    [InlineData("--regressors income --mean constant", "with regressors (income)")]
    public void Analyze_respects_the_options_and_decides_the_rest(string options, string model) =>
        Assert.Contains(model, Run.Of(Germany + options).At("fit/model").GetString());

    [Fact]
    public void A_holdout_is_scored_and_the_forecast_follows_it()
    {
        var run = Run.Of(Germany + "--holdout 8 --mean constant --horizon 2");

        Assert.Equal("1976-10-01", run.At("fit/to").GetString());
        Assert.Equal("1977-01-01", run.At("holdout/forecast/steps/0/date").GetString());
        Assert.Equal("1979-01-01", run.At("forecast/steps/0/date").GetString());
        Assert.InRange(run.At("holdout/scores/0/rmse").GetDouble(), run.At("holdout/scores/0/mae").GetDouble(), 1);
    }

    [Fact]
    public void A_holdout_that_leaves_too_little_is_refused() => Run.Of(Germany + "--holdout 70").AssertRefused("Too few rows", "85");
}
