namespace Mgarch.Golden;

/// <summary>Seasons, GSTARMA and the KPSS test.</summary>
public class SeasonalTests
{
    private static readonly Model Gstarma = new(Mean.Gstarma(Weights.Uniform(), [1], [1]), Variance.Constant());

    private static Panel TwoYears => Samples.Wind.Select("DUB", "MUL", "BIR").Between(null, new(1962, 12, 31));

    /// <summary>The figures of scipy's BFGS, on Σ_i log Σ_t ε²_it with the recursion written in numpy.</summary>
    [Fact]
    public void GSTARMA_by_least_squares()
    {
        double[] expected =
            [0.76209, -0.33309, -0.30306, 0.50249, 0.82228, -0.25006, -0.64691, 0.58599, 0.52369, -0.04991, 0.04669, 0.00116];

        Fit fit = Gstarma.Fit(TwoYears);

        Assert.All(expected, (value, k) => Assert.Equal(value, fit.Parameters[k].Estimate, 2e-5));
        Assert.Equal("theta11[DUB]", fit.Parameters[3].Name);
        Assert.Equal("mean", Assert.Single(fit.Searches).Step);
    }

    /// <summary>The maximum of an independent implementation in C and numpy, less 0.01.</summary>
    [Fact]
    public void GSTARMA_by_maximum_likelihood() =>
        Assert.InRange(Gstarma.Fit(TwoYears, new() { Method = Method.Joint }).LogLikelihood, -4776.2094, -4776.1894);

    /// <summary>The figures of statsmodels' OLS, with the spring of 1965 left out.</summary>
    [Fact]
    public void Harmonics_follow_the_dates_across_a_gap_and_into_the_future()
    {
        Panel all = Samples.Wind.Select("DUB");
        int[] kept = [.. Enumerable.Range(0, all.Rows).Where(t => all.Dates[t] is not { Year: 1965, Month: 3 or 4 or 5 })];
        var data = new Panel(all.Names, [kept.Select(t => all["DUB"][t]).ToArray()], [.. kept.Select(t => all.Dates[t])]);
        double[] expected = [9.7802119, 0.68011646, 2.00888823, -0.06535233, -0.0448807];

        Fit fit = new Model(Mean.Constant().WithHarmonics(2), Variance.Constant()).Fit(data);

        Assert.All(expected, (value, k) => Assert.Equal(value, fit.Parameters[k].Estimate, 1e-7));
        Assert.Equal(10.241391, Model.Parse(fit.Model.ToJson()).Forecast(100).Steps[^1].Mean[0], 1e-6);
    }

    /// <summary>The figures of statsmodels: AutoReg with the lags 1 and 4, and SARIMAX's forecasts at its estimates.</summary>
    [Fact]
    public void A_seasonal_lag_after_both_differences()
    {
        Panel data = Samples.WestGermanLevels.Select("invest").Difference().SeasonalDifference(4);

        Fit fit = new Model(Mean.Arma(1).WithSeasonalLags(4), Variance.Constant()).Fit(data);
        var steps = Model.Parse(fit.Model.ToJson()).Forecast(9).Steps;

        Assert.Equal(-0.26428937, fit["ar4[invest]"].Estimate, 1e-8);
        Assert.Equal(-372.42304896, fit.LogLikelihood, 1e-6);
        foreach (var (step, mean, error) in new[] { (0, 799.336282, 21.500714), (4, 788.855527, 53.468263), (8, 778.562581, 95.372001) })
        {
            Assert.Equal(mean, steps[step].Mean[0], 1e-4);
            Assert.Equal(error, Math.Sqrt(steps[step].Covariance[0, 0]), 1e-4);
        }
    }

    /// <summary>The statistics of statsmodels, and the p-value of scipy's limiting Cramér-von Mises distribution.</summary>
    [Fact]
    public void KPSS_on_the_DAX()
    {
        Panel dax = Samples.Indices.Select("DAX");

        TestResult level = dax.Describe().Series[0].Kpss;

        Assert.Equal(8, level.Lags);
        Assert.Equal(0.43400144068, level.Statistic, 1e-10);
        Assert.Equal(0.0588475975, level.PValue, 1e-7);
        Assert.Equal(0.04201528008, dax.Describe(new() { Trend = Trend.Linear }).Series[0].Kpss.Statistic, 1e-10);
    }
}
