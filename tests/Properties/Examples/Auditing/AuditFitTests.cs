using static Mgarch.Properties.AuditLaws;

namespace Mgarch.Properties.Examples;

public sealed class AuditFitTests
{
    private static readonly Garch Truth = new(0.1, [0.12], [0.78]);

    [Fact]
    public void Boundaries_unidentified_parameters_and_round_estimates_are_found()
    {
        Assert.Equal(["boundary", "unidentified"], Codes(new Garch(0.2, [0], [0.7312])));
        Assert.Equal(["round-estimates"], Codes(new Garch(0.2, [0.1], [0.8])));
        Assert.Equal(["rounding", "variance-not-stationary", "boundary"], Codes(new Garch(0, [0.06], [0.94])));
        Assert.Equal(["rounding", "refuted"],
            Codes(new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.0707, 0.0548], [0.0548, 0.0424])], [])));
        Assert.Empty(Codes(new Garch(0.2, [0.113], [0.802])));

        static IEnumerable<string> Codes(CovarianceForm form) => Of(form).Findings.Select(finding => finding.Code);
    }

    [Fact]
    public void A_valid_model_outside_the_sufficient_conditions_is_undecided()
    {
        // Nelson and Cao (1992): α2 may be negative while β α1 + α2 is not.
        Assert.Equal(Verdict.Undecided, Of(new Garch(0.1, [0.2, -0.1], [0.8])).PositiveDefinite.Verdict);
        Assert.Equal(Verdict.Refuted, Of(new Garch(0.1, [0.2, -0.17], [0.8])).PositiveDefinite.Verdict);
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.TwoStep)]
    [InlineData(Method.Gls)]
    public void A_fit_is_the_maximum_of_its_own_estimator_and_other_values_are_not(Method method)
    {
        var truth = new FittedModel(
            ["a", "b"], new ConstantMean([1, 2]), new ConditionalCorrelation([Truth, Truth], new Ccc(Matrix.FromRows([1, 0.7], [0.7, 1]))));
        Panel data = truth.Simulate(1000, seed: 2);
        Fit fit = new Model(Mean.Constant(), Variance.Ccc()).Fit(data, new() { Method = method });

        Assert.Equal(Standing.Maximum, Model.Parse(fit.Model.ToJson()).Audit(data).Likelihood.Standing);
        Assert.Equal(Standing.NotAMaximum, truth.Audit(data, method).Likelihood.Standing);
    }

    [Fact]
    public void A_maximum_with_the_wrong_signs_is_only_local()
    {
        // The covariance responds only weakly to shocks, so a diagonal BEKK has a maximum for either sign of that response.
        var truth = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.5, 0.08], [0.08, 0.5])], []);
        Panel data = new FittedModel(["a", "b"], new ZeroMean(2), truth).Simulate(3000, seed: 3);
        var start = new Bekk(Matrix.Identity(2), [Matrix.FromDiagonal([0.5, -0.5])], [], BekkStructure.Diagonal);
        Fit mirrored = new FittedModel(data.Names, new ZeroMean(2), start).Refit(data);

        Audit audit = mirrored.Model.Audit(data);
        Assert.Equal(Standing.LocalMaximum, audit.Likelihood.Standing);
        Assert.Null(audit.ReproducedBy);
        Assert.Single(audit.Changes, change => change.Kind == "sign" && change.Subject.StartsWith("A1", StringComparison.Ordinal));
    }

    [Fact]
    public void Values_that_are_indefinite_on_the_data_have_no_likelihood()
    {
        Panel data = Panel.FromSeries(Arrays.Generate(40, t => t == 20 ? 9 : Math.Sin(t)));
        Audit audit = new FittedModel(["y"], new ZeroMean(1), new Garch(1, [-0.02], [])).Audit(data);

        Assert.True(audit.IsRefuted);
        Assert.Null(audit.Likelihood);
        Assert.Contains("at row 22", audit.Findings.Single(finding => finding.Code == "indefinite-on-data").Message);
    }
}
