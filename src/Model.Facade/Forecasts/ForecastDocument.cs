using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes forecasts, a portfolio's risk, and the figures from simulated paths.</summary>
internal static class ForecastDocument
{
    /// <param name="forecast">The forecast.</param>
    /// <param name="model">The model that made the forecast, if it is known.</param>
    /// <param name="risk">A portfolio's figures for the same dates.</param>
    /// <param name="simulated">The figures from simulated paths.</param>
    /// <param name="data">The newer data that the model was run over.</param>
    public static Outline Describe(Forecast forecast, FittedModel? model, RiskForecast? risk, SimulatedForecast? simulated, Panel? data)
    {
        IEnumerable<string>?[] warnings = [data?.Warnings, forecast.Warnings, risk?.Warnings, simulated?.Warnings];
        return new("Forecasts of", forecast.Series, _ => Sections())
        {
            Warnings = [.. warnings.SelectMany(each => each ?? []).Distinct()],
            DataNotes = data?.Notes ?? [],
        };

        IEnumerable<Section> Sections() =>
        [
            new("Model", model is null ? [] : [Origin(model)]),
            new("Forecasts", Blocks(forecast, outcomes: null, () => model)),
            new("Portfolio", risk is null ? [] : [ForecastTables.Risk(risk)]),
            new("By simulation", simulated is null ? [] : [ForecastTables.Simulated(simulated)]),
        ];
    }

    public static Outline Describe(RiskForecast risk) =>
        new("A portfolio of", risk.Series, _ => [new("Portfolio", ForecastTables.Risk(risk))]) { Warnings = risk.Warnings };

    public static Outline Describe(SimulatedForecast simulated) => new(
        "Simulated forecasts of", simulated.Steps[0].OnDate.Map(outcome => outcome.Name),
        _ => [new("By simulation", ForecastTables.Simulated(simulated))])
    {
        Warnings = simulated.Warnings,
    };

    /// <summary>The fans and the table of a forecast.</summary>
    /// <param name="forecast">The forecast.</param>
    /// <param name="outcomes">The data that lead into the fans, if they are known.</param>
    /// <param name="origin">The model that made the forecast, which can add narrower bands.</param>
    public static Block[] Blocks(Forecast forecast, Panel? outcomes, Func<FittedModel?> origin) =>
    [
        new Picture(() => Fans.OfFuture(forecast, outcomes, origin)),
        new Layouts(ForecastTables.Steps(forecast)) { OnPage = () => [ForecastTables.Abridged(forecast)] },
    ];

    private static Facts Origin(FittedModel model) => model.Recent is { Dates.Count: > 0 } recent
        ? new(("Model", model.ToString()), ("After", recent.Label(recent.Rows - 1)))
        : new(("Model", model.ToString()));
}
