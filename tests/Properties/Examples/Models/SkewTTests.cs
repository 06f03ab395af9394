namespace Mgarch.Properties.Examples;

public sealed class SkewTTests
{
    /// <summary>
    /// The entries share the t's scale, so two skewed ones are a little correlated: their covariance is
    /// (ξ_i − 1/ξ_i)(ξ_j − 1/ξ_j)(2/π − (E|x|)²) / (s_i s_j). For ν = 6, E|x| is 3/4.
    /// </summary>
    [Fact]
    public void The_skewed_ts_draws_have_its_quantiles_unit_variances_and_a_small_covariance()
    {
        const int Draws = 400_000;
        Distribution errors = Distribution.SkewT.For(2).WithParameters([0.5, 2, 6]);
        var random = new RandomSource(1);
        var z = Arrays.Generate(Draws, _ => errors.Draw(random, 2));
        double mean = 0.75 * 1.5, covariance = -1.5 * 1.5 * (2 / Math.PI - 0.75 * 0.75) / (4 + 0.25 - 1 - mean * mean);

        Close.Within(covariance, z.Average(each => each[0] * each[1]), 0.015);
        Assert.All([0, 1], i =>
        {
            double quantile = errors.Along(Matrix.Identity(2).Row(i)).Quantile(0.05);
            Close.Within(0, z.Average(each => each[i]), 0.006);
            Close.Within(1, z.Average(each => each[i] * each[i]), 0.02);
            Close.Within(0.05, z.Count(each => each[i] < quantile) / (double)Draws, 0.0014);
        });
    }
}
