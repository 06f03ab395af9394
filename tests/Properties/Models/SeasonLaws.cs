namespace Mgarch.Properties;

/// <summary>Seasonal lags and differences, harmonics, space-time moving averages and regressors of each series' own.</summary>
public sealed class SeasonLaws
{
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
}
