namespace Mgarch.Properties;

public sealed class AlgebraLaws
{
    [Law]
    public void Vech_and_its_inverse_undo_each_other(Scenario s)
    {
        Matrix h = Covariance(s);
        Assert.Equal(h, Vech.Inverse(Vech.Of(h)));
        Assert.Equal(s.Series * (s.Series + 1) / 2, Vech.Of(h).Count);
    }

    [Law]
    public void Duplication_and_elimination_connect_vec_and_vech(Scenario s)
    {
        Matrix h = Covariance(s), d = Vech.Duplication(s.Series), l = Vech.Elimination(s.Series);
        Assert.Equal(Vech.Vec(h), d * Vech.Of(h));
        Assert.Equal(Vech.Of(s.Square(s.Series)), l * Vech.Vec(s.Square(s.Series)));
        Assert.Equal(Matrix.Identity(Vech.Length(s.Series)), l * d);
    }

    [Law]
    public void A_congruence_is_L_times_the_Kronecker_square_times_D(Scenario s)
    {
        Matrix a = s.Square(s.Series), h = s.Correlation(s.Series);
        Close.Matrices(Vech.Elimination(s.Series) * a.Kronecker(a) * Vech.Duplication(s.Series), Vech.OfCongruence(a));
        Close.Matrices(a * h * a.Transpose(), Vech.Inverse(Vech.OfCongruence(a) * Vech.Of(h)));
    }

    [Law]
    public void Kronecker_products_multiply_by_parts_and_turn_a_sandwich_into_a_vec(Scenario s)
    {
        int n = s.Series, k = s.Arch + 1;
        Matrix a = s.Square(n), b = s.Square(k, 1), c = s.Square(n, 2), d = s.Square(k, 3);
        Matrix x = Matrix.Create(n, k, (i, j) => c[i, 0] + d[j, 0] * i);
        Close.Matrices((a * c).Kronecker(b * d), a.Kronecker(b) * c.Kronecker(d));
        Close.Vectors(Vech.Vec(a * x * b), b.Transpose().Kronecker(a) * Vech.Vec(x));
    }

    [Law]
    public void The_Cholesky_factor_gives_back_the_matrix_its_inverse_and_its_determinant_in_any_units(Scenario s)
    {
        var units = s.Units(s.Series);
        Matrix r = s.Correlation(s.Series), l = Symmetric.Cholesky(Covariance(s));

        Assert.Equal(Vech.ToLowerTriangle(Vech.Of(l)), l);
        Close.Covariances(Covariance(s), l * l.Transpose());
        Close.Matrices(Matrix.Identity(s.Series), r * Symmetric.Scale(Symmetric.InverseFromFactor(l), units));
        Close.Numbers(Math.Log(Reference.Determinant(r)) + 2 * units.Sum(Math.Log), Symmetric.LogDeterminantFromFactor(l));
    }

    [Law]
    public void A_matrix_has_a_Cholesky_factor_exactly_when_its_least_eigenvalue_is_positive_in_any_units(Scenario s)
    {
        // Equal correlations ρ give the eigenvalues 1 − ρ and 1 + (N − 1)ρ.
        int n = s.Series + 1;
        double rho = new RandomSource(s.Seed).Uniform(-1.2, 1.2), least = Math.Min(1 - rho, 1 + (n - 1) * rho);
        Matrix h = Symmetric.Scale(Matrix.Create(n, n, (i, j) => i == j ? 1 : rho), s.Units(n));

        Close.Numbers(least, Symmetric.Definiteness(h));
        Assert.Equal(least > 0, Symmetric.Cholesky(h) is not null);
    }

    [Law]
    public void The_companion_matrix_has_the_roots_of_its_lag_polynomial(Scenario s)
    {
        // (I − XL)(I − YL) has the eigenvalues of X and of Y, which for triangular matrices lie on the diagonals.
        var random = new RandomSource(s.Seed);
        Matrix Triangle() => Matrix.Create(s.Series, s.Series, (i, j) => i == j ? random.Normal() : i > j ? 0.1 * random.Normal() : 0);
        Matrix x = Triangle(), y = Triangle().Transpose();
        Close.Numbers(x.Diagonal.Concat(y.Diagonal).Max(Math.Abs), Eigen.CompanionRadius([x + y, -1 * (x * y)]));
    }

    private static Matrix Covariance(Scenario s) => Symmetric.Scale(s.Correlation(s.Series), s.Units(s.Series));
}
