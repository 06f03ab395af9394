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

    [Fact]
    public void Vech_stacks_the_lower_triangle_by_columns() =>
        Assert.Equal([11, 21, 31, 22, 32, 33], Vech.Of(Matrix.Create(3, 3, (i, j) => 10 * (i + 1) + j + 1)).ToArray());

    [Law]
    public void Duplication_and_elimination_connect_vec_and_vech(Scenario s)
    {
        Matrix h = Covariance(s), d = Vech.Duplication(s.Series), l = Vech.Elimination(s.Series);
        Assert.Equal(Vech.Vec(h), d * Vech.Of(h));
        Assert.Equal(Vech.Of(Square(s)), l * Vech.Vec(Square(s)));
        Assert.Equal(Matrix.Identity(Vech.Length(s.Series)), l * d);
    }

    [Law]
    public void A_congruence_is_L_times_the_Kronecker_square_times_D(Scenario s)
    {
        Matrix a = Square(s), h = s.Correlation(s.Series);
        Close.Matrices(Vech.Elimination(s.Series) * a.Kronecker(a) * Vech.Duplication(s.Series), Vech.OfCongruence(a));
        Close.Matrices(a * h * a.Transpose(), Vech.Inverse(Vech.OfCongruence(a) * Vech.Of(h)));
    }

    [Law]
    public void Bekk_and_its_vech_form_give_the_same_path(Scenario s)
    {
        var bekk = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch, terms: 1 + s.Seed % 2).Template(s.Series));
        SamePath(s, bekk, bekk.ToVech());
    }

    [Law]
    public void Scalar_and_diagonal_bekk_are_bekks_and_diagonal_vechs(Scenario s)
    {
        var scalar = (Bekk)s.Admissible(Variance.ScalarBekk(s.Arch, s.Garch).Template(s.Series));
        var diagonal = (Bekk)s.Admissible(Variance.DiagonalBekk(s.Arch, s.Garch).Template(s.Series));
        SamePath(s, scalar, Repacked(scalar with { Structure = BekkStructure.Diagonal }));
        SamePath(s, diagonal, Repacked(diagonal with { Structure = BekkStructure.Full }));
        SamePath(s, diagonal, diagonal.ToDiagonalVech());

        static CovarianceForm Repacked(Bekk form) => form.WithParameters(form.Values);
    }

    [Law]
    public void Garch_is_a_diagonal_vech_and_that_is_a_vech(Scenario s)
    {
        var garch = (Garch)s.Admissible(Variance.Garch(s.Arch, s.Garch).Template(1));
        var diagonal = (DiagonalVech)s.Admissible(Variance.DiagonalVech(s.Arch, s.Garch).Template(s.Series));
        SamePath(s, garch, garch.ToDiagonalVech());
        SamePath(s, diagonal, diagonal.ToVech());
    }

    [Law]
    public void Ccc_is_dcc_without_dynamics(Scenario s)
    {
        var ccc = (ConditionalCorrelation)s.Admissible(Variance.Ccc(Variance.Garch(s.Arch, s.Garch)).Template(s.Series + 1));
        SamePath(s, ccc, ccc with { Correlation = ((Ccc)ccc.Correlation).ToDcc() });
    }

    private static void SamePath(Scenario s, CovarianceForm expected, CovarianceForm actual)
    {
        Matrix shocks = s.Shocks(expected.Dimension);
        Close.Paths(expected.Path(shocks, s.StartUp), actual.Path(shocks, s.StartUp));
        Close.Numbers(expected.Persistence, actual.Persistence);
    }

    private static Matrix Covariance(Scenario s) => Symmetric.Scale(s.Correlation(s.Series), s.Units(s.Series));

    private static Matrix Square(Scenario s) =>
        s.Shocks(s.Series) is var shocks ? Matrix.Create(s.Series, s.Series, (i, j) => shocks[i, j]) : null;
}
