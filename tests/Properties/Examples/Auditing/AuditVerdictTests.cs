using static System.FormattableString;

namespace Mgarch.Properties.Examples;

/// <summary>Values that beat a refit are not blamed, and what is said of a paper's conclusions is what was compared.</summary>
public sealed class AuditVerdictTests
{
    private static readonly Garch Margin = new(0.1, [0.15], [0.75]);

    /// <summary>Uniform errors are lighter-tailed than any t, so ℓ rises with ν beyond a fit's limit of 500.</summary>
    [Fact]
    public void Values_beyond_a_limit_of_the_refit_are_not_blamed()
    {
        var random = new RandomSource(1);
        Panel data = Panel.FromSeries(Arrays.Generate(2000, _ => random.Uniform(-1, 1)));
        var variance = new ConstantCovariance(Matrix.FromRows([data.Columns[0].Average(value => value * value)]));

        Audit audit = new FittedModel(["y"], new ZeroMean(1), variance, new StudentT(1e5)).Audit(data);

        Assert.True(audit.Likelihood.LogLikelihood > audit.Likelihood.RefitLogLikelihood + 0.05);
        Assert.Equal(Standing.Maximum, audit.Likelihood.Standing);
        Assert.Contains("no fault of the paper", Message(audit, "above-refit"));
        Assert.DoesNotContain(audit.Findings, finding => finding.Code is "maximum" or "not-a-maximum" or "not-reproduced");
    }

    /// <summary>As in a program that keeps the coefficients positive, and leaves the persistence free.</summary>
    [Fact]
    public void A_paper_that_drops_stationarity_alone_keeps_its_other_bounds()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), new Garch(0.1, [0.75, -0.1], [0.5])).Simulate(500, seed: 1);
        var model = new Model(Mean.Zero(), Variance.Garch(2, 1));
        Fit bounded = model.Fit(data, new() { Unconstrained = true, Fixed = [new("alpha2[y]", 0)] });
        Fit free = model.Fit(data, new() { Unconstrained = true });
        Assert.True(!bounded.Form.Covariance.IsStationary && free["alpha2[y]"].Estimate < 0, free.Summary());
        Assert.True(free.LogLikelihood > bounded.LogLikelihood + 0.05);

        Assert.Equal(Standing.Maximum, Typed(bounded).Audit(data).Likelihood.Standing);
    }

    /// <summary>No estimator gives the values half-way between two estimators' own.</summary>
    [Fact]
    public void Values_between_the_stepwise_and_the_joint_fit_are_said_to_be_there()
    {
        var truth = new ConditionalCorrelation([Margin, Margin], new Dcc([0.1], [0.8], Matrix.FromRows([1, 0.7], [0.7, 1])));
        var model = new FittedModel(["x", "y"], new ZeroMean(2), truth, new StudentT(4));
        Panel data = model.Simulate(500, seed: 2);
        Fit joint = model.Refit(data, new() { Method = Method.Joint }), steps = model.Refit(data);
        var halfWay = joint.Parameters.Map((p, k) => (p.Estimate + steps.Parameters[k].Estimate) / 2);
        var paper = new FittedModel(Typed(joint).Contents.WithValues(halfWay));

        Audit named = paper.Audit(data, Method.TwoStep), unnamed = paper.Audit(data);

        Assert.InRange(named.Likelihood.LogLikelihood, steps.LogLikelihood + 0.05, joint.LogLikelihood - 0.05);
        Assert.Equal((Standing.Maximum, null), (named.Likelihood.Standing, named.ReproducedBy));
        Assert.DoesNotContain(named.Findings, finding => finding.Code is "not-a-maximum" or "not-reproduced" or "conclusions");
        Assert.Contains("another stepwise estimator", Message(unnamed, "above-refit"));
    }

    /// <summary>A VAR(1) of two series has six coefficients, and a constant covariance three entries.</summary>
    [Fact]
    public void The_conclusions_that_were_compared_are_counted_and_include_granger_causality()
    {
        var mean = new VarMean([0, 0], [Matrix.FromRows([0.3, 0.4], [0, 0.3])]);
        Panel data = new FittedModel(["x", "y"], mean, new ConstantCovariance(Matrix.Identity(2))).Simulate(400, seed: 3);
        Fit fit = new Model(Mean.Var(), Variance.Constant()).Fit(data);
        ParameterEstimate cross = fit.Parameters.First(p => p.Name.EndsWith("[x,y]", StringComparison.Ordinal));
        ModelWithState paper = Typed(fit, new PrintedEntry(FigureKind.TRatio, cross.Name, new("0.50"))).Contents;

        Audit audit = new FittedModel(paper.WithValues(fit.Parameters.Map(p => p == cross ? 0.025 : p.Estimate))).Audit(data);

        Assert.Equal([cross.Name, "y -> x in the mean"], audit.Changes.Select(change => change.Subject));
        Assert.All(
            ["the significance at 5% of 1 of 9", "Granger causality in the mean in 1 of 2 directions", "for 1 of the 9 estimates"],
            words => Assert.Contains(words, Message(audit, "conclusions")));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(0.5, false)]
    public void The_ratio_of_a_skewness_may_be_against_zero_or_one(double origin, bool agrees)
    {
        var (data, fit) = Skewed();
        ParameterEstimate skew = fit["skew[y]"];
        FittedModel paper = Typed(fit,
            new(FigureKind.StandardError, skew.Name, new(Invariant($"{skew.StandardError:F5}"))),
            new(FigureKind.TRatio, skew.Name, new(Invariant($"{(skew.Estimate - origin) / skew.StandardError:F3}"))));

        Assert.Equal((agrees, agrees), (paper.Audit().Reported[1].Agrees, paper.Audit(data).Reported[1].Agrees));
    }

    /// <summary>The paper's 0.98 is half a standard error from 1, though 24.5 from 0. The data's skewness is 0.7.</summary>
    [Theory]
    [InlineData(FigureKind.StandardError, "0.040")]
    [InlineData(FigureKind.TRatio, "24.5")]
    [InlineData(FigureKind.TRatio, "-0.50")]
    public void The_significance_of_a_skewness_is_against_one(FigureKind kind, string figure)
    {
        var (data, fit) = Skewed();
        ModelWithState paper = Typed(fit, new PrintedEntry(kind, "skew[y]", new(figure))).Contents;

        Audit audit = new FittedModel(paper.WithValues(fit.Parameters.Map(p => p.Name == "skew[y]" ? 0.98 : p.Estimate))).Audit(data);

        ChangedConclusion change = Assert.Single(audit.Changes);
        Assert.Equal(("significance", "skew[y]", "not significant, p = 0.6171"), (change.Kind, change.Subject, change.Printed));
    }

    [Theory]
    [InlineData(-1.7e-6, "0.00017%")]
    [InlineData(0.0234, "2.3%")]
    [InlineData(1.5, "150.0%")]
    public void No_difference_is_shown_as_zero(double share, string text) => Assert.Equal(text, TableFindings.Percent(share));

    private static (Panel Data, Fit Fit) Skewed()
    {
        var truth = new FittedModel(["y"], new ZeroMean(1), Margin, Distribution.SkewT.WithParameters([0.7, 6]));
        Panel data = truth.Simulate(600, seed: 4);
        return (data, truth.Refit(data));
    }

    private static string Message(Audit audit, string code) => audit.Findings.Single(finding => finding.Code == code).Message;

    private static FittedModel Typed(Fit fit, params PrintedEntry[] table) =>
        new(new ModelWithState(fit.Model.Series, fit.Form.Mean, fit.Form.Covariance, fit.Form.Distribution)
        {
            Reported = new() { Entries = table },
        });
}
