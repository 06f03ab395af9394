namespace Mgarch.Golden;

/// <summary>The European indices. Every figure is from an independent implementation in C and numpy.</summary>
public class MultivariateTests
{
    // BEKK has many local maxima, so the best that the reference found is a floor and not a target.
    private const double BestKnownBekk = -4403.7508;

    [Fact]
    public void Diagonal_VECH_on_DAX_and_SMI() => Assert.Equal(-4404.088192, MaximumOnDaxAndSmi(Variance.DiagonalVech()), 0.01);

    [Fact]
    public void CCC_on_DAX_and_SMI() => Assert.Equal(-4417.603957, MaximumOnDaxAndSmi(Variance.Ccc()), 0.01);

    [Fact]
    public void BEKK_on_DAX_and_SMI_reaches_the_best_known_maximum() =>
        Assert.InRange(MaximumOnDaxAndSmi(Variance.Bekk()), BestKnownBekk, 0);

    [Fact]
    public void VECH_on_DAX_and_SMI_is_no_worse_than_the_BEKK_that_it_nests() =>
        Assert.InRange(MaximumOnDaxAndSmi(Variance.Vech()), BestKnownBekk, 0);

    [Fact]
    public void DCC_on_all_four()
    {
        var fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(Samples.Indices);

        Assert.True(fit.Converged);
        Assert.Equal(1859, fit.Observations);
        Assert.Equal(-7944.555234, fit.LogLikelihood, 0.02);
        Assert.Equal(0.02732766906, fit["a1"].Estimate, 0.0002);
        Assert.Equal(0.9148098706, fit["b1"].Estimate, 0.001);
    }

    /// <summary>
    /// From all 28 estimating equations, stacked and differentiated in numpy. The second step alone gives 0.00523 and 0.0221.
    /// </summary>
    [Fact]
    public void The_errors_of_DCC_carry_the_margins_and_the_target()
    {
        var fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(Samples.Indices);

        Assert.Equal(0.00590907, Assert.NotNull(fit["a1"].StandardError), 1e-7);
        Assert.Equal(0.02477421, Assert.NotNull(fit["b1"].StandardError), 1e-6);
    }

    private static double MaximumOnDaxAndSmi(Variance variance)
    {
        var fit = new Model(Mean.Constant(), variance).Fit(Samples.Indices.Select("DAX", "SMI"));
        Assert.Equal(FitStatus.Converged, fit.Status);
        return fit.LogLikelihood;
    }
}
