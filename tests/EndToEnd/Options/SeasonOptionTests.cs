namespace Mgarch.EndToEnd;

public sealed class SeasonOptionTests
{
    private const string Wind = "fit irish-wind.csv --columns DUB,MUL,BIR --to 1963 --variance constant --json ";
    private const string Germany = "fit lutkepohl-e1.csv --returns log --variance constant --json ";

    [Theory]
    [InlineData(Wind + "--mean gstar --lags 2 --seasonal-lags 7", "GSTAR(2;1,1) mean with seasonal lag 7", "phi71[DUB]")]
    [InlineData(Wind + "--mean star --ma 1 --difference 1", "STARMA(1;1 | 1;1) mean", "theta11")]
    [InlineData(Wind + "--mean gstar --lags 0 --ma 1", "GSTARMA(0 | 1;1) mean", "theta10[BIR]")]
    [InlineData(Wind + "--mean var --seasonal-lags 365", "VAR(1) mean with seasonal lag 365", "phi365[DUB,MUL]")]
    [InlineData(Wind + "--harmonics 1 --period 7", "(sin1_7d, cos1_7d)", "delta[DUB,cos1_7d]")]
    [InlineData(Germany + "--mean arma --lags 0 --seasonal-lags 8,4", "ARMA(0,0) mean with seasonal lags 4, 8", "ar8[cons]")]
    [InlineData(Germany + "--harmonics 2 --period 4", "(sin1, cos1, cos2)", "delta[cons,cos2]")]
    [InlineData(Germany + "--harmonics 1 --period 365.25", "(sin1, cos1)", "delta[cons,sin1]")]
    [InlineData(Germany + "--harmonics 1 --period 2y", "(sin1_730.5d, cos1_730.5d)", "delta[cons,sin1_730.5d]")]
    public void The_options_give_the_mean_its_seasons(string line, string model, string parameter)
    {
        var run = Run.Of(line);

        Assert.Contains(model, run.At("model").GetString());
        Assert.True(run.Parameter(parameter, "standardError") > 0);
    }

    [Theory]
    [InlineData(Wind + "--mean var --lags 7 --seasonal-lags 7", "among the 7 ordinary")]
    [InlineData(Wind + "--mean var --seasonal-lags 12,12", "each once")]
    [InlineData(Wind + "--mean var --seasonal-lags 401", "from 2 to 400")]
    [InlineData(Wind + "--seasonal-lags 7", "does not apply to the constant mean")]
    [InlineData(Wind + "--period 7", "without --harmonics")]
    [InlineData(Wind + "--harmonics 1 --period soon", "a number above 0")]
    [InlineData(Wind + "--harmonics 4 --period 7", "Use fewer harmonics")]
    [InlineData(Wind + "--mean gstar --ma 1 --method gls", "Use joint or two-step")]
    [InlineData(Wind + "--seasonal-difference 1", "from 2")]
    [InlineData(Wind + "--own-regressors rain", "as in rain_*")]
    [InlineData("fit eustocks.csv --harmonics 1", "the data have none")]
    public void A_season_that_cannot_be_is_refused(string line, string remedy) => Run.Of(line).AssertRefused(remedy);

    [Fact]
    public void A_saved_seasonal_model_forecasts_simulates_and_is_audited_with_nothing_more()
    {
        using var scratch = new Scratch();
        string[] paths = [scratch["model.json"], scratch["report.html"]];
        Run fit = Run.Of(Wind + "--mean gstar --ma 1 --seasonal-difference 7 --harmonics 1 --save {} --report {}", paths: paths);

        Assert.Equal(0, fit.Status);
        Assert.Equal("1964-01-01", Run.Of("forecast {} --json", paths: paths).At("steps/0/date").GetString());
        Assert.Contains("1964-01-03", Run.Of("simulate {} --rows 3 --seed 1", paths: paths).Output);
        Assert.Contains("The values are the maximum", Run.Of("audit {} irish-wind.csv --to 1963", paths: paths).Output);
        Assert.Contains("Θ<sub>11</sub>", File.ReadAllText(paths[1]));
    }

    [Theory]
    [InlineData("--own-regressors rain_*", "delta[b,rain_b]")]
    [InlineData("--own-regressors rain_* --columns a,b", "delta[b,rain_b]")]
    [InlineData("--own-regressors rain_*(-1)", "delta[b,rain_b(-1)]")]
    [InlineData("--own-regressors rain_*(-1) --columns b", "delta[b,rain_b(-1)]")]
    public void Each_series_finds_its_own_regressor(string options, string parameter)
    {
        var rows = Enumerable.Range(0, 40).Select(t => $"{t * t % 7},{t * t % 11},{t % 5},{t * t * t % 13}");
        var run = Run.Of("fit - --variance constant --json " + options, string.Join('\n', rows.Prepend("a,b,rain_a,rain_b")));

        Assert.True(run.Parameter(parameter, "standardError") > 0);
        Assert.DoesNotContain("mu[rain", run.Output);
    }

    [Fact]
    public void A_study_prints_its_weights_and_its_benchmarks_in_every_form()
    {
        using var scratch = new Scratch();
        const string Study = "analyze irish-wind.csv --columns DUB,MUL,BIR --to 1964 --locations irish-wind-stations.csv --holdout 30 "
            + "--variance constant --distribution normal ";
        string[] paths = [scratch["report.html"], scratch["tables.md"]];

        Run text = Run.Of(Study + "--report {} --tables {}", paths: paths), json = Run.Of(Study + "--json");

        Assert.Contains("sin1", json.At("fit/model").GetString());
        Assert.Equal(4, json.At("weights").GetArrayLength());
        Assert.Equal("season", json.At("holdout/benchmarks/3/name").GetString());
        Assert.DoesNotContain("sin1", Run.Of(Study + "--json --rules papers").At("fit/model").GetString());
        foreach (string output in new[] { text.Output, File.ReadAllText(paths[0]), File.ReadAllText(paths[1]) })
            Assert.All(["cross-correlation", "drift"], word => Assert.Contains(word, output, StringComparison.OrdinalIgnoreCase));
    }
}
