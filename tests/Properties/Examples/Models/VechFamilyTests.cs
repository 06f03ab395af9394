namespace Mgarch.Properties.Examples;

public sealed class VechFamilyTests
{
    /// <summary>In this case a diagonal entry of B1's Gram matrix is zero, and the rest of its row is rounding.</summary>
    [Fact]
    public void A_lag_with_a_singular_Gram_matrix_keeps_its_values_in_the_regions_coordinates()
    {
        var s = new Scenario(3, 1, 2, 20, 0, NearBoundary: true, StartUp.Presample, Seed: 240346);
        CovarianceForm form = s.Admissible(Variance.Vech(1, 2).Template(3));
        Close.Vectors(form.Values, form.Region.At(form.Region.Locate(form.Values.Span)));
    }

    [Fact]
    public void Stationarity_and_positive_definiteness_are_separate_questions()
    {
        var stationary = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.1, 0.9], [0.9, 0.1])], []);
        var explosive = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([2, 1], [1, 2])], []);

        Assert.Equal((true, false), (stationary.IsStationary, stationary.GuaranteesPositiveDefiniteness));
        Assert.Equal((false, true), (explosive.IsStationary, explosive.GuaranteesPositiveDefiniteness));
        // The shock (2, 2) gives variances of 1.4 and a covariance of 3.6.
        Close.Numbers(1.4 - 3.6, Eigen.Least(stationary.Step(new([new(Matrix.Identity(2), [2, 2])]))));
    }
}
