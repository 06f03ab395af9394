namespace Mgarch.Properties.Examples;

public sealed class IdentificationFitTests
{
    private const int Samples = 40;

    private static readonly Matrix R = Matrix.FromRows([1, 0.5], [0.5, 1]);
    private static readonly CovarianceForm Margin = new Garch(0.05, [0.1], [0.85]);

    /// <summary>Each of these has p below 0.05 in a third of the samples or more if it is taken at its word.</summary>
    [Theory]
    [InlineData("dcc", "b1")]
    [InlineData("garch", "beta1[a]")]
    [InlineData("egarch", "beta1[a]")]
    [InlineData("sbekk", "B1")]
    [InlineData("arma", "ar1[a]")]
    public void Without_dynamics_an_unidentified_coefficient_is_seldom_significant(string kind, string name)
    {
        CovarianceForm form = kind == "dcc" ? new ConditionalCorrelation([Margin, Margin], new Ccc(R))
            : new ConstantCovariance(kind == "sbekk" ? R : Matrix.Identity(1));
        var truth = new FittedModel(form.Dimension == 2 ? ["a", "b"] : ["a"], new ZeroMean(form.Dimension), form);
        Model model = kind == "arma" ? new(Mean.Arma(1, 1), Variance.Constant())
            : new(Mean.Constant(), VarianceKind.All.Single(each => each.Name == kind).Create());
        Fit[] fits = [.. Arrays.Generate(Samples, seed => model.Fit(truth.Simulate(600, seed))).Where(fit => fit.Converged)];

        // A rate of 5% gives at most 5 of 40 in 99 runs of 100.
        Assert.InRange(fits.Count(fit => fit[name].PValue < 0.05), 0, 5);
        Assert.InRange(fits.Count(fit => Math.Abs(fit[name].Estimate) > 1.96 * fit[name].StandardError), 6, Samples);
        Assert.All(fits, fit => Assert.Equal(
            fit[name] is { StandardError: not null, PValue: null },
            fit.Warnings.Any(warning => warning.StartsWith("Weakly identified", StringComparison.Ordinal) && warning.Contains(name))));
    }

    [Fact]
    public void With_plain_dynamics_every_coefficient_has_its_p_value()
    {
        var form = new ConditionalCorrelation([Margin, Margin], new Dcc([0.1], [0.85], R));
        Panel data = new FittedModel(["a", "b"], new ArmaMean([0, 0], [[0.6, 0.6]], [[0.3, 0.3]]), form).Simulate(1500, seed: 1);

        Assert.All(new Model(Mean.Arma(1, 1), Variance.Dcc()).Fit(data).Parameters, p => Assert.NotNull(p.PValue));
    }

    [Fact]
    public void A_tracked_coefficient_that_does_not_drift_gives_phi_no_p_value()
    {
        Tracking[] fits = Arrays.Generate(4, seed =>
        {
            var (y, x, _) = new Drifting(0, 1, 0, 0, 1, 0, 0).Simulate(300, seed);
            return Tracking.Fit(y, x);
        });

        Assert.All(fits, fit => Assert.Equal((null, null), (fit["phi[y,x]"].PValue, fit["beta1[y]"].PValue)));
        Assert.Contains(fits, fit => fit["phi[y,x]"].IsWeaklyIdentified && fit.Warnings.Any(w => w.Contains("p-value: phi[y,x]")));
    }
}
