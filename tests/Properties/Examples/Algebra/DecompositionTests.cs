using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

public sealed class DecompositionTests
{
    [Fact]
    public void Eigenvalues_rise_and_each_has_its_vector_in_a_row()
    {
        var (values, vectors) = Eigen.OfSymmetric(Pair(66, -12, 59));
        Near([50, 75], values);
        Near(Pair(0.36, 0.48, 0.64), Matrix.Outer(vectors.Row(0)));
        Assert.Empty(Eigen.OfSymmetric(Matrix.Zero(0, 0)).Values);
    }

    [Fact]
    public void A_matrix_that_is_not_finite_is_neither_definite_nor_stable()
    {
        Matrix broken = Pair(1, 0, double.NaN);
        Assert.Equal(double.NegativeInfinity, Eigen.Least(broken));
        Assert.Equal(double.PositiveInfinity, Eigen.SpectralRadius(broken));
        Assert.Throws<ArgumentException>(() => Eigen.OfSymmetric(broken));
    }

    [Fact]
    public void The_radius_is_the_largest_modulus()
    {
        Assert.Equal(0, Eigen.CompanionRadius(ValueArray.Create<double>()));
        Assert.Equal(0, Eigen.SpectralRadius(Matrix.Zero(2, 2)));
        Near(0.7, Eigen.SpectralRadius(Matrix.FromRows([-0.7])));
        Near(5, Eigen.SpectralRadius(Matrix.FromRows([3, -4], [4, 3])));
        // z² − 0.3z − 0.4 = (z − 0.8)(z + 0.5).
        Near(0.8, Eigen.CompanionRadius([0.3, 0.4]));
    }

    [Fact]
    public void Repeated_squaring_finds_the_radius_of_a_rotation_a_shear_and_a_nilpotent_matrix()
    {
        Near(5, Eigen.BySquaring(Matrix.FromRows([3, -4], [4, 3])));
        Near(0.5, Eigen.BySquaring(Matrix.FromRows([0.5, 7], [0, 0.5])));
        Assert.Equal(0, Eigen.BySquaring(Matrix.FromRows([0, 7], [0, 0])));
    }

    [Theory]
    [InlineData(1e-40, 1, 1e40)]
    [InlineData(1e30, 1e-30, 1)]
    [InlineData(1, 1e20, 1e-9)]
    public void The_radius_is_the_same_in_any_units(double first, double second, double third)
    {
        // Positive rows that each sum to 0.9 have that radius.
        double[] d = [first, second, third];
        Matrix dense = Matrix.FromRows([0.2, 0.3, 0.4], [0.5, 0.1, 0.3], [0.1, 0.6, 0.2]);
        Matrix fed = Matrix.FromRows([0.2, 0.7, 0], [0.5, 0.4, 0], [0.1, 0.6, 0.2]);
        Assert.All([dense, fed, fed.Transpose()], a =>
            Near(0.9, Eigen.SpectralRadius(Matrix.Create(3, 3, (i, j) => a[i, j] * d[i] / d[j]))));
    }

    [Fact]
    public void A_system_is_solved_unless_it_is_singular()
    {
        Near([1, 2], LinearSystem.Solve(Matrix.FromRows([1, 2], [3, 4]), [5, 11]).Value);
        Assert.Null(LinearSystem.Solve(Pair(1, 2, 4), [1, 1]));
    }

    [Fact]
    public void Qr_gives_columns_with_a_unit_mean_square()
    {
        // The columns are 2u, 3u + 4v and u − 2v + 5w for the orthogonal u, v and w below.
        Qr qr = Qr.Decompose([[2, 2, 2, 2], [7, -1, 7, -1], [4, 8, -6, -2]]);
        Assert.Empty(qr.Dependent);
        Near(Matrix.FromRows([1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1]), Matrix.FromRows(qr.Q));
        Near(Matrix.Identity(3), qr.InverseR * Matrix.FromRows([2, 3, 1], [0, 4, -2], [0, 0, 5]));
    }

    [Fact]
    public void A_projection_leaves_the_residual()
    {
        double[] y = [6, 0, 4, 2];
        Near([3, 2], Qr.Project([[1, 1, 1, 1], [1, -1, 1, -1]], y));
        Near([1, -1, -1, 1], y);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-12, 1e12)]
    [InlineData(1e12, 1e-12)]
    [InlineData(1e-12, 1e-12)]
    public void Qr_names_only_the_columns_of_a_dependence_in_any_units(double first, double last)
    {
        double[] a = [1, 2, 3, 5, 8], b = [1, 0, 0, 1, 7], c = [2, -1, 4, 0, 3];
        Qr qr = Qr.Decompose([[.. a.Select(x => first * x)], b, c, [.. a.Zip(c, (x, y) => last * (x - 2 * y))]]);
        Assert.Equal([0, 2, 3], qr.Dependent.ToArray());
    }

    [Fact]
    public void A_column_of_zeros_is_dependent_by_itself() => Assert.Equal([1], Qr.Decompose([[1, 2], [0, 0]]).Dependent.ToArray());

    [Fact]
    public void A_factor_skips_the_columns_without_a_pivot_and_names_the_first()
    {
        Near(Matrix.FromRows([2, 0, 0], [1, 0, 0], [3, 0, 4]),
            Symmetric.Factor(Matrix.FromRows([4, 2, 6], [2, 1, 3], [6, 3, 25]), 0, out int first));
        Assert.Equal(1, first);
        Near(Matrix.FromDiagonal([0, 3, 0]), Symmetric.Factor(Matrix.FromDiagonal([0, 9, -1]), 0, out first));
        Assert.Equal(0, first);
        Assert.Null(Symmetric.Cholesky(Pair(0, 0, 1)));
        Assert.Null(Symmetric.Cholesky(Pair(1, 0, double.PositiveInfinity)));
    }

    [Theory]
    [InlineData(0.35, -1)]
    [InlineData(0.37, 1)]
    public void A_factors_tolerance_is_a_share_of_the_diagonal(double tolerance, int expected)
    {
        // The second pivot is 36 of 100.
        Symmetric.Factor(Pair(1, 8, 100), tolerance, out int first);
        Assert.Equal(expected, first);
    }

    [Fact]
    public void A_triangle_is_solved_forwards() =>
        Near([1, 2, 3], Symmetric.SolveLower(Matrix.FromRows([2, 0, 0], [1, 3, 0], [4, 5, 6]), [2, 7, 32]));

    [Fact]
    public void A_congruence_may_change_the_size() =>
        Near(Matrix.FromRows([18]), Symmetric.Congruence(Matrix.FromRows([1, 2]), Pair(2, 1, 3)));

    [Fact]
    public void A_correlation_has_an_exact_unit_diagonal_unless_a_variance_is_not_positive()
    {
        Assert.Equal([1, 1], Symmetric.ToCorrelation(Pair(2, 1, 3)).Diagonal.ToArray());
        Near(Pair(1, 0.5, 1), Symmetric.ToCorrelation(Pair(4, 3, 9)));
        Assert.Equal([double.NaN, double.NaN], Symmetric.ToCorrelation(Pair(0, 0, -1)).Diagonal.ToArray());
    }

    [Fact]
    public void The_margin_is_the_unexplained_share_inside_and_the_least_eigenvalue_outside()
    {
        Near(1 - 0.5 * 0.5, Symmetric.Margin(Pair(4, 3, 9)));
        Near(1 - 1.5, Symmetric.Margin(Pair(4, 9, 9)));
        Near(0, Symmetric.Definiteness(Pair(0, 0, 9)));
        Near(-1, Symmetric.Definiteness(Pair(-4, 0, 9)));
    }
}
