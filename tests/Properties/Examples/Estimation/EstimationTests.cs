namespace Mgarch.Properties.Examples;

public sealed class EstimationTests
{
    private static readonly Scenario Long = new(2, 1, 1, 1500, 0, false, StartUp.Presample, Seed: 11);
    private static readonly Model Univariate = new(Mean.Constant(), Variance.Garch());

    [Fact]
    public void Without_an_arch_effect_alpha_is_on_its_boundary_and_beta_is_not_identified()
    {
        // Large and small values alternate, so any α above 0 fits worse.
        var random = new RandomSource(3);
        Fit fit = Univariate.Fit(Arrays.Generate(600, t => random.Normal() * (t % 2 == 0 ? 2 : 0.5)));

        Assert.True(fit.Converged);
        Assert.Equal(0, fit["alpha1[y]"].Estimate);
        Assert.Null(fit["alpha1[y]"].StandardError);
        Assert.Null(fit["beta1[y]"].StandardError);
        Assert.NotNull(fit["mu[y]"].StandardError);
        Assert.Contains(fit.Warnings, warning => warning.Contains("boundary") && warning.Contains("alpha1[y]"));
        Assert.Contains(fit.Warnings, warning => warning.Contains("Not identified") && warning.Contains("beta1[y]"));
    }

    [Fact]
    public void An_unconstrained_fit_is_no_worse_and_says_which_guarantee_it_lacks()
    {
        double[] y = Long.Simulate(new Garch(0.05, [0.25], [0.8])).Column(0).ToArray();
        Fit inside = Univariate.Fit(y), free = Univariate.Fit(y, new() { Unconstrained = true });

        Assert.True(inside.Converged && free.Converged);
        Assert.InRange(inside.Persistence, 0.999, 1);
        Assert.Contains(inside.Warnings, warning => warning.Contains("boundary") && warning.Contains("persistence[y]"));
        Assert.True(free.LogLikelihood > inside.LogLikelihood && free.Persistence > 1);
        Assert.Contains(free.Warnings, warning => warning.Contains("not stationary"));
    }

    [Fact]
    public void An_inadmissible_start_is_named_as_such()
    {
        Panel data = Panel.FromArray((Long with { Rows = 400 }).Simulate(new Garch(0.1, [0.2], [0.7])).ToArray(), "y");
        var start = new FittedModel(["y"], new ConstantMean([0]), new Garch(0.1, [-0.1], [1.2]));
        Fit refit = start.Refit(data);

        Assert.Contains(refit.Warnings, w => w.Contains("inadmissible: alpha1[y] is not at least 0, persistence[y] is not below 1."));
        Assert.DoesNotContain(start.Refit(data, new() { Unconstrained = true }).Warnings, w => w.Contains("inadmissible"));
        Assert.DoesNotContain(refit.Model.Refit(data).Warnings, w => w.Contains("inadmissible"));
    }

    [Fact]
    public void A_likelihood_without_a_maximum_is_reported_as_unbounded()
    {
        var random = new RandomSource(5);
        Fit fit = new Model(Mean.Zero(), Variance.Garch()).Fit(Arrays.Generate(300, t => t < 200 ? random.Normal() : 0));

        Assert.Equal(FitStatus.Unbounded, fit.Status);
        Assert.Contains(fit.Warnings, warning => warning.Contains("unbounded"));
    }

    [Fact]
    public void A_form_without_a_kernel_gets_the_same_estimates_and_errors()
    {
        double[] y = (Long with { Rows = 400 }).Simulate(new Garch(0.1, [0.2], [0.7])).Column(0).ToArray();
        Fit fast = Univariate.Fit(y), plain = new Model(Mean.Constant(), Variance.Custom(_ => new Plain(new Garch(1, [0], [0])))).Fit(y);

        Assert.True(plain.Converged);
        Assert.All(Close.Pairs(fast.Parameters, plain.Parameters), pair =>
        {
            double error = pair.First.StandardError.Value;
            Assert.Equal(pair.First.Estimate, pair.Second.Estimate, Close.Estimate * error);
            Assert.Equal(error, pair.Second.StandardError.Value, Close.Estimate * error);
        });
    }

    [Theory]
    [InlineData(StandardErrors.Robust)]
    [InlineData(StandardErrors.Hessian)]
    [InlineData(StandardErrors.Opg)]
    public void Least_squares_and_maximum_likelihood_agree_on_a_constant_covariance(StandardErrors kind)
    {
        var model = new Model(Mean.Constant(), Variance.Constant());
        double[,] data = (Long with { Rows = 20_000 }).Simulate(new ConstantCovariance(Matrix.FromRows([4, 3], [3, 9]))).ToArray();
        Fit steps = model.Fit(data, new() { StandardErrors = kind }),
            joint = model.Fit(data, new() { StandardErrors = kind, Method = Method.Joint });

        // The stepwise errors leave out cross terms that vanish as 1/√T.
        Assert.All(Close.Pairs(joint.Parameters, steps.Parameters), pair =>
        {
            double error = pair.First.StandardError.Value;
            Assert.Equal(pair.First.Estimate, pair.Second.Estimate, Close.Estimate * error);
            Assert.Equal(error, pair.Second.StandardError.Value, 3 / Math.Sqrt(20_000) * error);
        });
    }

    [Fact]
    public void A_fit_reports_its_progress_and_can_be_cancelled_midway()
    {
        using var source = new CancellationTokenSource();
        var progress = new Listener(report => report.Completed == 2, source);
        var model = new Model(Mean.Constant(), Variance.Bekk());

        Assert.ThrowsAny<OperationCanceledException>(() => model.Fit(Long.Shocks(2).ToArray(), null, progress, source.Token));
    }

    [Fact]
    public void Collinear_series_are_named_and_the_others_are_not()
    {
        Matrix x = Long.Shocks(3);
        var data = Panel.FromArray(
            Matrix.Create(x.Rows, 4, (t, i) => i < 3 ? x[t, i] : 5 + x[t, 0] - 1000 * x[t, 2] / 300).ToArray(), "a", "b", "c", "d");

        Assert.False(new Model(Mean.Constant(), Variance.Dcc()).TryFit(data, out _, out Error error));
        Assert.Equal(new Error.Collinear(["a", "c", "d"]), error);
    }

    private sealed class Listener(Func<FitProgress, bool> stop, CancellationTokenSource source) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            if (stop(value))
                source.Cancel();
        }
    }

    /// <summary>A form with only the members that an outside author must write.</summary>
    private sealed record Plain(CovarianceForm Inner) : CovarianceForm
    {
        public override string Description => "plain";
        public override int Dimension => Inner.Dimension;
        public override int Memory => Inner.Memory;
        public override ValueArray<Parameter> Parameters => Inner.Parameters;
        public override Region Region => Inner.Region;
        public override ValueArray<Condition> Conditions => Inner.Conditions;
        public override double Persistence => Inner.Persistence;
        public override Matrix UnconditionalCovariance => Inner.UnconditionalCovariance;
        public override Matrix Step(CovarianceState past) => Inner.Step(past);
        public override CovarianceForm WithParameters(ValueArray<double> values) => new Plain(Inner.WithParameters(values));
        public override CovarianceForm Rescale(ValueArray<double> scales) => new Plain(Inner.Rescale(scales));
        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) =>
            Inner.StartingValues(covariance).Select(form => new Plain(form));
    }
}
