namespace Mgarch.Properties;

public sealed class CountLaws
{
    [Law]
    public void The_general_formulas_give_the_length_of_the_packed_vector(Scenario s)
    {
        int n = s.Series, m = n * (n + 1) / 2, q = s.Arch, p = s.Garch, lags = p + q, k = 1 + s.Seed % 3;
        Packs(m, Variance.Constant());
        Packs(n * (1 + lags), Variance.Garch(q, p));
        Packs(m * (1 + lags), Variance.DiagonalVech(q, p));
        Packs(m + k * lags * n * n, Variance.Bekk(q, p, k));
        Packs(m + k * lags * n, Variance.DiagonalBekk(q, p, k));
        Packs(m + lags, Variance.ScalarBekk(q, p));
        Packs(m + lags * m * m, Variance.Vech(q, p));
        if (n > 1)
        {
            Packs(n * (1 + lags) + n * (n - 1) / 2, Variance.Ccc(Variance.Garch(q, p)));
            Packs(3 * n + lags, Variance.Dcc(null, q, p));
        }

        void Packs(int count, Variance variance)
        {
            // A joint fit takes at most 600 parameters.
            if (count > 600)
            {
                Assert.Contains($"{count}", Assert.Throws<MgarchException>(() => variance.Template(n)).Message.Replace(",", ""));
                return;
            }
            var values = ValueArray.Generate(count, i => i + 1.0);
            Assert.Equal(values, variance.Template(n).WithParameters(values).Values);
            Assert.Throws<ArgumentException>(() => variance.Template(n).WithParameters([.. values, 0]));
        }
    }

    [Law]
    public void The_means_have_their_general_counts(Scenario s)
    {
        Panel data = (s with { Rows = 50 }).Data(regressor: true);
        int n = data.Names.Count - 1, p = s.Arch, q = s.Garch;
        var orders = ValueArray.Repeat(1, p);
        Mean[] means = [Mean.Zero(), Mean.Constant(), Mean.Arma(p, q), Mean.Var(p), Mean.Var(p, intercept: false),
            Mean.Gstar(Weights.Uniform(), orders), Mean.Star(Weights.Uniform(), orders)];

        // The regressor adds one coefficient to each equation, and one in all to STAR.
        Assert.Equal([n, 2 * n, n * (2 + p + q), n * (2 + p * n), n * (1 + p * n), n * (1 + 2 * p), 1 + 2 * p],
            means.Select(mean => mean.WithRegressors("x").Template(data).Form.Parameters.Count));
    }
}
