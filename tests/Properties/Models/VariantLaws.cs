namespace Mgarch.Properties;

public sealed class VariantLaws
{
    [Theory]
    [InlineData(5)]
    [InlineData(12)]
    public void Student_t_is_scaled_to_the_covariance(double nu)
    {
        const int Draws = 100_000;
        var t = new StudentT(nu);
        Matrix h = Matrix.FromRows([1, 1.2], [1.2, 4]);
        Panel draws = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(h), t).Simulate(Draws, seed: 1);
        double Density(double x) => Math.Exp(t.LogDensity([x], Matrix.Identity(1)));
        double Below(double end, Func<double, double> f) => MathNet.Numerics.Integrate.GaussKronrod(f, double.NegativeInfinity, end, 1e-11);
        double q = t.Quantile(0.05);

        Close.Numbers(0.5, Below(0, Density), Close.Difference);
        Close.Numbers(0.5, Below(0, x => x * x * Density(x)), Close.Difference);
        Close.Numbers(0.05, Below(q, Density), Close.Difference);
        Close.Numbers(Below(q, x => -x * Density(x)) / 0.05, t.TailMean(0.05), Close.Difference);
        WithinSamplingError(0.05, draws.Columns[1].Select(x => x < 2 * q ? 1.0 : 0));
        WithinSamplingError(1.2, draws.Columns[0].Zip(draws.Columns[1], (x, y) => x * y));
    }

    [Law(20)]
    public void Gjr_follows_its_recursion_and_nests_garch(Scenario s)
    {
        Matrix e = s.Shocks(1);
        double square = e.Column(0).Average(x => x * x), h = 0.1 + (0.05 + 0.2 / 2 + 0.7) * square;
        Assert.All(new Gjr(0.1, [0.05], [0.2], [0.7]).Path(e), (actual, t) =>
        {
            Close.Numbers(h, actual[0, 0]);
            h = 0.1 + (e[t, 0] < 0 ? 0.25 : 0.05) * e[t, 0] * e[t, 0] + 0.7 * h;
        });
        Close.Paths(new Garch(0.1, [0.05, 0.1], [0.7]).Path(e, s.StartUp), new Gjr(0.1, [0.05, 0.1], [0, 0], [0.7]).Path(e, s.StartUp));
    }

    [Law(20)]
    public void Egarch_follows_its_recursion(Scenario s)
    {
        Matrix e = s.Units(1)[0] * s.Shocks(1);
        double omega = 0.1 + 0.2 * Math.Log(s.Units(1)[0]), log = omega + 0.9 * Math.Log(e.Column(0).Average(x => x * x));
        Assert.All(new Egarch(omega, [0.2], [-0.1], [0.9]).Path(e), (actual, t) =>
        {
            Close.Numbers(log, Math.Log(actual[0, 0]));
            double z = e[t, 0] / Math.Exp(log / 2);
            log = omega + 0.2 * (Math.Abs(z) - Math.Sqrt(2 / Math.PI)) - 0.1 * z + 0.9 * log;
        });
    }

    [Fact]
    public void Asymmetric_forecasts_are_the_means_of_simulated_paths()
    {
        CovarianceForm[] forms = [new Gjr(0.2, [0.02, 0.05], [0.2, -0.03], [0.5]), new Egarch(0.1, [0.6, 0.3], [-0.5, 0.1], [0.4, 0.2])];
        foreach (CovarianceForm form in forms)
        {
            FittedModel model = new FittedModel(["y"], new ZeroMean(1), form).Run(Panel.FromSeries([0.5, -1, -3]));
            var start = model.Contents.State.Covariance;
            double[][] paths = Arrays.Generate(4000, seed =>
                form.Path(model.Simulate(30, seed).ToMatrix(), start).Select(h => h[0, 0]).ToArray());

            Assert.All(model.Forecast(5).Steps.Skip(1), step =>
                WithinSamplingError(step.ConditionalCovariance[0, 0], paths.Select(path => path[step.Step - 1])));
            WithinSamplingError(form.UnconditionalCovariance[0, 0], paths.Select(path => path[^1]));
        }
    }

    [Law(20)]
    public void The_corrected_dcc_follows_its_recursion(Scenario s)
    {
        Matrix z = s.Shocks(2);
        double q1 = 1, q2 = 1;
        var x = new List<(double First, double Second, double Scale)>();
        for (int t = 0; t < z.Rows; t++)
        {
            x.Add((z[t, 0] * Math.Sqrt(q1), z[t, 1] * Math.Sqrt(q2), Math.Sqrt(q1 * q2)));
            (q1, q2) = (0.1 + (0.1 * z[t, 0] * z[t, 0] + 0.8) * q1, 0.1 + (0.1 * z[t, 1] * z[t, 1] + 0.8) * q2);
        }
        double target = x.Sum(p => p.First * p.Second) / Math.Sqrt(x.Sum(p => p.First * p.First) * x.Sum(p => p.Second * p.Second)),
            q = target;

        Assert.All(new CorrectedDcc([0.1], [0.8], Matrix.Identity(2)).Target(z, s.StartUp).Path(z), (r, t) =>
        {
            Close.Numbers(q / x[t].Scale, r[1, 0]);
            q = 0.1 * target + 0.1 * x[t].First * x[t].Second + 0.8 * q;
        });
    }

    [Law(20)]
    public void The_asymmetric_dcc_follows_its_recursion_and_nests_dcc(Scenario s)
    {
        Matrix z = s.Shocks(2), n = Matrix.Create(z.Rows, 2, (t, i) => z[t, i] < 0 ? z[t, i] : 0);
        Matrix qBar = 1.0 / z.Rows * (z.Transpose() * z), nBar = 1.0 / z.Rows * (n.Transpose() * n), q = qBar;
        var form = (AsymmetricDcc)new AsymmetricDcc([0.05], [0.7], [0.04], Matrix.Identity(2), Matrix.Identity(2)).Target(z, s.StartUp);

        Assert.All(form.Path(z), (r, t) =>
        {
            Close.Numbers(q[1, 0] / Math.Sqrt(q[0, 0] * q[1, 1]), r[1, 0]);
            q = 0.25 * qBar - 0.04 * nBar + 0.05 * Matrix.Outer(z.Row(t)) + 0.04 * Matrix.Outer(n.Row(t)) + 0.7 * q;
        });
        Close.Paths(new Dcc([0.05], [0.7], qBar).Path(z), (form with { G = [0] }).Path(z));
    }

    [Fact]
    public void The_audit_refutes_what_the_conditions_exclude()
    {
        CovarianceForm margin = new Garch(0.1, [0.11], [0.8]);
        // The intercept is 0.1 I − g N̄, whose least eigenvalue is 0.1 − 0.9 g.
        CovarianceForm Asymmetric(double g) => new ConditionalCorrelation(
            [margin, margin], new AsymmetricDcc([0.05], [0.85], [g], Matrix.Identity(2), Matrix.FromRows([0.5, 0.4], [0.4, 0.5])));

        Assert.Equal(Verdict.Refuted, Of(new Gjr(0.1, [0.05], [-0.06], [0.8])));
        Assert.Equal(Verdict.Guaranteed, Of(new Gjr(0.1, [0.05], [-0.05], [0.8])));
        Assert.Equal(Verdict.Guaranteed, Of(new Egarch(-3, [-0.4], [2], [1.1])));
        Assert.Equal(Verdict.Guaranteed, Of(Asymmetric(0.11)));
        Assert.Equal(Verdict.Refuted, Of(Asymmetric(0.13)));

        static Verdict Of(CovarianceForm form) =>
            new FittedModel(Models.Names(form.Dimension), new ZeroMean(form.Dimension), form).Audit().PositiveDefinite.Verdict;
    }

    private static void WithinSamplingError(double expected, IEnumerable<double> draws) =>
        Close.Within(expected, draws.Average(),
            4 * Math.Sqrt(draws.Average(x => (x - expected) * (x - expected)) / draws.Count()));
}
