using static System.FormattableString;
using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>The standings and their wording, on short samples.</summary>
public sealed class AuditDataTests
{
    /// <summary>Forty values with the mean 1 and the variance 4.</summary>
    private static Panel Seesaw => Panel.FromSeries(Arrays.Generate(40, t => t % 2 == 0 ? 3.0 : -1));

    private static Garch Margin => new(0.31, [0.413], []);

    private static FittedModel Dynamic =>
        new(["x", "y"], new ZeroMean(2), new ConditionalCorrelation([Margin, Margin], new Dcc([0.113], [0.702], Pair(1, 0.7, 1))));

    /// <summary>The gain is 20(log(v/4) + 4/v − 1).</summary>
    [Theory]
    [InlineData(4, null, Standing.Maximum, "the maximum: a two-step refit changes the log-likelihood by 0.0000.")]
    [InlineData(4.29, Method.Gls, Standing.Maximum, "the maximum: a GLS refit changes the log-likelihood by 0.0479.")]
    [InlineData(4.3, Method.Joint, Standing.NotAMaximum, "not a maximum: from them, a joint refit changes the log-likelihood by 0.05.")]
    public void A_gain_of_a_twentieth_separates_the_maximum_from_the_rest(double variance, Method? method, Standing standing, string words)
    {
        Audit audit = new FittedModel(["y"], new ConstantMean([1]), new ConstantCovariance(One(variance))).Audit(Seesaw, method);
        Assert.Equal(standing, audit.Likelihood.Standing);
        Assert.Contains("The values are " + words, audit.Findings.Select(finding => finding.Message));
        Assert.Equal("no-half-life", audit.Findings[0].Code);
    }

    [Fact]
    public void The_likelihood_and_its_gradient_are_those_of_a_normal_sample()
    {
        // About 0.5 the squares sum to 170.
        LikelihoodCheck check = new FittedModel(["y"], new ConstantMean([0.5]), new ConstantCovariance(One(5))).Audit(Seesaw).Likelihood;
        Near([40, -20 * Math.Log(10 * Math.PI) - 17, -20 * Math.Log(8 * Math.PI) - 20],
            [check.Observations, check.LogLikelihood, check.RefitLogLikelihood]);
        Near([20.0 / 5, -20.0 / 5 + 85.0 / 25], check.Gradient.Select(p => p.Slope));
        Near([1, 4], check.Refit.Select(p => p.Estimate));
    }

    [Fact]
    public void A_model_without_a_variance_or_data_that_are_too_short_are_refused()
    {
        var bare = new FittedModel(["y"], new ZeroMean(1));
        Assert.IsType<Error.InvalidModel>(Assert.Throws<MgarchException>(() => bare.Audit(Seesaw)).Error);
        var broken = new FittedModel(["y"], new ZeroMean(1), new Garch(1, [-0.5], []));
        Assert.IsType<Error.TooFewRows>(Assert.Throws<MgarchException>(() => broken.Audit(Seesaw.Slice(0, 5))).Error);
        Assert.StartsWith("composite is for DCC", Assert.Throws<MgarchException>(() => broken.Audit(Seesaw, Method.Composite)).Message);
    }

    /// <summary>A change of units shifts EGARCH's ω, where it scales the other forms' values.</summary>
    [Fact]
    public void The_gradient_covers_a_logarithmic_form_and_the_distribution()
    {
        const double Step = 1e-6;
        Panel data = Panel.FromSeries(Arrays.Generate(60, t => 5 * Math.Sin(t * t + 1)));
        ModelForm at = Moved(0, 0);
        var gradient = new FittedModel(["y"], at.Mean, at.Covariance, at.Distribution).Audit(data).Likelihood.Gradient;

        Assert.Equal(5, gradient.Count);
        Assert.All(gradient, (p, k) => Assert.Equal((Value(k, Step) - Value(k, -Step)) / (2 * Step), p.Slope, Numerical));

        double Value(int moved, double by) => Moved(moved, by).LogDensities(data.ToMatrix()).Sum();

        static ModelForm Moved(int moved, double by)
        {
            var x = ValueArray.Create(1, 0.2, -0.1, 0.5, 8).Map((value, k) => k == moved ? value + by : value);
            return new(new ZeroMean(1), new Egarch(x[0], [x[1]], [x[2]], [x[3]]), new StudentT(x[4]));
        }
    }

    [Fact]
    public void The_first_indefinite_date_is_counted_in_rows_of_the_data()
    {
        Panel data = Panel.FromSeries(Arrays.Generate(40, t => t == 20 ? 9 : Math.Sin(t)));
        Audit audit = new FittedModel(["y"], new ArmaMean([0], [[0]], []), new Garch(1, [-0.02], [])).Audit(data);
        Assert.StartsWith("H is not positive definite at row 22,", audit.Findings.Single(f => f.Code == "indefinite-on-data").Message);
        Assert.True((audit with { PositiveDefinite = null }).IsRefuted);
    }

    [Fact]
    public void Values_outside_the_admissible_set_get_an_unconstrained_refit()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), Margin).Simulate(100, seed: 1);
        Assert.Contains("an unconstrained joint refit", Says(new FittedModel(["y"], new ZeroMean(1), new Garch(1, [1.5], [])).Audit(data)));
    }

    [Fact]
    public void The_refits_own_troubles_are_passed_on()
    {
        var model = new FittedModel(["y"], new ZeroMean(1), Margin);
        // Large and small values alternate, so α is 0; a final run of zeros leaves the likelihood unbounded.
        Assert.Equal("refit-warning", model.Audit(Seesaw).Findings[^1].Code);
        Panel stuck = Panel.FromSeries(Arrays.Generate(80, t => t < 40 ? Math.Sin(t + 1) + 2 : 0));
        Assert.Equal("refit-not-converged", model.Audit(stuck).Findings[^1].Code);
    }

    [Fact]
    public void Values_that_beat_the_stepwise_estimator_are_compared_with_the_joint_one_unless_a_method_is_named()
    {
        Panel data = Dynamic.Simulate(150, seed: 1);
        Fit joint = Dynamic.Refit(data, new() { Method = Method.Joint }), steps = Dynamic.Refit(data);
        FittedModel Typed(Fit fit) => new(data.Names, fit.Model.Mean, fit.Model.Covariance);

        Assert.True(joint.LogLikelihood > steps.LogLikelihood + 0.05);
        Assert.Equal((Method.Joint, Standing.Maximum), Outcome(Typed(joint).Audit(data)));
        Assert.Equal((Method.TwoStep, Standing.Maximum), Outcome(Typed(steps).Audit(data)));

        // No two-step refit is higher, so the values are not faulted, and the estimator that gives them is named.
        Audit named = joint.Model.Audit(data, Method.TwoStep);
        Assert.Equal((Method.TwoStep, Standing.Maximum), Outcome(named));
        Assert.Equal(Method.Joint, named.ReproducedBy.Method);
        Assert.Contains(Invariant($"is {joint.LogLikelihood - steps.LogLikelihood:F2} above that of a two-step refit"), Says(named));
    }

    [Fact]
    public void A_composite_fit_is_the_maximum_of_the_composite_likelihood()
    {
        var three = new FittedModel(["x", "y", "z"], new ZeroMean(3),
            new ConditionalCorrelation([Margin, Margin, Margin], new Dcc([0.113], [0.702], Matrix.Identity(3))));
        Panel data = three.Simulate(150, seed: 1);
        Audit audit = three.Refit(data, new() { Method = Method.Composite }).Model.Audit(data);
        Assert.Contains("the maximum: a composite refit", Says(audit));

        var broken = (ConditionalCorrelation)three.Covariance with { Margins = [Margin, Margin, new Garch(0.1, [-0.5], [])] };
        Assert.Contains("on every date", Says(new FittedModel(three.Series, three.Mean, broken).Audit(data, Method.Composite)));
    }

    [Fact]
    public void A_distant_gain_is_told_apart_from_a_near_one()
    {
        // The covariance responds only weakly to shocks, so a diagonal BEKK has a maximum for either sign of that response.
        Panel data = new FittedModel(["x", "y"], new ZeroMean(2), new DiagonalVech(Matrix.Identity(2), [Pair(0.5, 0.08, 0.5)], []))
            .Simulate(3000, seed: 3);
        var mirrored = new FittedModel(
            data.Names, new ZeroMean(2), new Bekk(Matrix.Identity(2), [Matrix.FromDiagonal([0.5, -0.5])], [], BekkStructure.Diagonal));
        Fit local = mirrored.Refit(data), best = new Model(Mean.Zero(), Variance.DiagonalBekk(1, 0)).Fit(data);
        double given = new ModelForm(mirrored.Mean, mirrored.Covariance, Distribution.Normal).LogDensities(data.ToMatrix()).Sum();

        Assert.Contains(
            Invariant($"by {local.LogLikelihood - given:F2}, and from other starting points by {best.LogLikelihood - given:F2}."),
            Says(mirrored.Audit(data)));
        Assert.Contains(
            Invariant($"from other starting points gains {best.LogLikelihood - local.LogLikelihood:F2}."),
            Says(local.Model.Audit(data)));
    }

    private static (Method, Standing) Outcome(Audit audit) => (audit.Likelihood.Method, audit.Likelihood.Standing);

    private static string Says(Audit audit) => string.Join(' ', audit.Findings.Select(finding => finding.Message));
}
