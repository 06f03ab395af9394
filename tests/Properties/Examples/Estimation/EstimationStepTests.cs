using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>What each estimator maximises, and from where.</summary>
public sealed class EstimationStepTests
{
    private static readonly Variance Ccc = Variance.Ccc(Arch), Dcc = Variance.Dcc(Arch, garch: 0);

    [Fact]
    public void A_joint_fit_is_a_maximum_of_the_plain_likelihood()
    {
        Fit fit = new Model(Mean.Constant(), Ccc, Distribution.StudentT).Fit(Two, Quick with { StartUp = StartUp.First });
        var (mean, form, _) = fit.Form;

        Close.Numbers(PlainLikelihood(fit.Form, Two, StartUp.First), fit.LogLikelihood);
        Assert.All([-1e-3, 1e-3], step => Assert.All(Enumerable.Range(0, form.ParameterCount), k =>
        {
            ModelForm moved = fit.Form with { Covariance = form.WithParameters(form.Values.Map((x, m) => m == k ? x + step : x)) };
            Assert.True(PlainLikelihood(moved, Two, StartUp.First) < fit.LogLikelihood);
        }));
        Assert.Equal("Mean Mean Variance Variance Variance Variance Correlation Distribution",
            string.Join(' ', fit.Parameters.Select(p => p.Part)));
        Close.Vectors(Two["b"].Map(y => y - mean.Parameters[1].Value), fit.Residuals["b"]);
    }

    [Fact]
    public void Two_steps_fit_each_margin_with_its_own_mean_and_then_the_correlation()
    {
        Fit steps = Fitted(Mean.Arma(1), Ccc, Two, Method.TwoStep), margin = Fitted(Mean.Arma(1), Arch, Two.Select("b"), Method.TwoStep);
        Matrix z = steps.Diagnose(2).Residuals.ToMatrix();

        Assert.All(margin.Parameters, p => Close.Numbers(p.Estimate, steps[p.Name].Estimate));
        Close.Numbers(Symmetric.ToCorrelation(z.Transpose() * z)[1, 0], steps["rho[b,a]"].Estimate);
        Assert.Equal((Method.TwoStep, "joint"), (margin.Options.Method, margin.Searches[0].Step));
        Assert.Equal(["a", "b"], steps.Searches.Select(search => search.Step));
        Assert.Equal(["a", "b", "correlation"], Fitted(Mean.Zero(), Dcc, Two).Searches.Select(search => search.Step));
    }

    [Fact]
    public void A_mean_that_reads_other_series_stays_at_least_squares_and_a_moving_average_is_searched_for()
    {
        Fit plain = Fitted(Mean.Var(1), Variance.Constant(), Two), ma = Fitted(Mean.Arma(0, 1), Variance.Constant(), Two);
        Fit bekk = Fitted(Mean.Constant(), Variance.ScalarBekk(garch: 0), Two, Method.TwoStep);

        Assert.Equal(plain.Form.Mean, Fitted(Mean.Var(1), Ccc, Two).Form.Mean);
        Assert.Empty(plain.Searches);
        Assert.Empty(Fitted(Mean.Constant(), Variance.Constant(), One).Searches);
        Close.Numbers(Two["b"].Average(), bekk["mu[b]"].Estimate);
        Assert.Equal("covariance", Assert.Single(bekk.Searches).Step);
        Assert.Equal(Fitted(Mean.Arma(0, 1), Variance.Constant(), One, Method.Joint)["ma1[a]"].Estimate,
            ma["ma1[a]"].Estimate, Close.Maximum);
        Assert.NotEqual(8,
            new Model(Mean.Constant(), Ccc, Distribution.StudentT).Fit(Two, Quick with { Method = Method.TwoStep })["nu"].Estimate);
    }

    [Theory]
    [InlineData("constant")]
    [InlineData("ccc")]
    [InlineData("dcc")]
    public void Gls_weighs_each_date_by_the_inverse_of_the_two_step_covariance(string kind)
    {
        Variance variance = kind == "constant" ? Variance.Constant() : kind == "ccc" ? Ccc : Dcc;
        Mean mean = Mean.Gstar(Weights.Uniform(), centre: false);
        Matrix[] precision = [.. Fitted(mean, variance, Two, Method.TwoStep).Covariances().Select(Reference.Inverse)];
        Matrix X(int t) => Matrix.Create(2, 4, (i, k) => k / 2 == i ? Two.Columns[(i + k) % 2][t] : 0);
        Matrix information = Matrix.Zero(4, 4).Plus(precision.Length, t => X(t).Transpose() * precision[t] * X(t));
        Matrix sum = Matrix.Zero(4, 1)
            .Plus(precision.Length, t => X(t).Transpose() * precision[t] * Two.Slice(t + 1, 1).ToMatrix().Transpose());

        Close.Vectors((Reference.Inverse(information) * sum).Column(0),
            Fitted(mean, variance, Two, Method.Gls).Form.Mean.Parameters.Map(p => p.Value));
    }

    /// <summary>With centres, the scores are X_t' H_t⁻¹ ε_t less (Σ X' H⁻¹)(ε_t − ε̄)/T, at the residuals of least squares.</summary>
    [Fact]
    public void The_robust_errors_of_gls_carry_those_of_the_centres_only_where_there_are_any()
    {
        Assert.All([true, false], centre =>
        {
            Mean mean = Mean.Gstar(Weights.Uniform(), centre: centre);
            Fit first = Fitted(mean, Ccc, Two, Method.TwoStep), gls = Fitted(mean, Ccc, Two, Method.Gls);
            var z = Two.Columns.Map(y => y.Map(value => value - (centre ? y.Average() : 0)));
            Matrix X(int t) => Matrix.Create(2, 4, (i, k) => k / 2 == i ? z[(i + k) % 2][t] : 0);
            Matrix Shock(Fit fit, int t) => Matrix.FromRows([.. fit.Residuals.Row(t)]).Transpose();
            Matrix[] weighted = [.. first.Covariances().Select((h, t) => X(t).Transpose() * Reference.Inverse(h))];
            int dates = weighted.Length;
            Matrix bread = Reference.Inverse(Matrix.Zero(4, 4).Plus(dates, t => weighted[t] * X(t)));
            Matrix byCentres = (centre ? 1.0 / dates : 0) * Matrix.Zero(4, 2).Plus(dates, t => weighted[t]);
            Matrix average = 1.0 / dates * Matrix.Zero(2, 1).Plus(dates, t => Shock(first, t));
            Matrix covariance = Matrix.Zero(4, 4).Plus(dates, t =>
                Symmetric.Gram(bread * (weighted[t] * Shock(gls, t) - byCentres * (Shock(first, t) - average))));

            Close.Vectors(covariance.Diagonal.Map(Math.Sqrt), gls.Parameters[..4].Map(p => p.StandardError.Value));
        });
    }

    [Fact]
    public void Iterated_gls_ends_at_the_maximum_likelihood_and_says_when_it_does_not_settle()
    {
        var model = new Model(Mean.Star(Weights.Uniform()), Variance.Constant());
        FitOptions iterate = Quick with { Method = Method.Gls, Iterate = true };
        Assert.Equal(model.Fit(Three, Quick with { Method = Method.Joint }).LogLikelihood,
            model.Fit(Three, iterate).LogLikelihood, Close.Maximum);

        // Each pass after the first starts from the one before.
        Fit iterated = new Model(Mean.Constant(), Variance.Garch()).Fit(One, iterate with { Starts = null });
        Assert.Equal((true, 1), (iterated.Converged, iterated.Searches[0].Starts));

        // The correlation of b and c changes on every pass, while a's coefficients stay as they are.
        MeanEquations equations = LeastSquaresOf(Mean.Gstar(Weights.Uniform()), Three).Equations;
        List<Solution> given = [];
        Gls restless = Gls.Fit(equations, (_, last) =>
        {
            given.Add(last);
            double rho = given.Count % 2 / 2.0;
            return new([], new ConstantCovariance(Matrix.FromRows([1, 0, 0], [0, 1, rho], [0, rho, 1])), Distribution.Normal);
        }, iterate, new(1));
        Assert.Equal((200, FitStatus.NotConverged), (restless.Passes, restless.Variance.Status));
        Assert.Equal((null, 0), (given[0], given[1].Delta.Count));
        Matrix negative = -1 * Matrix.Identity(3);
        Assert.All<CovarianceForm>([new ConstantCovariance(negative), new DiagonalVech(negative, [0 * negative], [])],
            form => Assert.Null(Gls.Fit(equations, (_, _) => new([], form, Distribution.Normal), iterate, new(1))));
    }

    [Fact]
    public void A_search_starts_from_the_nested_fits_the_fixed_values_common_roots_and_random_points()
    {
        int Starts(Mean mean, Variance variance, Panel data, FitOptions options = null) =>
            new Model(mean, variance).Fit(data, options ?? new() { Threads = 1 }).Searches[0].Starts;

        // GARCH has three fixed starts and nests ARCH; GJR adds four random ones; CCC has two steps, one fixed and eight random.
        Assert.Equal([1, 4, 8, 5, 10, 6], new[]
        {
            Starts(Mean.Zero(), Arch, One), Starts(Mean.Zero(), Variance.Garch(), One), Starts(Mean.Zero(), Variance.Gjr(), One),
            Starts(Mean.Arma(0, 1), Arch, One), Starts(Mean.Zero(), Ccc, Two),
            Starts(Mean.Zero(), Variance.Garch(), One, Quick with { Starts = 6 }),
        });
        Assert.True(Fitted(Mean.Constant(), Ccc, Two).LogLikelihood > Fitted(Mean.Constant(), Ccc, Two, Method.TwoStep).LogLikelihood);

        // Without the constraints it goes on from the best, and from as many fixed starts as make up the count.
        FitOptions free = new() { Threads = 1, Unconstrained = true };
        Assert.Equal([4, 2],
            new[] { free, free with { Starts = 2 } }.Select(options => Starts(Mean.Constant(), Variance.Garch(), One, options)));
    }

    [Fact]
    public void A_warm_start_climbs_alone_unless_it_fails_or_more_starts_are_asked_for()
    {
        Fit cold = new Model(Mean.Constant(), Variance.Garch()).Fit(One, new() { Threads = 1 });
        var broken = new FittedModel(["a"], cold.Form.Mean, new Garch(-9, [0], [0]));
        Fit[] refits =
        [
            cold.Model.Refit(One), cold.Model.Refit(One, Quick), cold.Model.Refit(One, new() { Starts = 3 }),
            broken.Refit(One, new() { Unconstrained = true }),
        ];

        Assert.Equal([1, 1, 3], refits[..3].Select(fit => fit.Searches[0].Starts));
        Assert.All(refits, fit => Assert.InRange(fit.LogLikelihood, cold.LogLikelihood - Close.Maximum, cold.LogLikelihood + 5));
        Assert.All([Method.TwoStep, Method.Gls], method => Assert.All(
            Fitted(Mean.Arma(1), Variance.Dcc(), Two, method).Model.Refit(Two).Searches, search => Assert.Equal(1, search.Starts)));
    }

    [Fact]
    public void The_asymmetric_dcc_is_searched_in_the_region_of_its_own_targets()
    {
        Assert.All([Method.TwoStep, Method.Joint], method =>
        {
            Fit fit = Fitted(Mean.Zero(), Variance.AsymmetricDcc(Arch, garch: 0), Two, method);
            Assert.True(fit.Converged && fit.Form.Covariance.GuaranteesPositiveDefiniteness);
            Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix()).Sum(), fit.LogLikelihood);
        });
    }

    [Fact]
    public void The_status_is_the_worst_of_the_steps_and_an_unbounded_one_is_named()
    {
        Panel data = new(Two.Names, [Two["a"], Two["b"].Map((y, t) => t < 150 ? y : 0)]);
        Fit fit = Fitted(Mean.Zero(), Variance.Ccc(), data, Method.TwoStep);

        Assert.Equal(FitStatus.Unbounded, fit.Status);
        Assert.True(fit.Warnings.Says("unbounded"));
    }

    [Fact]
    public void The_other_maxima_of_a_margin_are_in_its_own_units_and_are_starts_of_a_joint_fit()
    {
        var noise = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Matrix.FromDiagonal([1, 100])));
        var model = new Model(Mean.Zero(), Variance.Ccc());
        Panel data = noise.Simulate(120, seed: 5);
        Fit steps = model.Fit(data, new() { Threads = 1, Method = Method.TwoStep });
        Fit alone = new Model(Mean.Zero(), Variance.Garch()).Fit(data.Select("b"));
        LocalMaximum other = steps.Searches[1].Others[0];

        Close.Numbers(alone.LogLikelihood - other.Shortfall,
            PlainLikelihood(alone.Form with { Covariance = other.Form }, data.Select("b")));
        Assert.Equal(alone.LogLikelihood - other.Shortfall,
            new FittedModel(["b"], new ZeroMean(1), other.Form).Refit(data).LogLikelihood, Close.Maximum);

        // With no correlation the joint maxima are the margins', and the second start has b's other one.
        var apart = new Model(Mean.Zero(), Variance.Garch());
        SearchReport joint = apart.Fit(new Panel(["a", "b"], [One["a"][..120], data["b"]]), new() { Threads = 1, Starts = 4 }).Searches[0];
        LocalMaximum swapped = Assert.Single(joint.Others, each => Math.Abs(each.Shortfall - other.Shortfall) < Close.Maximum);
        Assert.InRange(swapped.Starts, 1, 3);
    }

    [Fact]
    public void A_joint_fit_sets_its_targets_from_the_margins_own_fits_and_keeps_a_pooled_mean_whole()
    {
        MeanEquations equations = LeastSquaresOf(Mean.Zero(), Two).Equations;
        CovarianceForm template = Variance.AsymmetricDcc(Arch, garch: 0).Template(2);
        Solution joint = new JointFit(equations, Distribution.Normal, Quick, new(1)).Run(template);
        Fit steps = Fitted(Mean.Zero(), Variance.AsymmetricDcc(Arch, garch: 0), Two, Method.TwoStep);

        Close.Vectors(steps.Targeted.Map(p => p.Estimate), joint.Form.Targeted.Map(p => p.Value));
        Assert.True(Fitted(Mean.Star(Weights.Uniform()), Ccc, Two, Method.Joint).Converged);
    }

    /// <summary>Turning every other sign turns those of φ and θ, and leaves the likelihood as it was.</summary>
    [Fact]
    public void An_arma_is_searched_from_common_roots_of_either_sign_and_a_warm_start_keeps_what_it_had()
    {
        var noise = new FittedModel(["y"], new ZeroMean(1), new ConstantCovariance(Matrix.Identity(1)));
        var model = new Model(Mean.Arma(1, 1, intercept: false), Variance.Constant());
        FitOptions joint = new() { Threads = 1, Method = Method.Joint };
        Fit Mirrored(Fit fit) => model.Fit(fit.Data["y"].Select((y, t) => t % 2 == 0 ? y : -y).ToArray(), joint);
        Fit[] fits = [.. Enumerable.Range(0, 12).Select(seed => model.Fit(noise.Simulate(200, seed), joint)).Where(fit => fit.Converged)];
        Fit[] mirrors = Array.ConvertAll(fits, Mirrored);
        Fit[] hard = [.. fits.Concat(mirrors).Where(fit => fit.Searches[0].Others.Count > 0)];

        Assert.Equal(fits.Select(fit => fit.LogLikelihood), mirrors.Select(fit => fit.LogLikelihood),
            (x, y) => Math.Abs(x - y) < Close.Maximum);
        Assert.NotEmpty(hard);
        Assert.All(hard,
            fit => Assert.Equal(fit.LogLikelihood, fit.Model.Refit(fit.Data, new() { Starts = 2 }).LogLikelihood, Close.Maximum));
    }

    [Fact]
    public void One_start_fits_no_nested_form_and_an_unconstrained_fit_leaves_the_admissible_set()
    {
        var progress = new Recorder();
        var model = new Model(Mean.Zero(), Variance.Garch());
        model.Fit(One, Quick, progress);
        Assert.DoesNotContain(progress.Reports, report => report.Stage == "ARCH(1)");

        // Each value is a fifth larger than the last, which takes an α above 1.
        double[] growing = Arrays.Generate(30, t => Math.Pow(-1.2, t) * (1 + t % 3 / 20.0));
        Assert.InRange(new Model(Mean.Zero(), Arch).Fit(growing, Quick with { Unconstrained = true }).Persistence, 1.2, 1.6);
    }
}
