using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>The figures and findings of an audit without data, on both sides of each threshold.</summary>
public sealed class AuditFindingTests
{
    private static Garch Sound => new(0.17, [0.113], [0.802]);

    [Fact]
    public void The_figures_of_a_sound_model()
    {
        Audit audit = new FittedModel(["x"], new ArmaMean([3], [[0.25]], []), Sound).Audit();
        Assert.Equal((2, 3, true, false), (audit.MeanParameters, audit.VarianceParameters, audit.IsStationary, audit.IsRefuted));
        Near([0.25, 4, 0.915, 2], [audit.MeanRadius, audit.UnconditionalMean.Value[0], audit.Persistence.Value,
            audit.UnconditionalCovariance[0, 0]]);
        Near(0.5, Math.Pow(0.915, audit.HalfLife.Value));
        Assert.Equal(new(Verdict.Guaranteed, Sound.Argument), audit.PositiveDefinite);
        Assert.Empty(audit.Findings);
    }

    [Theory]
    [InlineData(0.5, 0.5, true, "no-variance")]
    [InlineData(1, 0.5, false, "mean-not-stationary no-variance")]
    [InlineData(0.5, 1.5, true, "not-invertible no-variance")]
    public void A_mean_alone_is_audited(double phi, double theta, bool stationary, string codes)
    {
        Audit audit = new FittedModel(["x"], new ArmaMean([3], [[phi]], [[theta]])).Audit();
        Assert.Equal((stationary, codes, false), (audit.IsStationary, Codes(audit), audit.IsRefuted));
        Assert.Null(audit.PositiveDefinite);
    }

    [Theory]
    [InlineData(0.5, "regressors")]
    [InlineData(1, "mean-not-stationary")]
    public void Regressors_matter_where_there_is_an_unconditional_mean(double phi, string codes) => Assert.Equal(
        codes, Codes(new FittedModel(["x"], new RegressionMean(new ArmaMean([3], [[phi]], []), ["r"], One(2), [0]), Sound).Audit()));

    [Theory]
    [InlineData(1.019, false)]
    [InlineData(-0.981, false)]
    [InlineData(1.021, true)]
    [InlineData(0.979, true)]
    public void A_row_of_weights_in_any_order_must_sum_to_about_one(double weight, bool odd)
    {
        var gstar = new GstarMean([[[0.1, 0.1], [0.1, 0.1], [0.1, 0.1]]], [Pair(0, 1, 0), Matrix.FromRows([0, 1], [weight, 0])], [0, 0]);
        Assert.All<MeanForm>([gstar, new RegressionMean(gstar, ["r"], Matrix.Zero(2, 1), [0])], mean => Assert.Equal(
            odd ? ["The absolute spatial weights do not sum to 1 in the rows of y."] : [],
            new FittedModel(["x", "y"], mean).Audit().Findings.Where(f => f.Code == "weights").Select(f => f.Message)));
    }

    [Fact]
    public void A_row_may_share_its_weight_among_neighbours()
    {
        var gstar = new GstarMean([[[0.1, 0.1, 0.1], [0.1, 0.1, 0.1]]], [Matrix.Create(3, 3, (i, j) => i == j ? 0 : 0.5)], [0, 0, 0]);
        Assert.Equal("no-variance", Codes(new FittedModel(["x", "y", "z"], gstar).Audit()));
    }

    [Theory]
    [InlineData(0.113, 0.9, "variance-not-stationary")]
    [InlineData(0.113, 0.886999, "boundary")]
    [InlineData(0.113, 0.886997, "")]
    [InlineData(0, 0, "no-half-life boundary unidentified")]
    [InlineData(-0.0019, 0.5, "refuted")]
    [InlineData(-0.001, 0.5, "refuted rounding")]
    [InlineData(-0.002, 0.5, "refuted")]
    [InlineData(-0.0019, 1.1, "refuted variance-not-stationary")]
    [InlineData(-9e-6, 0, "undecided rounding boundary")]
    [InlineData(-1e-5, 0, "refuted rounding boundary")]
    public void The_findings_of_a_variance(double alpha, double beta, string codes)
    {
        Audit audit = Of(new Garch(1, [alpha], [beta]));
        Assert.Equal((codes, alpha + beta < 1, codes.Contains("refuted")), (Codes(audit), audit.IsStationary, audit.IsRefuted));
    }

    [Fact]
    public void The_worst_failure_decides_how_hard_to_search() =>
        Assert.Equal("refuted rounding", Codes(Of(new Garch(1, [-1e-9, -2e-5], []))));

    [Fact]
    public void A_tiny_unit_is_not_a_boundary() => Assert.Empty(Of(Sound.Rescale([1e-8])).Findings);

    [Fact]
    public void Boundaries_and_unidentified_parameters_are_named()
    {
        var findings = Of(new Garch(1, [0, 0], [0.713])).Findings;
        Assert.Contains(": alpha1[x], alpha2[x], which must be at least 0.", findings[0].Message);
        Assert.EndsWith(": beta1[x].", findings[1].Message);
    }

    [Fact]
    public void Ccc_is_approximate_and_several_bekk_terms_are_unidentified()
    {
        Assert.Equal("approximate", Codes(Of(new ConditionalCorrelation([Sound, Sound], new Ccc(Pair(1, 0.5, 1))))));
        Assert.Equal("unidentified", Codes(Of(new Bekk(One(1), [One(0.213), One(0.317)], [], Terms: 2))));
    }

    [Theory]
    [InlineData(0.07, 0.07, 0.81, 0.81, "Round and identical: every estimate in alpha1 is exactly 0.07, and every estimate in beta1 is")]
    [InlineData(0.07, 0.07, 0.813, 0.813, "Round and identical: every estimate in alpha1 is exactly 0.07. That")]
    [InlineData(0.05, 0.1, 0.85, 0, "All the lag coefficients are round: alpha1[x] = 0.05, beta1[x] = 0.85, alpha1[y] = 0.1. That")]
    [InlineData(0.07, 0.08, 0.85, 0.8, null)]
    [InlineData(0.073, 0.073, 0.81, 0, null)]
    [InlineData(0.1, 0, 0, 0, null)]
    public void Round_estimates_are_suspected_only_in_numbers(double alphaX, double alphaY, double betaX, double betaY, string words)
    {
        var form = new ConditionalCorrelation([new Garch(1, [alphaX], [betaX]), new Garch(1, [alphaY], [betaY])], new Uncorrelated(2));
        string message = Of(form).Findings.SingleOrDefault(finding => finding.Code == "round-estimates")?.Message;
        Assert.Equal(words, message?[..(words?.Length ?? 0)]);
    }

    private static Audit Of(CovarianceForm form) =>
        new FittedModel(ValueArray.Create("x", "y")[..form.Dimension], new ZeroMean(form.Dimension), form).Audit();

    private static string Codes(Audit audit) => string.Join(' ', audit.Findings.Select(finding => finding.Code));
}
