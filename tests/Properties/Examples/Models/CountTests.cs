namespace Mgarch.Properties.Examples;

public sealed class CountTests
{
    [Fact]
    public void Two_series_with_one_lag_of_each_kind_have_the_textbook_counts()
    {
        Variance[] forms = [Variance.Constant(), Variance.Vech(), Variance.DiagonalVech(), Variance.Bekk(), Variance.DiagonalBekk(),
            Variance.ScalarBekk(), Variance.Garch(), Variance.Ccc(), Variance.Dcc()];
        Assert.Equal([3, 21, 9, 11, 7, 5, 6, 7, 8], forms.Select(form => form.Template(2).ParameterCount));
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
