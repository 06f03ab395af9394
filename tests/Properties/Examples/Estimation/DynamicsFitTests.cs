namespace Mgarch.Properties.Examples;

/// <summary>The likelihood ratio of each recursion against no dynamics, and the p-values that rest on it.</summary>
public sealed class DynamicsFitTests
{
    private static readonly Matrix R = Matrix.FromRows([1, 0.5], [0.5, 1]);
    private static readonly CovarianceForm Margin = new Garch(0.05, [0.1], [0.85]);
    private static readonly Panel Data = Simulated(new Dcc([0.04], [0.93], R), 800, seed: 1);

    [Theory]
    [InlineData("garch", 1, false)]
    [InlineData("gjr", 1, true)]
    [InlineData("dbekk", 2, false)]
    [InlineData("sbekk", 2, true)]
    public void The_ratio_of_a_whole_form_is_that_of_its_fit_against_a_constant_covariance(string kind, int series, bool isT)
    {
        Panel data = Data.Select([.. Data.Names[..series]]);
        Fit Fitted(Variance form) => new Model(Mean.Zero(), form, isT ? Distribution.StudentT : null).Fit(data);

        Fit fit = Fitted(VarianceKind.All.Single(each => each.Name == kind).Create());

        Close.Within(2 * (fit.LogLikelihood - Fitted(Variance.Constant()).LogLikelihood), Assert.Single(fit.Dynamics).Statistic.Value,
            1e-3);
        Assert.Equal(fit.Persistences[0].Name, fit.Dynamics[0].Name);
    }

    [Theory]
    [InlineData(Method.TwoStep, false)]
    [InlineData(Method.TwoStep, true)]
    [InlineData(Method.Composite, false)]
    public void Each_step_of_a_dcc_has_its_own_ratio(Method method, bool isT)
    {
        Fit Fitted(Variance form) =>
            new Model(Mean.Constant(), form, isT ? Distribution.StudentT : null).Fit(Data, new() { Method = method });
        double OfFirst(Variance form) => new Model(Mean.Constant(), form).Fit(Data.Select("a")).LogLikelihood;

        Fit fit = Fitted(Variance.Dcc()), still = fit.Model.Refit(Data, new() { Fixed = [new("a1", 0), new("b1", 0)] });

        Assert.Equal(["a", "b", "correlation"], fit.Dynamics.Map(test => test.Name));
        Close.Within(2 * (OfFirst(Variance.Garch()) - OfFirst(Variance.Constant())), fit.Dynamics[0].Statistic.Value, 1e-3);
        Close.Within(2 * (fit.LogLikelihood - still.LogLikelihood), fit.Dynamics[2].Statistic.Value, 1e-3);
    }

    /// <summary>With a = 0.01 and b = 0.985 the z of a is often below its 1% point, though the correlation plainly moves.</summary>
    [Fact]
    public void B_has_its_p_value_exactly_where_the_ratio_rejects()
    {
        CorrelationForm[] truths = [new Dcc([0.01], [0.985], R), new Ccc(R)];
        Fit[] fits =
        [
            .. from truth in truths
               from seed in Enumerable.Range(0, 20)
               select new Model(Mean.Zero(), Variance.Dcc()).Fit(Simulated(truth, 1500, seed)),
        ];

        Assert.All(fits.Where(fit => fit["b1"].StandardError is not null),
            fit => Assert.Equal(fit.Dynamics[2].PValue < 0.05, fit["b1"].PValue is not null));
        Assert.Contains(fits, fit => fit["a1"].PValue > 0.01 && fit["b1"].PValue is not null && fit.Warnings.Count == 0);
        Assert.InRange(fits[20..].Count(fit => fit.Dynamics[2].PValue < 0.05), 0, 4);
    }

    /// <summary>Without the second look, half of these would show a moving correlation.</summary>
    [Fact]
    public void An_outlier_that_the_margins_mistake_is_not_taken_for_a_correlation_that_moves()
    {
        var form = new ConditionalCorrelation([Margin, Margin], new Ccc(Matrix.FromRows([1, 0.7], [0.7, 1])));
        var samples = Arrays.Generate(20, seed => new FittedModel(["a", "b"], new ZeroMean(2), form).Simulate(1500, seed))
            .Select(data => data with { Columns = data.Columns.Map(y => y.Map((e, t) => t == 400 ? e - 12 : e)) });

        DynamicsTest[] tests = [.. samples.Select(data => new Model(Mean.Zero(), Variance.Dcc()).Fit(data).Dynamics[2])];

        Assert.InRange(tests.Count(test => test.Statistic > 6), 6, 20);
        Assert.InRange(tests.Count(test => test.PValue < 0.05), 0, 4);
    }

    /// <summary>A t with 12 degrees of freedom has κ = 1.25 times the normal's kurtosis.</summary>
    [Fact]
    public void The_scales_of_the_ratio_are_those_that_the_kurtosis_implies()
    {
        DateRows z =
            DateRows.FromColumns(new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Matrix.Identity(2)), new StudentT(12))
            .Simulate(100_000, seed: 1).ToMatrix());

        // E(z'z)² = κN(N + 2), and var(z₁z₂) = κ.
        Close.Within((3 * 1.25 - 1) / 2, RatioScale.OfCovariance(z.Row(0)), 0.05);
        Close.Within((8 * 1.25 - 2) / 6, RatioScale.OfCovariance(z), 0.05);
        Close.Within(1.25, RatioScale.OfCorrelation(z), 0.05);
        Close.Numbers(1, RatioScale.OfPairs(z));
    }

    /// <summary>The rows that do not fill a vector count as the others do, and no pair leaves anything for the next.</summary>
    [Theory]
    [InlineData(64)]
    [InlineData(71)]
    public void The_scale_of_a_correlation_is_the_mean_over_the_pairs_of_the_plain_formula(int rows)
    {
        var form = new ConstantCovariance(Symmetric.Create(3, (i, j) => i == j ? 1 : 0.5));
        Panel data = new FittedModel(["a", "b", "c"], new ZeroMean(3), form).Simulate(rows, seed: 1);
        var z = data.Columns.Map(column => column.Map(e => e / Math.Sqrt(column.Average(x => x * x))));
        double OfPair(int i)
        {
            var pairs = z[i].Zip(z[(i + 1) % 3], (u, v) => (U: u, V: v));
            double r = pairs.Average(p => p.U * p.V), rest = 1 - r * r;
            var scores = pairs.Select(p => (r * rest + (1 + r * r) * p.U * p.V - r * (p.U * p.U + p.V * p.V)) / (rest * rest));
            return scores.Average(score => score * score) * rest * rest / (1 + r * r);
        }

        Close.Numbers(Enumerable.Range(0, 3).Average(OfPair), RatioScale.OfCorrelation(DateRows.FromColumns(data.ToMatrix())));
    }

    [Fact]
    public void Where_an_outlier_hides_the_dynamics_the_advice_is_t_errors()
    {
        Fit WithOutlier(CovarianceForm truth) => new Model(Mean.Zero(), Variance.Garch())
            .Fit([.. new FittedModel(["a"], new ZeroMean(1), truth).Simulate(800, seed: 1)["a"].Select((e, t) => t == 400 ? -25 : e)]);

        Fit moving = WithOutlier(new Garch(0.03, [0.12], [0.85])), constant = WithOutlier(new Garch(1, [], []));

        Assert.All([moving, constant], fit => Assert.True(fit.Dynamics[0].PValue > 0.05 && fit.Parameters[^1].PValue is null));
        Assert.Contains("Try t errors", moving.Dynamics[0].Caution);
        Assert.Null(constant.Dynamics[0].Caution);
    }

    [Fact]
    public void The_correlation_within_varma_garch_has_a_test_of_its_own()
    {
        Fit fit = new Model(Mean.Zero(), Variance.Dcc(Variance.Varma())).Fit(Data, new() { Starts = 1 });

        Assert.Equal(["covariance", "correlation"], fit.Dynamics.Map(test => test.Name));
        Assert.InRange(fit.Dynamics[1].PValue.Value, 0, 0.05);
        Assert.NotNull(fit["b1"].PValue);
    }

    [Fact]
    public void A_form_without_a_correlation_is_set_against_constant_variances_without_one()
    {
        Fit fit = new Model(Mean.Zero(), Variance.Varma()).Fit(Data, new() { Starts = 1 });

        double constant = Data.Names.Sum(name => new Model(Mean.Zero(), Variance.Constant()).Fit(Data.Select(name)).LogLikelihood);
        Close.Within(2 * (fit.LogLikelihood - constant), fit.Dynamics[0].Statistic.Value, 1e-3);
    }

    [Theory]
    [InlineData("beta1", 0.9)]
    [InlineData("alpha1", 0)]
    public void A_fixed_value_that_the_table_does_not_cover_leaves_no_test(string name, double value)
    {
        Fit fit = new Model(Mean.Zero(), Variance.Garch()).Fit(Data.Select("a"), new() { Fixed = [new(name, value)] });

        Assert.Equal((null, null), (fit.Dynamics[0].Statistic, fit.Dynamics[0].PValue));
        Assert.Contains("fixed value", fit.Dynamics[0].Caution);
    }

    /// <summary>The reference is the inverse Hessian of the plain likelihood of h_t = ω + ξ x_t + β h_{t−1}.</summary>
    [Fact]
    public void A_regressor_identifies_beta_without_any_arch_effect()
    {
        var random = new RandomSource(1);
        double[] x = Arrays.Generate(1500, _ => Math.Pow(random.Normal(), 2)), y = new double[1500];
        double h = 1;
        for (int t = 0; t < y.Length; t++)
            y[t] = Math.Sqrt(h = 0.1 + 0.4 * x[t] + 0.5 * h) * random.Normal();
        double LogLikelihood(double[] p)
        {
            double variance = y.Average(e => e * e), sum = 0;
            for (int t = 0; t < y.Length; t++)
            {
                variance = p[0] + p[2] * x[t] + p[1] * variance;
                sum -= (Math.Log(variance) + y[t] * y[t] / variance) / 2;
            }
            return sum;
        }
        var (data, options) = (new Panel(["y", "x"], [y, x]), new FitOptions { StandardErrors = StandardErrors.Hessian });

        Fit without = new Model(Mean.Zero(), Variance.Garch(arch: 0).WithRegressors("x")).Fit(data, options);
        Fit held = new Model(Mean.Zero(), Variance.Garch().WithRegressors("x")).Fit(data, options with { Fixed = [new("alpha1", 0)] });

        double[] estimates = [.. without.Parameters.Select(p => p.Estimate)];
        Matrix hessian =
            Differences.Jacobian(at => Differences.Jacobian(p => [LogLikelihood(p)], at, 1e-4).Row(0).ToArray(), estimates, 1e-4);
        Matrix covariance = Symmetric.InverseFromFactor(Symmetric.Cholesky(-1 * hessian));
        foreach (var (k, parameter) in without.Parameters.Index())
        {
            Close.Numbers(Math.Sqrt(covariance[k, k]), parameter.StandardError.Value, Close.Estimate);
            Close.Numbers(Math.Sqrt(covariance[k, k]), held[parameter.Name].StandardError.Value, Close.Estimate);
        }
        Assert.Equal(without.Model.ToJson(), Model.Parse(without.Model.ToJson()).ToJson());
        Assert.True(held["beta1[y]"].PValue < 0.001 && held.Warnings.Count == 0);
        Assert.Contains("or a regressor",
            Assert.Throws<MgarchException>(() => new Model(Mean.Zero(), Variance.Garch(arch: 0)).Fit(y)).Message);
    }

    private static Panel Simulated(CorrelationForm correlation, int rows, int seed) =>
        new FittedModel(["a", "b"], new ZeroMean(2), new ConditionalCorrelation([Margin, Margin], correlation), new StudentT(7))
            .Simulate(rows, seed);
}
