namespace Mgarch.Golden;

/// <summary>Conclusions about the European indices. The figures are from an independent implementation in C and numpy.</summary>
public class VerdictTests
{
    /// <summary>The ratio is 33, and a bootstrap under a constant correlation gives it p = 0.004.</summary>
    [Fact]
    public void The_correlation_of_DAX_and_FTSE_moves()
    {
        Fit fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(Samples.Indices.Select("DAX", "FTSE"));

        Assert.Equal(33, fit.Dynamics[2].Statistic.Value, 0.5);
        Assert.InRange(fit.Dynamics[2].PValue.Value, 0, 0.02);
        Assert.InRange(fit["b1"].PValue.Value, 0, 0.01);
        Assert.Empty(fit.Warnings);
    }

    /// <summary>Its skew lies within 1.5 standard errors of 1.</summary>
    [Fact]
    public void The_FTSE_is_not_shown_to_be_skewed() => Assert.InRange(
        new Model(Mean.Constant(), Variance.Garch(), Distribution.SkewT).Fit(Samples.Indices.Select("FTSE"))["skew[FTSE]"].PValue.Value,
            0.1, 1);
}
