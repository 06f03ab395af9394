using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>GJR, EGARCH, and the corrected and asymmetric DCC.</summary>
public sealed class FormAsymmetryTests
{
    private static readonly double MeanSize = Math.Sqrt(2 / Math.PI);

    /// <summary>On average the lags sum to 0.3 and 0.4, which gives the radius 0.8.</summary>
    private static Gjr Threshold => new(0.6, [0.05, 0.1], [0.1, 0.2], [0.2, 0.2]);

    private static Egarch Exponential => new(0.6, [0.2, 0.1], [-0.1, 0.05], [0.3, 0.4]);

    /// <summary>Q̄⁻¹N̄ has the eigenvalues 0.5 and 0.25.</summary>
    private static AsymmetricDcc Asymmetric => new([0.1], [0.6], [0.2], Pair(4, 0, 8), Pair(2, 0, 2));

    [Fact]
    public void Gjr_adds_gamma_after_a_fall_and_half_of_it_for_an_unknown_shock()
    {
        Near(One(0.6 + 0.15 * 9 + 0.1 * 4 + 0.2 * 2 + 0.2 * 5), Threshold.Step(Past(new(One(2), [-3]), new(One(5), [2]))));
        Near(One(0.6 + 0.3 * 2 + 0.4 * 5), Threshold.Step(Past(new(One(2)), new(One(5)))));
        Near([0.7, 0.8, 18], [Threshold.Persistence, Threshold.Radius, Threshold.Rescale([3]).UnconditionalCovariance[0, 0]]);
    }

    [Fact]
    public void Gjr_allows_a_negative_gamma_down_to_minus_alpha()
    {
        Near([0.6, 0.05, 0.1, 0.2, 0.2, 0.15, 0.3, 0.2], Threshold.Conditions.Select(c => c.Slack));
        Assert.Equal("(alpha2 + gamma2)[x]", Failures(Threshold with { Gamma = [-0.05, -0.11] }));
    }

    [Fact]
    public void The_corners_of_gjrs_region_put_all_persistence_on_rises_on_falls_or_on_beta()
    {
        Region region = new Gjr(1, [0, 0], [0, 0], [0]).Region;
        double[][] corners = [[2, 0, -2, 0, 0], [0, 2, 0, -2, 0], [0, 0, 2, 0, 0], [0, 0, 0, 2, 0], [0, 0, 0, 0, 1]];
        Assert.All(corners, (corner, k) => Near(
            [.. corner.Select(x => x * Region.MostPersistence)], region.At(Arrays.Generate(6, i => i == k + 1 ? Math.PI / 2 : 0))[1..]));
    }

    [Fact]
    public void Egarch_is_linear_in_the_logarithm()
    {
        // z is −1.5, and then unknown.
        Near(0.6 + 0.2 * (1.5 - MeanSize) + 0.15 + 0.3 * Math.Log(4) + 0.4 * Math.Log(5),
            Math.Log(Exponential.Step(Past(new(One(4), [-3]), new(One(5))))[0, 0]));
        Near([0.7, 0.8, 2], [Exponential.Persistence, Exponential.Radius, Math.Log(Exponential.LongRunLevel[0, 0])]);
        Near(2, Math.Log(Exponential.Rescale([3]).LongRunLevel[0, 0] / 9));
    }

    [Fact]
    public void Egarch_has_no_unconditional_variance_at_a_unit_root_or_beyond_the_range_of_numbers()
    {
        var integrated = new Egarch(0.6, [0.2], [0], [1]);
        Assert.Equal("persistence[x]", Failures(integrated));
        Near(One(Math.Exp(0.6)), integrated.LongRunLevel);
        Assert.All([integrated, Exponential with { Omega = 300 }, Exponential with { Omega = -300 }], form =>
            Assert.Null(form.UnconditionalCovariance));
    }

    [Fact]
    public void Egarchs_expectations_are_integrals_over_normal_shocks()
    {
        // A shock moves log h by (α1, γ1) after one date, by β1 times that plus (α2, γ2) after two, and then by β alone.
        double first = Factor(0.2, -0.1), second = Factor(0.16, 0.02), third = Factor(0.128, -0.034);
        double[] ratios = [.. Exponential.Expectations(Exponential.LongRunState).Take(150).Select(h => h[0, 0] / Math.Exp(2))];
        Assert.Equal([1, first, first * second, first * second * third], ratios[..4], (x, y) => Math.Abs(x - y) < Numerical);
        Near(ratios[^1], Exponential.UnconditionalCovariance[0, 0] / Math.Exp(2));

        static double Factor(double size, double sign) => Enumerable.Range(-2000, 4001).Select(k => k / 200.0)
            .Sum(z => Math.Exp(size * (Math.Abs(z) - MeanSize) + sign * z - z * z / 2)) / 200 / Math.Sqrt(2 * Math.PI);
    }

    [Fact]
    public void Beta_and_b_are_unidentified_only_when_the_sign_has_no_effect_either()
    {
        Assert.Equal("beta1[x] beta2[x]", Names((Exponential with { Alpha = [0, 0], Gamma = [0, 0] }).Unidentified));
        Assert.Empty((Exponential with { Alpha = [0, 0], Gamma = [0, 0.1] }).Unidentified);
        Assert.Equal("b1", Names((Asymmetric with { A = [0], G = [0] }).Unidentified));
        Assert.Empty((Asymmetric with { A = [0, 0], G = [0, 0.1] }).Unidentified);
    }

    [Fact]
    public void The_nested_forms_are_the_symmetric_one_and_those_with_a_lag_fewer()
    {
        Assert.Equal(["GARCH(arch 2, garch 2)", "GJR(arch 1, garch 2)", "GJR(arch 2, garch 1)"], Descriptions(Threshold));
        Assert.Equal(["EGARCH(arch 1, garch 2)", "EGARCH(arch 2, garch 1)"], Descriptions(Exponential));
        Assert.Equal([new Dcc([0.1, 0.05], [0.6], Asymmetric.QBar), Asymmetric],
            (Asymmetric with { A = [0.1, 0.05], G = [0.2, 0.1] }).Search.Nested.Select(nesting => nesting.Template));

        static IEnumerable<string> Descriptions(CovarianceForm form) => form.Search.Nested.Select(nesting => nesting.Template.Description);
    }

    [Fact]
    public void A_whole_model_has_the_kinks_and_the_targeted_region_of_any_part()
    {
        var plain = new ConditionalCorrelation([Threshold, Threshold], new Uncorrelated(2));
        var awkward = new ConditionalCorrelation([Threshold, Exponential], Asymmetric);
        Assert.Equal([false, false, true, true],
            [plain.Search.HasKinks, plain.Search.RegionIsTargeted, awkward.Search.HasKinks, awkward.Search.RegionIsTargeted]);
    }

    [Fact]
    public void Asymmetric_dcc_adds_the_negative_parts_less_their_mean()
    {
        // Q is 0.9 Q̄ + 0.1 zz' + 0.2 (nn' − N̄).
        Near(-0.2 / Math.Sqrt(4.4 * 6.9), Asymmetric.Step(Past(new Lag(Asymmetric.QBar, [-2, 1])))[1, 0]);
        Near(0.6 / Math.Sqrt(4.4 * 7.1), Asymmetric.Step(Past(new Lag(Asymmetric.QBar, [-2, -1])))[1, 0]);
        Near([5, -1, 1, 5, 0.5, 0.5], Asymmetric.Target(Matrix.FromRows([-1, -1], [-3, 1]), default).Targeted.Select(p => p.Value));
        Near([8, 0, 16, 4, 0, 4], Asymmetric.MapTarget(s => 2 * s).Targeted.Select(p => p.Value));
    }

    [Fact]
    public void Asymmetric_dcc_weighs_g_by_the_largest_eigenvalue()
    {
        AsymmetricDcc form = Asymmetric with { A = [0.1, 0.05], B = [0.3, 0.2], G = [0.2, 0.1] };
        Near(1 - 0.65 - 0.5 * 0.3, form.Conditions[^1].Slack);
        Near(1 - 0.65 - 0.3, (form with { NBar = Pair(0, 0, 0) }).Conditions[^1].Slack);
        Near(2 * Region.MostPersistence, Asymmetric.Region.At([0, 0, Math.PI / 2])[2]);
        Assert.Equal("the intercept of Q", Failures(Asymmetric with { A = [0.25], B = [0.5], G = [0.25], NBar = Pair(4, 0, 0) }));
        Assert.Equal("Nbar", Failures(Asymmetric with { NBar = Pair(1, 2, 1) }));
        Assert.Equal([true, false], new[] { 1.9e-6, 2.1e-6 }.Select(gap => (Asymmetric with { G = [0.6 - 2 * gap] }).Conditions[^1].Binds));
        Assert.DoesNotContain((Asymmetric with { NBar = Pair(1, 1, 1) }).Conditions, condition => condition.Binds);
    }

    [Fact]
    public void Corrected_dcc_scales_the_shock_by_the_root_of_Q()
    {
        // Q is 0.25 I + 0.75 [[5, 2], [2, 1]], with the diagonal (4, 1).
        var form = new CorrectedDcc([0.25], [0.5], Pair(1, 0, 1));
        Lag latest = form.Advance(Past(new Lag(Pair(5, 2, 1))), Pair(1, 0.75, 1), [3, -1]).Lags[0];
        Assert.Equal(new(Pair(4, 1.5, 1), [6, -1]), latest);
        Assert.Equal("Qbar[y,x]", Names(form.Targeted));
        // After z = (3, 1) the diagonal of Q is (3, 1), so x is (3, 1) and then (√3, −1).
        Near((3 - Math.Sqrt(3)) / Math.Sqrt(12 * 2), form.Target(Matrix.FromRows([3, 1], [1, -1]), StartUp.Presample).Targeted[0].Value);
    }
}
