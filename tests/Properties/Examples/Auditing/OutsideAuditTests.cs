using static Mgarch.Core.Terms;
using static Mgarch.Properties.OwnVariances;

namespace Mgarch.Properties.Examples;

/// <summary>An audit checks what the author of a formula claims.</summary>
public sealed class OutsideAuditTests
{
    [Theory]
    [InlineData("linear", Verdict.Refuted, "the shock")]
    [InlineData("bounded", Verdict.Refuted, "of the same shock")]
    [InlineData("root", Verdict.Undecided, "gives no number")]
    [InlineData("true", Verdict.Guaranteed, "Trust me")]
    public void An_audit_tries_to_refute_the_reason_that_an_author_gives(string kind, Verdict verdict, string words)
    {
        var margin = Variance.PerSeries("mine", f =>
        {
            f.PositiveBecause("Trust me.");
            Term omega = f.Parameter("omega", Domain.Positive, 0.1, Core.Units.Variance), e = f.Shock, h = f.Covariance;
            return kind switch
            {
                "linear" => omega + 0.1 * f.Lag(e * Sqrt(h)) + 0.8 * f.Lag(h),
                "bounded" => omega * (1 - 1.5 * f.Lag(e > 3 * Sqrt(h))) + 0.8 * f.Lag(h),
                "root" => Sqrt(omega * omega + f.Lag(0.8 * h * h + 0.15 * e * h * Sqrt(h))),
                _ => omega * Exp(0.1 * f.Lag(e / Sqrt(h))) + 0.8 * f.Lag(h),
            };
        });
        var inCcc =
            new ConditionalCorrelation([new Garch(0.1, [0.1], [0.8]), margin.Template(1)], new Ccc(Matrix.FromRows([1, 0.5], [0.5, 1])));

        Audit audit = new FittedModel(["y"], new ZeroMean(1), margin.Template(1)).Audit();
        var alone = audit.PositiveDefinite;

        Assert.Equal(verdict, alone.Verdict);
        Assert.Contains(words, alone.Reason);
        Assert.Equal(kind == "bounded", audit.ToHtml().Contains("again on every later date"));
        var second = new FittedModel(["a", "b"], new ZeroMean(2), inCcc).Audit().PositiveDefinite;
        Assert.Equal(verdict == Verdict.Guaranteed, second.Verdict == Verdict.Guaranteed);
    }

    [Fact]
    public void The_unconditional_variance_of_a_score_driven_egarch_is_that_of_its_own_errors()
    {
        const double Nu = 4, Phi = 0.98, Kappa = 0.08;
        var form = Variance.PerSeries("Beta-t-EGARCH", f =>
        {
            Term square = f.Shock * f.Shock, score = (Nu + 1) * square / ((Nu - 2) * f.Covariance + square) - 1;
            return Exp((1 - Phi) * Log(Level(f)) + Phi * f.Lag(Log(f.Covariance)) + Kappa * f.Lag(score));
        }).Template(1);

        Audit audit = new FittedModel(["y"], new ZeroMean(1), form, new StudentT(Nu)).Audit();

        // The score is (ν + 1) B − 1 with B ~ Beta(½, ν/2), so E h = m Π_j e^(−ψ_j) ₁F₁(½; (ν + 1)/2; (ν + 1) ψ_j).
        static double Kummer(double x) => 1 + Enumerable.Range(0, 30).Reverse()
            .Aggregate(0.0, (tail, k) => (0.5 + k) / ((Nu + 1) / 2 + k) * x / (k + 1) * (1 + tail));
        double expected = Enumerable.Range(0, 2000).Select(j => Kappa * Math.Pow(Phi, j))
            .Aggregate(form.Values[0], (product, psi) => product * Math.Exp(-psi) * Kummer((Nu + 1) * psi));
        Close.Within(1, audit.UnconditionalCovariance[0, 0] / expected, 0.05);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1.8, true)]
    public void An_expectation_that_the_author_states_is_held_to_the_simulation(double factor, bool isWrong)
    {
        // E[2 min(ε, 0)²] = h, so the variance is 0.5 / (1 − 0.1 − 0.8) times the level.
        var form = Variance.PerSeries("mine", f => 0.5 * Level(f)
            + 0.1 * f.Lag(2 * Pow(Min(f.Shock, 0), 2), expected: factor * f.Covariance) + 0.8 * f.Lag(f.Covariance)).Template(1);

        Audit audit = new FittedModel(["y"], new ZeroMean(1), form).Audit();

        Close.Within(1, audit.UnconditionalCovariance[0, 0] / (5 * form.Values[0]), isWrong ? 0.03 : 1e-9);
        Assert.Equal(isWrong, audit.Findings.Any(finding => finding.Code == "stated-moments"));
    }

    [Fact]
    public void A_wrong_expectation_is_found_even_where_the_simulation_is_noisy()
    {
        var form = Variance.PerSeries("mine", f => 0.01 * Level(f)
            + 0.2 * f.Lag(Pow(Min(f.Shock, 0), 2), expected: f.Covariance / 4) + 0.895 * f.Lag(f.Covariance)).Template(1);

        Audit audit = new FittedModel(["y"], new ZeroMean(1), form, new StudentT(6)).Audit();

        Assert.Contains(audit.Findings, finding => finding.Code == "stated-moments");
        Assert.False(audit.UnconditionalCovariance?[0, 0] < 3 * form.UnconditionalCovariance[0, 0]);
    }

    [Fact]
    public void A_variance_whose_mean_is_infinite_is_withheld()
    {
        // E exp(|z|) is infinite under Student's t.
        var form = Variance.PerSeries("mine", f => Level(f) * Exp(f.Lag(Abs(f.Shock) / Sqrt(f.Covariance)))).Template(1);

        Audit audit = new FittedModel(["y"], new ZeroMean(1), form, new StudentT(4)).Audit();

        Assert.Null(audit.UnconditionalCovariance);
        Assert.Contains(audit.Findings, finding => finding.Code == "unsettled-moments");
    }
}
