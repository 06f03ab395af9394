using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>Simulated paths against their recursions, written out over the seed's normals.</summary>
public sealed class ForecastSimulationTests
{
    private const int Seed = 11;

    [Fact]
    public void A_path_follows_the_last_row_and_is_undone_like_a_forecast()
    {
        // The logarithm ends at 1 after a difference of 1, whose residual is 0.8.
        var model = new FittedModel(["y"], new ConstantMean([0.2]), new Garch(0.1, [0.25], []))
            .Run(new Panel(["y"], [[1, Math.E]], Dates("2023-10-01 2024-01-01")).BoxCox(0).Difference());
        Panel path = model.Simulate(2, Seed);

        var random = new RandomSource(Seed);
        double first = Math.Sqrt(0.1 + 0.25 * 0.64) * random.Normal();
        double second = Math.Sqrt(0.1 + 0.25 * first * first) * random.Normal();
        Near([Math.Exp(1.2 + first), Math.Exp(1.4 + first + second)], path["y"]);
        Assert.Equal(Dates("2024-04-01 2024-07-01"), path.Dates);
    }

    /// <summary>y = 0.5 + φ y + ε and h = 1 + α ε². Each starts at its long run; without one, at 0 and at 1.</summary>
    [Theory]
    [InlineData(0.5, 0.5, 500, 1, 2)]
    [InlineData(1, 0.5, 0, 0, 2)]
    [InlineData(0.5, 1.5, 0, 1, 2.5)]
    public void Only_a_stationary_model_without_a_past_discards_500_rows(
        double phi, double alpha, int discarded, double y, double h)
    {
        var model = new FittedModel(["y"], new VarMean([0.5], [One(phi)]), new Garch(1, [alpha], []));

        var random = new RandomSource(Seed);
        var expected = new List<double>();
        for (int t = 0; t < discarded + 3; t++)
        {
            double shock = Math.Sqrt(h) * random.Normal();
            (y, h) = (0.5 + phi * y + shock, 1 + alpha * shock * shock);
            expected.Add(y);
        }
        Near([.. expected[discarded..]], model.Simulate(3, Seed)["y"]);
    }

    [Fact]
    public void Shocks_are_the_Cholesky_factor_times_the_normals_and_regressors_enter_on_their_dates()
    {
        // L has the rows (2, 0) and (1, 3). Without a past, the differences are summed from zero.
        var mean = new RegressionMean(new ZeroMean(2), ["x"], Matrix.FromRows([1], [0]), [0]);
        var model = new FittedModel(["a", "b"], mean, new ConstantCovariance(Pair(4, 2, 10)));
        Panel path = new FittedModel(model.Contents with { Transforms = [new Difference()] })
            .Simulate(2, Seed, Panel.FromSeries([0, 10, 30], "x"));

        var random = new RandomSource(Seed);
        double[] z = Arrays.Generate(1004, _ => random.Normal())[1000..];
        Near([10 + 2 * z[0], 30 + 2 * (z[0] + z[2])], path["a"]);
        Near([z[0] + 3 * z[1], z[0] + z[2] + 3 * (z[1] + z[3])], path["b"]);
    }

    [Fact]
    public void What_cannot_be_simulated_is_an_error_that_says_why()
    {
        var pair = new FittedModel(["a", "b"], new ZeroMean(2));
        Refused("rows is 0; it must be from 1 to 100000000.", () => pair.Simulate(0, Seed));
        Refused("rows is 100000001", () => pair.Simulate(100_000_001, Seed));
        Refused("no variance equation", () => pair.Simulate(100_000_000, Seed));

        var indefinite = new FittedModel(pair.Series, pair.Mean, new ConstantCovariance(Pair(1, 2, 1)));
        Refused("while the simulation settles", () => indefinite.Simulate(1, Seed));
        var data = new Panel(pair.Series, [[1], [1]]);
        Refused("at row 1 of the simulation", () => indefinite.Run(data).Simulate(1, Seed));

        var explosive = new VarMean(null, [Matrix.FromRows([0, 0], [0, 1e200])]);
        var model = new FittedModel(pair.Series, explosive, new ConstantCovariance(Pair(1, 0, 1)));
        Refused("path is not finite", () => model.Run(data).Simulate(2, Seed));
    }
}
