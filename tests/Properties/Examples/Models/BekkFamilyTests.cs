namespace Mgarch.Properties.Examples;

public sealed class BekkFamilyTests
{
    [Fact]
    public void A_singular_intercept_is_guaranteed_only_where_the_garch_term_fills_it_in()
    {
        Matrix c = Matrix.FromDiagonal([1, 0]), a = 0.3 * Matrix.Identity(2);

        Assert.True(new Bekk(c, [a], [Matrix.FromDiagonal([0, 0.9])]).GuaranteesPositiveDefiniteness);
        Assert.False(new Bekk(c, [a], [Matrix.FromDiagonal([0.9, 0])]).GuaranteesPositiveDefiniteness);
        Assert.False(new Bekk(c, [a], []).GuaranteesPositiveDefiniteness);
    }

    /// <summary>The persistence comes from the formula's expected recursion, and the region from the terms A, B and D/√2.</summary>
    [Theory]
    [InlineData(BekkStructure.Full)]
    [InlineData(BekkStructure.Diagonal)]
    public void The_region_of_an_asymmetric_bekk_ends_where_its_persistence_is_one(BekkStructure structure)
    {
        CovarianceForm form = new BekkFormula(new(1, 1), structure, IsAsymmetric: true) { Regressors = ["x"] }.Template(2);
        var (random, region) = (new RandomSource(1), form.Region);
        double[] direction = Arrays.Generate(region.Coordinates, _ => random.Uniform(0.2, 0.6));

        // Far beyond the fold the region has no points.
        double highest = Enumerable.Range(500, 2500).Select(k => region.At(Array.ConvertAll(direction, x => x * k / 1000)))
            .TakeWhile(theta => theta.All(double.IsFinite)).Max(theta => form.WithParameters(theta).Persistence);

        Assert.InRange(highest, 0.9995, 1 - 0.9e-6);
    }
}
