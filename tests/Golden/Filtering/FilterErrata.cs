using Mgarch.Core;
using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>Error 15 of specs/errata.md: Kamil's filter as printed, beside the right one.</summary>
public class FilterErrata
{
    [Fact]
    public void The_printed_filter_is_not_the_conditional_distribution()
    {
        const double a0 = 0.1, a1 = 0.8, b = 0.5, A0 = -0.3, A1 = 1.2, B = 0.7, m = 0.4, Gamma = 0.25, X = 1.5;

        // θ(1) and x(1) are jointly normal, and their noises are independent, so only θ(0) makes them covary.
        const double VarTheta = a1 * a1 * Gamma + b * b, VarX = A1 * A1 * Gamma + B * B, Cov = a1 * A1 * Gamma, Surprise = X - A0 - A1 * m;
        const double Printed6 = a0 * m;
        const double Printed9 = a0 + a1 * m + (b * B + Cov) / VarX * Surprise;
        const double Printed9a = VarTheta - (b * B + Cov) / (b * b + A1 * A1 * Gamma);
        static FilterState Filter(double x) => ConditionallyGaussian.Filter(
            new([m], Matrix.FromRows([Gamma])),
            Matrix.FromRows([x]),
            _ => new(FilterEquation.Scalar(a0, a1, b, 0), FilterEquation.Scalar(A0, A1, 0, B))).Steps[0].State;

        var (actual, unsurprised) = (Filter(X), Filter(A0 + A1 * m));

        AssertClose(a0 + a1 * m + Cov / VarX * Surprise, actual.Mean[0]);
        AssertClose(VarTheta - Cov * Cov / VarX, actual.Covariance[0, 0]);
        AssertClose(a0 + a1 * m, unsurprised.Mean[0]);
        Assert.NotEqual(Printed6, unsurprised.Mean[0], 0.3);
        Assert.NotEqual(Printed9, actual.Mean[0], 0.5);
        Assert.Equal(-0.5572, Printed9a, 1e-4);
    }
}
