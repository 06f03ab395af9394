using System.Text.Json;

namespace Mgarch.Exports;

/// <summary>An audit as a JSON object. Every key is always there, so that a script need only test for null.</summary>
internal static class AuditJson
{
    public static void Write(Utf8JsonWriter json, Audit audit)
    {
        json.WriteStartObject();
        json.WriteString("model", audit.Description);
        json.WriteArray("series", audit.Series, json.WriteStringValue);
        json.WriteNumber("meanParameters", audit.MeanParameters);
        json.WriteFigure("varianceParameters", audit.VarianceParameters);
        json.WriteFigure("persistence", audit.Persistence);
        json.WriteFigure("halfLife", audit.HalfLife);
        json.WriteFigure("meanRadius", audit.MeanRadius);
        json.WriteBoolean("stationary", audit.IsStationary);
        WriteList(json, "unconditionalMean", audit.UnconditionalMean, mean => json.WriteFigureValue(mean));
        json.WriteMatrix("unconditionalCovariance", audit.UnconditionalCovariance);
        WriteDefiniteness(json, audit.PositiveDefinite);
        WriteRounding(json, audit.Rounding);
        WriteLikelihood(json, audit.Likelihood);
        WriteReplication(json, audit);
        json.WriteArray("findings", audit.Findings, finding =>
        {
            json.WriteStartObject();
            json.WriteString("code", finding.Code);
            json.WriteString("message", finding.Message);
            json.WriteEndObject();
        });
        json.WriteArray("notes", audit.DataNotes, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteDefiniteness(Utf8JsonWriter json, DefinitenessCheck? check)
    {
        if (check is null)
        {
            json.WriteNull("positiveDefinite");
            return;
        }
        var refutation = check.Refutation;
        json.WriteStartObject("positiveDefinite");
        json.WriteString("verdict", Json.Name(check.Verdict));
        json.WriteString("reason", check.Reason);
        json.WriteMatrix("start", refutation?.Start);
        json.WriteArray("shocks", refutation?.Shocks ?? [], shock =>
        {
            json.WriteStartArray();
            foreach (double entry in shock)
                json.WriteFigureValue(entry);
            json.WriteEndArray();
        });
        json.WriteMatrix("covariance", refutation?.Covariance);
        json.WriteFigure("leastEigenvalue", refutation?.LeastEigenvalue);
        json.WriteEndObject();
    }

    private static void WriteLikelihood(Utf8JsonWriter json, LikelihoodCheck? check)
    {
        json.WriteFigure("observations", check?.Observations);
        json.WriteString("method", check is null ? null : Json.Name(check.Method));
        json.WriteFigure("logLikelihood", check?.LogLikelihood);
        json.WriteFigure("localLogLikelihood", check?.LocalLogLikelihood);
        json.WriteFigure("refitLogLikelihood", check?.RefitLogLikelihood);
        json.WriteString("standing", check is null ? null : Json.Name(check.Standing));
        WriteList(json, "gradient", check?.Gradient, parameter =>
        {
            json.WriteStartObject();
            json.WriteString("name", parameter.Name);
            json.WriteFigure("value", parameter.Value);
            json.WriteFigure("slope", parameter.Slope);
            json.WriteEndObject();
        });
        WriteList(json, "refit", check?.Refit, parameter => FitJson.WriteParameter(json, parameter, withError: true));
    }

    private static void WriteRounding(Utf8JsonWriter json, RoundingCheck check)
    {
        json.WriteStartObject("rounding");
        json.WriteString("precision", check.Precision);
        json.WriteString("stationary", Json.Name(check.Stationary));
        json.WriteString("positiveDefinite", check.PositiveDefinite is { } verdict ? Json.Name(verdict) : null);
        json.WriteBoolean("hidesValidModel", check.HidesValidModel);
        json.WriteArray("parameters", check.Parameters, parameter =>
        {
            json.WriteStartObject();
            json.WriteString("name", parameter.Name);
            json.WriteFigure("value", parameter.Value);
            json.WriteFigure("unit", parameter.Unit);
            json.WriteFigure("valid", parameter.Valid);
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }

    private static void WriteReplication(Utf8JsonWriter json, Audit audit)
    {
        json.WriteObject("reproducedBy", audit.ReproducedBy, conventions =>
        {
            json.WriteFigure("scale", conventions.Scale);
            json.WriteBoolean("transposed", conventions.Transposed);
            json.WriteString("init", Json.Name(conventions.StartUp));
            json.WriteString("method", Json.Name(conventions.Method));
            json.WriteBoolean("iterated", conventions.Iterated);
            json.WriteString("errors", conventions.Errors is { } kind ? Json.Name(kind) : null);
            json.WriteBoolean("scalesRegressors", conventions.ScalesRegressors);
            json.WriteBoolean("meanTransposed", conventions.MeanTransposed);
            json.WriteBoolean("retargeted", conventions.Retargeted);
            json.WriteBoolean("omitsConstant", conventions.OmitsConstant);
            json.WriteString("centring", Json.Name(conventions.Notation.Centring));
            json.WriteBoolean("swapsAlphaAndGamma", conventions.Notation.SwapsAlphaAndGamma);
            json.WriteBoolean("thresholdOnRises", conventions.Notation.ThresholdOnRises);
        });
        json.WriteArray("reported", audit.Reported, figure =>
        {
            json.WriteStartObject();
            json.WriteString("name", figure.Name);
            json.WriteString("kind", Json.Name(figure.Kind));
            json.WriteFigure("printed", figure.Printed);
            json.WriteFigure("computed", figure.Computed);
            if (figure.Agrees is { } agrees)
                json.WriteBoolean("agrees", agrees);
            else
                json.WriteNull("agrees");
            json.WriteString("note", figure.Note);
            json.WriteEndObject();
        });
        json.WriteArray("changes", audit.Changes, change =>
        {
            json.WriteStartObject();
            json.WriteString("kind", change.Kind);
            json.WriteString("subject", change.Subject);
            json.WriteString("printed", change.Printed);
            json.WriteString("atMaximum", change.AtMaximum);
            json.WriteEndObject();
        });
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, ValueArray<T>? items, Action<T> writeItem)
    {
        if (items is { } list)
            json.WriteArray(name, list, writeItem);
        else
            json.WriteNull(name);
    }
}
