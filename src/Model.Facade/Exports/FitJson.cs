using System.Text.Json;

namespace Mgarch.Exports;

/// <summary>A fit as a JSON object.</summary>
internal static class FitJson
{
    public static void Write(Utf8JsonWriter json, Fit fit, FitDiagnostics diagnostics, ValueArray<ParameterEstimate> impliedVech = default)
    {
        bool dated = fit.Residuals.Dates.Count > 0;
        json.WriteStartObject();
        json.WriteString("model", fit.Form.Description);
        json.WriteArray("series", fit.Series, json.WriteStringValue);
        json.WriteNumber("observations", fit.Observations);
        json.WriteString("from", dated ? fit.Residuals.Label(0) : null);
        json.WriteString("to", dated ? fit.Residuals.Label(fit.Observations - 1) : null);
        json.WriteString("method", Json.Name(fit.Options.Method!));
        json.WriteBoolean("iterated", fit.Options.Iterate);
        json.WriteString("init", Json.Name(fit.Options.StartUp));
        json.WriteString("errors", fit.Options.SkipStandardErrors ? null : Json.Name(fit.Options.StandardErrors));
        json.WriteBoolean("unconstrained", fit.Options.Unconstrained);
        json.WriteString("status", Json.Name(fit.Status));
        json.WriteBoolean("converged", fit.Converged);
        json.WriteFigure("logLikelihood", fit.LogLikelihood);
        json.WriteBoolean("composite", fit.IsComposite);
        json.WriteString("likelihoodCaution", FitFacts.LikelihoodCaution(fit));
        json.WriteFlag("oscillates", fit.Oscillates);
        json.WriteFigure("regularShortfall", fit.RegularShortfall);
        json.WriteFigure("persistence", fit.Persistence);
        json.WriteFigure("meanRadius", fit.Form.Mean.Radius);
        WriteCriteria(json, fit);
        json.WriteArray("parameters", fit.Parameters, parameter => WriteParameter(json, parameter, withError: true));
        json.WriteArray("targeted", fit.Targeted, parameter => WriteParameter(json, parameter, withError: false));
        json.WriteArray("fixed", fit.Options.Fixed, each => json.WriteStringValue(each.Name));
        json.WriteArray("persistences", fit.Persistences, each => WritePersistence(json, each));
        json.WriteArray("dynamics", fit.Dynamics, each => WriteDynamics(json, each));
        json.WriteArray("tests", fit.Tests, test => WriteTest(json, test));
        if (impliedVech.Count > 0)
            json.WriteArray("impliedVech", impliedVech, parameter => WriteParameter(json, parameter, withError: true));
        json.WriteArray("searches", fit.Searches, search => WriteSearch(json, search, fit.Series));
        json.WriteStartObject("diagnostics");
        json.WriteTest("portmanteau", diagnostics.Portmanteau);
        json.WriteTest("constantCorrelation", diagnostics.ConstantCorrelation);
        json.WriteSeries(diagnostics.Series);
        json.WriteEndObject();
        json.WriteArray("notes", fit.Data.Notes, json.WriteStringValue);
        json.WriteArray("warnings", fit.Data.Warnings.Concat(fit.Warnings).Concat(diagnostics.Warnings), json.WriteStringValue);
        json.WriteEndObject();
    }

    /// <summary>The object of a question that a fit answers: the answer's own members, then its findings, fit and warnings.</summary>
    public static void WriteAnswer(
        Utf8JsonWriter json, Action writeOwn, ValueArray<Decision> findings, Fit fit, FitDiagnostics? diagnostics,
            ValueArray<string> warnings)
    {
        json.WriteStartObject();
        writeOwn();
        json.WriteArray("findings", findings, finding => json.WriteStringValue($"{finding.Step}: {finding.Text}"));
        json.WritePropertyName("fit");
        Write(json, fit, diagnostics ?? fit.Diagnose());
        json.WriteArray("warnings", fit.Data.Warnings.Concat(warnings), json.WriteStringValue);
        json.WriteEndObject();
    }

    public static void WriteMembers(Utf8JsonWriter json, HypothesisTest test)
    {
        json.WriteString("hypothesis", test.Hypothesis);
        json.WriteFigure("statistic", test.Statistic);
        json.WriteFigure("pValue", test.PValue);
        json.WriteNumber("degreesOfFreedom", test.DegreesOfFreedom);
        json.WriteString("caution", test.Caution);
    }

    private static void WriteTest(Utf8JsonWriter json, HypothesisTest test)
    {
        json.WriteStartObject();
        WriteMembers(json, test);
        json.WriteEndObject();
    }

    private static void WritePersistence(Utf8JsonWriter json, PersistenceEstimate estimate)
    {
        json.WriteStartObject();
        json.WriteString("name", estimate.Name);
        json.WriteFigure("persistence", estimate.Persistence);
        json.WriteFigure("standardError", estimate.StandardError);
        json.WriteFigure("halfLife", estimate.HalfLife);
        json.WriteFigure("halfLifeError", estimate.HalfLifeError);
        json.WriteEndObject();
    }

    private static void WriteDynamics(Utf8JsonWriter json, DynamicsTest test)
    {
        json.WriteStartObject();
        json.WriteString("name", test.Name);
        json.WriteFigure("statistic", test.Statistic);
        json.WriteFigure("pValue", test.PValue);
        json.WriteString("caution", test.Caution);
        json.WriteEndObject();
    }

    private static void WriteSearch(Utf8JsonWriter json, SearchReport search, ValueArray<string> series)
    {
        json.WriteStartObject();
        json.WriteString("step", search.Step);
        json.WriteNumber("starts", search.Starts);
        json.WriteNumber("reached", search.Reached);
        json.WriteNumber("independent", search.Independent);
        json.WriteNumber("agreeing", search.Agreeing);
        json.WriteBoolean("confirmed", search.IsConfirmed);
        json.WriteArray("otherMaxima", search.Others, other =>
        {
            ValueArray<string> names = other.Form.Dimension < series.Count ? [search.Step] : series;
            json.WriteStartObject();
            json.WriteFigure("shortfall", other.Shortfall);
            json.WriteNumber("starts", other.Starts);
            json.WriteArray("parameters", other.Form.Parameters, p =>
                WriteParameter(json, new(p.Symbol.Name(names), default, p.Value, null), withError: false));
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }

    public static void WriteCriteria(Utf8JsonWriter json, Fit fit)
    {
        json.WriteStartObject("criteria");
        json.WriteNumber("parameterCount", fit.ParameterCount);
        json.WriteFigure("aic", fit.Aic);
        json.WriteFigure("hqc", fit.Hqc);
        json.WriteFigure("sbc", fit.Sbc);
        json.WriteEndObject();
    }

    public static void WriteParameter(Utf8JsonWriter json, ParameterEstimate parameter, bool withError)
    {
        json.WriteStartObject();
        json.WriteString("name", parameter.Name);
        json.WriteFigure("estimate", parameter.Estimate);
        if (withError)
        {
            json.WriteFigure("standardError", parameter.StandardError);
            json.WriteFigure("pValue", parameter.PValue);
            json.WriteFigure("neutral", parameter.Neutral);
            json.WriteBoolean("testsInverse", parameter.TestsInverse);
        }
        json.WriteEndObject();
    }
}
