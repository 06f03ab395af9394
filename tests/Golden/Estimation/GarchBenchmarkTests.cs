namespace Mgarch.Golden;

/// <summary>GARCH(1,1) on the DEM/GBP returns. Every figure is from Fiorentini, Calzolari and Panattoni (1996).</summary>
public class GarchBenchmarkTests
{
    private static readonly string[] Names = ["mu[dem2gbp]", "omega[dem2gbp]", "alpha1[dem2gbp]", "beta1[dem2gbp]"];

    [Theory]
    [InlineData(StandardErrors.Hessian, new[] { 0.00846212, 0.00285271, 0.0265228, 0.0335527 })]
    [InlineData(StandardErrors.Opg, new[] { 0.00843359, 0.00132298, 0.0139737, 0.0165604 })]
    [InlineData(StandardErrors.Robust, new[] { 0.00918935, 0.00649319, 0.0535317, 0.0724614 })]
    public void The_fit_matches_the_published_benchmark(StandardErrors kind, double[] errors)
    {
        double[] estimates = [-0.00619041, 0.0107613, 0.153134, 0.805974];

        var fit = new Model(Mean.Constant(), Variance.Garch()).Fit(Samples.DemGbp, new() { StandardErrors = kind });

        Assert.True(fit.Converged);
        Assert.Equal(-1106.60788, fit.LogLikelihood, 1e-5);
        Assert.All(Names, (name, i) =>
        {
            Assert.Equal(estimates[i], fit[name].Estimate, 2e-5 * Math.Abs(estimates[i]));
            Assert.Equal(errors[i], Assert.NotNull(fit[name].StandardError), 2e-4 * errors[i]);
        });
    }
}
