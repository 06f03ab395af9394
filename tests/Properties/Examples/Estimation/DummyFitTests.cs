namespace Mgarch.Properties.Examples;

/// <summary>Fits of data that hold a column of zeros and ones, in percent.</summary>
public sealed class DummyFitTests
{
    private static readonly Model Regression = new(Mean.Constant().WithRegressors("d"), Variance.Constant());

    private static readonly Panel Prices = new(
        ["y", "d"],
        [
            Arrays.Generate(80, t => 100 + t / 4.0 + 3 * Math.Sin(t * t)),
            Arrays.Generate(80, t => t % 5 < 2 ? 1.0 : 0),
        ]);

    private static readonly Panel Returns = Prices.LogReturns().InPercent();

    [Fact]
    public void A_dummys_coefficient_is_the_difference_of_the_two_means_in_percent()
    {
        Fit fit = Regression.Fit(Returns);
        var (off, on) = (MeanWhere(0, 79), MeanWhere(1, 79));

        Close.Numbers(on - off, fit["delta[y,d]"].Estimate);
        Forecast forecast = Model.Parse(fit.Model.ToJson()).Forecast(2, regressors: Panel.FromSeries([1, 0], "d"));
        Close.Vectors([on, off], forecast.Steps.Map(step => step.Mean[0]));
    }

    [Fact]
    public void A_file_whose_percent_excepts_nothing_is_refitted_and_audited_in_its_own_units()
    {
        FittedModel typed = Model.Parse("""
            { "format": 1, "series": ["y"],
              "transforms": [{ "kind": "log-returns", "except": ["d"] }, { "kind": "percent" }],
              "mean": { "kind": "constant", "mu": [0], "regressors": { "names": ["d"], "delta": [[0]] } },
              "variance": { "kind": "constant", "Sigma": [[1]] } }
            """);

        Assert.All([Prices, Returns], data =>
        {
            Fit fit = typed.Refit(data);
            Close.Numbers((MeanWhere(1, 79) - MeanWhere(0, 79)) / 100, fit["delta[y,d]"].Estimate);
            Close.Numbers(MeanWhere(1, 79), fit.Forecast(1, regressors: Panel.FromSeries([1], "d")).Steps[0].Mean[0]);
            Assert.Equal(Standing.Maximum, fit.Model.Audit(data).Likelihood.Standing);
        });
    }

    [Fact]
    public void Backtests_and_studies_keep_the_dummy()
    {
        Backtest backtest = Regression.Backtest(Returns, new() { Window = 60 });
        Close.Numbers(MeanWhere(1, 60) - MeanWhere(0, 60), backtest.Windows[0].Form.Mean.Parameters[^1].Value);
        Close.Numbers(MeanWhere(1, 60), backtest.Forecasts[0].Forecast.Mean[0]);

        Study study = Study.Of(Returns, Plain with { Regressors = ["d"], Future = Panel.FromSeries([1], "d") });
        Close.Numbers(MeanWhere(1, 79) - MeanWhere(0, 79), study.Fit["delta[y,d]"].Estimate);
        Close.Numbers(MeanWhere(1, 79), study.Forecast.Steps[0].Mean[0]);
    }

    [Fact]
    public void A_series_of_zeros_and_ones_is_in_percent_like_any_other()
    {
        Panel data = new Panel(Prices.Names, [Returns["y"], Prices["d"][1..]]).Slice(0, 75).InPercent();
        var model = new Model(Mean.Constant(), Variance.Constant());

        Close.Numbers(40, model.Fit(data)["mu[d]"].Estimate);
        Close.Numbers(40, model.Fit(data.Select("d")).Forecast(1).Steps[0].Mean[0]);
        Close.Numbers(40, model.Backtest(data, new() { Window = 60 }).Forecasts[0].Forecast.Mean[1]);
        Close.Numbers(40, Study.Of(data, Plain).Fit["mu[d]"].Estimate);
    }

    private static StudyOptions Plain =>
        new() { Mean = Mean.Constant(), Variances = [Variance.Constant()], Differences = 0, Horizon = 1 };

    /// <summary>The mean of the first returns, in percent, on the dates when the dummy has this value.</summary>
    private static double MeanWhere(double dummy, int returns) => Enumerable.Range(1, returns)
        .Where(t => Prices["d"][t] == dummy).Average(t => 100 * Math.Log(Prices["y"][t] / Prices["y"][t - 1]));
}
