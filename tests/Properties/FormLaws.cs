namespace Mgarch.Properties;

/// <summary>The laws that hold for every covariance form.</summary>
public abstract class FormLaws(Func<Scenario, Variance> variance, int leastSeries = 1, int mostSeries = 5)
{
    [Law]
    public void The_kernel_gives_the_likelihood_of_the_plain_definition(Scenario s)
    {
        CovarianceForm form = Form(s);
        KernelCheck.Value(form, Distribution.Normal, s.Shocks(form.Dimension), s.StartUp);
    }

    [Law]
    public void The_kernels_gradient_is_the_derivative_of_its_value(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        KernelCheck.Gradient(form, Distribution.Normal, s.Shocks(form.Dimension), s.StartUp);
    }

    [Law]
    public void Packing_round_trips(Scenario s)
    {
        CovarianceForm form = Form(s);
        Assert.Equal(form, form.WithParameters(form.Values));
        Assert.Equal(form.ParameterCount, form.Region.Size);
        Assert.Distinct(form.Parameters.Select(p => p.Symbol));
    }

    [Law]
    public void The_region_finds_the_coordinates_of_its_own_points(Scenario s)
    {
        CovarianceForm form = Form(s);
        double[] again = form.Region.At(form.Region.Locate(form.Values.Span));
        Assert.All(form.Parameters, (p, k) => Close.Numbers(p.Value, again[k], what: p.Symbol.ToString()));
    }

    [Law]
    public void An_admissible_form_keeps_H_positive_definite_under_huge_shocks(Scenario s)
    {
        CovarianceForm form = Form(s);
        Matrix shocks = s.Shocks(form.Dimension);
        Matrix huge = Matrix.Create(shocks.Rows, shocks.Columns, (t, i) => shocks[t, i] * (t % 7 == 3 ? 1e4 : t % 7 > 4 ? 0 : 1));
        Assert.All(form.Path(huge, form.Start(s.Correlation(form.Dimension), s.StartUp)), h =>
            Assert.True(Symmetric.Definiteness(h) > -1e-14));
    }

    [Law]
    public void Rescaling_the_form_and_the_shocks_rescales_the_path(Scenario s)
    {
        CovarianceForm form = Form(s);
        var units = s.Units(form.Dimension);
        Matrix shocks = s.Shocks(form.Dimension);
        CovarianceForm rescaled = form.Rescale(units);
        Close.Paths(form.Path(shocks, s.StartUp).Select(h => Symmetric.Scale(h, units)),
            rescaled.Path(shocks * Matrix.FromDiagonal(units), s.StartUp));
        Close.Numbers(form.Persistence, rescaled.Persistence);
        Assert.True(rescaled.GuaranteesPositiveDefiniteness && rescaled.IsStationary);
    }

    [Law]
    public void The_unconditional_covariance_is_a_fixed_point_of_the_forecast(Scenario s)
    {
        CovarianceForm form = Form(s);
        Matrix sigma = form.UnconditionalCovariance;
        CovarianceState state = form.Start(sigma, StartUp.Presample);
        for (int step = 0; step < 5; step++, state = form.Advance(state, form.Next(state), null))
            Close.Covariances(sigma, form.Next(state));
    }

    [Law]
    public void A_model_file_gives_back_an_equal_model_with_the_same_forecasts(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        var units = s.Units(form.Dimension);
        Panel data = Panel.FromArray((s.Shocks(form.Dimension) * Matrix.FromDiagonal(units)).ToArray());
        FittedModel model = new FittedModel(data.Names, new ZeroMean(form.Dimension), form.Rescale(units), startUp: s.StartUp).Run(data);
        FittedModel loaded = Model.Parse(model.ToJson());
        Assert.Equal(model, loaded);
        Assert.Equal(model.Forecast(5), loaded.Forecast(5));
    }

    [Law(4)]
    public void A_fit_is_the_same_in_any_units_and_on_any_number_of_threads(Scenario s)
    {
        var (model, _, data) = Sample(s);
        var units = (s with { Decades = 8 }).Units(data.Columns);
        var options = new FitOptions { StartUp = s.StartUp, Threads = 1 };
        Fit fit = model.Fit(data.ToArray(), options), rescaled = model.Fit((data * Matrix.FromDiagonal(units)).ToArray(), options);
        Fit parallel = model.Fit(data.ToArray(), options with { Threads = 3 });

        Assert.Equal(fit.Parameters, parallel.Parameters);
        Assert.Equal(fit.LogLikelihood, rescaled.LogLikelihood + data.Rows * units.Sum(Math.Log), Close.Maximum);
        var expected = fit.Form.Covariance.Rescale(units).Reported.Values;
        Assert.All(rescaled.Parameters.Skip(data.Columns).Index().Where(p => p.Item.StandardError > 0),
            p => Assert.Equal(expected[p.Index], p.Item.Estimate, Close.Estimate * p.Item.StandardError.Value));
    }

    [Law(4)]
    public void A_joint_fit_is_admissible_and_at_least_as_likely_as_the_truth(Scenario s)
    {
        var (model, truth, data) = Sample(s);
        Fit fit = model.Fit(data.ToArray(), new() { Method = Method.Joint });
        var generator = new ModelForm(new ZeroMean(data.Columns), truth.Target(data, StartUp.Presample), Distribution.Normal);

        Assert.True(fit.Converged);
        Assert.All(fit.Form.Covariance.Conditions, condition => Assert.True(condition.Holds, condition.ToString()));
        Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix()).Sum(), fit.LogLikelihood);
        Assert.InRange(fit.LogLikelihood, generator.LogDensities(data).Sum(), double.MaxValue);
    }

    private CovarianceForm Form(Scenario s) => s.Admissible(variance(s).Template(Math.Clamp(s.Series, leastSeries, mostSeries)));

    /// <summary>Fits are kept small, so that the suite stays quick.</summary>
    private (Model, CovarianceForm, Matrix) Sample(Scenario s)
    {
        s = s with { Series = Math.Min(s.Series, 2), Arch = 1, Garch = Math.Min(s.Garch, 1), Rows = 600, NearBoundary = false };
        CovarianceForm truth = Form(s);
        return (new(Mean.Constant(), variance(s)), truth, s.Simulate(truth));
    }
}
