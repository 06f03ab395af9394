using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

public sealed class FormVechTests
{
    private static DiagonalVech Diagonal => new(Pair(0.4, 0.2, 0.9), [Pair(0.1, 0.1, 0.2)], [Pair(0.8, 0.5, 0.5)]);

    /// <summary>Each variance feeds the other. The sum has the eigenvalues 0.9, 0.5 and 0.4.</summary>
    private static FullVech Full => new(
        Pair(0.1, 0.3, 1.3), [Matrix.FromRows([0.2, 0, 0.1], [0, 0.1, 0], [0.4, 0, 0.2])], [Matrix.FromDiagonal([0.5, 0.3, 0.5])]);

    private static CovarianceState Yesterday => Past(new Lag(Pair(2, 1, 4), [1, -3]));

    [Fact]
    public void A_diagonal_vech_is_a_garch_in_each_entry()
    {
        Assert.Equal("W[x,x] W[y,x] W[y,y] A1[x,x] A1[y,x] A1[y,y] B1[x,x] B1[y,x] B1[y,y]", Names(Diagonal.Parameters));
        Assert.All<CovarianceForm>([Diagonal, Diagonal.ToVech()], form =>
        {
            Near(Pair(2.1, 0.4, 4.7), form.Step(Yesterday));
            Near(Pair(4, 0.5, 3), form.UnconditionalCovariance);
            Near(Pair(16, 3, 27), form.Rescale([2, 3]).UnconditionalCovariance);
            Near([0.9, 0.9], [form.Persistence, form.Radius]);
            Assert.Equal("W A1 B1 the intercept plus the GARCH terms persistence", Names(form.Conditions.Select(c => c.Subject)));
        });
    }

    [Fact]
    public void A_full_vech_lets_the_entries_feed_each_other()
    {
        Assert.Equal("W[y,y] A1[x:x,x:x] A1[x:x,y:x] A1[x:x,y:y] A1[y:x,x:x]", Names(Full.Parameters[2..7]));
        Near(Pair(2.2, 0.3, 5.5), Full.Step(Yesterday));
        Near(Pair(3.2, 0.5, 8.6), Full.UnconditionalCovariance);
        Near(Pair(12.8, 3, 77.4), Full.Rescale([2, 3]).UnconditionalCovariance);
        Near([0.9, 0.9], [Full.Persistence, Full.Radius]);
    }

    [Fact]
    public void Without_stationarity_there_is_no_unconditional_covariance()
    {
        DiagonalVech explosive = Diagonal with { B = [Pair(0.8, 0.5, 0.9)] };
        Assert.All<CovarianceForm>([explosive, explosive.ToVech()], form =>
        {
            Assert.Null(form.UnconditionalCovariance);
            Assert.Equal("persistence", Failures(form));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-8)]
    [InlineData(1e8)]
    public void The_conditions_fail_where_a_matrix_is_indefinite_and_not_where_it_has_rank_one(double unit)
    {
        DiagonalVech broken = Diagonal with { A = [Pair(0.1, 0.15, 0.2)] }, thin = Diagonal with { A = [Pair(0.04, 0.06, 0.09)] };
        Assert.Equal(["A1", "A1", "", ""],
            new CovarianceForm[] { broken, broken.ToVech(), thin, thin.ToVech() }.Select(form => Failures(form.Rescale([unit, 1]))));
    }

    [Fact]
    public void The_slack_of_a_full_vech_is_the_same_in_any_units() =>
        Near([.. Full.Conditions.Select(c => c.Slack)], Full.Rescale([8, 0.25]).Conditions.Select(c => c.Slack));

    [Fact]
    public void A_singular_intercept_needs_garch_terms_to_fill_it()
    {
        DiagonalVech singular = Diagonal with { W = Pair(1, 1, 1) };
        Assert.Equal("", Failures(singular));
        Assert.Equal("the intercept plus the GARCH terms", Failures(singular with { B = [] }));
        // At rest the variances are 10 and 10/3, so a calm date gives 9 and 8/3, with the covariance 1.
        Near(1 - 1.0 / 24, VechForms.LowerBoundIsDefinite(singular).Slack);
    }

    [Fact]
    public void B_is_unidentified_where_no_shock_reaches_it()
    {
        Assert.Equal("B1[y,x] B1[y,y]", Names((Diagonal with { A = [Pair(0.1, 0, 0), Pair(0, 0, 0)] }).Unidentified));
        Assert.Empty((Full with { A = [Matrix.Zero(3, 3), Full.A[0]] }).Unidentified);
        Assert.Equal([.. Enumerable.Repeat("B1", 9), .. Enumerable.Repeat("B2", 9)],
            (Full with { A = [Matrix.Zero(3, 3)], B = [Full.B[0], Full.B[0]] }).Unidentified.Select(symbol => symbol.Stem));
    }

    [Fact]
    public void The_nested_forms_keep_their_step_when_they_are_embedded()
    {
        DiagonalVech longer = Diagonal with { A = [Diagonal.A[0], Diagonal.A[0]] };
        Assert.Equal(["diagonal BEKK(arch 2, garch 1)", "diagonal VECH(arch 1, garch 1)"], Descriptions(longer));
        Assert.Equal(["BEKK(arch 2, garch 1)", "diagonal VECH(arch 2, garch 1)", "VECH(arch 1, garch 1)"], Descriptions(longer.ToVech()));

        static IEnumerable<string> Descriptions(CovarianceForm form) => form.Search.Nested.Select(nesting =>
        {
            CovarianceState past = Past(Yesterday.Lags[0], new(Pair(1, 0, 2), [2, 1]));
            CovarianceForm smaller = nesting.Template.StartingValues(Pair(2, 1, 3)).First();
            Near(smaller.Step(past), form.WithParameters(nesting.Embed(smaller).Values).Step(past));
            return smaller.Description;
        });
    }

    [Fact]
    public void The_certificate_recovers_a_single_term()
    {
        // X ↦ KXK' for K = [[1, 2], [3, 4]], written out.
        var (gram, least) = BekkCertificate.Find(Matrix.FromRows([1, 4, 4], [3, 10, 8], [9, 24, 16]));
        Assert.InRange(least, -1e-10, 1e-10);
        Assert.InRange((gram - Matrix.Outer([1, 2, 3, 4])).LargestEntry, 0, 1e-9);
    }

    [Theory]
    [InlineData(2, 1, 0.25)]
    [InlineData(2, 1e-6, -0.25)]
    [InlineData(3, 1e6, 0.25)]
    public void The_certificates_least_eigenvalue_is_the_weight_of_the_trace(int series, double scale, double weight)
    {
        // X ↦ X + weight · tr(X) I has the Gram matrix vec I (vec I)' + weight · I, and e1 e1' shows that no other does better.
        var identity = Vech.Of(Matrix.Identity(series));
        Matrix map = Matrix.Identity(identity.Count) + weight * Matrix.Outer(identity);
        Assert.Equal(weight, BekkCertificate.Find(scale * map).Least / scale, Rounding);
    }

    [Fact]
    public void The_certificate_of_a_number_or_of_zero_is_itself()
    {
        Assert.Equal((One(-0.3), -0.3), BekkCertificate.Find(One(-0.3)));
        Assert.Equal((Matrix.Zero(4, 4), 0), BekkCertificate.Find(Matrix.Zero(3, 3)));
    }
}
