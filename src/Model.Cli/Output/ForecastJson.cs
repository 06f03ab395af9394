using System.Globalization;
using System.Text.Json;

namespace Mgarch.Cli;

/// <summary>A forecast as a JSON object.</summary>
internal static class ForecastJson
{
    public static void Write(Utf8JsonWriter json, Forecast forecast, string? origin, ValueArray<string> notes)
    {
        json.WriteStartObject();
        json.WriteArray("series", forecast.Series, json.WriteStringValue);
        json.WriteString("after", origin);
        json.WriteNumber("level", forecast.Level);
        json.WriteArray("steps", forecast.Steps, step => WriteStep(json, step));
        json.WriteArray("notes", notes, json.WriteStringValue);
        json.WriteArray("warnings", forecast.Notes, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteStep(Utf8JsonWriter json, ForecastStep step)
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
        json.WriteEndObject();
    }
}
