using Mgarch.Core;

namespace Mgarch.Golden;

public class FilterTests
{
    // The figures come from conditioning the joint normal distribution of all the shocks directly.
    [Fact]
    public void The_filter_matches_the_worked_example()
    {
        var coefficients = new FilterCoefficients(
            Hidden: FilterEquation.Scalar(a0: 0.1, a1: 0.8, b1: 0.5, b2: 0.2),
            Observed: FilterEquation.Scalar(a0: -0.3, a1: 1.2, b1: 0.3, b2: 0.7));
        var start = new FilterState([0], Matrix.Identity(1));

        FilterPath path = ConditionallyGaussian.Filter(start, Matrix.FromRows([0.5], [-0.2], [1.1], [0.4], [-0.9]), past => coefficients);

        Assert.Equal(-0.137672617012948, path.Steps[^1].State.Mean[0], 1e-14);
        Assert.Equal(0.149358215392027, path.Steps[^1].State.Covariance[0, 0], 1e-14);
        Assert.Equal(-6.874269130742, path.LogLikelihood, 1e-12);
    }
}
