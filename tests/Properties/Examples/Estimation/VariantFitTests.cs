namespace Mgarch.Properties.Examples;

public sealed class VariantFitTests
{
    [Theory]
    [InlineData("gjr")]
    [InlineData("egarch")]
    [InlineData("cdcc")]
    [InlineData("adcc")]
    [InlineData("dvech")]
    public void A_fit_recovers_the_truth(string kind)
    {
        CovarianceForm gjr = new Gjr(0.1, [0.05], [0.15], [0.75]), egarch = new Egarch(0.05, [0.25], [-0.1], [0.9]);
        Matrix r = Matrix.FromRows([1, 0.5], [0.5, 1]);
        var (form, variance) = kind switch
        {
            "gjr" => (gjr, Variance.Gjr()),
            "egarch" => (egarch, Variance.Egarch()),
            "cdcc" => (new ConditionalCorrelation([egarch, egarch], new CorrectedDcc([0.08], [0.85], r)),
                Variance.CorrectedDcc(Variance.Egarch())),
            "adcc" => (new ConditionalCorrelation(
                [gjr, gjr], new AsymmetricDcc([0.05], [0.8], [0.1], r, Matrix.FromRows([0.5, 0.3], [0.3, 0.5]))),
                Variance.AsymmetricDcc(Variance.Gjr())),
            _ => (new DiagonalVech(0.1 * r, [Matrix.FromRows([0.15, 0.1], [0.1, 0.2])], [Matrix.FromRows([0.75, 0.6], [0.6, 0.65])]),
                Variance.DiagonalVech()),
        };
        var truth = new FittedModel(
            Models.Names(form.Dimension), new ConstantMean(ValueArray.Repeat(1.0, form.Dimension)), form, new StudentT(7));
        Panel data = truth.Simulate(4000, seed: 3);
        Fit fit = new Model(Mean.Constant(), variance, Distribution.StudentT).Fit(data);

        Assert.True(fit.Converged);
        Assert.All(truth.Mean.Parameters.Concat(form.Parameters).Concat(truth.Distribution.Parameters), (p, k) =>
            Assert.Equal(p.Value, fit.Parameters[k].Estimate, 3.5 * fit.Parameters[k].StandardError.Value));
        Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix()).Sum(), fit.LogLikelihood);
        Assert.Equal(fit.Model, Model.Parse(fit.Model.ToJson()));
        Audit audit = fit.Model.Audit(data);
        Assert.Equal((Verdict.Guaranteed, Standing.Maximum), (audit.PositiveDefinite.Verdict, audit.Likelihood.Standing));
    }

    [Fact]
    public void Without_fat_tails_nu_is_on_its_boundary()
    {
        var random = new RandomSource(1);
        Fit fit = new Model(Mean.Constant(), Variance.Constant(), Distribution.StudentT).Fit(Arrays.Generate(500, _ => random.Uniform()));

        Assert.True(fit.Converged);
        Assert.Equal(500, fit["nu"].Estimate, 0.01);
        Assert.Null(fit["nu"].StandardError);
        Assert.NotNull(fit["mu[y]"].StandardError);
        Assert.Contains(fit.Warnings, warning => warning.Contains("boundary of the admissible set: nu"));
    }
}
