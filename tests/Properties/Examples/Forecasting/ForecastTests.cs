using System.Globalization;

namespace Mgarch.Properties.Examples;

public sealed class ForecastTests
{
    private static readonly Scenario Base = new(2, 3, 2, 60, 0, false, StartUp.Presample, Seed: 21);

    /// <summary>Three lags, so that the five steps lie below, at and above the order.</summary>
    public static TheoryData<int, string, int> Cases =>
        new() { { 2, "bekk", 0 }, { 4, "dvech", 0 }, { 5, "vech", 1 }, { 3, "garch", 2 }, { 4, "dcc", 0 } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_formulas_agree_with_simulation(int mean, string kind, int differences)
    {
        const int Paths = 6000, Horizon = 5;
        Variance variance = kind switch
        {
            "bekk" => Variance.Bekk(3, 2),
            "dvech" => Variance.DiagonalVech(3, 2),
            "vech" => Variance.Vech(2, 3),
            "garch" => Variance.Garch(3, 2),
            _ => Variance.Dcc(Variance.Garch(3, 2), 2, 3),
        };
        Panel data = Base.Data();
        FittedModel model = new FittedModel(data.Names, Models.Means(Base)[mean].Draw(Base, data), Base.Admissible(variance.Template(2)))
            .Run(data.Difference(differences));
        Panel[] paths = Arrays.Generate(Paths, seed => model.Simulate(Horizon, seed));

        foreach (var (k, step) in model.Forecast(Horizon).Steps.Index())
            foreach (var (i, j) in Vech.Cells(2))
            {
                WithinSamplingError(step.Mean[i], paths.Select(path => path.Columns[i][k]));
                WithinSamplingError(
                    step.Covariance[i, j], paths.Select(path => (path.Columns[i][k] - step.Mean[i]) * (path.Columns[j][k] - step.Mean[j])));
            }

        static void WithinSamplingError(double expected, IEnumerable<double> draws) =>
            Close.Within(
                expected, draws.Average(), 4 * Math.Sqrt(draws.Average(x => (x - expected) * (x - expected)) / Paths));
    }

    /// <summary>The shocks are small beside the levels, so that Box-Cox is nearly linear over their range.</summary>
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void One_step_intervals_cover_simulated_outcomes_at_their_level(bool fatTails, bool boxCox)
    {
        const int Paths = 5000;
        Panel prices = Panel.FromSeries([400, 410, 405, 420]);
        var model = new FittedModel(
                ["y"], new VarMean([1], [Matrix.FromRows([0.3])]), new Garch(200, [0.1], [0.6]),
                fatTails ? new StudentT(6) : null)
            .Run((boxCox ? prices.BoxCox(0.5) : prices).InPercent().Difference());
        ForecastStep step = model.Forecast(1, level: 0.6).Steps[0];
        double[] outcomes = Arrays.Generate(Paths, seed => model.Simulate(1, seed)["y"][0]);

        WithinSamplingError(0.2, y => y < step.Lower[0] ? 1 : 0);
        WithinSamplingError(0.5, y => y < step.Mean[0] ? 1 : 0);
        WithinSamplingError(0.2, y => y > step.Upper[0] ? 1 : 0);
        WithinSamplingError(step.Covariance[0, 0], y => Math.Pow(y - step.Mean[0], 2));

        void WithinSamplingError(double expected, Func<double, double> of)
        {
            double error = Math.Sqrt(outcomes.Average(y => Math.Pow(of(y) - expected, 2)) / Paths);
            Assert.Equal(expected, outcomes.Average(of), 4 * error);
        }
    }

    [Fact]
    public void Garch_forecasts_decay_geometrically_to_the_unconditional_variance()
    {
        // S = 5, so the first variance is 1 + 0.9 · 5.
        var model = new FittedModel(["y"], new ZeroMean(1), new Garch(1, [0.2], [0.7])).Run(Panel.FromSeries([1, 3]));
        double next = 1 + 0.2 * 9 + 0.7 * (1 + 0.2 * 1 + 0.7 * 5.5);
        Assert.All(model.Forecast(30, level: 0.9).Steps, (step, k) =>
        {
            Close.Numbers(10 + Math.Pow(0.9, k) * (next - 10), step.ConditionalCovariance[0, 0]);
            Close.Numbers(1.6448536269514722 * Math.Sqrt(step.Covariance[0, 0]), step.Upper[0].Value);
        });
    }

    [Fact]
    public void A_random_walk_in_logs_is_forecast_in_the_datas_levels()
    {
        Panel prices = Panel.FromSeries([40, 45, 50]);
        var model = new FittedModel(["y"], new ConstantMean([0.1]), new ConstantCovariance(Matrix.FromRows([0.04])));

        Assert.All(model.Run(prices.BoxCox(0).Difference()).Forecast(4).Steps, step =>
        {
            Close.Numbers(50 * Math.Exp(0.1 * step.Step), step.Mean[0]);
            Close.Numbers(50 * Math.Exp(0.1 * step.Step - 1.959963984540054 * 0.2 * Math.Sqrt(step.Step)), step.Lower[0].Value);
        });
        Assert.All(model.Run(prices.LogReturns()).Forecast(4).Steps, step => Assert.Equal(0.1, step.Mean[0]));
        Close.Numbers(Math.Pow(Math.Sqrt(50) + 0.05, 2), model.Run(prices.BoxCox(0.5).Difference()).Forecast(1).Steps[0].Mean[0]);
        Assert.Null(
            new FittedModel(["y"], new ZeroMean(1), model.Covariance).Run(prices.BoxCox(-1).Difference()).Forecast(1).Steps[0].Upper[0]);
    }

    [Fact]
    public void Regressors_need_future_values_which_are_transformed_like_their_past()
    {
        var mean = new RegressionMean(new ConstantMean([1]), ["x"], Matrix.FromRows([2]), [0]);
        var model = new FittedModel(["y"], mean).Run(new Panel(["x", "y"], [[3, 5], [10, 20]]).Difference());

        Assert.IsType<Error.MissingRegressors>(Assert.Throws<MgarchException>(() => model.Forecast(2)).Error);
        Assert.IsType<Error.MissingRegressors>(
            Assert.Throws<MgarchException>(() => model.Forecast(2, regressors: Panel.FromSeries([6], "x"))).Error);
        Assert.Equal([23, 30], model.Forecast(2, regressors: Panel.FromSeries([6, 9], "x")).Steps.Select(step => step.Mean[0]));
    }

    [Fact]
    public void A_dummy_passes_through_returns_and_its_future_must_follow_on()
    {
        var data = new Panel(["y", "d"], [[100, 110, 99], [0, 1, 0]], [new(2020, 1, 1), new(2020, 4, 1), new(2020, 7, 1)]);
        var mean = new RegressionMean(new ZeroMean(1), ["d"], Matrix.FromRows([0.5]), [0]);
        FittedModel model = Model.Parse(new FittedModel(["y"], mean).Run(data.SimpleReturns()).ToJson());

        Assert.Equal(0.5, model.Forecast(1, regressors: new(["d"], [[1]], [new(2020, 10, 1)])).Steps[0].Mean[0]);
        var late = Assert.Throws<MgarchException>(() => model.Forecast(1, regressors: new(["d"], [[1]], [new(2021, 1, 1)])));
        Assert.Contains("Add the rows between", late.Message);
        Assert.Contains("d holds only 0 and 1",
            Assert.Throws<MgarchException>(() => new Model(Mean.Zero(), Variance.Constant()).Fit(data.LogReturns())).Message);
    }

    [Theory]
    [InlineData("2024-01-05 2024-01-08 2024-01-10 2024-01-11 2024-01-12", "2024-01-15 2024-01-16")]
    [InlineData("2024-01-04 2024-01-05 2024-01-06 2024-01-07", "2024-01-08 2024-01-09")]
    [InlineData("2023-12-18 2023-12-25 2024-01-01", "2024-01-08 2024-01-15")]
    [InlineData("2023-11-30 2023-12-31 2024-01-31", "2024-02-29 2024-03-31")]
    [InlineData("1978-04-01 1978-07-01 1978-10-01", "1979-01-01 1979-04-01")]
    [InlineData("2020-01-01 2021-01-01", "2022-01-01 2023-01-01")]
    [InlineData("2024-01-01T22:00:00 2024-01-01T23:00:00", "2024-01-02 2024-01-02T01:00:00")]
    public void Forecast_dates_continue_the_datas_calendar(string known, string expected)
    {
        DateTime[] dates = [.. known.Split(' ').Select(text => DateTime.Parse(text, CultureInfo.InvariantCulture))];
        var model = new FittedModel(["y"], new ZeroMean(1)).Run(new(["y"], [new double[dates.Length]], dates));
        Assert.Equal(expected.Split(' '), model.Forecast(2).Steps.Select(step => Panel.Iso(step.Date.Value)));
    }

    /// <summary>The figures are scipy's boxcox with alpha = 0.05.</summary>
    [Fact]
    public void Box_cox_finds_the_maximum_likelihood_lambda_and_its_interval()
    {
        BoxCoxEstimate found = Panel.FromSeries(Arrays.Generate(60, t => Math.Pow(5 + 3 * Math.Sin(t) + Math.Cos(7 * t), 3)))
            .EstimateBoxCox();
        Assert.Equal([0.2676607, 0.0965420, 0.4514678], new[] { found.Lambda, found.Lower, found.Upper }, (x, y) => Math.Abs(x - y) < 1e-6);
    }
}
