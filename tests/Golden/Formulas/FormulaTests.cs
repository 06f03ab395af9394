namespace Mgarch.Golden;

/// <summary>Models that are formulas, beside the peers.</summary>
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

    /// <summary>fGarch's <c>cond.dist = "sstd"</c>.</summary>
    [Fact]
    public void Garch_with_skewed_t_errors_on_the_DAX()
    {
        Fit fit = new Model(Mean.Constant(), Variance.Garch(), Distribution.SkewT).Fit(Samples.Indices.Select("DAX"));

        Assert.Equal(-2494.649649, fit.LogLikelihood, 1e-4);
        Assert.Equal(0.965811, fit["skew[DAX]"].Estimate, 1e-4);
        Assert.Equal(6.10857, fit["nu"].Estimate, 2e-3);
    }

    /// <summary>fGarch's <c>qsstd</c> and <c>dsstd</c>, for ν = 6 and ξ = 0.8.</summary>
    [Fact]
    public void The_skewed_ts_quantiles_and_density()
    {
        FittedModel model = Model.Parse("""
            {"format": 1, "series": ["y"], "mean": {"kind": "zero"}, "variance": {"kind": "constant", "Sigma": [[1]]},
             "distribution": {"kind": "skew-t", "skew": 0.8, "nu": 6}}
            """);
        ForecastStep step = model.Forecast(1, level: 0.98).Steps[0];

        Assert.Equal(-2.90498997746, step.Lower[0].Value, 1e-7);
        Assert.Equal(2.17010618152, step.Upper[0].Value, 1e-7);
        Assert.Equal(-1.67186699069, model.Distribution.LogDensity([-1], Matrix.Identity(1)), 1e-10);
        Assert.Equal(-3.49191426903, model.Distribution.LogDensity([2], Matrix.Identity(1)), 1e-10);
    }

    /// <summary>rugarch 1.5-6, with a dummy for every fifth row. Its ω ends at 0 in GARCH and GJR, and ours just above.</summary>
    [Theory]
    [InlineData("garch", -1098.359216, 0.0507000)]
    [InlineData("gjr", -1097.68461, 0.0519774)]
    [InlineData("egarch", -1092.05041, 0.4325345)]
    public void A_dummy_in_the_variance_of_DEM_GBP(string kind, double likelihood, double xi)
    {
        var y = Samples.DemGbp.Columns[0];
        var data = new Panel(["y", "x"], [y, y.Select((_, t) => t % 5 == 4 ? 1.0 : 0).ToArray()]);
        Variance variance = VarianceKind.All.Single(each => each.Name == kind).Create().WithRegressors("x");
        Fit fit = new Model(Mean.Constant(), variance).Fit(data, new() { StartUp = StartUp.First });

        Assert.True(fit.Converged);
        Assert.Equal(likelihood, fit.LogLikelihood, 1e-3);
        Assert.Equal(xi, fit["xi[y,x]"].Estimate, 1e-3 * xi);
    }
}
