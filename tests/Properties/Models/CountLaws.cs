namespace Mgarch.Properties;

public sealed class CountLaws
{
    [Fact]
    public void Two_series_with_one_lag_of_each_kind_have_the_textbook_counts()
    {
        Variance[] forms = [Variance.Constant(), Variance.Vech(), Variance.DiagonalVech(), Variance.Bekk(), Variance.DiagonalBekk(),
            Variance.ScalarBekk(), Variance.Garch(), Variance.Ccc(), Variance.Dcc()];
        Assert.Equal([3, 21, 9, 11, 7, 5, 6, 7, 8], forms.Select(form => form.Template(2).ParameterCount));
    }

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

    [Fact]
    public void The_criteria_count_the_means_that_a_space_time_model_centres_on()
    {
        Panel data = new Scenario(3, 1, 1, 50, 0, false, default, Seed: 1).Data(regressor: true);
        Mean[] means = [Mean.Gstar(Weights.Uniform()), Mean.Star(Weights.Uniform()), Mean.Gstar(Weights.Uniform(), centre: false)];
        Fit[] fits = Array.ConvertAll(means, mean => new Model(mean.WithRegressors("x"), Variance.Constant()).Fit(data));

        // The coefficients, the three means, and the six entries of Σ.
        Assert.Equal([9 + 3 + 6, 3 + 3 + 6, 9 + 6], fits.Select(fit => fit.ParameterCount));
        Close.Numbers(-2 * fits[0].LogLikelihood + 2 * 18, fits[0].Aic.Value);
        Assert.Matches(@"(?s)Parameters +18\n.*The count of parameters includes the series' means\.", fits[0].Summary());
    }

    [Fact]
    public void A_whole_model_counts_targeted_correlations_and_no_more_bekk_terms_than_a_vech_has_room_for()
    {
        Assert.Equal(2 + 8 + 1, Count(Variance.Dcc(), 2));
        Assert.Equal(4 + 14 + 6, Count(Variance.Dcc(), 4));
        Assert.Equal(2 + 19, Count(Variance.Bekk(terms: 2), 2));
        Assert.Equal(2 + 21, Count(Variance.Bekk(terms: 3), 2));

        static int Count(Variance variance, int n) =>
            new ModelForm(new ConstantMean(new double[n]), variance.Template(n), Distribution.Normal).ParameterCount;
    }
}
