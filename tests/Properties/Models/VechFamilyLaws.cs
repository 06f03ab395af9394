namespace Mgarch.Properties;

public sealed class VechFamilyLaws
{
    [Law]
    public void The_bivariate_vech_expands_term_by_term(Scenario s)
    {
        Matrix w = Symmetric.Gram(s.Square(2)), a = s.Square(3, 1), b = s.Square(3, 2), h = Symmetric.Gram(s.Square(2, 3));
        var e = s.Shocks(2).Row(0);
        double Row(int r) => a[r, 0] * e[0] * e[0] + a[r, 1] * e[0] * e[1] + a[r, 2] * e[1] * e[1]
            + b[r, 0] * h[0, 0] + b[r, 1] * h[1, 0] + b[r, 2] * h[1, 1];

        Close.Matrices(w + Matrix.FromRows([Row(0), Row(1)], [Row(1), Row(2)]), new FullVech(w, [a], [b]).Step(new([new(h, e)])));
    }

    [Law]
    public void Each_entry_of_a_diagonal_vech_follows_its_own_past_alone(Scenario s)
    {
        var form = (DiagonalVech)s.Admissible(Variance.DiagonalVech(s.Arch, s.Garch).Template(s.Series));
        Matrix e = s.Shocks(s.Series);
        var h = ValueArray.Generate(3, k => Symmetric.Gram(s.Square(s.Series, k)));
        Matrix expected = Matrix.Create(s.Series, s.Series, (i, j) => form.W[i, j]
            + Arrays.Sum(s.Arch, k => form.A[k][i, j] * e[k, i] * e[k, j]) + Arrays.Sum(s.Garch, k => form.B[k][i, j] * h[k][i, j]));

        Close.Matrices(expected, form.Step(new(h.Map((covariance, k) => new Lag(covariance, e.Row(k))))));
    }

    [Law]
    public void The_unconditional_covariance_solves_the_linear_system(Scenario s)
    {
        int n = Math.Min(s.Series, 3);
        var form = (FullVech)(s with { NearBoundary = false }).Admissible(Variance.Vech(s.Arch, s.Garch).Template(n));
        Matrix rest = form.A.Concat(form.B).Aggregate(Matrix.Identity(n * (n + 1) / 2), (sum, lag) => sum - lag);
        Close.Covariances(Vech.Inverse(Reference.Inverse(rest) * Vech.Of(form.W)), form.UnconditionalCovariance);
    }

    [Law]
    public void A_bivariate_diagonal_vech_is_guaranteed_exactly_when_every_determinant_is_not_negative(Scenario s)
    {
        var random = new RandomSource(s.Seed);
        Matrix Draw() => random.Uniform(-0.25, 0.25) is var x ? Matrix.FromRows([0.1, x], [x, 0.4]) : null;
        Matrix[] all = [Draw(), Draw(), Draw()];
        CovarianceForm form = new DiagonalVech(all[0], [all[1]], [all[2]]).Rescale(s.Units(2));
        Assert.Equal(all.All(x => Math.Abs(x[1, 0]) <= 0.2), form.GuaranteesPositiveDefiniteness);
    }
}
