using OutsideForm;
using static Mgarch.Core.Terms;

namespace Mgarch.Properties.Examples;

/// <summary>A model that is written as a formula gets all that a built-in one does.</summary>
public sealed class FormulaFitTests
{
    private static readonly Panel Two = new FittedModel(
        ["a", "b"],
        new VarMean([0.1, -0.2], [Matrix.FromRows([0.3, 0.1], [0, -0.2])]),
        new ConditionalCorrelation(
            [new Garch(0.1, [0.15], [0.75]), new Garch(2, [0.2], [0.6])], new Dcc([0.08], [0.85], Matrix.FromRows([1, 0.5], [0.5, 1]))),
        new StudentT(7)).Simulate(900, seed: 3);

    private static readonly Dictionary<string, (Model Formula, Model BuiltIn, Method Method)> Twins = new()
    {
        ["GARCH"] = (new(Mean.Arma(1, 1), Rewritten.Garch), new(Mean.Arma(1, 1), Variance.Garch()), Method.TwoStep),
        ["BEKK"] = (new(Mean.Constant(), Rewritten.Bekk), new(Mean.Constant(), Variance.Bekk()), Method.Joint),
        ["DCC"] = (new(Mean.Constant(), Rewritten.Dcc), new(Mean.Constant(), Variance.Dcc()), Method.TwoStep),
        ["joint DCC"] = (new(Mean.Var(), Rewritten.Dcc), new(Mean.Var(), Variance.Dcc()), Method.Joint),
        ["DCC by GLS"] = (new(Mean.Var(), Rewritten.Dcc), new(Mean.Var(), Variance.Dcc()), Method.Gls),
        ["ARMA"] = (new(Rewritten.Arma, Variance.Dcc()), new(Mean.Arma(1, 1), Variance.Dcc()), Method.TwoStep),
        ["VAR"] = (new(Rewritten.Var, Variance.Ccc()), new(Mean.Var(), Variance.Ccc()), Method.Joint),
        ["t"] = (new(Mean.Var(), Variance.Dcc(), Rewritten.StudentT), new(Mean.Var(), Variance.Dcc(), Distribution.StudentT),
            Method.TwoStep),
    };

    public static IEnumerable<object[]> Pairs =>
        from name in Twins.Keys from kind in Enum.GetValues<StandardErrors>() select new object[] { name, kind };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void A_rewritten_model_has_the_built_in_ones_estimates_errors_and_forecasts(string name, StandardErrors kind)
    {
        var options = new FitOptions { Method = Twins[name].Method, StandardErrors = kind };
        Fit formula = Twins[name].Formula.Fit(Two, options), builtIn = Twins[name].BuiltIn.Fit(Two, options);

        Assert.True(formula.Converged);
        Assert.Equal(builtIn.ParameterCount, formula.ParameterCount);
        Close.Within(builtIn.LogLikelihood, formula.LogLikelihood, Close.Maximum);
        // BEKK's signs are free, and where the built-in C has a zero on its diagonal it gives that no error.
        var pairs = Close.Pairs(builtIn.Parameters.OrderBy(p => p.Name), formula.Parameters.OrderBy(p => p.Name));
        Assert.All(pairs.Where(pair => pair.First is not { Name: "C[b,b]", StandardError: null }), pair =>
        {
            double error = pair.First.StandardError.Value;
            Close.Within(Math.Abs(pair.First.Estimate), Math.Abs(pair.Second.Estimate), Close.Estimate * error, pair.First.Name);
            Close.Within(error, pair.Second.StandardError.Value, Close.Estimate * error, pair.First.Name);
        });
        var (expected, found) = (builtIn.Forecast(2).Steps[1], formula.Forecast(2).Steps[1]);
        Assert.All(Close.Pairs(expected.Mean, found.Mean), pair => Close.Within(pair.First, pair.Second, 1e-4));
        Close.Numbers(expected.Covariance[1, 1], found.Covariance[1, 1], 1e-4);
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

    [Fact]
    public void A_rewritten_correlation_has_the_built_in_ones_composite_likelihood()
    {
        Panel three = new([.. Two.Names, "c"], [.. Two.Columns, Two["a"].Map((a, t) => a + Two["b"][(t + 400) % Two.Rows])]);
        double Value(Variance form) => new Model(Mean.Constant(), form).Fit(three, new() { Method = Method.Composite }).LogLikelihood;

        Close.Within(Value(Variance.Dcc()), Value(Rewritten.Dcc), Close.Maximum);
    }

    [Fact]
    public void A_requirement_that_the_data_would_break_binds_and_is_reported()
    {
        Variance Garch(bool isLimited) => Variance.PerSeries("limited GARCH", f =>
        {
            Term alpha = f.Parameter("alpha", Domain.Share, 0.1), beta = f.Parameter("beta", Domain.Share, 0.3);
            if (isLimited)
                f.Require(alpha + beta <= 0.5);
            return f.Parameter("omega", Domain.Positive, 0.5, Core.Units.Variance)
                + alpha * f.Lag(Outer(f.Shock)) + beta * f.Lag(f.Covariance);
        });
        Variance onTheLine = Variance.PerSeries("GARCH on the line", f =>
        {
            Term alpha = f.Parameter("alpha", Domain.Between(0, 0.5), 0.1);
            return f.Parameter("omega", Domain.Positive, 0.5, Core.Units.Variance)
                + alpha * f.Lag(Outer(f.Shock)) + (0.5 - alpha) * f.Lag(f.Covariance);
        });
        Fit Of(Variance form) => new Model(Mean.Arma(), form).Fit(Two.Select("a"));
        Fit limited = Of(Garch(isLimited: true));

        Assert.True(Of(Garch(isLimited: false)).Persistence > 0.7);
        Assert.True(limited.Converged);
        Close.Within(Of(onTheLine).LogLikelihood, limited.LogLikelihood, Close.Maximum);
        Assert.Contains(limited.Warnings, warning => warning.Contains("alpha + beta"));
    }

    [Fact]
    public void A_variance_regressor_enters_the_forecast_on_its_own_date_and_is_asked_for()
    {
        Panel data = new(["a", "x"], [Two["a"], ValueArray.Generate(Two.Rows, t => t % 5 * 100.0)]);
        Fit fit = new Model(Mean.Zero(), Written.GarchX).Fit(data);
        var (omega, alpha, beta, delta) =
            (fit["omega[a]"].Estimate, fit["alpha[a]"].Estimate, fit["beta[a]"].Estimate, fit["delta[a]"].Estimate);
        double first = omega + alpha * Math.Pow(data["a"][^1], 2) + beta * fit.Covariances().Last()[0, 0] + delta * 300;
        Forecast forecast = fit.Forecast(2, regressors: new(["x"], [[300, 100]]));

        Assert.Equal(["x"], fit.Model.Regressors);
        Close.Numbers(first, forecast.Steps[0].Covariance[0, 0]);
        Close.Numbers(omega + (alpha + beta) * first + delta * 100, forecast.Steps[1].Covariance[0, 0]);
        Assert.IsType<Error.MissingRegressors>(Assert.Throws<MgarchException>(() => fit.Forecast(2)).Error);
        Assert.NotEmpty(new Model(Mean.Zero(), Written.GarchX).Backtest(data, new() { Window = 890 }).Forecasts);
    }

    /// <summary>With y₁ ~ N(m, h), E[min(y₁, 0)] = m Φ(−m/√h) − √h φ(m/√h), and E[max(y₁, 0)] is m less that.</summary>
    [Fact]
    public void A_nonlinear_means_second_step_is_its_expectation_and_says_that_it_was_simulated()
    {
        Fit fit = new Model(ThresholdAr.Mean, Variance.Garch())
            .Fit(new Panel(["y"], [Two["a"].Map((y, t) => y + 0.6 * Math.Abs(Two["a"][Math.Max(t - 1, 0)]))]));
        Forecast forecast = fit.Forecast(2);
        double m = forecast.Steps[0].Mean[0], s = Math.Sqrt(forecast.Steps[0].Covariance[0, 0]);
        var normal = new MathNet.Numerics.Distributions.Normal();
        double fall = m * normal.CumulativeDistribution(-m / s) - s * normal.Density(m / s);
        double expected = fit["c[y]"].Estimate + fit["phiFall[y]"].Estimate * fall + fit["phiRise[y]"].Estimate * (m - fall);

        // The mean of 40,000 paths has a standard error below s/200.
        Close.Within(expected, forecast.Steps[1].Mean[0], 3 * s / 200);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("40000 seeded paths"));
    }

    /// <summary>The skew normal's distribution function is Φ(x) − 2 T(x, a); at a = 1 that is Φ(x)².</summary>
    [Fact]
    public void A_skewed_distribution_gives_its_own_interval_and_value_at_risk()
    {
        var model = new FittedModel(
            ["y"], new ZeroMean(1), new ConstantCovariance(Matrix.FromRows([4.0])), Written.SkewNormal.For(1).WithParameters([1]));
        double Quantile(double p) =>
            2 * (MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Sqrt(p)) - 1 / Math.Sqrt(Math.PI)) / Math.Sqrt(1 - 1 / Math.PI);
        ForecastStep step = model.Forecast(1, level: 0.9).Steps[0];

        Close.Numbers(Quantile(0.05), step.Lower[0].Value, 1e-7);
        Close.Numbers(Quantile(0.95), step.Upper[0].Value, 1e-7);
        Close.Numbers(-Quantile(0.01), model.ForecastRisk(Portfolio.Equal, level: 0.99).Steps[0].ValueAtRisk, 1e-7);
        Close.Numbers(Quantile(0.99), model.ForecastRisk(Portfolio.FromWeights(-1), level: 0.99).Steps[0].ValueAtRisk, 1e-7);
    }

    [Fact]
    public void Outside_parts_are_saved_with_their_targets_audited_and_reported()
    {
        var model = new Model(Rewritten.Arma, Variance.Correlation("own DCC", Rewritten.Correlation, Written.Targeted), Ged.Distribution);
        Fit fit = model.Fit(Two);
        string json = fit.Model.ToJson();
        Audit audit = Model.Parse(json, model).Audit(Two);

        Assert.Equal(fit.Model, Model.Parse(json, model));
        Assert.Contains("give Model.Load a model with that mean", Assert.Throws<MgarchException>(() => Model.Parse(json)).Message);
        Assert.Equal((Verdict.Guaranteed, Standing.Maximum), (audit.PositiveDefinite.Verdict, audit.Likelihood.Standing));
        Assert.Equal([ModelPart.Variance, ModelPart.Correlation], fit.Targeted.Select(p => p.Part).Distinct());
        Assert.Contains("b1 L(Q)",
            new Model(Mean.Zero(), Rewritten.Dcc).Fit(Two.Slice(0, 200)).Form.Covariance.Stages.Last.Kernels.Formula.Formula.Equations[0]);
        Assert.Contains("beta L(h)", new Model(Mean.Zero(), Written.Targeted).Fit(Two.Select("a")).ToHtml());
    }

    [Fact]
    public void An_audit_refutes_a_formula_that_can_turn_negative_and_guarantees_none_without_an_argument()
    {
        Variance linear = Variance.PerSeries("linear in the shock", f =>
            f.Parameter("omega", Domain.Positive, 1, Core.Units.Variance)
                + f.Parameter("gamma", Domain.Free, 0.05, Core.Units.Series) * f.Lag(f.Shock));
        Verdict Of(Variance form) => new FittedModel(["y"], new ZeroMean(1), form.Template(1)).Audit().PositiveDefinite.Verdict;

        Assert.Equal((Verdict.Refuted, Verdict.Undecided, Verdict.Guaranteed), (Of(linear), Of(Written.Absolute), Of(Rewritten.Garch)));
    }

    [Fact]
    public void A_subclass_gets_random_starts_and_is_saved_with_its_targets()
    {
        var model = new Model(Mean.Constant(), Variance.Custom(n => new ConditionalCorrelation(
            ValueArray.Repeat<CovarianceForm>(new Garch(1, [0], [0]), n), new Shrinking(0.1, Matrix.Identity(n)))));
        Fit fit = model.Fit(Two.Slice(0, 150), new() { Method = Method.TwoStep });

        Assert.True(fit.Searches[^1].Starts > 8);
        Assert.Equal(fit.Model, Model.Parse(fit.Model.ToJson(), model));
        Close.Vectors(fit.Targeted.Map(p => p.Estimate), fit.Model.Covariance.Targeted.Map(p => p.Value));
    }

    [Theory]
    [InlineData(Method.Gls, false, "gls is for a built-in mean")]
    [InlineData(Method.TwoStep, false, "cannot be fitted before")]
    [InlineData(Method.Composite, false, "reads the variances")]
    [InlineData(Method.Joint, true, "rests on moments of that mean's own residuals")]
    public void An_estimator_that_cannot_serve_a_mean_that_reads_H_says_why(Method method, bool isTargeted, string message)
    {
        Variance targetedOnLags = Variance.PerSeries("ARCH targeted on neighbouring shocks", f =>
            f.SampleMean("level", Abs(f.Shock * f.Lag(f.Shock))) + f.Parameter("alpha", Domain.Share, 0.1) * f.Lag(Outer(f.Shock)));
        var model = new Model(Written.InMean, isTargeted ? targetedOnLags : method == Method.TwoStep ? Variance.Bekk() : Variance.Dcc());

        Assert.Contains(message, Assert.Throws<MgarchException>(() => model.Fit(Two, new() { Method = method })).Message);
    }

    [Fact]
    public void Under_a_mean_that_reads_H_the_targeted_variance_is_that_about_the_samples_mean()
    {
        Fit fit = new Model(Written.InMean, Written.Targeted).Fit(Two.Select(["a"]));
        double mean = Two["a"].Average();

        Close.Numbers(Two["a"].Average(y => (y - mean) * (y - mean)), Assert.Single(fit.Targeted).Estimate);
    }

    /// <summary>R_t = (1 − a) R̄ + a (the signs' outer product), written against the base class alone.</summary>
    private sealed record Shrinking(double A, Matrix Bar) : CorrelationForm
    {
        public override string Description => "shrinking correlation";

        public override int Dimension => Bar.Rows;

        public override int Memory => 1;

        public override ValueArray<Parameter> Parameters => [new("a", A)];

        public override ValueArray<Parameter> Targeted => [new("Rbar", Bar[1, 0], [1, 0])];

        public override Region Region => Region.Simplex(1);

        public override ValueArray<Condition> Conditions => [Condition.NotNegative(Parameters[0])];

        public override double Persistence => A;

        public override Matrix UnconditionalCovariance => Bar;

        public override Matrix Step(CovarianceState past) =>
            past.Lags[0].Shock is { } z ? (1 - A) * Bar + A * Matrix.Outer(z.Map(x => x < 0 ? -1.0 : 1)) : Bar;

        public override CovarianceForm WithParameters(ValueArray<double> values) => this with { A = values[0] };

        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this with { A = 0.1 }];

        public override CovarianceForm Target(Matrix residuals, StartUp startUp) =>
            this with { Bar = Symmetric.ToCorrelation(residuals.Transpose() * residuals) };
    }
}
