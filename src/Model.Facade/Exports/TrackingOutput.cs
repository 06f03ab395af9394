using System.Text.Json;
using Mgarch.Files;

namespace Mgarch.Exports;

/// <summary>A tracked coefficient as a JSON object, and its path as CSV.</summary>
internal static class TrackingOutput
{
    private static readonly (string Name, Func<TrackedPoint, double> Of)[] Figures =
    [
        ("coefficient", point => point.Coefficient),
        ("lower", point => point.Lower),
        ("upper", point => point.Upper),
        ("standardError", point => point.StandardError),
        ("filterVariance", point => point.FilterVariance),
        ("innovation", point => point.Innovation),
        ("innovationVariance", point => point.InnovationVariance),
        ("noiseVariance", point => point.NoiseVariance),
    ];

    public static void WriteCsv(TextWriter writer, Tracking fit) => Csv.Write(
        writer,
        [fit.Data.Dates.Count > 0 ? "date" : "row", .. Figures.Select(figure => figure.Name)],
        fit.Path.Select((point, t) => ((string?)fit.Data.Label(t), Array.ConvertAll(Figures, figure => figure.Of(point)))));

    public static void WriteJson(Utf8JsonWriter json, Tracking fit)
    {
        Panel data = fit.Data;
        string? Date(int row) => data.Dates.Count > 0 ? data.Label(row) : null;
        json.WriteStartObject();
        json.WriteArray("series", data.Names.Take(1), json.WriteStringValue);
        json.WriteArray("regressors", data.Names.Skip(1), json.WriteStringValue);
        json.WriteNumber("observations", fit.Observations);
        json.WriteString("from", Date(0));
        json.WriteString("to", Date(data.Rows - 1));
        json.WriteBoolean("fixed", fit.Options.Fixed);
        json.WriteNumber("level", fit.Options.Level);
        json.WriteString("errors", Json.Name(fit.Options.StandardErrors));
        json.WriteString("status", Json.Name(fit.Status));
        json.WriteBoolean("converged", fit.Converged);
        json.WriteFigure("logLikelihood", fit.LogLikelihood);
        json.WriteFigure("persistence", fit.Persistence);
        json.WriteStartObject("criteria");
        json.WriteNumber("parameterCount", fit.Parameters.Count);
        json.WriteFigure("aic", fit.Aic);
        json.WriteFigure("hqc", fit.Hqc);
        json.WriteFigure("sbc", fit.Sbc);
        json.WriteEndObject();
        json.WriteArray("parameters", fit.Parameters, parameter => FitJson.WriteParameter(json, parameter, withError: true));
        json.WriteArray("notes", data.Notes, json.WriteStringValue);
        json.WriteArray("warnings", fit.Warnings, json.WriteStringValue);
        json.WriteArray("path", Enumerable.Range(0, data.Rows), t =>
        {
            json.WriteStartObject();
            json.WriteNumber("row", data.FirstRow + t);
            json.WriteString("date", Date(t));
            foreach (var (name, of) in Figures)
                json.WriteFigure(name, of(fit.Path[t]));
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }
}
