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

    private static Fit Fitted(Panel data, int arch, int garch) =>
        new Model(Mean.Constant(), Variance.Garch(arch, garch)).Fit(data, new() { StartUp = StartUp.First });
}
