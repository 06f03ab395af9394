namespace Mgarch;

/// <summary>Results as the tool prints them, and then their warnings.</summary>
public static class Summaries
{
    /// <summary>The audit in plain words.</summary>
    public static string Summary(this Audit audit)
    {
        ArgumentNullException.ThrowIfNull(audit);
        return audit.ToDocument().ToString();
    }

    /// <summary>The replication report: one HTML page with the printed figures beside the computed ones, and any refuting path.</summary>
    public static string ToHtml(this Audit audit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(audit);
        return audit.ToDocument().ToHtml(cancellation);
    }

    /// <summary>
    /// A table of each series' forecasts, their standard errors and intervals, and its volatility: the square root of the expected
    /// conditional variance.
    /// </summary>
    public static string Summary(this Forecast forecast)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return forecast.ToDocument().ToString();
    }

    /// <summary>Tables of the quantiles, values at risk and expected shortfalls, with the Monte Carlo errors of the last two.</summary>
    public static string Summary(this SimulatedForecast forecast)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return TextRenderer.Render(ForecastDocument.Describe(forecast));
    }

    /// <summary>A table of a portfolio's mean, volatility, value at risk, expected shortfall and weights.</summary>
    public static string Summary(this RiskForecast risk)
    {
        ArgumentNullException.ThrowIfNull(risk);
        return TextRenderer.Render(ForecastDocument.Describe(risk));
    }
}
