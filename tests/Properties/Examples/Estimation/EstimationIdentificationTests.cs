using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>Which p-values are withheld, given each estimate's z.</summary>
public sealed class EstimationIdentificationTests
{
    private static readonly Garch Margin = new(0.1, [0.1], [0.8]);

    /// <summary>The squares of x are independent, and those of y come in long runs.</summary>
    private static readonly DateRows Residuals =
        DateRows.FromColumns(Matrix.Create(100, 2, (t, i) => i == 0 ? (t == 50 ? 3 : 1) : 1 + t / 25 % 2));

    [Fact]
    public void Without_a_likelihood_ratio_beta_and_b_are_weak_where_their_own_alpha_or_a_is_within_its_one_percent_band()
    {
        var dcc = new ConditionalCorrelation([Margin, Margin], new Dcc([0.05], [0.9], Matrix.Identity(2)));

        Assert.Equal("", Weak(dcc, [0, 2.5758293035489, 0, 0, 0, 0, -2.58, 0]));
        Assert.Equal("beta1[x] b1", Weak(dcc, [9, 2.57, 9, 9, 2.57, 9, 2.57, 9]));
        Assert.Equal("", Weak(dcc, [9, null, 9, 9, 9, 9, null, 9]));
        Assert.Equal("beta1[y]",
            Weak(dcc, [9, 9, 9, 9, 0, 9, 9, 9], DateRows.FromColumns(Matrix.Create(100, 2, (t, _) => Residuals.At(0, t)))));
    }

    [Fact]
    public void The_likelihood_ratio_overrules_the_z_but_speaks_for_one_part_of_a_form_alone()
    {
        var dcc = new ConditionalCorrelation([Margin, Margin], new Dcc([0.05], [0.9], Matrix.Identity(2)));
        Bekk diagonal = new(Matrix.Identity(2), [0.3 * Matrix.Identity(2)], [0.9 * Matrix.Identity(2)], BekkStructure.Diagonal);
        DateRows still = DateRows.FromColumns(Matrix.Create(100, 2, (t, _) => Residuals.At(0, t)));

        Assert.Equal("", Weak(dcc, [2, 1, 9, 2, 1, 9, 1, 9], still, pValue: 0.049));
        Assert.Equal("beta1[x] beta1[y] b1", Weak(dcc, [9, 9, 9, 9, 9, 9, 9, 9], pValue: 0.051));
        Assert.Equal("B1[x,x]", Weak(diagonal, [9, 9, 9, 1, 2, 9, 9], still, pValue: 0.001));
        Assert.Equal("B1[y,y]", Weak(diagonal, [9, 9, 9, 9, 2, 9, 9], still, pValue: 0.001));
    }

    [Fact]
    public void Bekk_needs_twice_the_z_unless_a_series_own_squares_cluster()
    {
        Bekk diagonal = new(Matrix.Identity(2), [0.3 * Matrix.Identity(2)], [0.9 * Matrix.Identity(2)], BekkStructure.Diagonal);
        var vech = diagonal.ToDiagonalVech() with { A = [Matrix.FromRows([0.1, 0.1], [0.1, 0.1])] };

        Assert.Equal("B1[x,x]", Weak(diagonal, [9, 9, 9, 5.1, 0, 9, 9]));
        Assert.Equal("", Weak(diagonal, [9, 9, 9, 5.2, 0, 9, 9]));
        Assert.Equal("", Weak(diagonal with { Structure = BekkStructure.Scalar }, [9, 9, 9, 0, 9]));
        Assert.Equal("B1", Weak(new Bekk(Matrix.Identity(1), [1e-9 * Matrix.Identity(1)], [Matrix.Identity(1)], BekkStructure.Scalar),
            [9, 0, 9], Residuals.Row(0)));
        Assert.Equal("", Weak(new Bekk(Matrix.Identity(1), [0.3 * Matrix.Identity(1)], [Matrix.Identity(1)], BekkStructure.Scalar),
            [9, 0, 9], Residuals.Row(1)));
        Assert.Equal("B1[y,x]", Weak(vech, [9, 9, 9, 3, 0, 0, 9, 9, 9]));
    }

    /// <summary>Each estimate has the variance 0.01 and they are independent, so φ + θ has the standard error 0.1414.</summary>
    [Theory]
    [InlineData(-0.13, "")]
    [InlineData(-0.14, "ar1[y] ma1[y]")]
    [InlineData(-0.87, "")]
    public void An_arma_is_weak_where_its_roots_cannot_be_told_apart(double theta, string weak) =>
        Assert.Equal(weak, Weak(new ArmaMean([1, 1], [[0.5, 0.5]], [[0.5, theta]])));

    [Fact]
    public void Longer_polynomials_are_weak_where_they_share_a_factor()
    {
        // 1 − 1.3L + 0.4L² is (1 − 0.5L)(1 − 0.8L), and 1 + 0.3L − 0.4L² is (1 − 0.5L)(1 + 0.8L).
        Assert.Equal("ar1[x] ar2[x] ma1[x]", Weak(new ArmaMean(null, [[1.3], [-0.4]], [[-0.51]]), 0.005));
        Assert.Equal("", Weak(new ArmaMean(null, [[1.3], [-0.4]], [[0.5]]), 0.005));
        Assert.Equal("ar1[x] ma1[x] ma2[x]", Weak(new ArmaMean(null, [[0.51]], [[0.3], [-0.4]]), 0.005));
        Assert.Equal("", Weak(new ArmaMean(null, [[0.8]], [[0.3], [-0.4]]), 0.005));
        Assert.Equal("", Weak(new ArmaMean(null, [[0]], [])) + Weak(new ArmaMean(null, [], [[0]])));
        Assert.Empty(WeakIdentification.InMean(new ArmaMean(null, [[0.5]], []), [new(NoErrorReason.Unidentified)]));
        Assert.Equal(2,
            WeakIdentification.InMean(new ArmaMean(null, [[0.5]], [[0.5]]),
                [new(NoErrorReason.Unidentified), Uncertainty.FromTerms(() => [1])]).Count());
    }

    [Fact]
    public void A_fit_marks_them_and_warns_of_the_mean_and_the_variance_apart()
    {
        Panel noise = new FittedModel(["y"], new ZeroMean(1), new ConstantCovariance(Matrix.Identity(1))).Simulate(150, seed: 9);
        Fit fit = Fitted(Mean.Arma(1, 1), Variance.Garch(), noise);

        Assert.Equal(["ar1[y]", "ma1[y]", "beta1[y]"], fit.Parameters.Where(p => p.IsWeaklyIdentified).Select(p => p.Name));
        Assert.True(fit.Warnings.Says("p-value: ar1[y], ma1[y]. The dynamics")
            && fit.Warnings.Says("p-value: beta1[y]. The likelihood ratio does not show dynamics in y"));
    }

    private static string Weak(CovarianceForm form, ValueArray<double?> ratios, DateRows residuals = null, double? pValue = null)
    {
        var tests = form.Stages.Parts.Map(_ => new DynamicsTest { Name = "", PValue = pValue });
        return Expect.Names(WeakIdentification.InForm(form, ratios, residuals ?? Residuals, new(tests, null)));
    }

    private static string Weak(ArmaMean mean, double error = 0.1) => Expect.Names(WeakIdentification.InMean(
        mean, mean.Parameters.Map((_, k) => Uncertainty.FromTerms(() => Arrays.Generate(6, t => t == k ? error : 0)))));
}
