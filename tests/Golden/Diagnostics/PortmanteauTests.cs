namespace Mgarch.Golden;

/// <summary>Hosking's test. For one series it is T/(T + 2) times the Ljung-Box statistic of R's Box.test; p-values are R's.</summary>
public class PortmanteauTests
{
    /// <summary>The statistic is that of the R package vars.</summary>
    [Fact]
    public void After_the_West_German_VAR_2()
    {
        var test = new Model(Mean.Var(2), Variance.Constant()).Fit(Samples.WestGermany).Diagnose(12).Portmanteau;

        Assert.Equal((12, 90), (test.Lags, test.DegreesOfFreedom));
        Assert.Equal(81.93365268, test.Statistic, 8.19e-6);
        Assert.Equal(0.7156937937, test.PValue, 1e-7);
    }

    [Fact]
    public void A_small_p_value_keeps_its_digits()
    {
        double[] wind = [.. Samples.Wind["DUB"].Take(700)];

        var test = new Model(Mean.Constant(), Variance.Constant()).Fit(wind).Diagnose(5).Portmanteau;

        Assert.Equal(379.484042739, test.Statistic, 1e-8);
        Assert.Equal(1, test.PValue / 7.81852760725e-80, 1e-9);
    }

    /// <summary>R standardised the returns with Fiorentini, Calzolari and Panattoni's estimates.</summary>
    [Fact]
    public void The_residuals_are_divided_by_their_conditional_deviations() => Assert.Equal(
        10.1111736266, new Model(Mean.Constant(), Variance.Garch()).Fit(Samples.DemGbp).Diagnose(10).Portmanteau.Statistic, 1e-3);
}
