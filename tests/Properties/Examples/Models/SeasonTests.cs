namespace Mgarch.Properties.Examples;

public sealed class SeasonTests
{
    private static readonly Scenario Plain = new(2, 1, 1, 90, 0, false, default, Seed: 4);

    private static Panel Monthly => Plain.Data().Dated(t => new DateTime(2001, 1, 1).AddMonths(t));

    [Fact]
    public void Six_harmonics_give_the_months_eleven_terms_and_seven_are_refused()
    {
        Model WithPairs(int pairs) => new(Mean.Constant().WithHarmonics(pairs), Variance.Constant());

        Assert.Equal(11, WithPairs(6).Fit(Monthly).Form.Mean.Regressors.Count);
        Assert.Contains("fewer harmonics", Assert.Throws<MgarchException>(() => WithPairs(7).Fit(Monthly)).Message);
        Assert.Contains("have none", Assert.Throws<MgarchException>(() => WithPairs(1).Fit(Plain.Data())).Message);
        Assert.Contains("not both", Assert.Throws<MgarchException>(() => WithPairs(1).Fit(Monthly.SeasonalDifference(12))).Message);
    }

    [Fact]
    public void Harmonics_need_no_future_values_anywhere()
    {
        Panel prices = new(Monthly.Names, Monthly.Prices().Columns, Monthly.Dates), early = prices.Slice(0, 80);
        var model = new Model(Mean.Gstar(Weights.Uniform()).WithHarmonics(1), Variance.Constant());
        Fit fit = model.Fit(early.BoxCox(0).Difference());
        FittedModel saved = Model.Parse(fit.Model.ToJson());

        Backtest backtest = model.Backtest(prices.BoxCox(0).Difference(), new() { Window = 79, RefitEvery = 20 });

        Assert.Equal(fit.Model, saved);
        Assert.Empty(saved.Regressors);
        Assert.Equal(prices.Dates[80..], saved.Simulate(10, seed: 1).Dates);
        Close.Vectors(saved.Continue(prices.Slice(0, 89)).Forecast(1).Steps[0].Mean, backtest.Forecasts[^1].Forecast.Mean);
        Assert.Equal(Standing.Maximum, saved.Audit(early).Likelihood.Standing);
        Close.Numbers(fit.LogLikelihood, saved.Refit(early).LogLikelihood);
    }

    [Fact]
    public void An_own_regressor_enters_its_own_equation_alone()
    {
        Panel data = Panel.FromArray(Plain.Shocks(4).ToArray(), "rain_b", "a", "rain_a", "b");
        Fit own = new Model(Mean.Var(1).WithOwnRegressors("rain_*"), Variance.Constant()).Fit(data);
        Fit subset = new Model(Mean.Var(1).WithRegressors("rain_a", "rain_b"), Variance.Constant())
            .Fit(data, new() { Fixed = [new("delta[a,rain_b]", 0), new("delta[b,rain_a]", 0)] });
        Fit star = new Model(Mean.Star(Weights.Uniform()).WithOwnRegressors("rain_*"), Variance.Constant()).Fit(data);

        Assert.Equal(subset.ParameterCount, own.ParameterCount);
        Close.Numbers(subset["delta[b,rain_b]"].Estimate, own["delta[b,rain_b]"].Estimate);
        Close.Vectors(subset.Forecast(3, regressors: data).Steps[^1].Mean, own.Forecast(3, regressors: data).Steps[^1].Mean);
        Assert.Equal(["phi10", "phi11", "delta[rain_*]"], star.Parameters.Take(3).Select(p => p.Name));
        Assert.Equal(star.Model, Model.Parse(star.Model.ToJson()));
        Close.Matrices(star.Residuals.ToMatrix(), Replay.Residuals(star.Model.Contents, star.Data).OrThrow());
    }

    /// <summary>The critical values of Kwiatkowski, Phillips, Schmidt and Shin's table 1, which come from a simulation.</summary>
    [Theory]
    [InlineData(false, 0.347, 0.10)]
    [InlineData(false, 0.463, 0.05)]
    [InlineData(false, 0.739, 0.01)]
    [InlineData(true, 0.119, 0.10)]
    [InlineData(true, 0.146, 0.05)]
    [InlineData(true, 0.216, 0.01)]
    public void Kpss_has_the_published_critical_values(bool hasTrend, double critical, double level) =>
        Assert.InRange(Kpss.PValue(critical, hasTrend), 0.94 * level, 1.06 * level);
}
