namespace Mgarch.Properties.Examples;

/// <summary>Regressors in the variance, and the dummies and lags that a model makes for itself.</summary>
public sealed class RegressorFitTests
{
    private static readonly DateTime Start = new(2020, 1, 1), From = new(2020, 9, 1), To = new(2021, 8, 26);

    /// <summary>600 daily prices whose volatility halves from <see cref="From"/>, and a positive column.</summary>
    private static readonly Panel Prices = Draw();

    private static readonly Model Model = new(Mean.Constant(), Variance.Garch().WithRegressors("calm", "v(-2)"));

    private static readonly Fit Fit = Model.Fit(Prepared(Prices));

    [Fact]
    public void A_dummy_may_lower_the_variance_and_the_fit_is_at_least_as_likely_as_without_it()
    {
        Fit without = new Model(Mean.Constant(), Variance.Garch()).Fit(Prepared(Prices).Select("p"));

        Assert.True(Fit.Converged);
        Assert.InRange(Fit["xi[p,calm]"].Z.Value, double.MinValue, -2);
        Assert.InRange(Fit.LogLikelihood, without.LogLikelihood + 5, double.MaxValue);
    }

    [Fact]
    public void A_lagged_column_is_its_source_earlier_and_a_kept_one_is_not_transformed()
    {
        Assert.Equal(Prices["v"][1..^2], Fit.Data["v(-2)"]);
        Assert.Equal(Fit.Data.Dates.Map(date => date >= From ? 1.0 : 0), Fit.Data["calm"]);
        Assert.Equal(["v"], Fit.Model.Regressors);
    }

    [Fact]
    public void A_forecast_takes_the_dummy_from_its_dates_and_asks_only_for_the_values_that_it_lacks()
    {
        double Of(string name) => Fit[name].Estimate;
        FittedModel loaded = Model.Parse(Fit.Model.ToJson());
        double[] v = [Prices["v"][^2], Prices["v"][^1], 3, 4, 5];
        var h = loaded.Forecast(5, regressors: new(["v"], [v[2..]])).Steps.Map(step => step.Covariance[0, 0]);

        Assert.Equal(Fit.Model, loaded);
        Assert.Equal(h[1], loaded.Forecast(2).Steps[1].Covariance[0, 0]);
        var missing = Assert.IsType<Error.MissingRegressors>(Assert.Throws<MgarchException>(() => loaded.Forecast(5)).Error);
        Assert.Equal(("v", 3), (missing.Names.Single(), missing.Rows));
        // The data end on 22 August, so the dummy's last date is the fourth step.
        Assert.All(Enumerable.Range(1, 4), k => Close.Numbers(
            Of("omega[p]") + (Of("alpha1[p]") + Of("beta1[p]")) * h[k - 1] + (k < 4 ? Of("xi[p,calm]") : 0) + Of("xi[p,v(-2)]") * v[k],
                h[k]));
    }

    [Fact]
    public void A_model_makes_its_dummies_and_lags_again_from_plain_data()
    {
        FittedModel early = Fit.Model.Run(Prices.Slice(0, 590));

        Assert.Equal(Fit.Model, Fit.Model.Run(Prices));
        Close.Covariances(Fit.Forecast(1).Steps[0].Covariance, early.Continue(Prices.Slice(590, 10)).Forecast(1).Steps[0].Covariance);
        Close.Within(Fit.LogLikelihood, Fit.Model.Refit(Prices).LogLikelihood, Close.Maximum);
        Assert.Equal(Fit.Model.Forecast(2).Steps[1].Date, Fit.Model.Refit(Prices).Forecast(2).Steps[1].Date);
        Assert.Equal(Standing.Maximum, Fit.Model.Audit(Prices).Likelihood.Standing);
    }

    [Theory]
    [InlineData("v")]
    [InlineData("v(-2)")]
    public void A_backtest_never_reads_a_variance_regressor_beyond_its_origin(string regressor)
    {
        const int Changed = 594;
        Backtest Run(Panel prices) => new Model(Mean.Constant(), Variance.Egarch().WithRegressors(regressor))
            .Backtest(prices.KeepUntransformed("v").LogReturns().WithLag("v", 2).Select("p", regressor),
                new() { Window = 585, Horizon = 4 });
        Backtest first = Run(Prices), second =
            Run(Prices with { Columns = [Prices["p"], Prices["v"].Map((v, t) => t < Changed ? v : 3 * v)] });
        var pairs = Close.Pairs(first.Forecasts, second.Forecasts)
            .ToLookup(pair => string.CompareOrdinal(pair.First.Origin, Prices.Label(Changed)) < 0);

        Assert.All(pairs[true], pair => Assert.Equal(pair.First.Forecast, pair.Second.Forecast));
        Assert.Contains(pairs[false], pair => pair.First.Forecast != pair.Second.Forecast);
        Assert.Contains(first.Warnings, warning => warning.Contains("hold the last value"));
    }

    [Fact]
    public void Differencing_leaves_a_dummy_of_the_variance_whole()
    {
        Panel changes = Prices.Select("p").WithDummy("calm", From, null).Difference();

        Assert.Equal(1, new Model(Mean.Zero().WithRegressors("calm"), Variance.Garch()).Fit(changes).Data["calm"].Sum());
        Assert.Equal(Prices.Dates.Count(date => date >= From),
            new Model(Mean.Zero(), Variance.Garch().WithRegressors("calm")).Fit(changes).Data["calm"].Sum());
    }

    [Theory]
    [InlineData(0.1, 1.0, null, Verdict.Guaranteed)]
    [InlineData(-0.1, 1.0, "larger values of the regressor", Verdict.Undecided)]
    [InlineData(-0.1, 20.0, "not guaranteed for y", Verdict.Undecided)]
    [InlineData(0.1, -20.0, "not guaranteed for y", Verdict.Guaranteed)]
    public void Where_a_regressors_sign_takes_the_guarantee_away_that_is_said(double xi, double x, string warning, Verdict verdict)
    {
        CovarianceForm form = Variance.Garch().WithRegressors("x").Template(1).WithParameters([1, 0.1, 0.8, xi]);
        string said = Intercepts.Warnings(form, new(["y", "x"], [[1, 2], [0.5, x]])).SingleOrDefault();
        Audit audit = new FittedModel(["y"], new ZeroMean(1), form).Audit();

        Assert.True(warning is null ? said is null : said.Contains(warning), said);
        Assert.Equal(verdict, audit.PositiveDefinite.Verdict);
        Assert.Contains(audit.Findings, finding => finding.Code == "variance-regressors");
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused_with_its_cause()
    {
        Panel returns = Prices.Select("p").LogReturns();
        (Func<object> Call, string Words)[] refusals =
        [
            (() => Variance.Vech().WithRegressors("x"), "Regressors are for"),
            (() => Variance.Vcc(Variance.Varma()), "go with ccc and dcc"),
            (() => new Model(Mean.Zero(), Variance.Mixed(Variance.Garch(), Variance.Gjr())).Fit(returns), "2 margins for 1 series"),
            (() => new Model(Mean.Zero(), Variance.Garch().WithRegressors("d")).Fit(returns.WithDummy("d", To, null)), "same on every row"),
            (() => new Model(Mean.Zero(), Variance.Garch()).Fit(returns.WithDummy("d", From, null)), "d is meant to be a regressor"),
            (() => new Model(Mean.Constant().WithPremium(Premium.Variance), Variance.Constant()).Fit(returns), "a variance that changes"),
            (() => returns.KeepUntransformed("p"), "before any transform"),
            (() => returns.WithDummy("P", From, To), "have a column P already"),
        ];

        Assert.All(refusals, refusal => Assert.Contains(refusal.Words, Assert.Throws<MgarchException>(refusal.Call).Message));
    }

    private static Panel Prepared(Panel prices) =>
        prices.KeepUntransformed("v").WithDummy("calm", From, To).LogReturns().InPercent().WithLag("v", 2).Select("p", "calm", "v(-2)");

    private static Panel Draw()
    {
        var dates = ValueArray.Generate(600, t => Start.AddDays(t));
        var shocks = new FittedModel(["e"], new ZeroMean(1), new Garch(0.3, [0.2], [0.5])).Simulate(dates.Count, seed: 2)["e"];
        var (random, price) = (new RandomSource(3), 100.0);
        var prices = shocks.Map((e, t) => price *= Math.Exp((dates[t] < From ? 1 : 0.5) * e / 100));
        return new(["p", "v"], [prices, dates.Map(_ => random.Uniform(1, 2))], dates);
    }
}
