namespace Mgarch.Properties.Examples;

public sealed class VariantTests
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
