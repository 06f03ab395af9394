namespace Mgarch.Properties;

// Stationarity, and the expected path of H.
public abstract partial class FormLaws
{
    [Law]
    public void The_unconditional_covariance_is_a_fixed_point_of_the_forecast(Scenario s)
    {
        CovarianceForm form = Form(s);
        Matrix sigma = form.UnconditionalCovariance;
        CovarianceState state = form.Start(sigma, StartUp.Presample);
        for (int step = 0; step < 5; step++, state = form.Advance(state, form.Next(state), null))
            Close.Covariances(sigma, form.Next(state));
    }

    [Law(15)]
    public void Below_a_radius_of_one_forecasts_approach_the_unconditional_covariance(Scenario s)
    {
        // A radius of 1 − 1e-6 would need millions of steps.
        CovarianceForm form = Form(s with { NearBoundary = false });
        while (form.Radius > 0.9)
            form = form.WithParameters(form.Values.Map(value => 0.9 * value));
        Panel data = Panel.FromArray((3 * s.Shocks(form.Dimension)).ToArray());
        int horizon = 20 + (int)(Math.Log(1e-14) / Math.Log(form.Radius));
        Forecast forecast = new FittedModel(data.Names, new ZeroMean(form.Dimension), form).Run(data).Forecast(horizon);

        Assert.True(form.IsStationary);
        Close.Covariances(form.UnconditionalCovariance, forecast.Steps[^1].ConditionalCovariance);
    }

    /// <summary>
    /// The recursion keeps the order of semidefinite matrices, so by Perron and Frobenius its radius ρ has a semidefinite
    /// eigenvector X, which can be scaled to lie just below I. From I, then, E[H] at step k is at least ρ^k X.
    /// </summary>
    [Law(15)]
    public void Above_a_radius_of_one_forecasts_diverge_at_least_at_that_rate(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        while (form.Memory > 0 && form.Radius < 1.01)
            form = Inflated(form);
        var expected = Forecaster.Expectations(form, form.Start(Matrix.Identity(form.Dimension), StartUp.Presample), 150);

        // A form without a memory is stationary whatever its values.
        Assert.Equal(form.Memory == 0, form.IsStationary);
        Assert.Equal(form.IsStationary, form.UnconditionalCovariance is not null);
        Assert.Equal(form.IsStationary, form.Conditions.All(c => c.Guarantee != Guarantee.Stationarity || c.Holds));
        Assert.Null(form.HalfLife);
        Assert.All(expected, (h, k) => Assert.InRange(h.Diagonal.Sum(), Math.Pow(form.Radius, k + 1), double.MaxValue));

        // A correlation is bounded, so only the margins can explode.
        static CovarianceForm Inflated(CovarianceForm form) => form is ConditionalCorrelation whole
            ? whole with { Margins = whole.Margins.Map(Inflated) }
            : form.WithParameters(form.Values.Map(value => 1.1 * value));
    }

    /// <summary>
    /// The 2N shocks ±√N L e_i have the mean 0 and the covariance LL' = H, so the average over their tree is the exact expectation
    /// of anything that is linear in εε'.
    /// </summary>
    [Law(15)]
    public void Forecasts_are_exact_expectations_and_at_least_the_variances_where_the_form_says_otherwise(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        int n = form.Dimension;
        Panel data = Panel.FromArray(s.Shocks(n).ToArray());
        FittedModel model = new FittedModel(data.Names, new ZeroMean(n), form, startUp: s.StartUp).Run(data);

        Assert.All(model.Forecast(3).Steps, (step, k) =>
        {
            Matrix exact = Expected(model.Instance.State.Covariance, k);
            Close.Vectors(exact.Diagonal, step.ConditionalCovariance.Diagonal);
            if (k == 0 || form.Approximation is null)
                Close.Covariances(exact, step.ConditionalCovariance);
        });

        Matrix Expected(CovarianceState state, int ahead)
        {
            Matrix h = form.Next(state), root = Math.Sqrt(n) * Symmetric.Cholesky(h);
            return ahead == 0 ? h : 0.5 / n * Matrix.Zero(n, n).Plus(2 * n, k =>
                Expected(form.Advance(state, h, root.Column(k / 2).Map(x => k % 2 == 0 ? x : -x)), ahead - 1));
        }
    }
}
