using MathNet.Numerics.LinearAlgebra.Double;

namespace Mgarch.Properties.Examples;

/// <summary>The score test behind the verdicts on spillover, and the variance equation that it rests on.</summary>
public sealed class ScoreTestFitTests
{
    private static readonly CovarianceForm Margin = new Garch(0.04, [0.09], [0.87]);
    private static readonly SpilloverOptions Quick = new() { Fit = new() { Starts = 1 }, Refits = false, Window = 0, ResponseHorizon = 1 };
    private static readonly Model Plain = new(Mean.Zero(), Variance.Constant());

    [Fact]
    public void The_equations_likelihood_and_derivatives_are_those_of_its_plain_recursion()
    {
        double[] e = [.. Unlinked(2, 60, seed: 1).Columns[0]], w = [.. Unlinked(2, 60, seed: 2).Columns[0].Select(x => x * x)];
        double[] theta = [0.1, 0.05, 0.12, 0.8, 0.7, -0.4, 0.03];
        VarianceEquation equation = new VarianceEquation(e) { Shifts = [new(20, 0), new(45, 0)], Terms = [new(w)] }.WithTheta(theta);

        double[] LogVariances(double[] p)
        {
            double Level(int t) => Math.Exp((t >= 20 ? p[4] : 0) + (t >= 45 ? p[5] : 0));
            double[] q = new double[60];
            q[0] = e[..25].Average(x => x * x);
            for (int t = 1; t < 60; t++)
                q[t] = p[0] + (e[t - 1] < 0 ? p[2] : p[1]) * e[t - 1] * e[t - 1] / Level(t - 1) + p[6] * w[t] + p[3] * q[t - 1];
            return [.. q.Select((value, t) => Math.Log(Level(t) * value))];
        }

        double expected = LogVariances(theta).Select((log, t) => -(log + 9 * Math.Log(1 + e[t] * e[t] / Math.Exp(log) / 6)) / 2).Sum();
        Close.Numbers(expected, equation.Path().LogLikelihood);
        Matrix slopes = Differences.Jacobian(LogVariances, theta, 1e-6), found = Matrix.FromRows(equation.Derivatives(equation.Path()));
        Close.Within(0, (slopes - found.Transpose()).LargestEntry, 1e-7);
    }

    /// <summary>The library's own GJR with a t of 8 degrees of freedom differs only in how it starts.</summary>
    [Fact]
    public void Scoring_reaches_the_maximum_of_the_general_estimator()
    {
        Panel data = new FittedModel(["a"], new ZeroMean(1), new Gjr(0.05, [0.04], [0.1], [0.85])).Simulate(3000, seed: 1);
        Fit general = new Model(Mean.Zero(), Variance.Gjr(), Distribution.StudentT).Fit(data, new() { Fixed = [new("nu", 8)] });

        double[] theta = EquationFit.Maximise(new([.. data.Columns[0]])).Equation.Theta;

        double alpha = general["alpha1[a]"].Estimate;
        double[] expected = [general["omega[a]"].Estimate, alpha, alpha + general["gamma1[a]"].Estimate, general["beta1[a]"].Estimate];
        Assert.All(expected.Zip(theta), pair => Close.Within(pair.First, pair.Second, 0.003));
    }

    /// <summary>LM is T − k times the share of the restricted regression's squared residuals that Z removes.</summary>
    [Fact]
    public void The_statistic_is_that_of_two_least_squares_fits_over_the_Bartlett_factor()
    {
        Panel data = Unlinked(2, 400, seed: 3);
        EquationFit fit = EquationFit.ForSeries(data.Columns[0].Span, []);
        double[] x = fit.BoundedShocks(), q = fit.Path.Q, sent = [0, .. data.Columns[1][..^1].Select(e => e * e)];
        double[] Average(double decay) =>
            Arrays.Generate(400,
                t => Math.Pow(decay, t) * q[0] + Arrays.Sum(t, s => (1 - decay) * Math.Pow(decay, t - 1 - s) * x[s] * x[s]));
        double[] Size(int sign) => Arrays.Generate(400, t => t > 0 && sign * x[t - 1] > 0 ? x[t - 1] * Math.Sqrt(q[t - 1]) : 0);
        double[] Carried(double[] term) => fit.Equation.ByTerm(fit.Path, term);
        double[][] controls =
        [
            [.. x.Select(_ => 1.0)], .. fit.Equation.Derivatives(fit.Path),
            .. new[] { Size(1), Size(-1), Average(0.8), Average(0.97) }.Select(Carried),
        ];
        var u = DenseVector.OfArray([.. fit.Path.Squares.Select(z => 9 * z / (6 + z) - 1)]);
        double Unexplained(double[][] columns) =>
            DenseMatrix.OfColumnArrays(columns) is var design ? Math.Pow((u - design * design.QR().Solve(u)).L2Norm(), 2) : 0;

        TestResult found = new ScoreRegression(fit, x, [], [], _ => [sent]).Test(sender: 1, []);

        double share = 1 - Unexplained([.. controls, Carried(sent)]) / Unexplained(controls);
        Close.Numbers((400 - controls.Length) * share / (1 + 300.0 / 500), found.Statistic, Close.Difference);
        Assert.Equal(1, found.DegreesOfFreedom);
    }

    /// <summary>Of 80 true hypotheses, a rate of 7% rejects at most 11 in 99 runs of 100.</summary>
    [Theory]
    [InlineData("steady")]
    [InlineData("breaks")]
    [InlineData("outlier")]
    public void Correlated_series_without_spillover_are_seldom_said_to_have_one(string kind)
    {
        double Changed(double e, int t) => kind switch
        {
            "breaks" => t / 300 % 2 == 1 ? 2 * e : e,
            "outlier" => t == 700 ? e - 15 : e,
            _ => e,
        };
        var samples = Arrays.Generate(40, seed => Unlinked(2, 1200, seed))
            .Select(data => data with { Columns = data.Columns.Map(y => y.Map(Changed)) });

        Assert.InRange(samples.SelectMany(data => Plain.Spillover(data, Quick).Directions).Count(each => each.SpillsOver.Value), 0, 11);
    }

    [Fact]
    public void In_a_chain_the_direct_effects_are_found_and_the_indirect_one_is_not()
    {
        FittedModel chain = Model.Parse("""
            {"format": 1, "series": ["a", "b", "c"], "mean": {"kind": "zero"}, "variance": {"kind": "varma", "omega": [0.04, 0.03, 0.03],
             "alpha": [[[0.12, 0, 0], [0.15, 0.05, 0], [0, 0.15, 0.05]]], "beta": [[[0.84, 0, 0], [0, 0.75, 0], [0, 0, 0.75]]]}}
            """);

        var verdicts = Arrays.Generate(10, seed => Plain.Spillover(chain.Simulate(1500, seed), Quick).Directions).SelectMany(each => each)
            .Where(direction => direction.SpillsOver.Value).CountBy(direction => direction.Name).ToDictionary();

        Assert.Equal((10, 10), (verdicts["a -> b"], verdicts["b -> c"]));
        Assert.InRange(verdicts.GetValueOrDefault("a -> c"), 0, 2);
    }

    [Fact]
    public void The_verdict_depends_neither_on_the_fitted_form_nor_on_the_units_or_order_of_the_series()
    {
        Panel data = Unlinked(3, 600, seed: 4), moved = data.Select("c", "a", "b");
        moved = moved with { Columns = moved.Columns.Map((y, i) => y.Map(e => e * Math.Pow(1000, i - 1))) };

        var expected = Plain.Spillover(data, Quick).Directions.ToDictionary(each => each.Name, each => each.Score.Statistic.Value);

        foreach (SpilloverDirection direction in new Model(Mean.Zero(), Variance.Dcc()).Spillover(moved, Quick).Directions)
            Close.Numbers(expected[direction.Name], direction.Score.Statistic.Value, Close.Estimate);
    }

    [Fact]
    public void Where_a_model_without_spillover_fits_as_well_the_forms_own_tests_are_said_to_be_untrustworthy()
    {
        Panel data = Unlinked(2, 2000, seed: 1);

        Spillover study = new Model(Mean.Zero(), Variance.Bekk()).Spillover(data, Quick);

        double lead = (study.Fit.Sbc - new Model(Mean.Zero(), Variance.Ccc()).Fit(data).Sbc).Value;
        Close.Within(lead, study.Rival.SbcLead, 1e-3);
        Assert.Contains("cannot be trusted", study.Findings.Single(finding => finding.Step == "Fitted form").Text);
        Assert.All(study.Directions, direction => Assert.Contains("fits as well", direction.Variance.Wald.Caution));
        Assert.All(study.Directions, direction => Assert.Same(direction.Score, direction.Variance.Preferred));
    }

    [Fact]
    public void A_yearly_season_that_two_variances_share_is_no_spillover_once_the_dates_are_known()
    {
        var calm = new ConstantCovariance(Matrix.Identity(2));
        var dates = ValueArray.Generate(2500, t => new DateTime(2001, 1, 1).AddDays(t));
        Panel[] samples =
        [
            .. from seed in Enumerable.Range(0, 10)
               let data = new FittedModel(["a", "b"], new ZeroMean(2), calm).Simulate(2500, seed)
               select data with { Columns = data.Columns.Map(y => y.Map((e, t) => e * Math.Exp(0.3 * Math.Sin(t / 58.13)))) },
        ];
        int Shown(Panel data) => Plain.Spillover(data, Quick).Directions.Count(direction => direction.SpillsOver == true);

        Assert.InRange(samples.Sum(Shown), 12, 20);
        Assert.InRange(samples.Sum(data => Shown(data with { Dates = dates })), 0, 3);
    }

    [Fact]
    public void A_short_sample_gets_no_verdict()
    {
        Spillover study = Plain.Spillover(Unlinked(2, 150, seed: 1), Quick);

        Assert.All(study.Directions, direction => Assert.Null(direction.SpillsOver));
        Assert.Equal("No verdict can be given. The score test needs 200 dates, and there are 150.", study.Findings[1].Text);
    }

    [Fact]
    public void The_connectedness_of_the_variances_is_that_of_a_study_of_their_logarithms()
    {
        Spillover study = new Model(Mean.Zero(), Variance.Ccc()).Spillover(Unlinked(3, 400, seed: 5), Quick with { Window = 390 });
        Matrix[] fitted = [.. study.Fit.Covariances()];
        var logs = new Panel(study.Fit.Series, ValueArray.Generate(3, i => ValueArray.Generate(400, t => Math.Log(fitted[t][i, i]))));

        Spillover expected = new Model(Mean.Var(1), Variance.Constant()).Spillover(logs, Quick with { Window = 390 });

        Close.Matrices(expected.Connectedness.Table, study.VolatilityConnectedness.Table);
        Close.Vectors(expected.Rolling.Map(each => each.Total), study.RollingVolatility.Map(each => each.Total));
        Assert.Null(expected.VolatilityConnectedness);
    }

    [Fact]
    public void A_shock_that_moves_nothing_is_said_to()
    {
        Panel data = Unlinked(2, 400, seed: 5);
        var model = new Model(Mean.Zero(), Variance.Ccc());
        Matrix next = model.Fit(data, Quick.Fit).Forecast(1).Steps[0].ConditionalCovariance;

        Spillover study = model.Spillover(data, Quick with { Shock = next.Diagonal.Map(Math.Sqrt), ResponseHorizon = 5 });

        Assert.EndsWith("moves no variance by more than half a percent of its level.", study.Findings[^1].Text);
    }

    private static Panel Unlinked(int series, int rows, int seed)
    {
        var form =
            new ConditionalCorrelation(ValueArray.Repeat(Margin, series), new Ccc(Symmetric.Create(series, (i, j) => i == j ? 1 : 0.65)));
        return new FittedModel([.. "abc"[..series].Select(name => $"{name}")], new ZeroMean(series), form).Simulate(rows, seed);
    }
}
