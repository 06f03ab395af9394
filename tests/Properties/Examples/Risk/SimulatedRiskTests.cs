using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Mgarch.Properties.Examples;

/// <summary>Forecasts by simulation, against figures that are known another way.</summary>
public sealed class SimulatedRiskTests
{
    private static readonly FittedModel Independent =
        new(["a", "b"], new ConstantMean([0.1, -0.2]), new ConstantCovariance(Matrix.FromRows([1, 0.6], [0.6, 4])));

    /// <summary>A sum of k such dates is normal, with k times the mean and the variance.</summary>
    [Fact]
    public void Nineteen_figures_in_twenty_lie_within_two_Monte_Carlo_errors_of_the_truth()
    {
        const int Seeds = 400;
        double mean = 3 * (0.1 + 0.2), deviation = Math.Sqrt(3 * (1 + 4 - 1.2)), z = Normal.InvCDF(0, 1, 0.975);
        double[] truth =
            [z * deviation - mean, Normal.PDF(0, 1, z) / 0.025 * deviation - mean, mean + Normal.InvCDF(0, 1, 0.9) * deviation];
        var covered = Arrays.Generate(Seeds, seed =>
        {
            var options = new SimulationOptions { Paths = 4000, Seed = seed, Probabilities = [0.9] };
            SimulatedOutcome sum = Independent.ForecastBySimulation(3, 0.975, Portfolio.FromWeights(1, -1), options).Steps[2].Summed[2];
            SimulatedFigure[] figures = [sum.ValueAtRisk, sum.ExpectedShortfall, sum.Quantiles[0]];
            return figures.Zip(truth, (figure, value) => Math.Abs(figure.Value - value) <= 1.96 * figure.Error).ToArray();
        });

        Assert.All([0, 1, 2], k => Assert.InRange(covered.Count(each => each[k]) / (double)Seeds, 0.92, 0.98));
    }

    /// <summary>The second return is normal given the first, so its tail is an integral over that one.</summary>
    [Fact]
    public void Garchs_second_step_has_the_tail_of_its_mixture_which_is_heavier_than_the_normals()
    {
        FittedModel model = new FittedModel(["y"], new ZeroMean(1), new Garch(0.2, [0.6], [0.2])).Run(Panel.FromSeries([1, -2, 0.5]));
        double first = model.Forecast(1).Steps[0].Covariance[0, 0];
        SimulatedOutcome found = model.ForecastBySimulation(2, 0.99, options: new() { Paths = 400_000 }).Steps[1].OnDate[0];
        double Mixed(Func<double, double> ofDeviation) =>
            GaussLegendreRule.Integrate(z => Normal.PDF(0, 1, z) * ofDeviation(Math.Sqrt(0.2 + (0.6 * z * z + 0.2) * first)), -9, 9, 128);
        double atRisk = MathNet.Numerics.RootFinding.Brent.FindRoot(loss => Mixed(s => Normal.CDF(0, s, -loss)) - 0.01, 0, 20);
        double shortfall = Mixed(s => s * Normal.PDF(0, 1, atRisk / s)) / 0.01;

        Close.Within(atRisk, found.ValueAtRisk.Value, 4 * found.ValueAtRisk.Error);
        Close.Within(shortfall, found.ExpectedShortfall.Value, 4 * found.ExpectedShortfall.Error);
        Assert.InRange(model.ForecastRisk(Portfolio.Equal, 2, 0.99).Steps[1].ExpectedShortfall, 0, 0.9 * shortfall);
    }

    [Fact]
    public void Resampling_draws_the_datas_own_residuals()
    {
        Panel data = Panel.FromSeries(Arrays.Generate(200, t => t % 10 == 0 ? -9.0 : 1));
        FittedModel model = new FittedModel(["y"], new ZeroMean(1), new ConstantCovariance(Matrix.FromRows([4.0]))).Run(data);
        SimulatedForecast forecast = model.ForecastBySimulation(2, 0.95, options: new() { Resample = true }, sample: data);

        Assert.Equal([-9, 1, 1], forecast.Steps[1].OnDate[0].Quantiles.Map(quantile => quantile.Value));
        // Two falls have the probability 0.01, and one fall 0.18.
        Assert.Equal(8, forecast.Steps[1].Summed[0].ValueAtRisk.Value);
        Close.Within(0.2 * 18 + 0.8 * 8, forecast.Steps[1].Summed[0].ExpectedShortfall.Value, 0.8);
        Assert.Contains("no residuals to resample",
            Assert.Throws<MgarchException>(() => model.ForecastBySimulation(options: new() { Resample = true })).Message);
    }

    [Fact]
    public void Differenced_series_are_simulated_in_levels_and_not_summed()
    {
        Panel levels = Panel.FromSeries([.. Independent.Simulate(200, seed: 1)["a"].Map(change => 50 + change)]);
        Fit fit = new Model(Mean.Arma(1), Variance.Constant()).Fit(levels.BoxCox(0.5).Difference());
        SimulatedStep step = fit.ForecastBySimulation(4, 0.9, options: new() { Paths = 100_000 }).Steps[3];
        ForecastStep exact = fit.Forecast(4, 0.9).Steps[3];

        Assert.Empty(step.Summed);
        Assert.All(step.OnDate[0].Quantiles.Zip([exact.Lower[0].Value, exact.Mean[0], exact.Upper[0].Value]),
            pair => Close.Within(pair.Second, pair.First.Value, 4 * pair.First.Error));
    }

    [Fact]
    public void A_seed_gives_the_same_paths_and_a_shorter_horizon_their_start()
    {
        SimulatedForecast Of(int horizon, long seed) => Independent.ForecastBySimulation(horizon, options: new() { Seed = seed });

        Assert.Equal(Of(2, 7).Steps, Of(3, 7).Steps[..2]);
        Assert.NotEqual(Of(2, 7).Steps, Of(2, 8).Steps);
        Assert.Contains("at least 4000",
            Assert.Throws<MgarchException>(() => Independent.ForecastBySimulation(1, 0.99, options: new() { Paths = 3999 })).Message);
    }

    /// <summary>Only the first series has just had a shock, so its variance falls over the horizon.</summary>
    [Fact]
    public void The_least_variance_weights_are_those_of_the_first_date_throughout()
    {
        var margins = new ConditionalCorrelation([new Garch(0.5, [0.3], [0.2]), new Garch(1, [], [])], new Ccc(Matrix.Identity(2)));
        FittedModel model = new FittedModel(["a", "b"], new ZeroMean(2), margins).Run(new(["a", "b"], [[1, -1, 6], [1, -1, 1]]));
        double h = model.Forecast(1).Steps[0].Covariance[0, 0];
        var few = new SimulationOptions { Paths = 1000 };

        SimulatedForecast found = model.ForecastBySimulation(4, portfolio: Portfolio.MinimumVariance, options: few);

        Close.Vectors([1 / (1 + h), h / (1 + h)], found.Weights);
        Assert.Equal(model.ForecastBySimulation(4, portfolio: Portfolio.FromWeights([.. found.Weights]), options: few).Steps, found.Steps);
    }

    [Fact]
    public void A_backtest_scores_the_true_models_risk_over_the_horizon_on_origins_apart()
    {
        Panel data = Independent.Simulate(2500, seed: 5);
        var options = new BacktestOptions
        {
            Window = 1000,
            RefitEvery = 500,
            Horizon = 3,
            Level = 0.9,
            Portfolio = Portfolio.Equal,
            Simulation = new() { Paths = 500 },
        };
        Backtest backtest = new Model(Mean.Constant(), Variance.Constant()).Backtest(data, options);

        Assert.Equal(["a", "b", "portfolio"], backtest.HorizonScores.Map(score => score.Name));
        Assert.All(backtest.HorizonScores, score =>
        {
            Assert.Equal((1498, 500), (score.Observations, score.Test.Observations));
            Assert.InRange(score.Violations / 1498.0, 0.065, 0.135);
            Assert.InRange(score.RealisedShortfall.Value / score.ExpectedShortfall.Value, 0.88, 1.12);
        });
        Assert.InRange(backtest.ValueAtRiskTest.Violations / 1500.0, 0.075, 0.125);
        Assert.InRange(backtest.Scores[2].Series[1].Coverage, 0.87, 0.93);
    }
}
