using static Mgarch.Properties.FilterLaws;

namespace Mgarch.Properties.Examples;

public class FilterRefusalTests
{
    private static readonly FilterState Unit = new([0], Matrix.Identity(1));
    private static readonly FilterEquation Walk = FilterEquation.Scalar(0, 1, 1, 0), Noisy = FilterEquation.Scalar(0, 1, 0, 1);

    [Fact]
    public void Two_series_with_the_same_noise_have_a_singular_V()
    {
        Matrix column = Matrix.FromRows([0.3], [0.9]);
        var twins = new FilterCoefficients(Walk, new([0, 0], column, Matrix.Zero(2, 1), column));

        AssertRefused("V is singular", () => ConditionallyGaussian.Step(Unit, twins, [1, 3]));
    }

    [Fact]
    public void A_wrong_input_is_named()
    {
        static FilterStep Step(FilterState state, FilterEquation observed, params double[] x) =>
            ConditionallyGaussian.Step(state, new(Walk, observed), x);

        AssertRefused("Observed.A1 is 1 × 2; it must be 1 × 1", () => Step(Unit, Noisy with { A1 = Matrix.Zero(1, 2) }, 1));
        AssertRefused("Observed.B2 is 1 × 3; it must be 1 × 1", () => Step(Unit, Noisy with { B2 = Matrix.Zero(1, 3) }, 1));
        AssertRefused("Observed.A0 has length 1; it must have 2", () => Step(Unit, Noisy, 1, 2));
        AssertRefused("The observation holds a number that is not finite", () => Step(Unit, Noisy, double.NaN));
        AssertRefused("Covariance is 2 × 2; it must be 1 × 1", () => Step(new([0], Matrix.Identity(2)), Noisy, 1));
        AssertRefused("positive semidefinite", () => Step(new([0], Matrix.FromRows([-1])), Noisy, 1));
        AssertRefused("overflows", () => Step(Unit, Noisy, 1e200));
    }
}
