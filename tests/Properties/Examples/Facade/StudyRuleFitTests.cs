namespace Mgarch.Properties.Examples;

/// <summary>Each of a study's rules, on data that are made to need it.</summary>
public sealed class StudyRuleFitTests
{
    private static readonly StudyOptions Quick =
        new() { Variances = [Variance.Constant()], Distribution = Distribution.Normal, Horizon = 1, Fit = new() { Threads = 1 } };

    private static readonly StudyOptions Papers = Quick with { Rules = StudyRules.Papers };

    private static readonly CovarianceForm Persistent = new Garch(0.01, [0.09], [0.9]);

    [Theory]
    [InlineData(24, 0)]
    [InlineData(60, 1)]
    public void Short_samples_are_not_differenced_too_often_as_by_adf_alone(int rows, int sums)
    {
        Panel Sample(int seed) => Noise(6, rows, seed) is var data && sums == 0 ? data : Summed(data);
        int Right(StudyOptions options) =>
            Enumerable.Range(1, 20)
                .Count(seed => Study.Of(Sample(seed), options with { Mean = Mean.Constant() }).Fit.Data.Rows == rows - sums);

        Assert.Equal(20, Right(Quick));
        Assert.InRange(Right(Papers), 0, 16);
    }

    [Fact]
    public void A_changing_variance_is_seldom_taken_for_autocorrelation()
    {
        var truth = new FittedModel(["y"], new ZeroMean(1), Persistent);
        int WithLags(StudyOptions options) =>
            Enumerable.Range(1, 40).Count(seed => Study.Of(truth.Simulate(1000, seed), options).Fit.Form.Mean.Lags > 0);

        Assert.InRange(WithLags(Quick), 0, 6);
        Assert.InRange(WithLags(Papers), 15, 40);
    }

    [Fact]
    public void The_orders_of_a_gstar_are_scored_at_the_maximum_of_the_likelihood()
    {
        Panel data = Of(SpaceTime(Weights.Uniform().For(Noise(4, 2, 0))), correlation: 0.85).Simulate(150, seed: 1);
        Fit joint = new Model(Mean.Gstar(Weights.Uniform()), Variance.Constant()).Fit(data, new() { Method = Method.Joint });
        var options = Quick with { Weights = Weights.Uniform(), MaxLags = 1, Differences = 0 };

        Study study = Study.Of(data, options);

        // −2ℓ/T = log|Σ| + N log 2πe, and AIC adds 2r/T for the 8 coefficients and 4 centres.
        Close.Numbers((-2 * joint.LogLikelihood + 24) / 149 - 4 * Math.Log(2 * Math.PI * Math.E), study.LagSelection[1].Aic, 1e-7);
        Close.Within(joint.LogLikelihood, study.Fit.LogLikelihood, Close.Maximum);
        Assert.True(Study.Of(data, options with { Rules = StudyRules.Papers }).LagSelection[1].Aic > study.LagSelection[1].Aic + 0.01);
    }

    [Fact]
    public void Locations_bring_a_comparison_of_the_weights()
    {
        ValueArray<Location> places = ValueArray.Generate(4, i => Location.OnPlane($"s{i}", i * i, 0));
        var nearest = Weights.Nearest(places).For(Noise(4, 2, 0));

        Study study = Study.Of(Of(SpaceTime(nearest)).Simulate(500, seed: 1), Quick with { Locations = places });

        Assert.Equal(nearest, study.Fit.Form.Mean.SpatialWeights);
        Assert.Equal(("nearest", 12), (study.Weights[0].Name, study.Weights[0].Parameters));
        Assert.Equal(12 + 8, study.Weights.Single(each => each.Name == "cross-correlation").Parameters);
    }

    [Fact]
    public void A_season_is_found_from_the_calendar_and_modelled_unless_the_mean_is_given()
    {
        Panel noise = Noise(2, 1100, seed: 3).Dated(t => new DateTime(2010, 1, 1).AddDays(t));
        Panel data = new(noise.Names, noise.Columns.Map(y => y.Map((value, t) => value + Math.Cos(4 * Math.PI * t / 365.25))), noise.Dates);

        Study given = Study.Of(data, Quick with { Mean = Mean.Constant() });

        Assert.Equal(["sin1", "cos1", "sin2", "cos2"], Study.Of(data, Quick).Fit.Form.Mean.Regressors.ToArray());
        Assert.Empty(Study.Of(noise, Quick).Fit.Form.Mean.Regressors);
        Assert.Empty(Study.Of(data, Quick with { FindsSeasons = false }).Fit.Form.Mean.Regressors);
        Assert.Empty(given.Fit.Form.Mean.Regressors);
        Assert.Contains("add harmonics", Text(given, "Seasons"));
    }

    [Fact]
    public void A_season_that_wanders_gets_its_lag()
    {
        var mean = new ArmaMean([0, 0], [[0.6, 0.6]], []) { SeasonalLags = [12] };
        Panel data = Of(mean).Simulate(240, seed: 1).Dated(t => new DateTime(2000, 1, 1).AddMonths(t));
        Assert.Equal([12], Study.Of(data, Quick).Fit.Form.Mean.Pattern.Seasonal.ToArray());
    }

    [Fact]
    public void Heavy_tails_and_asymmetry_are_tried_unless_they_are_settled()
    {
        var gjr = new Gjr(0.05, [0.02], [0.2], [0.83]);
        Panel data = new FittedModel(["y"], new ZeroMean(1), gjr, new StudentT(5)).Simulate(3000, seed: 1);

        ModelForm chosen = Study.Of(data).Fit.Form, papers = Study.Of(data, new() { Rules = StudyRules.Papers }).Fit.Form;

        Assert.IsType<Gjr>(chosen.Covariance);
        Assert.IsType<StudentT>(chosen.Distribution);
        Assert.IsType<Garch>(papers.Covariance);
        Assert.Equal(Distribution.Normal, papers.Distribution);
        Assert.Equal(Distribution.Normal, Study.Of(data, new() { Distribution = Distribution.Normal }).Fit.Form.Distribution);
    }

    [Fact]
    public void Changes_that_are_mostly_zero_are_named_and_keep_normal_errors()
    {
        Panel noise = Noise(1, 401, seed: 1);
        Study study = Study.Of(Summed(new(noise.Names, noise.Columns.Map(y => y.Map((change, t) => t % 4 == 0 ? change : 0)))));

        Assert.Contains(study.Warnings, warning => warning.Contains("changes are exactly zero in s0 (75%)"));
        Assert.Equal(Distribution.Normal, study.Fit.Form.Distribution);
    }

    [Fact]
    public void A_test_that_cannot_be_run_is_not_reported_as_passed()
    {
        Study study = Study.Of(Noise(1, 40, seed: 1), Quick with { TestLags = 25 });

        Assert.Contains("cannot be run", Text(study, "ARCH effects"));
        Assert.DoesNotContain("No ARCH effect remains", Text(study, "Final check"));
    }

    [Fact]
    public void A_final_check_that_fails_says_what_to_try()
    {
        Panel data = new FittedModel(["y"], new ArmaMean([0], [[0.6]], []), Persistent).Simulate(2000, seed: 1);
        string check = Text(Study.Of(data, Quick with { Mean = Mean.Constant() }), "Final check");
        Assert.All(["--lags 1", "--variance garch"], remedy => Assert.Contains(remedy, check));
    }

    /// <summary>
    /// The noise is made orthogonal to the wave, so the Wald statistic is about T A²/(2σ²). χ²(2) has its 5% point at 5.99, and its 1%
    /// point at 9.21.
    /// </summary>
    [Theory]
    [InlineData(7.5, false)]
    [InlineData(11.5, true)]
    public void A_season_is_found_at_one_percent_and_not_at_five(double statistic, bool isFound)
    {
        const int Rows = 2400;
        var random = new RandomSource(1);
        var waves = ValueArray.Generate(11, k => ValueArray.Generate(Rows, t => Math.Cos(Math.PI * ((k / 2 + 1) * t / 6.0 + k % 2 / 2.0))));
        var noise = Detrending.Without(ValueArray.Generate(Rows, _ => random.Normal()), waves);
        double amplitude = Simd.RootMeanSquare(noise.Span) * Math.Sqrt(2 * statistic / Rows);
        var data = new Panel(
            ["y"], [noise.Map((e, t) => e + amplitude * waves[0][t])], ValueArray.Generate(Rows, new DateTime(1800, 1, 1).AddMonths));
        var choice = new SeasonChoice(new(), new(1), (_, _) => { });

        choice.WithHarmonics(Mean.Constant(), data);

        Assert.Equal(isFound, choice.Found is not null);
    }

    [Fact]
    public void The_naive_forecasts_are_the_last_value_drift_the_mean_and_the_season()
    {
        const int Fitted = 48, Held = 15;
        Panel data = Summed(Noise(1, Fitted + Held, seed: 1)).Dated(t => new DateTime(2000, 1, 1).AddMonths(t + 1).AddDays(-1));
        var y = data.Columns[0];
        double slope = (y[Fitted - 1] - y[0]) / (Fitted - 1), mean = y[..Fitted].Average();
        double Rmse(Func<int, double> forecast) => Math.Sqrt(Enumerable.Range(Fitted, Held).Average(t => Math.Pow(y[t] - forecast(t), 2)));

        Study study = Study.Of(data.Difference(), Quick with { Mean = Mean.Zero(), Holdout = Held });

        var found = study.Holdout.Benchmarks;
        Assert.Equal(["last value", "drift", "mean", "season"], found.Select(each => each.Name));
        Close.Vectors(
            [Rmse(_ => y[Fitted - 1]), Rmse(t => y[Fitted - 1] + (t - Fitted + 1) * slope), Rmse(_ => mean), Rmse(t => y[36 + t % 12])],
            found.Map(each => each.Rmse[0]));
        Close.Vectors(
            [Rmse(t => y[t - 1]), Rmse(t => y[t - 1] + slope), Rmse(_ => mean), Rmse(t => y[t - 12])],
                found.Map(each => each.OneStepRmse[0]));
        // This model is the last value.
        Assert.Contains("One step ahead the model does not beat the last value", Text(study, "Benchmarks"));
    }

    private static string Text(Study study, string step) => study.Decisions.Single(decision => decision.Step == step).Text;

    private static GstarMean SpaceTime(ValueArray<Matrix> weights) =>
        new([[ValueArray.Repeat(0.3, 4), ValueArray.Repeat(0.4, 4)]], weights, ValueArray.Repeat(0.0, 4));

    private static FittedModel Of(MeanForm mean, double correlation = 0.3) => new(
        Models.Names(mean.Dimension), mean,
        new ConstantCovariance(Matrix.Create(mean.Dimension, mean.Dimension, (i, j) => i == j ? 1 : correlation)));

    private static Panel Noise(int series, int rows, int seed) => Of(new ZeroMean(series)).Simulate(rows, seed);

    private static Panel Summed(Panel data) =>
        new(data.Names, data.Columns.Map(y => -5.0 is var level ? y.Map(change => level += change) : y));
}
