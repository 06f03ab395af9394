namespace Mgarch.Properties.Examples;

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

    [Fact]
    public void A_path_that_leaves_the_positive_definite_matrices_is_an_error()
    {
        var form = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.1, 0.9], [0.9, 0.1])], []);
        var failure = Assert.Throws<MgarchException>(() => new FittedModel(["a", "b"], new ZeroMean(2), form).Simulate(10_000, seed: 1));
        Assert.Contains("not positive definite", failure.Message);
    }
}
