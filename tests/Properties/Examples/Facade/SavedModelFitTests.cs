using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>However a model was come by, its file gives back an equal model with equal forecasts.</summary>
public sealed class SavedModelFitTests
{
    private static readonly DateTime[] Dates = Days("Mon Tue Wed Thu Fri", "2020-01-01", "2021-06-30");

    private static readonly Panel Undated = new FittedModel(
        ["a", "b"], new ZeroMean(2),
        new ConditionalCorrelation(
            [new Garch(0.1, [0.15], [0.75]), new Garch(2, [0.2], [0.6])], new Dcc([0.08], [0.85], Matrix.FromRows([1, 0.5], [0.5, 1]))))
        .Simulate(Dates.Length, seed: 3);

    private static readonly Panel Dated = Undated with { Dates = Dates }, Early = Dated.Slice(0, 300);

    private static readonly Dictionary<string, Model> Models = new()
    {
        ["VAR and DCC"] = new(Mean.Var(), Variance.Dcc(), Distribution.StudentT),
        ["ARMA and diagonal BEKK"] = new(Mean.Arma(1, 1), Variance.DiagonalBekk()),
        ["formulas"] = new(Rewritten.Arma, Rewritten.Dcc),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_way_of_getting_a_model_gives_one_that_its_file_restores(string name)
    {
        Model model = Models[name];
        var quick = new FitOptions { Starts = 1 };
        FittedModel fitted = model.Fit(Early, quick).Model, undated = model.Fit(Undated.Slice(0, 300), quick).Model;
        FittedModel typed = new(fitted.Series, new ZeroMean(2), fitted.Covariance, fitted.Distribution);
        FittedModel[] warned =
        [
            undated.Continue(Undated.Slice(300, 20)), undated.Continue(Undated.Slice(0, 300)), undated.Continue(Dated.Slice(300, 20)),
            fitted.Continue(Undated.Slice(300, 20)), fitted.Continue(Early), fitted.Continue(Dated.Slice(302, 20)),
        ];
        FittedModel[] others =
        [
            fitted, undated, typed, typed.Run(Dated), typed.Continue(Dated), fitted.Continue(Dated), fitted.Refit(Dated).Model,
            warned[0].Run(Dated), Model.Parse(warned[0].ToJson(), model).Continue(Undated.Slice(320, 5)),
            model.Fit(Early.Difference(1), quick).Model, model.Hedge(Early, new() { Fit = quick, Holdout = 0 }).Fit.Model,
            Study.Of(Early, new() { MaxLags = 1, Variances = [Variance.Ccc()], Fit = quick }).Fit.Model,
        ];

        Assert.All(warned, later => Assert.NotEmpty(later.Forecast(1).Warnings));
        Assert.All(warned.Concat(others), own =>
        {
            FittedModel loaded = Model.Parse(own.ToJson(), model);
            var paths = new SimulationOptions { Paths = 800 };
            Assert.True(own == loaded);
            Assert.Equal(own.ToJson(), loaded.ToJson());
            Assert.True(own.Forecast(3) == loaded.Forecast(3));
            Assert.Equal(own.Forecast(3).GetHashCode(), loaded.Forecast(3).GetHashCode());
            Assert.True(own.ForecastRisk(Portfolio.Equal, 3) == loaded.ForecastRisk(Portfolio.Equal, 3));
            Assert.True(own.ForecastBySimulation(3, options: paths) == loaded.ForecastBySimulation(3, options: paths));
            Assert.True(own.Simulate(3, seed: 1) == loaded.Simulate(3, seed: 1));
        });
        Assert.NotEqual(fitted.Forecast(3), warned[0].Forecast(3));
    }
}
