namespace Mgarch.EndToEnd;

/// <summary>The models of applied work, and forecasts by simulation, through the tool.</summary>
public sealed class AppliedModelTests : IDisposable
{
    private const string Pair = "eustocks.csv --returns log --percent --columns DAX,FTSE";
    private const string Wind = "irish-wind.csv --to 1962 --columns VAL --mean arma";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--variance dabekk", "D1[FTSE,FTSE]", "min(ε, 0)")]
    [InlineData("--variance ccc --margins varma --starts 2", "alpha1[DAX,FTSE]", "beta1 L(h)")]
    [InlineData("--variance vcc --vcc-window 5 --margins aparch,gjr", "power[DAX]", "L(Ψ)")]
    [InlineData("--in-mean variance --distribution skew-t", "lambda[FTSE]", "log f(z)")]
    public void A_model_is_fitted_saved_reported_forecast_simulated_and_audited(string options, string parameter, string equation)
    {
        string model = scratch["model.json"];
        Run fit = Run.Of($"fit {Pair} {options} --json --save {{}} --report {{}}", paths: [model, scratch["fit.html"]]);

        Assert.Equal(0, fit.Status);
        Assert.True(fit.Parameter(parameter, "standardError") > 0);
        Assert.Contains(equation, File.ReadAllText(scratch["fit.html"]));
        Assert.Equal(3, Run.Of("forecast {} --horizon 3 --json", paths: [model]).At("steps").GetArrayLength());
        Assert.Equal(6, Run.Of("simulate {} --rows 5", paths: [model]).Output.TrimEnd().Split('\n').Length);
        Assert.Contains("Positive definiteness is guaranteed", Run.Of("audit {}", paths: [model]).Output);
    }

    [Fact]
    public void A_dummy_and_a_lag_need_no_other_file_and_no_future_values_within_the_lag()
    {
        string model = scratch["model.json"];
        Run fit = Run.Of(
            $"fit {Wind} --dummy winter=1961-11..1962-02 --variance-regressors winter,BEL(-1) "
            + "--untransformed BEL --percent --json --save {}",
            paths: [model]);

        Assert.True(fit.Parameter("xi[VAL,winter]", "standardError") > 0 && fit.Parameter("xi[VAL,BEL(-1)]", "standardError") > 0);
        Assert.Equal("1963-01-01", Run.Of("forecast {} --horizon 1 --json", paths: [model]).At("steps/0/date").GetString());
        Assert.Equal(
            "1964-01-01", Run.Of("forecast {} irish-wind.csv --to 1963 --horizon 1 --json", paths: [model]).At("steps/0/date").GetString());
        Run.Of("forecast {} --horizon 3", paths: [model]).AssertRefused("BEL", "--future");
        Assert.Equal(0, Run.Of("forecast {} --horizon 3 --future irish-wind.csv", paths: [model]).Status);
    }

    [Fact]
    public void A_forecast_by_simulation_gives_the_risk_over_the_horizon_with_its_error()
    {
        string model = scratch["model.json"];
        Run.Of($"fit {Pair} --save {{}}", paths: [model]);
        Run run = Run.Of("forecast {} eustocks.csv --horizon 10 --portfolio equal --resample --quantiles 0.05 --json", paths: [model]);
        double OneDay(string key) => run.At("simulation/steps/0/onDate/2/" + key).GetDouble();

        Assert.Equal("portfolio", run.At("simulation/steps/9/summed/2/name").GetString());
        Assert.Equal(-OneDay("valueAtRisk"), OneDay("quantiles/0"), 1e-9);
        Assert.InRange(run.At("simulation/steps/9/summed/2/valueAtRisk").GetDouble() / OneDay("valueAtRisk"), 2.4, 3.6);
        Assert.InRange(OneDay("valueAtRiskError") / OneDay("valueAtRisk"), 0.002, 0.04);
        Assert.Contains("sum of 10 steps", Run.Of("forecast {} --horizon 10 --simulate", paths: [model]).Output);
        Run.Of("forecast {} --resample", paths: [model]).AssertRefused("--resample needs the data");
    }

    [Fact]
    public void A_backtest_scores_simulated_risk()
    {
        const string Line = "backtest dem2gbp.csv --window 1900 --refit-every 100 --horizon 5 --paths 1000";

        Assert.Equal(70, Run.Of(Line + " --json").At("horizonScores/0/observations").GetInt32());
        Assert.Contains("95% risk over 5 steps", Run.Of(Line).Output);
    }

    [Theory]
    [InlineData("fit " + Wind + " --dummy w=1961-11", "is not used")]
    [InlineData("fit " + Wind + " --dummy w=1970.. --regressors w", "is 0 on every row")]
    [InlineData("fit " + Wind + " --dummy w=soon --regressors w", "a name and dates")]
    [InlineData("fit " + Wind + " --untransformed VAL", "is for regressors")]
    [InlineData("fit " + Wind + " --variance vech --variance-regressors BEL", "does not apply to vech")]
    [InlineData("fit " + Pair + " --dummy w=2020 --variance-regressors w", "the data have none")]
    [InlineData("fit " + Pair + " --margins garch,gjr,egarch", "3 margins for 2 series")]
    [InlineData("fit " + Pair + " --vcc-window 5", "does not apply to dcc")]
    [InlineData("analyze " + Pair + " --in-mean sd", "does not apply to analyze")]
    public void A_mistake_is_refused_with_its_cause(string line, string words) => Run.Of(line).AssertRefused(words);
}
