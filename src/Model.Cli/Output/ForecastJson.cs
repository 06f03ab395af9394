using System.Globalization;
using System.Text.Json;

namespace Mgarch.Cli;

/// <summary>A forecast as a JSON object.</summary>
internal static class ForecastJson
{
    public static void Write(Utf8JsonWriter json, Forecast forecast, string? origin, ValueArray<string> notes, RiskForecast? risk = null)
    {
        json.WriteStartObject();
        json.WriteArray("series", forecast.Series, json.WriteStringValue);
        json.WriteString("after", origin);
        json.WriteNumber("level", forecast.Level);
        json.WriteArray("steps", forecast.Steps, step => WriteStep(json, step, risk?.Steps[step.Step - 1]));
        json.WriteArray("notes", notes, json.WriteStringValue);
        json.WriteArray("warnings", risk?.Warnings ?? forecast.Warnings, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteStep(Utf8JsonWriter json, ForecastStep step, PortfolioRisk? risk)
    {
        string format = step.Date?.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
        json.WriteStartObject();
        json.WriteNumber("step", step.Step);
        json.WriteString("date", step.Date?.ToString(format, CultureInfo.InvariantCulture));
        json.WriteArray("mean", step.Mean, json.WriteNumberValue);
        json.WriteMatrix("covariance", step.Covariance);
        json.WriteMatrix("conditionalCovariance", step.ConditionalCovariance);
        json.WriteArray("lower", step.Lower, json.WriteFigureValue);
        json.WriteArray("upper", step.Upper, json.WriteFigureValue);
        if (risk is not null)
        {
            json.WriteStartObject("portfolio");
            json.WriteArray("weights", risk.Weights, json.WriteNumberValue);
            json.WriteNumber("mean", risk.Mean);
            json.WriteNumber("variance", risk.Variance);
            json.WriteNumber("valueAtRisk", risk.ValueAtRisk);
            json.WriteNumber("expectedShortfall", risk.ExpectedShortfall);
            json.WriteEndObject();
            json.WriteMatrix("hedgeRatios", Portfolio.HedgeRatios(step.Covariance!));
        }
        json.WriteEndObject();
    }
}
