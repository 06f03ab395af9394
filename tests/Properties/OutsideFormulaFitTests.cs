using static Mgarch.Core.Terms;

namespace Mgarch.Properties;

/// <summary>What an author asks of a formula is kept to, in any units, and what the author claims of it is checked.</summary>
public sealed class OutsideFormulaFitTests
{
    /// <summary>Its half-life is 69 dates.</summary>
    private static readonly Panel Persistent = new FittedModel(["y"], new ZeroMean(1), new Garch(0.01, [0.06], [0.93])).Simulate(3000, 5);

    [Theory]
    [InlineData("half-life", true)]
    [InlineData("half-life", false)]
    [InlineData("large", true)]
    public void A_requirement_is_kept_however_seldom_a_random_point_breaks_it(string kind, bool areShares)
    {
        // Each says that the half-life is below 20.
        double limit = Math.Pow(0.5, 1.0 / 20);
        Term Asked(Term sum) => kind == "half-life" ? Math.Log(0.5) / Log(sum) < 20 : 1e4 * sum < 1e4 * limit;
        Domain domain = areShares ? Domain.Share : Domain.NotNegative;
        Fit fit = Fitted(Persistent, f => Garch(f, domain, (alpha, beta, _) => f.Require(Asked(alpha + beta))));

        // The maximum on that boundary is the maximum of a GARCH with the persistence built in.
        Fit onBoundary = Fitted(Persistent, f =>
        {
            Term omega = f.Parameter("omega", Domain.Positive, 0.05, Core.Units.Variance);
            Term a = f.Parameter("a", Domain.Between(0, 0.5), 0.1);
            return omega + a * f.Lag(f.Shock * f.Shock) + (limit - a) * f.Lag(f.Covariance);
        });
        Assert.True(fit.Converged);
        Assert.InRange(fit.Model.Covariance.HalfLife.Value, 19.9, 20);
        Close.Within(onBoundary.LogLikelihood, fit.LogLikelihood, 1e-3);
        Assert.Contains(fit.Warnings, warning => warning.Contains("On the boundary"));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Two_requirements_that_bind_give_the_maximum_at_their_corner(bool areShares, bool isAlphaFirst)
    {
        const double MostAlpha = 0.085;
        Panel data = new FittedModel(["y"], new ZeroMean(1), new Garch(0.02, [0.2], [0.79])).Simulate(2000, 5);
        Fit corner = new Model(Mean.Zero(), Variance.Garch())
            .Fit(data, new() { Fixed = [new("alpha1", MostAlpha), new("beta1", Math.Pow(0.5, 0.1) - MostAlpha)] });

        Fit fit = Fitted(data, f => Garch(f, areShares ? Domain.Share : Domain.NotNegative, (alpha, beta, _) =>
        {
            Term[] both = [alpha < MostAlpha, Math.Log(0.5) / Log(alpha + beta) < 10];
            Array.ForEach(isAlphaFirst ? both : [both[1], both[0]], f.Require);
        }));

        Assert.True(fit.Converged);
        Close.Within(corner.LogLikelihood, fit.LogLikelihood, 5e-3);
        Assert.Null(fit.Parameters[1].StandardError);
    }

    [Fact]
    public void A_requirement_that_binds_in_every_series_is_met_in_each()
    {
        var data = Panel.FromArray(new Scenario(5, 1, 1, 200, 0, false, default, 1).Shocks(5).ToArray());
        Mean leaning = Mean.PerSeries("mine", f =>
        {
            Term phi = f.Parameter("phi", Domain.Free, -0.6);
            f.Require(phi <= -0.5);
            return phi * f.Past();
        });

        Fit fit = new Model(leaning, Variance.Constant()).Fit(data);

        Assert.True(fit.Converged);
        Assert.All(fit.Parameters[..5], phi => Close.Within(-0.5, phi.Estimate, 1e-6));
    }

    [Fact]
    public void A_regressor_in_a_logarithm_rests_at_one()
    {
        var form = Variance.PerSeries("mine", f => Exp(0.3 * Log(Level(f)) + 0.7 * f.Lag(Log(f.Covariance))
            + 0.2 * Log(f.Regressor("x")) + 0.1 * Log(f.Lag(f.Regressor("y"), 2)))).Template(1);

        Close.Numbers(0.7, form.Persistence);
        Close.Numbers(form.Values[0], new FittedModel(["a"], new ZeroMean(1), form).Audit().UnconditionalCovariance[0, 0]);
    }

    [Fact]
    public void A_requirement_that_seems_to_be_the_domains_own_is_kept_too()
    {
        // The slack is 0 wherever α is, and negative only on a small island round the maximum.
        Fit free = new Model(Mean.Zero(), Variance.Garch()).Fit(Persistent);
        var (a, b) = (free.Parameters[1].Estimate, free.Parameters[2].Estimate);

        Fit fit = Fitted(Persistent, f => Garch(f, Domain.Share, (alpha, beta, _) =>
            f.Require(alpha * (Abs(alpha - a) + Abs(beta - b) - 0.002) >= 0)));

        Assert.True(Math.Abs(fit.Parameters[1].Estimate - a) + Math.Abs(fit.Parameters[2].Estimate - b) > 0.002 - 1e-8);
    }

    [Fact]
    public void A_bound_that_has_units_is_said_to_be_for_a_unit_variance()
    {
        Panel large = Panel.FromSeries([.. Persistent.Columns[0].Select(y => 100 * y)]);
        const string Words = "the condition that omega be below 0.5 depends on the units";

        Assert.Contains(Fitted(large, Bounded).Warnings, warning => warning.Contains(Words));
        Assert.DoesNotContain(Fitted(Persistent, Bounded).Warnings, warning => warning.Contains("units"));

        static Term Bounded(CovarianceFormula f) => Garch(f, Domain.Share, (_, _, omega) => f.Require(omega < 0.5));
    }

    private static Dictionary<string, Func<CovarianceFormula, Term[], Term>> LongRuns => new()
    {
        ["MIDAS"] = (f, x) => Level(f) + f.Parameter("theta", Domain.NotNegative, 0.1, Core.Units.Variance) * Weighted(f, x),
        ["term by term"] = (f, x) => f.Parameter("theta", Domain.Free, 0, Core.Units.Variance) is var theta
            ? x.Aggregate(Level(f), (sum, each) => sum + theta * each / x.Length) : null,
        ["two groups"] = (f, x) => Level(f) * Exp(
            f.Parameter("near", Domain.Free, 0) * (x[0] + x[1]) + f.Parameter("far", Domain.Free, 0) * Pow(x[2] + x[3], 1.5)),
        ["transition"] = (f, x) => Level(f) + f.Parameter("theta", Domain.NotNegative, 0.5, Core.Units.Variance)
            / (1 + Exp(-f.Parameter("gamma", Domain.Positive, 2) * (x[0] - f.Parameter("c", Domain.Free, 1)))),
        ["centred"] = (f, x) => Level(f) * Exp(f.Parameter("theta", Domain.Free, 0) * (x[0] - f.SampleMean("centre", x[0]))),
        ["logarithm"] = (f, x) => Level(f) * Exp(f.Parameter("theta", Domain.Free, 0) * Log(x[0] + x[1] + 1e-300)),
    };

    public static TheoryData<string> Kinds => [.. LongRuns.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_fit_is_the_same_in_any_units_of_its_regressors(string kind)
    {
        const int Month = 20;
        var random = new RandomSource(3);
        double[] monthly = Arrays.Generate(Persistent.Rows / Month + 12, _ => Math.Exp(0.8 * random.Normal()));
        double X(int k, int t) => monthly[t / Month + 11 - k];
        double[] y =
            Arrays.Generate(Persistent.Rows, t => random.Normal() * Math.Sqrt(0.3 + 0.5 * X(0, t) + 0.3 * X(1, t) + 0.1 * X(2, t)));
        int count = kind switch { "MIDAS" => 12, "term by term" or "two groups" => 4, "logarithm" => 2, _ => 1 };
        string[] names = Arrays.Generate(count, k => $"x{k}");
        Panel Data(double unit, double ofX) => new(["y", .. names], [
            y.Select(each => unit * each).ToArray(),
            .. names.Select((_, k) => new ValueArray<double>(Arrays.Generate(y.Length, t => ofX * X(k, t))))]);
        Fit In(Panel data) => Fitted(data, f => LongRuns[kind](f, Array.ConvertAll(names, f.Regressor)));
        Fit plain = In(Data(1, 1));

        Assert.True(plain.LogLikelihood > new Model(Mean.Zero(), Variance.Constant()).Fit(Data(1, 1).Select("y")).LogLikelihood + 10);
        foreach (var (unit, ofX) in new[] { (0.01, 1e-4), (1, 1e-8), (1, 1e7) })
        {
            Fit other = In(Data(unit, ofX));
            Assert.True(other.Converged);
            Close.Within(plain.LogLikelihood, other.LogLikelihood + y.Length * Math.Log(unit), Close.Maximum);
            double Next(Fit fit, Panel data) => fit.Forecast(1, regressors: data.Select(names).Slice(0, 1)).Steps[0].Covariance[0, 0];
            Close.Within(1, Next(other, Data(unit, ofX)) / (unit * unit * Next(plain, Data(1, 1))), 1e-3);
        }
    }

    [Fact]
    public void A_tiny_regressor_whose_coefficient_is_bounded_draws_a_warning()
    {
        var data = new Panel(["y", "x"], [Persistent.Columns[0], Persistent.Columns[0].Map(y => 1e-5 * Math.Cos(y))]);

        Fit fit = Fitted(data, f => Level(f) * Exp(f.Parameter("theta", Domain.Between(-1, 1), 0) * f.Regressor("x")));

        Assert.Contains(fit.Warnings, warning => warning.Contains("No factor in mine can undo a change in the units of x"));
    }

    [Fact]
    public void A_spatial_multiplier_is_estimated()
    {
        // ε = (I − ρW)⁻¹u, for a ring in which each place leans on the next.
        const double Rho = 0.5;
        var random = new RandomSource(2);
        var rows = Arrays.Generate(1500, _ => Arrays.Generate(3, _ => random.Normal()) is var u
            ? Arrays.Generate(3, i => (u[i] + Rho * u[(i + 1) % 3] + Rho * Rho * u[(i + 2) % 3]) / (1 - Rho * Rho * Rho)) : null);
        var ring = Variance.FromFormula("ring", f =>
        {
            Term s = f.Vector("s", Domain.Positive, 1, Core.Units.Series), rho = f.Parameter("rho", Domain.Between(-1, 1), 0);
            Term root = Diagonal(s) * Inverse(Identity(3) - rho * FromEntries(3, 3, (i, j) => j == (i + 1) % 3 ? 1 : 0));
            return root * root.T;
        });

        Fit fit = new Model(Mean.Zero(), ring).Fit(Panel.FromArray(Matrix.FromRows(rows).ToArray()));

        Close.Within(Rho, fit.Parameters[^1].Estimate, 3 * fit.Parameters[^1].StandardError.Value);
        Assert.InRange(fit.Parameters[^1].StandardError.Value, 0.005, 0.02);
    }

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

        var alone = new FittedModel(["y"], new ZeroMean(1), margin.Template(1)).Audit().PositiveDefinite;

        Assert.Equal(verdict, alone.Verdict);
        Assert.Contains(words, alone.Reason);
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

    private static Fit Fitted(Panel data, Func<CovarianceFormula, Term> variance) =>
        new Model(Mean.Zero(), Variance.PerSeries("mine", variance)).Fit(data);

    private static Term Level(CovarianceFormula f) => f.Parameter("m", Domain.Positive, 0.8, Core.Units.Variance);

    /// <summary>Beta weights.</summary>
    private static Term Weighted(CovarianceFormula f, Term[] x)
    {
        Term decay = f.Parameter("w", Domain.Positive, 3);
        Term weights = FromEntries(x.Length, 1, (k, _) => Pow(1 - (k + 1.0) / (x.Length + 1), decay));
        return weights.T * FromEntries(x.Length, 1, (k, _) => x[k]) / Sum(weights);
    }

    private static Term Garch(CovarianceFormula f, Domain domain, Action<Term, Term, Term> require)
    {
        Term omega = f.Parameter("omega", Domain.Positive, 0.1, Core.Units.Variance);
        Term alpha = f.Parameter("alpha", domain, 0.08), beta = f.Parameter("beta", domain, 0.8);
        require(alpha, beta, omega);
        return omega + alpha * f.Lag(f.Shock * f.Shock) + beta * f.Lag(f.Covariance);
    }
}
