namespace Mgarch.Properties;

public sealed class BekkFamilyLaws
{
    [Law]
    public void The_bivariate_bekk_expands_term_by_term(Scenario s)
    {
        Matrix c = Vech.ToLowerTriangle(s.Square(3).Row(0)), a = s.Square(2, 1), b = s.Square(2, 2), h = Symmetric.Gram(s.Square(2, 3));
        var e = s.Shocks(2).Row(0);
        var (a11, a12, a21, a22, b11, b12, b21, b22) = (a[0, 0], a[0, 1], a[1, 0], a[1, 1], b[0, 0], b[0, 1], b[1, 0], b[1, 1]);
        var (e11, e12, e22, h11, h12, h22) = (e[0] * e[0], e[0] * e[1], e[1] * e[1], h[0, 0], h[0, 1], h[1, 1]);
        double first = c[0, 0] * c[0, 0]
            + a11 * a11 * e11 + 2 * a11 * a12 * e12 + a12 * a12 * e22
            + b11 * b11 * h11 + 2 * b11 * b12 * h12 + b12 * b12 * h22;
        double cross = c[0, 0] * c[1, 0]
            + a11 * a21 * e11 + (a11 * a22 + a12 * a21) * e12 + a12 * a22 * e22
            + b11 * b21 * h11 + (b11 * b22 + b12 * b21) * h12 + b12 * b22 * h22;
        double second = c[1, 0] * c[1, 0] + c[1, 1] * c[1, 1]
            + a21 * a21 * e11 + 2 * a21 * a22 * e12 + a22 * a22 * e22
            + b21 * b21 * h11 + 2 * b21 * b22 * h12 + b22 * b22 * h22;

        Close.Matrices(Matrix.FromRows([first, cross], [cross, second]), new Bekk(c, [a], [b]).Step(new([new(h, e)])));
    }

    [Law]
    public void The_signs_of_each_term_and_of_the_columns_of_C_do_not_matter_and_are_reported_one_way(Scenario s)
    {
        var form = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch, terms: 1 + s.Seed % 2).Template(s.Series));
        var random = new RandomSource(s.Seed);
        double Sign() => random.Uniform() < 0.5 ? -1 : 1;
        Bekk flipped = form with
        {
            C = form.C * Matrix.FromDiagonal(form.C.Diagonal.Map(_ => Sign())),
            A = form.A.Map(a => Sign() * a),
            B = form.B.Map(b => Sign() * b),
        };
        var reported = (Bekk)flipped.Search.Normalise();
        Matrix shocks = (s with { Rows = 20 }).Shocks(s.Series);

        Close.Paths(form.Path(shocks, s.StartUp), flipped.Path(shocks, s.StartUp));
        Close.Paths(form.Path(shocks, s.StartUp), reported.Path(shocks, s.StartUp));
        Assert.All(reported.C.Diagonal.Concat(reported.A.Concat(reported.B).Select(x => x[0, 0])), value => Assert.True(value >= 0));
        // A zero on the boundary leaves a sign open.
        if (!s.NearBoundary)
            Close.Vectors(form.Search.Normalise().Values, reported.Values);
    }

    [Law]
    public void Two_terms_can_be_rotated_into_each_other_so_only_their_vech_is_identified(Scenario s)
    {
        var form = (Bekk)s.Admissible(Variance.Bekk(1, s.Garch, terms: 2).Template(Math.Min(s.Series, 3)));
        var (sin, cos) = Math.SinCos(s.Seed + 1);
        Bekk rotated = form with { A = [cos * form.A[0] + sin * form.A[1], cos * form.A[1] - sin * form.A[0]] };
        Matrix shocks = (s with { Rows = 20 }).Shocks(form.Dimension);

        Close.Paths(form.Path(shocks, s.StartUp), rotated.Path(shocks, s.StartUp));
        Close.Vectors(Assert.IsType<FullVech>(form.Reported).Values, rotated.Reported.Values);
    }

    [Law]
    public void Mixing_the_series_by_any_invertible_matrix_gives_another_bekk_with_the_same_radius(Scenario s)
    {
        s = s with { Rows = 20, NearBoundary = false };
        var form = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch).Template(s.Series));
        // A cyclic reordering, with a little of every other series.
        Matrix noise = s.Square(s.Series), shocks = s.Shocks(s.Series);
        Matrix m = Matrix.Create(s.Series, s.Series, (i, j) => j == (i + 1) % s.Series ? 1 : 0.2 * Math.Tanh(noise[i, j]));
        Matrix Similar(Matrix x) => m * x * Reference.Inverse(m);
        var mixed = new Bekk(Symmetric.Cholesky(Symmetric.Gram(m * form.C)), form.A.Map(Similar), form.B.Map(Similar));

        Close.Paths(form.Path(shocks, s.StartUp).Select(h => m * h * m.Transpose()), mixed.Path(shocks * m.Transpose(), s.StartUp));
        Close.Numbers(form.Radius, mixed.Radius);
    }

    [Law]
    public void The_persistence_is_the_radius_of_the_Kronecker_squares_and_for_a_diagonal_bekk_the_largest_sum_of_squares(Scenario s)
    {
        var full = new Bekk(Matrix.Identity(s.Series), [s.Square(s.Series)], [s.Square(s.Series, 1)]);
        var (a, b) = (full.A[0], full.B[0]);
        var diagonal = new Bekk(full.C, [Matrix.FromDiagonal(a.Diagonal)], [Matrix.FromDiagonal(b.Diagonal)], BekkStructure.Diagonal);

        Close.Numbers(Eigen.SpectralRadius(a.Kronecker(a) + b.Kronecker(b)), full.Persistence);
        Close.Numbers(a.Diagonal.Zip(b.Diagonal, (x, y) => x * x + y * y).Max(), diagonal.Persistence);
    }
}
