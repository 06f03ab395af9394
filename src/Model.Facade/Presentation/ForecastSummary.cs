using static Mgarch.Words;

namespace Mgarch;

/// <summary>Forecasts as plain text.</summary>
internal static class ForecastSummary
{
    public static string Of(Forecast forecast)
    {
        bool hasVariance = forecast.Steps.Any(step => step.Covariance is not null);
        string level = Invariant($"{100 * forecast.Level:G10}%");
        string[] spread = hasVariance ? ["std. error", $"lower {level}", $"upper {level}", "volatility"] : [];
        return TextTable.Of(
        [
            ["", "forecast", .. spread],
            .. forecast.Series.SelectMany((name, i) => forecast.Steps.Select(step => Row(step, i)).Prepend([name])),
        ]);
    }

    public static string Of(RiskForecast risk)
    {
        string level = Invariant($"{100 * risk.Level:G10}%");
        return TextTable.Of(
        [
            ["Portfolio", "mean", "volatility", $"VaR {level}", $"ES {level}", .. risk.Series.Map(name => $"weight[{name}]")],
            .. risk.Steps.Select(Cells),
        ]);

        static string[] Cells(PortfolioRisk step)
        {
            double[] figures = [step.Mean, Math.Sqrt(step.Variance), step.ValueAtRisk, step.ExpectedShortfall, .. step.Weights];
            return [Label(step.Step, step.Date), .. figures.Select(figure => Number(figure))];
        }
    }

    public static string Of(SimulatedForecast forecast)
    {
        string level = Percent(forecast.Level);
        string[] heads = [.. forecast.Options.Probabilities.Map(Percent), $"VaR {level}", "MC error", $"ES {level}", "MC error"];
        string[][] summed = forecast.Steps is [_, .., { Summed.Count: > 0 } last]
            ? [[Invariant($"Summed over {last.Step} steps")], .. last.Summed.Select(outcome => Cells("  " + outcome.Name, outcome))]
            : [];
        var onDates = forecast.Steps[0].OnDate.SelectMany((first, i) =>
            forecast.Steps.Select(step => Cells(Label(step.Step, step.Date), step.OnDate[i])).Prepend([first.Name]));
        return $"By simulation: {Method(forecast.Options)}\n" + TextTable.Of([["", .. heads], .. onDates, .. summed]);

        static string Percent(double probability) => Invariant($"{100 * probability:G10}%");

        static string[] Cells(string label, SimulatedOutcome outcome) =>
        [
            label, .. outcome.Quantiles.Map(quantile => Number(quantile.Value)), Number(outcome.ValueAtRisk.Value),
            Number(outcome.ValueAtRisk.Error), Number(outcome.ExpectedShortfall.Value), Number(outcome.ExpectedShortfall.Error),
        ];
    }

    public static string Method(SimulationOptions options) => Invariant($"{options.Paths} paths from seed {options.Seed}, ")
        + (options.Resample ? "resampling the standardised residuals" : "drawn from the model's distribution");

    private static string Label(int step, DateTime? date) => "  " + (date is { } known ? Panel.Iso(known) : Invariant($"step {step}"));

    private static string[] Row(ForecastStep step, int i)
    {
        double?[] spread = step is { Covariance: { } error, ConditionalCovariance: { } h }
            ? [Math.Sqrt(error[i, i]), step.Lower[i], step.Upper[i], Math.Sqrt(h[i, i])]
            : [];
        return [Label(step.Step, step.Date), Number(step.Mean[i]), .. spread.Select(Number)];
    }
}
