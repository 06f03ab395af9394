using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>EGARCH's invertibility, and its expectations under Student t errors.</summary>
public sealed class FormEgarchTests
{
    /// <summary>E|z| of a t with 4 degrees of freedom is 1, and its standard deviation is √2.</summary>
    private static readonly double SizeGap = Math.Sqrt(0.5) - Math.Sqrt(2 / Math.PI);

    private static readonly StudentT Fat = new(4);
    private static readonly Egarch Simple = new(-0.05, [0.25], [-0.04], [0.97]);
    private static readonly Egarch TwoLags = new(0.6, [0.2, 0.1], [-0.1, 0.05], [0.3, 0.4]);

    [Fact]
    public void The_sum_of_alpha_must_not_be_negative()
    {
        Assert.Equal("alpha1[x]", Failures(Simple with { Alpha = [-0.01] }));
        Assert.Equal("", Failures(TwoLags with { Alpha = [-0.1, 0.1] }));
        Assert.Equal("the sum of alpha[x]", Failures(TwoLags with { Alpha = [0.1, -0.2] }));
        Assert.Equal("", Failures(new Egarch(0, [], [], [])));
        Assert.True((Simple with { Alpha = [-0.01] }).GuaranteesPositiveDefiniteness);

        // ω, then the root of Σα and α₂, then γ; the angles 0 give no β.
        Near([7, 0.25 - 2, 2, 5, 6, 0, 0], TwoLags.Region.At([7, -0.5, 2, 5, 6, 0, 0]));
    }

    [Fact]
    public void The_growth_of_an_error_is_the_derivative_of_the_last_log_variance_by_the_first()
    {
        const double Nudge = 1e-6;
        Matrix e = new Scenario(1, 1, 1, 12, 0, false, default, Seed: 1).Shocks(1);
        Assert.All([Simple, TwoLags, Simple with { Beta = [-0.9] }], form =>
        {
            var slopes = Last(form, Nudge).Zip(Last(form, -Nudge), (above, below) => (above - below) / (2 * Nudge));
            double growth = ((IFeedbackFilter)form).LogGrowth(DateRows.FromColumns(e), StartUp.Presample);
            Assert.Equal(0.5 * Math.Log(slopes.Sum(slope => slope * slope)), growth, Numerical);
        });

        // The log variances that the recursion holds at the end, after a change to the first.
        double[] Last(Egarch form, double change)
        {
            CovarianceState state = form.Start(One(e.Column(0).Average(x => x * x)), StartUp.Presample);
            for (int t = 0; t <= e.Rows; t++)
                state = form.Advance(state, Math.Exp(t == 0 ? change : 0) * form.Next(state), e.Row(Math.Min(t, e.Rows - 1)));
            return [.. state.Lags.Select(lag => Math.Log(lag.Covariance[0, 0]))];
        }
    }

    [Fact]
    public void Under_t_errors_the_forecast_is_centred_on_the_distributions_own_mean_size()
    {
        Forecast normal = Ahead(Simple, Distribution.Normal, 100), fat = Ahead(Simple, Fat, 100);

        Assert.All(fat.Steps, (step, k) => Near(
            0.25 * SizeGap * (1 - Math.Pow(0.97, k)) / 0.03,
            Math.Log(step.ConditionalCovariance[0, 0] / normal.Steps[k].ConditionalCovariance[0, 0])));
        Assert.Empty(normal.Warnings);
        Assert.Contains("infinite", Assert.Single(fat.Warnings));
        Assert.Empty(Ahead(Simple, Fat, 1).Warnings);
    }

    /// <summary>The normal's mean size would put the forecast at about twice the simulation's typical level.</summary>
    [Fact]
    public void Under_t_errors_the_long_run_lies_between_a_simulations_geometric_and_arithmetic_means()
    {
        var model = new FittedModel(["y"], new ZeroMean(1), Simple, Fat);
        double[] h = [.. Simple.Path(model.Simulate(40_000, seed: 1).ToMatrix(), Simple.LongRunState).Select(each => each[0, 0])];

        Assert.InRange(model.Audit().UnconditionalCovariance[0, 0], Math.Exp(h.Average(Math.Log)), 1.05 * h.Average());
    }

    [Fact]
    public void Forecasts_margins_and_the_audit_agree_on_the_long_run_and_warn_only_under_t_errors()
    {
        var pair = new ConditionalCorrelation([TwoLags, TwoLags], new Uncorrelated(2));
        double longRun = TwoLags.UnconditionalCovariance[0, 0] * Math.Exp(0.3 * SizeGap / 0.3);
        Audit fat = new FittedModel(["a", "b"], new ZeroMean(2), pair, Fat).Audit();
        Forecast unseen = new FittedModel(["a", "b"], new ZeroMean(2), pair, Fat).Forecast(1);

        Near(longRun, fat.UnconditionalCovariance[1, 1]);
        Near(longRun, Ahead(pair, Fat, 200).Steps[^1].ConditionalCovariance[1, 1]);
        Near(longRun, unseen.Steps[0].ConditionalCovariance[1, 1]);
        Assert.Contains(unseen.Warnings, warning => warning.Contains("infinite"));
        Assert.Single(fat.Findings, finding => finding.Code == "infinite-variance");
        Assert.Empty(Ahead(pair, Distribution.Normal, 5).Warnings);
        Assert.DoesNotContain(Codes(pair), code => code is "infinite-variance" or "variance-not-invertible");
        Assert.Contains("variance-not-invertible", Codes(Simple with { Alpha = [-0.1] }));

        static IEnumerable<string> Codes(CovarianceForm form) =>
            new FittedModel(Models.Names(form.Dimension), new ZeroMean(form.Dimension), form).Audit().Findings.Select(f => f.Code);
    }

    private static Forecast Ahead(CovarianceForm form, Distribution errors, int horizon)
    {
        var names = Models.Names(form.Dimension);
        var data = new Panel(names, names.Map<ValueArray<double>>((_, i) => [0.5, -1 + i, 2]));
        return new FittedModel(names, new ZeroMean(form.Dimension), form, errors).Run(data).Forecast(horizon);
    }
}
