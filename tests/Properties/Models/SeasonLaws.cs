namespace Mgarch.Properties;

/// <summary>Seasonal lags and differences, harmonics, space-time moving averages and regressors of each series' own.</summary>
public sealed class SeasonLaws
{
    private static readonly Scenario Plain = new(2, 1, 1, 90, 0, false, default, Seed: 4);

    private static Panel Monthly => Plain.Data().Dated(t => new DateTime(2001, 1, 1).AddMonths(t));

    [Law]
    public void Seasonal_lags_and_gstarma_expand_term_by_term(Scenario s)
    {
        Matrix x = s.Shocks(2), w = Matrix.FromRows([0, 1], [-1, 0]);
        var (y1, y3, e, c, a, b, d) = (x.Row(0), x.Row(1), x.Row(2), x.Row(3), x.Row(4), x.Row(5), x.Row(6));
        var past = new MeanState([y1, x.Row(7), y3], [e]);
        var arma = new ArmaMean(c, [a, b], [d]) { SeasonalLags = [3] };
        var gstarma = new GstarMean([[a]], [w], c) { SeasonalLags = [3], Theta = [[b, d]] };

        Close.Vectors(c.Map((_, i) => c[i] + a[i] * y1[i] + b[i] * y3[i] + d[i] * e[i]), arma.Step(past));
        Close.Vectors(c.Map((_, i) => c[i] + a[i] * (y3[i] - c[i]) + b[i] * e[i] + d[i] * w[i, 1 - i] * e[1 - i]), gstarma.Step(past));
        Close.Vectors(c.Map((_, i) => c[i] + w[i, 1 - i] * y3[1 - i]), new VarMean(c, [w]) { SeasonalLags = [3] }.Step(past));
    }

    [Law(10)]
    public void A_seasonal_lag_is_a_long_autoregression_with_zeros_between(Scenario s)
    {
        Panel data = (s with { Series = 2, Rows = 80 }).Data();
        FixedParameter[] zeros = [new("phi2[*,*]", 0), new("phi3[*,*]", 0)];

        Fit seasonal = new Model(Mean.Var(1).WithSeasonalLags(4), Variance.Constant()).Fit(data);
        Fit subset = new Model(Mean.Var(4), Variance.Constant()).Fit(data, new() { Fixed = zeros });

        Close.Numbers(subset.LogLikelihood, seasonal.LogLikelihood);
        Close.Numbers(subset["phi4[s0,s1]"].StandardError.Value, seasonal["phi4[s0,s1]"].StandardError.Value);
        Close.Numbers(subset.Form.Mean.Radius, seasonal.Form.Mean.Radius);
        Close.Matrices(subset.Forecast(9).Steps[^1].Covariance, seasonal.Forecast(9).Steps[^1].Covariance);
    }

    [Law(4)]
    public void The_radius_of_a_long_season_is_that_of_its_companion_matrix(Scenario s)
    {
        var mean = new VarMean([0, 0], [0.3 * s.Square(2), 0.3 * s.Square(2, draw: 1)]) { SeasonalLags = [61] };
        Close.Within(Eigen.CompanionRadius(mean.ToVar().Phi), mean.Radius, 1e-5);
    }

    [Law]
    public void Gstarma_is_invertible_where_its_whole_matrix_says_so(Scenario s)
    {
        var random = new RandomSource(s.Seed);
        double own = random.Uniform(-1, 1), neighbour = random.Uniform(-1, 1);
        var mean = new GstarMean([], [Matrix.FromRows([0, 1], [1, 0])], [0, 0]) { Theta = [[[own, own], [neighbour, neighbour]]] };

        // Θ has the eigenvalues own ± neighbour.
        Assert.Equal(Math.Abs(own) + Math.Abs(neighbour) < 1, mean.IsInvertible);
    }

    [Law(6)]
    public void One_series_of_a_gstarma_has_the_slopes_of_its_own_likelihood(Scenario s)
    {
        Panel data = (s with { Series = 3, Rows = 70 }).Data();
        MeanForm mean = Mean.Gstarma(Weights.CrossCorrelation(), [1], [1, 1]).Draw(s, data);
        LeastSquares fit = LeastSquares.Fit(mean, mean.Regressions(data), data.Names).OrThrow();
        var delta = fit.Delta(mean.Parameters.Map(p => p.Value));
        var at = new Solution([0, .. delta], new Garch(0.2, [0.1], [0.7]), Distribution.Normal);
        var problem = new Problem(fit.Equations.ForSeries(1).WithShifts(), at.Form, at.Distribution, s.StartUp);

        Close.Vectors(fit.Equations.Residuals(delta.Span).Observed(1).ToArray(), problem.Residuals(at).Observed(0).ToArray());
        KernelCheck.Gradient(problem, at);
        KernelCheck.AllAgree(problem, at);
    }

    [Law(6)]
    public void The_residual_tests_slopes_are_those_of_differences(Scenario s)
    {
        Panel data = (s with { Series = 3, Rows = 50 }).Data();
        MeanForm mean = Mean.Gstarma(Weights.CrossCorrelation(), [1], [1, 0]).Draw(s, data);
        Matrix e = Replay.Residuals(new(data.Names, mean, null, Distribution.Normal), data).OrThrow();
        var ones = DateRows.FromColumns(Matrix.Create(e.Rows, 3, (_, _) => 1));
        var influences = mean.Parameters.Map<double[]>(_ => [1e-3]);
        var model = new ModelForm(mean, new ConstantCovariance(Matrix.Identity(3)), Distribution.Normal);

        var exact = MeanCoefficient.ForBuiltInMean(mean, data, Panel.FromArray(e.ToArray()), ones, influences);

        foreach (var (numerical, own) in MeanCoefficient.ForFormulaMean(model, data, default, ones, influences).Zip(exact))
            foreach (var (series, byDate) in numerical.Slopes)
                Assert.All(byDate, (slope, t) => Close.Within(slope, own.Slopes[series].ByDate[t], 1e-7));
    }

    [Law(10)]
    public void Forecasts_and_paths_undo_a_seasonal_difference(Scenario s)
    {
        const int Period = 5, Steps = 12;
        Panel data = (s with { Series = 2, Rows = 40 }).Data();
        Fit fit = new Model(Mean.Zero(), Variance.Constant()).Fit(data.SeasonalDifference(Period));
        Matrix sigma = fit.Form.Covariance.UnconditionalCovariance;

        var paths = fit.ForecastBySimulation(Steps, options: new() { Paths = 4000, Probabilities = [0.5] });

        Assert.All(fit.Forecast(Steps).Steps, (step, k) =>
        {
            Close.Vectors(data.Row(data.Rows - Period + k % Period), step.Mean);
            Close.Matrices((k / Period + 1) * sigma, step.Covariance);
            Close.Within(step.Mean[0], paths.Steps[k].OnDate[0].Quantiles[0].Value, 0.1 * Math.Sqrt(step.Covariance[0, 0]));
        });
    }

    [Law]
    public void The_portable_sine_is_the_sine(Scenario s)
    {
        double turns = new RandomSource(s.Seed).Uniform(-3, 3);
        Close.Within(Math.Sin(2 * Math.PI * turns), Portable.SineOfTurns(turns), 1e-14);
    }

    [Fact]
    public void Six_harmonics_give_the_months_eleven_terms_and_seven_are_refused()
    {
        Model WithPairs(int pairs) => new(Mean.Constant().WithHarmonics(pairs), Variance.Constant());

        Assert.Equal(11, WithPairs(6).Fit(Monthly).Form.Mean.Regressors.Count);
        Assert.Contains("fewer harmonics", Assert.Throws<MgarchException>(() => WithPairs(7).Fit(Monthly)).Message);
        Assert.Contains("have none", Assert.Throws<MgarchException>(() => WithPairs(1).Fit(Plain.Data())).Message);
        Assert.Contains("not both", Assert.Throws<MgarchException>(() => WithPairs(1).Fit(Monthly.SeasonalDifference(12))).Message);
    }

    [Fact]
    public void Harmonics_need_no_future_values_anywhere()
    {
        Panel prices = new(Monthly.Names, Monthly.Prices().Columns, Monthly.Dates), early = prices.Slice(0, 80);
        var model = new Model(Mean.Gstar(Weights.Uniform()).WithHarmonics(1), Variance.Constant());
        Fit fit = model.Fit(early.BoxCox(0).Difference());
        FittedModel saved = Model.Parse(fit.Model.ToJson());

        Backtest backtest = model.Backtest(prices.BoxCox(0).Difference(), new() { Window = 79, RefitEvery = 20 });

        Assert.Equal(fit.Model, saved);
        Assert.Empty(saved.Regressors);
        Assert.Equal(prices.Dates[80..], saved.Simulate(10, seed: 1).Dates);
        Close.Vectors(saved.Continue(prices.Slice(0, 89)).Forecast(1).Steps[0].Mean, backtest.Forecasts[^1].Forecast.Mean);
        Assert.Equal(Standing.Maximum, saved.Audit(early).Likelihood.Standing);
        Close.Numbers(fit.LogLikelihood, saved.Refit(early).LogLikelihood);
    }

    [Fact]
    public void An_own_regressor_enters_its_own_equation_alone()
    {
        Panel data = Panel.FromArray(Plain.Shocks(4).ToArray(), "rain_b", "a", "rain_a", "b");
        Fit own = new Model(Mean.Var(1).WithOwnRegressors("rain_*"), Variance.Constant()).Fit(data);
        Fit subset = new Model(Mean.Var(1).WithRegressors("rain_a", "rain_b"), Variance.Constant())
            .Fit(data, new() { Fixed = [new("delta[a,rain_b]", 0), new("delta[b,rain_a]", 0)] });
        Fit star = new Model(Mean.Star(Weights.Uniform()).WithOwnRegressors("rain_*"), Variance.Constant()).Fit(data);

        Assert.Equal(subset.ParameterCount, own.ParameterCount);
        Close.Numbers(subset["delta[b,rain_b]"].Estimate, own["delta[b,rain_b]"].Estimate);
        Close.Vectors(subset.Forecast(3, regressors: data).Steps[^1].Mean, own.Forecast(3, regressors: data).Steps[^1].Mean);
        Assert.Equal(["phi10", "phi11", "delta[rain_*]"], star.Parameters.Take(3).Select(p => p.Name));
        Assert.Equal(star.Model, Model.Parse(star.Model.ToJson()));
        Close.Matrices(star.Residuals.ToMatrix(), Replay.Residuals(star.Model.Contents, star.Data).OrThrow());
    }

    /// <summary>The critical values of Kwiatkowski, Phillips, Schmidt and Shin's table 1, which come from a simulation.</summary>
    [Theory]
    [InlineData(false, 0.347, 0.10)]
    [InlineData(false, 0.463, 0.05)]
    [InlineData(false, 0.739, 0.01)]
    [InlineData(true, 0.119, 0.10)]
    [InlineData(true, 0.146, 0.05)]
    [InlineData(true, 0.216, 0.01)]
    public void Kpss_has_the_published_critical_values(bool hasTrend, double critical, double level) =>
        Assert.InRange(Kpss.PValue(critical, hasTrend), 0.94 * level, 1.06 * level);
}
