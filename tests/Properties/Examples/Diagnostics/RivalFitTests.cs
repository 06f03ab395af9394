using MathNet.Numerics.LinearAlgebra.Double;

namespace Mgarch.Properties.Examples;

/// <summary>What a pretest misses: a study's rivals, and the tests of sign bias and of a break.</summary>
public sealed class RivalFitTests
{
    private static readonly Model Usual = new(Mean.Constant(), Variance.Garch());
    private static readonly StudyOptions Plain = new() { Mean = Mean.Constant(), Horizon = 1 };
    private static readonly Panel Steady = Simulated(new Garch(0.1, [0.1], [0.8]), 1500, seed: 1);
    private static readonly Panel Broken = Changed(Steady, (e, t) => t < 900 ? e : 2 * e);

    [Fact]
    public void Sign_bias_is_n_r_squared_of_engle_and_ngs_regression()
    {
        FitDiagnostics diagnostics = Usual.Fit(Simulated(new Gjr(0.1, [0], [0.4], [0.6]), 2000, seed: 1)).Diagnose();

        double[] z = [.. diagnostics.Residuals.Columns[0]];
        var design = DenseMatrix.OfRowArrays(z[..^1].Select(x => new[] { 1, x < 0 ? 1 : 0, x < 0 ? x : 0, x < 0 ? 0 : x }));
        var squares = DenseVector.OfArray([.. z[1..].Select(x => x * x)]);
        double rSquared = MathNet.Numerics.GoodnessOfFit.RSquared(design * design.QR().Solve(squares), squares);
        Close.Numbers(1999 * rSquared, diagnostics.Series[0].SignBias.Statistic);
        Assert.True(diagnostics.Series[0].SignBias is { DegreesOfFreedom: 3, PValue: < 0.001 });
    }

    [Fact]
    public void A_break_that_passes_for_persistence_is_found_and_dated()
    {
        Fit fit = Usual.Fit(Broken);
        SeriesDescription found = fit.Diagnose().Series[0];

        Assert.True(fit.Persistence > Usual.Fit(Steady).Persistence + 0.05);
        Assert.True(found.VarianceBreak.Rejects(0.01));
        Assert.InRange(int.Parse(found.BreakDate, provider: null), 880, 920);
        Assert.Contains("change its level for a near row", fit.Diagnose().Summary());
    }

    /// <summary>A rate of 5% gives at most 5 of 40 in 99 runs of 100.</summary>
    [Fact]
    public void Persistence_is_seldom_taken_for_a_break()
    {
        var fits = Arrays.Generate(40, seed => Usual.Fit(Simulated(new Garch(0.02, [0.08], [0.9]), 1000, seed)));

        Assert.InRange(fits.Count(fit => fit.Diagnose().Series[0].VarianceBreak.Rejects()), 0, 5);
    }

    [Fact]
    public void A_break_that_a_dummy_describes_is_not_found_again()
    {
        var data = new Panel(["a", "later"], [Broken.Columns[0], Broken.Columns[0].Map((_, t) => t < 900 ? 0.0 : 1)]);

        Fit fit = new Model(Mean.Constant(), Variance.Garch().WithRegressors("later")).Fit(data);

        Assert.False(fit.Diagnose().Series[0].VarianceBreak.Rejects());
    }

    [Fact]
    public void A_short_series_has_no_test_of_a_break_and_the_table_says_why()
    {
        FitDiagnostics diagnostics = Usual.Fit(Steady.Slice(0, 249)).Diagnose();

        Assert.Null(diagnostics.Series[0].VarianceBreak);
        Assert.Contains("needs 250 rows", diagnostics.Summary());
    }

    [Fact]
    public void A_study_finds_the_clustering_that_one_outlier_hides_from_the_lm_test()
    {
        Study study = Study.Of(Changed(Steady, (e, t) => t == 700 ? -40 : e), Plain);

        Assert.StartsWith("The LM test does not show an ARCH effect", study.Decisions.Single(each => each.Step == "ARCH effects").Text);
        Assert.True(study.Fit.Form is { Covariance: Garch { Beta.Count: 1 }, Distribution: StudentT });
    }

    [Fact]
    public void No_usual_model_of_one_series_has_a_lower_sbc_than_the_studys_choice() => Assert.All(Enumerable.Range(1, 6), seed =>
    {
        Panel data = Simulated(new Gjr(0.02, [0.03], [0.07], [0.91]), 1200, seed, new StudentT(9));
        var rivals = from form in new[] { Variance.Constant(), Variance.Garch(), Variance.Gjr() }
                     from errors in new[] { Distribution.Normal, Distribution.StudentT }
                     select new Model(Mean.Constant(), form, errors).Fit(data).Sbc;

        Assert.True(Study.Of(data, Plain).Fit.Sbc <= rivals.Min() + 1e-3);
    });

    private static Panel Simulated(CovarianceForm form, int rows, int seed, Distribution errors = null) =>
        new FittedModel(["a"], new ZeroMean(1), form, errors).Simulate(rows, seed);

    private static Panel Changed(Panel data, Func<double, int, double> change) => data with { Columns = [data.Columns[0].Map(change)] };
}
