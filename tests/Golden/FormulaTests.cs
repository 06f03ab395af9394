namespace Mgarch.Golden;

/// <summary>An outside formula beside the peers that have its model built in.</summary>
public class FormulaTests
{
    /// <summary>fGarch's <c>cond.dist = "ged"</c>, and then rugarch 1.5-6, whose start-up rule is the other one.</summary>
    [Theory]
    [InlineData(StartUp.Presample, -1002.670239, 0.130835, 1.149397)]
    [InlineData(StartUp.First, -1002.645439, 0.131135, 1.149179)]
    public void Garch_with_generalised_errors_on_DEM_GBP(StartUp startUp, double likelihood, double alpha, double nu)
    {
        var model = new Model(Mean.Constant(), Variance.Garch(), OutsideForm.Ged.Distribution);
        Fit fit = model.Fit(Samples.DemGbp, new() { StartUp = startUp });

        Assert.Equal(likelihood, fit.LogLikelihood, 1e-4);
        Assert.Equal(alpha, fit["alpha1[dem2gbp]"].Estimate, 1e-4);
        Assert.Equal(nu, fit["nu[dem2gbp]"].Estimate, 1e-4);
    }
}
