namespace Mgarch.Properties.Examples;

/// <summary>Fits with parameters held fixed. The series' units are far apart, so that a restriction in the wrong ones would show.</summary>
public sealed class RestrictionFitTests
{
    private static readonly Panel Two = new FittedModel(
        ["a", "b"],
        new VarMean([0.001, 3], [Matrix.FromRows([0.3, 0.0001], [400, 0.2])]),
        new Bekk(Matrix.FromRows([0.4, 0], [0.2, 0.4]), [Matrix.FromRows([0.45, 0], [0.1, 0.4])], [0.8 * Matrix.Identity(2)])
            .Rescale([0.01, 30])).Simulate(500, seed: 3);

    private static readonly Panel One = Two.Select("a");

    private static readonly Mean Constant = Mean.Constant();

    private static readonly Mean Ar = Mean.Arma(1, 0);

    private static readonly Dictionary<string, Nesting> Nested = new()
    {
        ["GJR"] = new(Of(Variance.Gjr()), Zero("gamma1"), Of(Variance.Garch()), One),
        ["APARCH"] = new(Of(Variance.Aparch()), [new("gamma1", 0), new("power", 2)], Of(Variance.Garch()), One),
        ["a second lag"] = new(Of(Variance.Garch(2, 1)), Zero("alpha2"), Of(Variance.Garch()), One),
        ["moving average"] = new(new(Mean.Arma(1, 1), Variance.Garch()), Zero("ma1"), new(Ar, Variance.Garch()), One),
        ["formula mean"] = new(new(Rewritten.Arma, Variance.Dcc()), Zero("ma1[*]"), new(Ar, Variance.Dcc()), Two, Method.TwoStep),
        ["BEKK"] = new(Of(Variance.Bekk()), Off("A1", "B1"), Of(Variance.DiagonalBekk()), Two),
        ["formula BEKK"] = new(Of(Rewritten.Bekk), Off("A1", "B1"), Of(Variance.DiagonalBekk()), Two),
        ["VARMA-GARCH"] = new(Of(Variance.Ccc(Variance.Varma())), Off("alpha1", "beta1"), Of(Variance.Ccc()), Two),
        ["VAR, joint"] = new(new(Mean.Var(1), Variance.Ccc()), Off("phi1"), new(Ar, Variance.Ccc()), Two),
        ["VAR, GLS"] = new(new(Mean.Var(1), Variance.Ccc()), Off("phi1"), new(Ar, Variance.Ccc()), Two, Method.Gls),
        ["VAR, OLS"] = new(new(Mean.Var(1), Variance.Constant()), Off("phi1"), new(Ar, Variance.Constant()), Two, Method.TwoStep),
        ["margins"] = new(Of(Variance.Dcc(Variance.Gjr())), Zero("gamma1[*]"), Of(Variance.Dcc()), Two, Method.TwoStep),
        ["composite"] = new(Of(Variance.AsymmetricDcc()), Zero("g1"), Of(Variance.Dcc()), Two, Method.Composite),
    };

    public static IEnumerable<object[]> Nestings =>
    [
        .. Nested.Keys.Select(name => new object[] { name, StandardErrors.Robust }),
        ["GJR", StandardErrors.Hessian], ["GJR", StandardErrors.Opg], ["margins", StandardErrors.Hessian],
    ];

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Fixing_what_a_smaller_model_lacks_gives_its_fit_and_its_errors(string name, StandardErrors kind)
    {
        var (larger, held, smaller, data, method) = Nested[name];
        var options = new FitOptions { Method = method, StandardErrors = kind, Starts = 3 };

        Fit restricted = larger.Fit(data, options with { Fixed = held }), expected = smaller.Fit(data, options);

        Assert.True(restricted.Converged);
        Close.Within(expected.LogLikelihood, restricted.LogLikelihood, Close.MaximumAtKinks);
        foreach (var (wanted, found) in Close.Pairs(BySize(expected), BySize(restricted)))
        {
            Close.Within(Math.Abs(wanted.Estimate), Math.Abs(found.Estimate), 10 * Close.Estimate * wanted.StandardError.Value, found.Name);
            Close.Within(wanted.StandardError.Value, found.StandardError.Value, 0.01 * wanted.StandardError.Value, found.Name);
        }
        Assert.Equal(name == "composite" ? restricted.Form.ParameterCount - 1 : expected.ParameterCount, restricted.ParameterCount);

        // The two models may name and order their parameters differently, and an outside BEKK may have other signs.
        static IEnumerable<ParameterEstimate> BySize(Fit fit) => fit.Parameters.Where(p => !p.IsFixed).OrderBy(p => Math.Abs(p.Estimate));
    }

    /// <summary>EGARCH's ω changes its units with β, and APARCH's with δ. The others press the fit against a boundary.</summary>
    [Theory]
    [InlineData("egarch", "omega", -0.7)]
    [InlineData("aparch", "omega", 1e-4)]
    [InlineData("garch", "alpha1", 0.9)]
    [InlineData("garch", "beta1", 0.999)]
    [InlineData("gjr", "gamma1", 0.5)]
    [InlineData("garch", "nu", 5)]
    [InlineData("garch", "mu", 0.004)]
    [InlineData("bekk", "A1[a,b]", 0.0001)]
    [InlineData("bekk", "A1[a,a]", -0.3)]
    [InlineData("ccc", "rho", -0.4)]
    [InlineData("dvech", "A1[b,a]", 0.3)]
    public void No_admissible_step_of_the_free_parameters_raises_the_plain_likelihood(string form, string name, double value)
    {
        Panel data = form is "bekk" or "ccc" or "dvech" ? Two : One;
        var model = new Model(
            Constant, VarianceKind.All.Single(kind => kind.Name == form).Create(new()), name == "nu" ? Distribution.StudentT : null);

        Fit fit = model.Fit(data, new() { Fixed = [new(name, value)], Starts = 3 });

        Assert.True(fit.Converged);
        Assert.Equal((value, null), fit.Parameters.Where(p => p.IsFixed).Select(p => (p.Estimate, p.StandardError)).Single());
        Assert.All(fit.Form.Covariance.Conditions, condition => Assert.True(condition.Holds));
        var theta = fit.Parameters.Map(p => p.Estimate);
        Close.Numbers(Plain(theta).Value, fit.LogLikelihood);
        var neighbours = from k in Enumerable.Range(0, theta.Count)
                         where !fit.Parameters[k].IsFixed
                         from sign in new[] { -1, 1 }
                         select Plain(theta.Map((x, j) => j == k ? x + sign * 0.05 * (fit.Parameters[k].StandardError ?? 0.01) : x));
        Assert.InRange(neighbours.Max().Value, fit.LogLikelihood - 0.1, fit.LogLikelihood + Close.MaximumAtKinks);

        double? Plain(ValueArray<double> values)
        {
            ModelForm at = new DeltaMethod(fit.Estimate).ModelAt(values);
            Matrix residuals = Matrix.Create(data.Rows, data.Names.Count, (t, i) => data.Columns[i][t] - values[i]);
            return at.Covariance.Conditions.All(condition => condition.Holds) ? at.LogDensities(residuals).Sum() : null;
        }
    }

    [Fact]
    public void A_coefficient_fixed_in_a_regression_is_taken_off_its_series()
    {
        Fit fit = new Model(Mean.Var(1, intercept: false), Variance.Constant()).Fit(Two, new() { Fixed = [new("phi1[b,a]", 250)] });

        var (a, b) = (Two["a"], Two["b"]);
        double slope = Arrays.Sum(499, t => (b[t + 1] - 250 * a[t]) * b[t]) / Arrays.Sum(499, t => b[t] * b[t]);
        Close.Numbers(slope, fit["phi1[b,b]"].Estimate);
    }

    [Fact]
    public void A_premium_starts_from_the_same_moments_in_the_fit_and_in_the_audit_when_a_coefficient_is_fixed()
    {
        var model = new Model(Mean.Arma(1, 0).WithPremium(Premium.Variance), Variance.Garch());

        Fit fit = model.Fit(One, new() { Fixed = [new("ar1", -0.2), new("lambda", 5)] });

        LikelihoodCheck check = fit.Model.Audit(One).Likelihood;
        Close.Numbers(check.LogLikelihood, fit.LogLikelihood);
        Assert.Equal(Standing.Maximum, check.Standing);
        Assert.Equal(5, fit["lambda[a]"].Estimate);
    }

    [Fact]
    public void A_zero_on_the_diagonal_of_a_semidefinite_matrix_empties_its_row()
    {
        Fit fit = new Model(Constant, Variance.DiagonalVech()).Fit(Two, new() { Fixed = [new("A1[a,a]", 0)] });

        Assert.Equal(0, fit["A1[b,a]"].Estimate);
        Assert.True(fit.Form.Covariance.GuaranteesPositiveDefiniteness);
    }

    /// <summary>With a₁₂ = 0 in both terms, ε₂ leaves h₁₁ and ε₂² leaves h₂₁: three coefficients, and two free parameters.</summary>
    [Fact]
    public void A_bekk_of_two_terms_is_restricted_only_by_what_no_rotation_undoes()
    {
        var model = new Model(Mean.Zero(), Variance.Bekk(garch: 0, terms: 2));

        Fit fit = model.Fit(Two, new() { Fixed = [new("A*[a,b]", 0)], Starts = 1 });

        Assert.Equal(["A1[a:a,b:a]", "A1[a:a,b:b]", "A1[b:a,b:b]"], fit.Parameters.Where(p => p.IsFixed).Select(p => p.Name));
        Assert.Equal(fit.Form.ParameterCount - 2, fit.ParameterCount);
        Assert.Contains("can be rotated", Refusal(() => model.Fit(Two, new() { Fixed = [new("A1[a,b]", 0)] })));
    }

    [Fact]
    public void A_restricted_search_has_the_starts_of_a_free_one_on_any_number_of_threads()
    {
        var model = new Model(Constant, Variance.Ccc());
        var options = new FitOptions { Fixed = [new("alpha1[a]", 0.1)] };

        Fit fit = model.Fit(Two, options with { Threads = 1 });

        Assert.Equal(fit.Parameters, model.Fit(Two, options with { Threads = 3 }).Parameters);
        Assert.Equal(model.Fit(Two).Searches[0].Starts, fit.Searches[0].Starts);
    }

    [Fact]
    public void A_model_file_a_refit_and_a_backtest_remember_what_is_fixed()
    {
        var (model, options) =
            (new Model(Mean.Var(1), Variance.Ccc()), new FitOptions { Fixed = [new("phi*[a,*]", 0), new("BETA1[b]", 0.5)] });
        Fit fit = model.Fit(Two, options);

        FittedModel saved = Model.Parse(fit.Model.ToJson());
        Fit again = saved.Refit(Two.Slice(0, 400), new() { Fixed = [new("beta1[b]", 0.6)] });

        Assert.Equal(fit.Model, saved);
        Assert.Equal([new("phi1[a,a]", 0), new("phi1[a,b]", 0), new("beta1[b]", 0.5)], saved.Fixed);
        Assert.Equal([new("phi1[a,a]", 0), new("phi1[a,b]", 0), new("beta1[b]", 0.6)], again.Model.Fixed);
        Assert.All(model.Backtest(Two, new() { Window = 480, RefitEvery = 10, Fit = options }).Windows, window =>
            Assert.Equal([0, 0], window.Form.Mean.ToVar().Phi[0].Row(0)));
        Assert.Contains("at fixed[2]: The model has no parameter beta2[b]",
            Refusal(() => Model.Parse(saved.ToJson().Replace("beta1[b]\"]", "beta2[b]\"]"))));
    }

    [Theory]
    [InlineData("alfa1[a]", 0, "no parameter alfa1[a]. The nearest names are alpha1[a], alpha1[b]")]
    [InlineData("alpha1", 0, "no parameter alpha1. The nearest names are alpha1[a], alpha1[b]")]
    [InlineData("Qbar[b,a]", 0, "set from the sample's moments")]
    [InlineData("omega[b]", -1, "omega[b] is not above 0")]
    [InlineData("beta1[a]", 0.9, "persistence[a] is not below 1")]
    [InlineData("b1", 1.1, "1 - a - b is not above 0")]
    [InlineData("nu", 2, "nu is not at least 2.01")]
    [InlineData("alpha1[*]", 0.2, "alpha1[a] is fixed at 0.1 and at 0.2")]
    [InlineData("alpha1[ a ]", 0.1, "is redundant")]
    [InlineData("a1", double.NaN, "Give a finite number")]
    public void A_restriction_that_cannot_be_met_says_why(string name, double value, string says) => Assert.Contains(says, Refusal(() =>
        new Model(Constant, Variance.Dcc(), Distribution.StudentT).Fit(Two, new() { Fixed = [new("alpha1[a]", 0.1), new(name, value)] })));

    [Fact]
    public void Without_the_constraints_every_parameter_may_be_fixed_as_in_RiskMetrics()
    {
        var options = new FitOptions { Fixed = [new("omega", 0), new("alpha1", 0.06), new("beta1", 0.94)], Unconstrained = true };

        Fit fit = new Model(Mean.Zero(), Variance.Garch()).Fit(One, options);

        double h = One["a"].Average(y => y * y), last = h, sum = 0;
        foreach (double y in One["a"])
            (sum, last) = (sum - 0.5 * (Math.Log(2 * Math.PI * (h = 0.06 * last + 0.94 * h)) + y * y / h), y * y);
        Close.Numbers(sum, fit.LogLikelihood);
        Assert.Equal(0, fit.ParameterCount);
    }

    [Theory]
    [InlineData("a", 2e-5)]
    [InlineData("b", 300)]
    public void A_value_that_is_fixed_in_any_margin_is_in_that_margins_own_units(string series, double omega)
    {
        var options = new FitOptions { Fixed = [new($"omega[{series}]", omega)] };

        Fit inSteps = Of(Variance.Dcc()).Fit(Two, options), alone = Of(Variance.Garch()).Fit(Two.Select(series), options);

        foreach (string stem in (string[])["alpha1", "beta1"])
            Close.Within(alone[$"{stem}[{series}]"].Estimate, inSteps[$"{stem}[{series}]"].Estimate, 1e-4);
    }

    /// <summary>Below the power 1 the likelihood has a spike at μ = y_t, on which the mean of this sample ends.</summary>
    [Fact]
    public void Aparch_finds_and_checks_a_maximum_on_a_cusp()
    {
        CovarianceForm truth = Variance.Aparch().Template(1).WithParameters([0.1, 0.2, 0.3, 0.72, 1.5]);
        Panel data = new FittedModel(["y"], new ConstantMean([0.05]), truth).Simulate(2000, seed: 210);
        var model = new Model(Constant, Variance.Aparch());

        Fit fit = model.Fit(data);

        Assert.True(fit.Converged);
        Assert.InRange(fit.Residuals["y"].Min(Math.Abs), 0, 1e-9);
        foreach (double step in (double[])[-1e-4, 1e-4])
            Assert.True(model.Fit(
                data, new() { Fixed = [new("mu", fit["mu[y]"].Estimate + step)], Starts = 1 }).LogLikelihood < fit.LogLikelihood);

        // With h known, the mean would have the variance 1/Σ(1/h).
        double weighted = 1 / Math.Sqrt(fit.Covariances().Sum(h => 1 / h[0, 0]));
        Assert.InRange(fit["mu[y]"].StandardError.Value / weighted, 0.7, 1.2);
    }

    private static Model Of(Variance form) => new(Constant, form);

    private static FixedParameter[] Zero(string name) => [new(name, 0)];

    private static FixedParameter[] Off(params string[] stems) =>
        [.. stems.SelectMany(stem => new FixedParameter[] { new($"{stem}[a,b]", 0), new($"{stem}[b,a]", 0) })];

    private static string Refusal(Func<object> work) => Assert.Throws<MgarchException>(work).Message;

    /// <summary>A model, what is fixed in it, and the smaller model that this makes of it.</summary>
    private sealed record Nesting(Model Larger, FixedParameter[] Fixed, Model Smaller, Panel Data, Method Method = Method.Joint);
}
