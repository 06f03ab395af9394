namespace Mgarch.Properties;

public sealed class SimulationTests
{
    /// <summary>The expected rows come from a separate program in Python. They may never change: a seed is a promise.</summary>
    [Fact]
    public void A_seed_gives_the_same_numbers_in_every_release()
    {
        var form = new ConditionalCorrelation(
            [new Garch(0.1, [0.1], [0.8]), new Garch(0.2, [0.3], [0.5])], new Ccc(Matrix.FromRows([1, 0.6], [0.6, 1])));
        Matrix path = new FittedModel(["a", "b"], new ArmaMean([1, 0], [[0.5, 0.2]], []), form).Simulate(3, seed: 42).ToMatrix();
        Matrix expected = Matrix.FromRows(
            [2.380634146040047, 2.455266456868571], [2.971250916222763, 0.5393297845864624], [2.5912439280095856, -0.7367005145675044]);
        Assert.InRange((path - expected).LargestEntry, 0, 1e-14);
    }

    /// <summary>
    /// The experiment that the research report on wind and waves proposes: GSTAR(1;1) with CCC-ARCH(1) errors at three locations.
    /// </summary>
    [Fact]
    public void Gls_recovers_a_gstar_arch_model_and_varies_less_than_least_squares()
    {
        const int Replications = 150;
        FittedModel truth = Model.Load(Path.Combine(AppContext.BaseDirectory, "samples", "gstar-arch.json"));
        var model = new Model(Mean.Gstar(Weights.Uniform(), centre: false), Variance.Ccc(Variance.Garch(arch: 1, garch: 0)));
        Panel[] samples = Arrays.Generate(Replications, seed => truth.Simulate(1000, seed));
        Fit[] gls = Array.ConvertAll(samples, data => model.Fit(data));
        Fit[] leastSquares = Array.ConvertAll(samples, data => model.Fit(data, new() { Method = Method.TwoStep }));

        foreach (var (k, parameter) in truth.Mean.Parameters.Concat(truth.Covariance.Parameters).Index())
        {
            double Spread(Fit[] fits) => Math.Sqrt(fits.Average(fit => Math.Pow(fit.Parameters[k].Estimate - parameter.Value, 2)));
            Assert.Equal(parameter.Value, gls.Average(fit => fit.Parameters[k].Estimate), 4 * Spread(gls) / Math.Sqrt(Replications));
            if (k < truth.Mean.Parameters.Count)
                Assert.True(Spread(gls) < Spread(leastSquares), $"GLS varies more for {gls[0].Parameters[k].Name}");
        }
    }

    [Fact]
    public void A_path_that_leaves_the_positive_definite_matrices_is_an_error()
    {
        var form = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.1, 0.9], [0.9, 0.1])], []);
        var failure = Assert.Throws<MgarchException>(() => new FittedModel(["a", "b"], new ZeroMean(2), form).Simulate(10_000, seed: 1));
        Assert.Contains("not positive definite", failure.Message);
    }
}
