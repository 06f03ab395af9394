namespace Mgarch.Properties;

/// <summary>The laws that hold for every covariance form. This file has those of its kernel and its parameters.</summary>
public abstract partial class FormLaws(Func<Scenario, Variance> variance, int leastSeries = 1, int mostSeries = 5)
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

    private CovarianceForm Form(Scenario s) => s.Admissible(variance(s).Template(Math.Clamp(s.Series, leastSeries, mostSeries)));
}
