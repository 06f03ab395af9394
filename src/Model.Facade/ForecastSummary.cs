using static Mgarch.TextTable;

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

    private static string Label(int step, DateTime? date) => "  " + (date is { } known ? Panel.Iso(known) : Invariant($"step {step}"));

    private static string[] Row(ForecastStep step, int i)
    {
        double?[] spread = step is { Covariance: { } error, ConditionalCovariance: { } h }
            ? [Math.Sqrt(error[i, i]), step.Lower[i], step.Upper[i], Math.Sqrt(h[i, i])]
            : [];
        return [Label(step.Step, step.Date), Number(step.Mean[i]), .. spread.Select(Number)];
    }
}
