namespace Mgarch.Laws;

// Stationarity, and the expected path of H.
public abstract partial class FormLaws
{
    [Law]
    public void The_unconditional_covariance_is_a_fixed_point_of_the_forecast(Scenario s)
    {
        CovarianceForm form = linear || integrated ? Form(s) : Fading(s);
        Matrix sigma = IsSimulated(form) && !integrated ? form.LongRunLevel : form.UnconditionalCovariance;
        if (integrated)
        {
            Assert.Null(sigma);
            Close.Numbers(1, form.Radius, what: "The radius");
        }
        else if (linear)
        {
            Assert.All(Stepped(form, sigma).Take(5), h => Close.Covariances(sigma, h));
        }
        else
        {
            // The step's own fixed point is not E[H], by Jensen's inequality, but there is just one.
            Close.Covariances(Stepped(form, sigma).ElementAt(Horizon(form)), Stepped(form, 3 * sigma).ElementAt(Horizon(form)));
        }
    }

    [Law(15)]
    public void Below_a_radius_of_one_forecasts_approach_the_unconditional_covariance(Scenario s)
    {
        if (integrated)
        {
            ForecastsRememberTheirStart(Form(s));
            return;
        }
        CovarianceForm form = Fading(s);
        if (IsSimulated(form))
        {
            // Simulated forecasts never settle, so it is the recursion of expected values that must forget its start.
            Matrix Last(double size) => Stepped(form, size * form.LongRunLevel).ElementAt(Horizon(form));
            Close.Vectors(form.LongRunLevel.Diagonal, Last(3).Diagonal);
            return;
        }
        // Shocks that are not its own can carry a nonlinear state any distance away, and the horizon allows for a modest one.
        Panel data = Panel.FromArray((linear ? 3 * s.Shocks(form.Dimension) : s.Simulate(form)).ToArray());
        Forecast forecast = new FittedModel(data.Names, new ZeroMean(form.Dimension), form).Run(data).Forecast(Horizon(form));

        Assert.True(form.IsStationary);
        Close.Covariances(form.UnconditionalCovariance, forecast.Steps[^1].ConditionalCovariance);
    }

    /// <summary>
    /// A linear recursion keeps the order of semidefinite matrices, so by Perron and Frobenius its radius ρ has a semidefinite
    /// eigenvector X, which can be scaled to lie just below I. From I, then, E[H] at step k is at least ρ^k X. A nonlinear one
    /// has no such rate, and may run to zero.
    /// </summary>
    [Law(15)]
    public void Above_a_radius_of_one_forecasts_diverge_at_least_at_that_rate(Scenario s)
    {
        // Without a GARCH lag, EGARCH is stationary whatever its values.
        CovarianceForm form = Form(s with { NearBoundary = false, Garch = linear ? s.Garch : Math.Max(s.Garch, 1) });
        form = Until(form, Inflated, f => integrated || f.Memory == 0 || f.Radius >= 1.01);
        var expected = IsSimulated(form) ? Stepped(form, Matrix.Identity(form.Dimension)) : ExpectedFrom(form, 1);

        // So is a form without a memory.
        Assert.Equal(form.Memory == 0, form.IsStationary);
        Assert.Equal(form.IsStationary, form.UnconditionalCovariance is not null);
        Assert.Equal(form.IsStationary || integrated, form.Conditions.All(c => c.Guarantee != Guarantee.Stationarity || c.Holds));
        Assert.Null(form.HalfLife);
        // At a radius of exactly 1 the bound is attained, and so holds only to rounding.
        double least = integrated ? 1 - Close.Rounding : 1;
        if (!integrated && form.Stages.VarianceForms.Any(part => part is { Targeted.Count: > 0, CorrelationParameters: 0 }))
        {
            // A targeted intercept turns negative, so the path may leave in either direction once a shock moves it.
            CovarianceState start = form.Start(Matrix.Identity(form.Dimension), StartUp.Presample);
            CovarianceState shocked = form.Advance(start, form.Next(start), s.Shocks(form.Dimension).Row(0));
            Assert.Contains(Stepped(form, shocked).Take(5000), h => !(h.LargestEntry < 1e6));
        }
        else if (linear)
            Assert.All(expected.Take(150), (h, k) => Assert.InRange(Trace(h), least * Math.Pow(form.Radius, k + 1), double.MaxValue));
        else if (!integrated)
            Assert.Contains(expected.Take(5000), h => h.Diagonal.Any(v => v is not (> 1e-6 and < 1e6)));

        // A correlation is bounded, so only the margins can explode.
        static CovarianceForm Inflated(CovarianceForm form) => form is ConditionalCorrelation whole
            ? whole with { Margins = whole.Margins.Map(Inflated) }
            : form.WithParameters(form.Values.Map((value, k) => (k < form.ParameterCount - form.CorrelationParameters ? 1.1 : 1) * value));
    }

    [Law(15)]
    public void Forecasts_are_exact_expectations_and_at_least_the_variances_where_the_form_says_otherwise(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        Panel data = Panel.FromArray(s.Shocks(form.Dimension).ToArray());
        FittedModel model = new FittedModel(data.Names, new ZeroMean(form.Dimension), form, startUp: s.StartUp).Run(data);
        CovarianceState state = model.Contents.State.Covariance;
        if (IsSimulated(form))
        {
            SimulatedForecastsAreNearTheirExpectation(model, s);
            return;
        }

        Assert.All(model.Forecast(3).Steps.Select(step => step.ConditionalCovariance), (forecast, k) =>
        {
            if (linear || k == 0)
            {
                Matrix exact = Expectation.OfLinear(form, state, k);
                Close.Vectors(exact.Diagonal, forecast.Diagonal);
                if (k == 0 || form.Approximation is null)
                    Close.Covariances(exact, forecast);
            }
            else if (form is ConditionalCorrelation whole)
            {
                Close.Vectors(whole.Margins.Map((margin, i) => Expectation.OfOneSeries(margin, state.Parts[i], k)), forecast.Diagonal);
            }
            else if (form.Dimension == 1)
            {
                Close.Numbers(Expectation.OfOneSeries(form, state, k), forecast[0, 0]);
            }
        });
    }

    /// <summary>The second step against draws of its own, within six standard errors of the two averages together.</summary>
    private static void SimulatedForecastsAreNearTheirExpectation(FittedModel model, Scenario s)
    {
        const int Draws = 1500;
        var (form, state, random) = (model.Covariance, model.Contents.State.Covariance, new RandomSource(s.Seed));
        Matrix next = form.Next(state), factor = Symmetric.Cholesky(next);
        Matrix[] draws = Arrays.Generate(Draws, _ =>
            form.Next(form.Advance(state, next, factor * Distribution.Normal.Draw(random, form.Dimension))));
        Forecast forecast = model.Forecast(2);

        Close.Covariances(next, forecast.Steps[0].ConditionalCovariance);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("seeded paths", StringComparison.Ordinal));
        foreach (var (i, j) in Vech.Cells(form.Dimension))
        {
            double mean = draws.Average(h => h[i, j]), variance = draws.Average(h => (h[i, j] - mean) * (h[i, j] - mean));
            double error = Math.Sqrt(variance * (1.0 / Draws + 1e-4)) + Close.Rounding * next[i, i];
            Close.Within(mean, forecast.Steps[1].ConditionalCovariance[i, j], 6 * error, "An entry of E[H]");
        }
    }

    /// <summary>By the same eigenvector, with ρ = 1, a start that is higher by I keeps a linear forecast higher by X for ever.</summary>
    private void ForecastsRememberTheirStart(CovarianceForm form)
    {
        double gap = Trace(ExpectedFrom(form, 2).ElementAt(300)) - Trace(ExpectedFrom(form, 1).ElementAt(300));
        Assert.InRange(gap, linear ? 1 - Close.Rounding : double.Epsilon, double.MaxValue);
    }

    private static double Trace(Matrix h) => h.Diagonal.Sum();

    private static IEnumerable<Matrix> ExpectedFrom(CovarianceForm form, double variances) =>
        form.Expectations(form.Start(variances * Matrix.Identity(form.Dimension), StartUp.Presample));

    /// <summary>H on each date when no shock is known.</summary>
    private static IEnumerable<Matrix> Stepped(CovarianceForm form, Matrix start) =>
        Stepped(form, form.Start(start, StartUp.Presample));

    private static IEnumerable<Matrix> Stepped(CovarianceForm form, CovarianceState state)
    {
        for (; ; state = form.Advance(state, form.Next(state), null))
            yield return form.Next(state);
    }

    /// <summary>The steps after which the start is lost in rounding.</summary>
    private static int Horizon(CovarianceForm form) => 20 + (int)(Math.Log(1e-14) / Math.Log(form.Radius));

    private static CovarianceForm Until(CovarianceForm form, Func<CovarianceForm, CovarianceForm> change, Func<CovarianceForm, bool> done)
    {
        for (int times = 0; !done(form); times++, form = change(form))
            Assert.True(times < 500, $"Scaling the values leaves the radius at {form.Radius}. If it is always 1, pass integrated: true.");
        return form;
    }

    /// <summary>A form that soon forgets its past. A radius of 1 − 1e-6 would need millions of steps.</summary>
    private CovarianceForm Fading(Scenario s) =>
        Until(Form(s with { NearBoundary = false }), f => f.WithParameters(f.Values.Map(value => 0.9 * value)), f => f.Radius <= 0.9);
}
