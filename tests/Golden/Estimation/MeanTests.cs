namespace Mgarch.Golden;

/// <summary>VAR and ARMA means, and a forecast from a saved model.</summary>
public class MeanTests
{
    /// <summary>The figures of SAS, Stata and the R package vars.</summary>
    [Fact]
    public void The_West_German_VAR_2()
    {
        var fit = new Model(Mean.Var(2), Variance.Constant()).Fit(Samples.WestGermany, new() { StandardErrors = StandardErrors.Hessian });

        Assert.Equal(73, fit.Observations);
        Assert.Equal(606.3069675, fit.LogLikelihood, 1e-5);
        Assert.Equal(-0.01672, fit["c[invest]"].Estimate, 1e-5);
        Assert.Equal(0.96122, fit["phi1[invest,cons]"].Estimate, 1e-5);
        Assert.Equal(0.35491, fit["phi2[cons,income]"].Estimate, 1e-5);
        Assert.Equal(0.1254564, Assert.NotNull(fit["phi1[invest,invest]"].StandardError), 1.25e-5);
    }

    /// <summary>The figures of R's arima, with method CSS.</summary>
    [Fact]
    public void ARMA_1_1_on_the_FTSE()
    {
        var fit = new Model(Mean.Arma(lags: 1, ma: 1), Variance.Constant()).Fit(Samples.Indices.Select("FTSE"));

        Assert.Equal(-2203.251426, fit.LogLikelihood, 0.005);
        Assert.Equal(0.258, fit["ma1[FTSE]"].Estimate, 0.02);
    }

    /// <summary>The figures of an independent implementation in C and numpy.</summary>
    [Fact]
    public void A_saved_VAR_forecasts_the_indices()
    {
        string saved = new Model(Mean.Var(1), Variance.Constant()).Fit(Samples.Indices).Model.ToJson();

        var steps = Model.Parse(saved).Forecast(horizon: 2).Steps;

        Assert.Equal(0.1573028229, steps[0].Mean[1], 1.57e-8);
        Assert.Equal(0.6702004239, steps[1].Covariance[0, 1], 6.7e-8);
    }
}
