namespace Mgarch.Golden;

/// <summary>The figures are from statsmodels 0.13.5 and scipy, unless a test says otherwise.</summary>
public class DiagnosticsTests
{
    [Fact]
    public void Statistics_and_tests_of_the_DAX_returns()
    {
        var dax = Samples.Indices.Describe(new() { Lags = 5 }).Series[0];

        Same(1.0300836598995537, dax.StandardDeviation);
        Same(-0.5540533145, dax.Skewness);
        Same(9.279689018, dax.Kurtosis);
        Same(3149.641305, dax.JarqueBera.Statistic);
        Same(-18.21049339, dax.Adf.Statistic);
        Same(2.393392714e-30, dax.Adf.PValue);
        Same(3.415564671, dax.LjungBox.Statistic);
        Same(5.63114711e-18, dax.LjungBoxSquares.PValue);
        Same(69.71089997, dax.ArchLm.Statistic);
        Same(1.177043489e-13, dax.ArchLm.PValue);
        Same(14.440007859, dax.ArchF.Statistic);
        Same(6.712926686e-14, dax.ArchF.PValue);
    }

    [Theory]
    [InlineData(Trend.None, 1.896819093, 0.9870647741)]
    [InlineData(Trend.Constant, 0.1061163688, 0.9664762144)]
    [InlineData(Trend.Linear, -2.086216481, 0.5538061186)]
    public void Adf_on_the_FTSE_with_lags_by_AIC(Trend trend, double statistic, double p)
    {
        var test = Samples.Prices.Select("FTSE").Describe(new() { Trend = trend }).Series[0].Adf;

        Assert.Equal(13, test.Lags);
        Same(statistic, test.Statistic);
        Same(p, test.PValue);
    }

    [Fact]
    public void Correlations_over_time()
    {
        var description = Samples.Indices.Describe();

        Assert.All([0.0920293254, -0.0080311473, 0.00100929173], (r, k) => Same(r, description.Series[3].Acf[k]));
        Assert.All([0.0920293254, -0.0166414874, 0.00332123827], (r, k) => Same(r, description.Series[3].Pacf[k]));
        Same(0.0552609424, description.CrossCorrelation[1, 0]);
    }

    /// <summary>From numpy: the partial ones are the last coefficients of pooled regressions on series padded with zeros.</summary>
    [Fact]
    public void Space_time_correlations_of_the_Irish_wind()
    {
        var (acf, pacf) = Samples.Wind.SpaceTimeCorrelations(Weights.Uniform(), lags: 2);

        Assert.All([0.5312277367, 0.4779057483, 0.2857470443, 0.2527559843], (r, k) => Same(r, acf[k / 2, k % 2]));
        Assert.All([0.5312277367, 0.1244505196, 0.000141838421, -0.0946602454], (r, k) => Same(r, pacf[k / 2, k % 2]));
    }

    /// <summary>The Wald test of the pooled regression, by statsmodels' OLS, and scipy's χ²(2).</summary>
    [Fact]
    public void Engle_and_Sheppards_test_on_the_indices()
    {
        var test = new Model(Mean.Constant(), Variance.Constant()).Fit(Samples.Indices).Diagnose(2).ConstantCorrelation;

        Same(55.0858456, test.Statistic);
        Same(1.09209548713e-12, test.PValue);
    }

    /// <summary>From the R package vars. AICC follows from its AIC, with 21 parameters and 71 rows.</summary>
    [Fact]
    public void Lag_selection_for_West_Germany()
    {
        var rows = Samples.WestGermany.SelectLags(4);

        Same(-24.5096626, rows[2].Aic);
        Same(-24.5096626 - 42.0 / 71 + 42.0 / 64, rows[2].Aicc);
        Same(-24.26038857, rows[1].Hqc);
        Same(-23.0300884, rows[4].Sbc);
        Same(2.27209282e-11, rows[2].Fpe);
        Assert.Equal(18, Samples.WestGermany.SelectLags(100).Count);
    }

    /// <summary>Both log-likelihoods are from independent implementations in numpy.</summary>
    [Fact]
    public void The_likelihood_ratio_of_diagonal_VECH_against_a_constant_covariance()
    {
        var data = Samples.Indices.Select("DAX", "SMI");
        Fit Of(Variance form, Panel rows) => new Model(Mean.Constant(), form).Fit(rows);
        var (larger, smaller) = (Of(Variance.DiagonalVech(), data), Of(Variance.Constant(), data));
        var test = larger.LikelihoodRatio(smaller);

        Assert.Equal(6, test.DegreesOfFreedom);
        Assert.Equal(2 * (-4404.088192 + 4550.899071), test.Statistic, 0.02);
        Assert.Contains("Swap them", Assert.Throws<MgarchException>(() => smaller.LikelihoodRatio(larger)).Message);
        Assert.Contains("jointly", Assert.Throws<MgarchException>(() => Of(Variance.Dcc(), data).LikelihoodRatio(smaller)).Message);
        Assert.Contains(
            "different data", Assert.Throws<MgarchException>(() => Of(Variance.Ccc(), data.InPercent()).LikelihoodRatio(smaller)).Message);
    }

    private static void Same(double expected, double? actual) =>
        Plain.AssertClose(expected, Assert.NotNull(actual), 1e-7);
}
