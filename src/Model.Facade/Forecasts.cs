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

    private static string[] Row(ForecastStep step, int i)
    {
        double?[] spread = step is { Covariance: { } error, ConditionalCovariance: { } h }
            ? [Math.Sqrt(error[i, i]), step.Lower[i], step.Upper[i], Math.Sqrt(h[i, i])]
            : [];
        string label = step.Date is { } date ? Panel.Iso(date) : Invariant($"step {step.Step}");
        return ["  " + label, Number(step.Mean[i]), .. spread.Select(Number)];
    }
}
