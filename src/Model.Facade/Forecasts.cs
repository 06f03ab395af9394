using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>Shows forecasts.</summary>
public static class Forecasts
{
    /// <summary>
    /// A plain-text table of each series' forecasts, their standard errors and intervals, and its volatility: the square root of the
    /// expected conditional variance.
    /// </summary>
    public static string Summary(this Forecast forecast)
    {
        bool hasVariance = forecast.Steps.Any(step => step.Covariance is not null);
        string level = Invariant($"{100 * forecast.Level:G10}%");
        string[] spread = hasVariance ? ["std. error", $"lower {level}", $"upper {level}", "volatility"] : [];
        return Of(
        [
            ["", "forecast", .. spread],
            .. forecast.Series.SelectMany((name, i) => forecast.Steps.Select(step => Row(step, i)).Prepend([name])),
        ]);
    }

    /// <summary>A plain-text table of a portfolio's mean, volatility, value at risk, expected shortfall and weights.</summary>
    public static string Summary(this RiskForecast risk)
    {
        string level = Invariant($"{100 * risk.Level:G10}%");
        return Of(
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
