using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>GARCH, and through it what all forms inherit.</summary>
public sealed class FormGarchTests
{
    /// <summary>The lags sum to 0.3 and 0.4, and z² − 0.3z − 0.4 = (z − 0.8)(z + 0.5).</summary>
    private static Garch TwoLags => new(0.6, [0.1, 0.15], [0.2, 0.25]);

    [Fact]
    public void The_figures_of_two_lags()
    {
        Assert.Equal("GARCH(arch 2, garch 2) { omega[1] = 0.6, alpha1[1] = 0.1, alpha2[1] = 0.15, beta1[1] = 0.2, beta2[1] = 0.25 }",
            TwoLags.ToString());
        Near(0.7, TwoLags.Persistence);
        Near(0.8, TwoLags.Radius);
        Near(0.5, Math.Pow(0.8, TwoLags.HalfLife.Value));
        Near(One(2), TwoLags.UnconditionalCovariance);
        Near([0.6, 0.1, 0.15, 0.2, 0.25, 0.2], TwoLags.Conditions.Select(c => c.Slack));
        Assert.Equal("omega[x] alpha1[x] alpha2[x] beta1[x] beta2[x] persistence[x]", Names(TwoLags.Conditions.Select(c => c.Subject)));
    }

    [Fact]
    public void The_shorter_list_of_lags_is_continued_by_zeros()
    {
        Garch[] forms = [new(1, [0.1, 0.4], [0.2]), new(1, [0.1], [0.2, 0.4]), new(1, [0.3, 0.4], [])];
        Near([0.8, 0.8, 0.8], forms.Select(form => form.Radius));
        Assert.Equal([2, 2, 2], forms.Select(form => form.Memory));
        Assert.Equal("ARCH(2)", forms[2].Description);
    }

    [Fact]
    public void A_step_reads_the_shock_where_it_is_known_and_the_variance_where_not() =>
        Near(One(0.6 + 0.1 * 9 + 0.15 * 5 + 0.2 * 2 + 0.25 * 5), TwoLags.Step(Past(new(One(2), [-3]), new(One(5)))));

    [Fact]
    public void The_start_up_rules_give_their_paths()
    {
        // The mean square is 5.
        Matrix shocks = Matrix.FromRows([1], [3], [-1], [3]);
        var form = new Garch(1, [0.1, 0.2], [0.3]);
        Near([4, 3.3, 3.09, 3.827], form.Path(shocks).Select(h => h[0, 0]));
        Near([5, 5, 3.6, 3.98], form.Path(shocks, StartUp.First).Select(h => h[0, 0]));
        Assert.Equal(0, Past().Push(new(One(1))).Held);
    }

    [Fact]
    public void A_radius_of_one_is_not_stationary_and_rests_at_the_intercept()
    {
        var integrated = new Garch(9, [0.25], [0.75]);
        Assert.False(integrated.IsStationary);
        Assert.Null(integrated.HalfLife);
        Assert.Null(integrated.UnconditionalCovariance);
        Assert.Equal("persistence[x]", Failures(integrated));
        Assert.True(integrated.GuaranteesPositiveDefiniteness);
        Near([3], integrated.Scales);
        Near([1], (integrated with { Omega = 0 }).Scales);
        Near([3], (integrated with { Omega = -9 }).Scales);
        Assert.Null(new Garch(1, [0], []).HalfLife);
    }

    [Theory]
    [InlineData(0, 0, 0.5, "")]
    [InlineData(0, 0.5, 0, "omega[x]")]
    [InlineData(-1e-11, 0.1, 0.5, "omega[x]")]
    [InlineData(1, -1e-9, 0.5, "alpha1[x]")]
    [InlineData(1, -1e-11, 0.5, "")]
    [InlineData(1, 0.5, -0.1, "beta1[x]")]
    public void Omega_may_be_zero_only_beside_a_garch_lag(double omega, double alpha, double beta, string failures)
    {
        var form = new Garch(omega, [alpha], [beta]);
        Assert.Equal(failures, Failures(form));
        Assert.Equal(failures == "", form.GuaranteesPositiveDefiniteness);
    }

    [Fact]
    public void A_condition_binds_just_inside_its_edge_and_nowhere_else()
    {
        Assert.Equal([false, true, true, false], new[] { -1e-3, 0, 9e-8, 1.1e-7 }.Select(x => Condition.NotNegative(new("a", x)).Binds));
        Assert.Equal([false, true, false], new[] { 0, 1.9e-12, 2.1e-12 }.Select(x => Condition.Positive(new("w", x)).Binds));
        Assert.Equal([false, true, false], new[] { 0, 1.9e-6, 2.1e-6 }.Select(x => Condition.Stationary(1 - x).Binds));
    }

    [Fact]
    public void A_singular_matrix_is_semidefinite_and_not_definite()
    {
        Assert.True(Condition.Semidefinite("S", Pair(1, 2, 4)).Holds);
        Assert.False(Condition.Definite("S", Pair(1, 2, 4)).Holds);
        Assert.True(Condition.Definite("S", Pair(1, 2, 4.000001)).Holds);
    }

    [Fact]
    public void Beta_is_unidentified_only_when_every_alpha_is_negligible()
    {
        Assert.Equal("beta1[x] beta2[x]", Names((TwoLags with { Alpha = [0, -9e-8] }).Unidentified));
        Assert.Empty((TwoLags with { Alpha = [0, -2e-7] }).Unidentified);
    }

    [Fact]
    public void The_nested_forms_have_one_lag_fewer_and_are_embedded_with_zeros()
    {
        Assert.Equal(
            [TwoLags with { Alpha = [0.1, 0] }, TwoLags with { Beta = [0.2, 0] }], TwoLags.Search.Nested.Select(n => n.Embed(n.Template)));
        Assert.Equal([new Garch(1, [0.1], [])], new Garch(1, [0.1], [0.8]).Search.Nested.Select(n => n.Template));
        Assert.Empty(new Garch(1, [0.1], []).Search.Nested);
    }

    [Fact]
    public void Starts_share_a_sum_over_falling_and_rising_lags()
    {
        var shares = new Orders(3, 2).Share((0.14, 0.6)).ToArray();
        Near([0.08, 0.04, 0.02, 0.4, 0.2, 0.02, 0.04, 0.08, 0.2, 0.4], shares.SelectMany(lags => lags.Arch.Concat(lags.Garch)));
        Near([0.1, 0.8], Assert.Single(new Orders(1, 1).Share((0.1, 0.8))) is var (arch, garch) ? [.. arch, .. garch] : []);
    }

    [Fact]
    public void Units_scale_only_the_intercept_and_a_diagonal_vech_has_the_same_values()
    {
        Near([5.4, 0.1, 0.15, 0.2, 0.25], TwoLags.Rescale([3]).Values);
        Assert.Equal(new DiagonalVech(One(0.6), [One(0.1), One(0.15)], [One(0.2), One(0.25)]), TwoLags.ToDiagonalVech());
    }
}
