namespace Mgarch.Golden;

/// <summary>Figures from the R package rugarch 1.5-6, whose start-up rule is <see cref="StartUp.First"/>.</summary>
public class RugarchTests
{
    [Fact]
    public void Garch_on_DEM_GBP() => Assert.Equal(-1106.58658, Fitted(Samples.DemGbp, arch: 1, garch: 1).LogLikelihood, 1e-4);

    [Fact]
    public void Arch_with_three_lags_on_the_DAX()
    {
        var fit = Fitted(Samples.Indices.Select("DAX"), arch: 3, garch: 0);

        Assert.Equal(-2638.2784, fit.LogLikelihood, 0.005);
        Assert.Equal(0.15214, fit["alpha3[DAX]"].Estimate, 0.001);
    }

    [Fact]
    public void Garch_with_two_arch_lags_on_the_DAX() =>
        Assert.Equal(-2592.0928, Fitted(Samples.Indices.Select("DAX"), arch: 2, garch: 1).LogLikelihood, 0.005);

    [Fact]
    public void Student_t_on_the_DAX()
    {
        var fit = Dax(Variance.Garch(), Distribution.StudentT);

        Assert.Equal(-2495.2623, fit.LogLikelihood, 0.005);
        Assert.Equal(6.034, fit["nu"].Estimate, 0.02);
    }

    [Fact]
    public void Gjr_on_the_DAX()
    {
        var fit = Dax(Variance.Gjr());

        Assert.Equal(-2592.7691, fit.LogLikelihood, 0.01);
        Assert.Equal(0.04355, fit["gamma1[DAX]"].Estimate, 0.001);
    }

    /// <summary>rugarch calls the size effect gamma and the sign effect alpha.</summary>
    [Fact]
    public void Egarch_on_the_DAX()
    {
        var fit = Dax(Variance.Egarch());

        Assert.Equal(-2589.360207, fit.LogLikelihood, 1e-4);
        Assert.All([0.05934241, 0.00311172, 0.06156301, -0.02425822, 0.98850966], (value, k) =>
            Assert.Equal(value, fit.Parameters[k].Estimate, 1e-5));
    }

    /// <summary>From rmgarch 1.4-2, whose Q̄ is a centred covariance and whose recursion starts differently.</summary>
    [Fact]
    public void Dcc_with_Student_t_errors()
    {
        var fit = new Model(Mean.Constant(), Variance.Dcc(), Distribution.StudentT).Fit(Samples.Indices, new() { StartUp = StartUp.First });

        Assert.Equal(0.03073685, fit["a1"].Estimate, 2e-4);
        Assert.Equal(0.9058838, fit["b1"].Estimate, 1e-3);
        Assert.Equal(8.00083851, fit["nu"].Estimate, 0.02);
    }

    private static Fit Dax(Variance variance, Distribution distribution = null) =>
        new Model(Mean.Constant(), variance, distribution).Fit(Samples.Indices.Select("DAX"), new() { StartUp = StartUp.First });

    private static Fit Fitted(Panel data, int arch, int garch) =>
        new Model(Mean.Constant(), Variance.Garch(arch, garch)).Fit(data, new() { StartUp = StartUp.First });
}
