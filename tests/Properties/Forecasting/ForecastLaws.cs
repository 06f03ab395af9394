namespace Mgarch.Properties;

/// <summary>Forecasts and simulations of whole models, for every mean.</summary>
public sealed class ForecastLaws
{
    [Law(15)]
    public void The_one_step_forecast_is_the_mean_and_the_covariance_of_the_next_row(Scenario s)
    {
        s = s with { Rows = 30, NearBoundary = false };
        Panel data = s.Data();
        CovarianceForm form = s.Admissible(Variance.Dcc(null, s.Arch, s.Garch).Template(data.Names.Count));
        foreach (Mean kind in Models.Means(s))
        {
            // One residual is too few for S, so the run starts from the model's long run.
            var model = new FittedModel(data.Names, kind.Draw(s, data), form);
            ForecastStep next = model.Run(data.Slice(0, model.Mean.Lags + 1)).Continue(data.Slice(0, s.Rows - 1)).Forecast(1).Steps[0];
            Matrix e = Replay.Residuals(model.Contents, data).OrThrow();

            Close.Vectors(data.Row(s.Rows - 1).Map((y, i) => y - e[e.Rows - 1, i]), next.Mean);
            Close.Covariances(form.Path(e, form.LongRunState).Last(), next.Covariance);
        }
    }

    [Law(15)]
    public void The_error_covariance_sums_the_effects_of_the_shocks_to_come(Scenario s)
    {
        const int Horizon = 6;
        s = s with { Rows = 30, NearBoundary = false };
        Panel data = s.Data();
        int n = data.Names.Count;
        CovarianceForm form = s.Admissible(Variance.DiagonalVech().Template(n));
        foreach (MeanForm mean in Models.Means(s).Select(kind => kind.Draw(s, data)))
        {
            var steps = new FittedModel(data.Names, mean, form).Run(data).Forecast(Horizon).Steps;
            var (calm, responses) = (Response(mean, -1), Arrays.Generate(n, j => Response(mean, j)));
            Matrix Psi(int lag) => Matrix.Create(n, n, (i, j) => responses[j][lag][i] - calm[lag][i]);

            Assert.All(steps, (step, k) => Close.Covariances(
                Matrix.Zero(n, n).Plus(k + 1, j => Psi(j) * steps[k - j].ConditionalCovariance * Psi(j).Transpose()), step.Covariance));
        }

        // The mean's own step after a unit shock to one series, or to none.
        ValueArray<ValueArray<double>> Response(MeanForm mean, int shocked)
        {
            var past = new MeanState(ValueArray.Generate(mean.Lags, data.Row), mean.MovingAverage.Map((_, k) => data.Row(k)));
            return ValueArray.Generate(Horizon, k =>
            {
                var shock = ValueArray.Generate(n, i => k == 0 && i == shocked ? 1.0 : 0);
                var value = mean.Step(past).Map((mu, i) => mu + shock[i]);
                past = past.Push(value, shock);
                return value;
            });
        }
    }

    [Law(15)]
    public void A_stationary_means_forecasts_approach_its_unconditional_mean(Scenario s)
    {
        Panel data = (s with { Rows = 30 }).Data();
        foreach (MeanForm mean in Models.Means(s).Select(kind => kind.Draw(s, data)))
        {
            int horizon = 20 + (int)(Math.Log(1e-14) / Math.Log(mean.Radius));
            Close.Vectors(mean.UnconditionalMean.Value, new FittedModel(data.Names, mean).Run(data).Forecast(horizon).Steps[^1].Mean);
        }
    }

    [Law(15)]
    public void A_simulation_is_its_seeds_normals_times_the_Cholesky_factor_of_H_and_a_longer_one_extends_it(Scenario s)
    {
        s = s with { Rows = 30, NearBoundary = false };
        Panel data = s.Data();
        int n = data.Names.Count;
        CovarianceForm form = s.Admissible(Variance.Bekk(s.Arch, s.Garch).Template(n));
        foreach (Mean kind in Models.Means(s))
        {
            FittedModel model = new FittedModel(data.Names, kind.Draw(s, data), form).Run(data);
            var (path, random) = (model.Simulate(6, s.Seed), new RandomSource(s.Seed));

            Assert.Equal(path.Slice(0, 4).Columns, model.Simulate(4, s.Seed).Columns);
            for (int t = 0; t < path.Rows; model = model.Continue(path.Slice(t++, 1)))
            {
                ForecastStep next = model.Forecast(1).Steps[0];
                var shock = Symmetric.Cholesky(next.Covariance) * ValueArray.Generate(n, _ => random.Normal());
                Close.Vectors(next.Mean.Map((mean, i) => mean + shock[i]), path.Row(t));
            }
        }
    }
}
