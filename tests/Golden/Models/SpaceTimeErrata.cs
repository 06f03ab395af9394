using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>The three parts of error 14 in specs/errata.md: each formula as printed, beside the right one.</summary>
public class SpaceTimeErrata
{
    [Fact]
    public void Adding_the_identity_makes_a_stationary_model_explode()
    {
        var model = Samples.Published("manado-bitung-wind");
        (double Manado, double Bitung) printed = (4, 2), right = printed;
        for (int k = 0; k < 30; k++)
        {
            printed = ((0.5942 + 1) * printed.Manado + 0.1721 * printed.Bitung, (0.7638 + 1) * printed.Bitung - 0.0097 * printed.Manado);
            right = (0.5942 * right.Manado + 0.1721 * right.Bitung, 0.7638 * right.Bitung - 0.0097 * right.Manado);
        }

        var last = model.Run(Data(model, [[4, 2]])).Forecast(horizon: 30).Steps[^1];

        AssertClose(right.Manado, last.Mean[0]);
        AssertClose(right.Bitung, last.Mean[1]);
        Assert.InRange(last.Mean[0], 0, 1e-3);
        Assert.InRange(printed.Manado, 1e6, 1e9);
    }

    [Fact]
    public void Only_the_absolute_weights_sum_to_one()
    {
        double[][] z = [.. Samples.Indices.Columns.Select(Centred)];
        double Lagged(int i, int j) => Dot(z[i][1..], z[j][..^1]) / Math.Sqrt(Dot(z[i], z[i]) * Dot(z[j], z[j]));
        double[] r = [0, Lagged(0, 1), Lagged(0, 2), Lagged(0, 3)];

        var row = Weights.CrossCorrelation().For(Samples.Indices)[0].Row(0);

        Assert.All(row, (weight, j) => Assert.Equal(r[j] / r.Sum(Math.Abs), weight, 1e-12));
        Assert.Equal(1, row.Sum(Math.Abs), 1e-12);
        Assert.NotEqual(1, row.Sum(), 0.5);
    }

    [Fact]
    public void GLS_for_each_location_ignores_their_correlation()
    {
        // At two locations both equations have the same regressors, and then the two estimators agree. It takes three.
        Panel wind = Samples.Wind.Select("DUB", "MUL", "BIR");
        double[][] z = [.. wind.Columns.Select(Centred)];
        double[] y = z[0][1..], own = z[0][..^1], others = [.. z[1].Zip(z[2], (mul, bir) => (mul + bir) / 2).SkipLast(1)];

        // One location's constant variance cancels from its own equations, which leaves least squares.
        double printed = (Dot(others, others) * Dot(own, y) - Dot(own, others) * Dot(others, y))
            / (Dot(own, own) * Dot(others, others) - Square(Dot(own, others)));
        var model = new Model(Mean.Gstar(Weights.Uniform()), Variance.Constant());

        var (separate, joint) = (model.Fit(wind), model.Fit(wind, new() { Method = Method.Gls }));

        Assert.Equal(printed, separate["phi10[DUB]"].Estimate, 1e-10);

        // The figure of the R package systemfit.
        Assert.Equal(0.4965021776, joint["phi10[DUB]"].Estimate, 1e-6);
        Assert.NotEqual(printed, joint["phi10[DUB]"].Estimate, 0.01);
        Assert.True(joint["phi10[DUB]"].StandardError < separate["phi10[DUB]"].StandardError);
    }

    private static double[] Centred(ValueArray<double> series)
    {
        double mean = series.Average();
        return [.. series.Select(x => x - mean)];
    }

    private static double Dot(double[] x, double[] y) => x.Zip(y, (a, b) => a * b).Sum();
}
