using System.Text.Json;

namespace Mgarch.Exports;

/// <summary>A backtest's scores, tests and windows as a JSON object.</summary>
internal static class BacktestJson
{
    public static void Write(Utf8JsonWriter json, Backtest backtest)
    {
        var options = backtest.Options;
        json.WriteStartObject();
        json.WriteArray("series", backtest.Series, json.WriteStringValue);
        json.WriteFigure("window", options.Window);
        json.WriteBoolean("expanding", options.Expanding);
        json.WriteNumber("refitEvery", options.RefitEvery);
        json.WriteNumber("horizon", options.Horizon);
        json.WriteNumber("level", options.Level);
        json.WriteBoolean("trusted", backtest.IsTrusted);
        json.WriteArray("scores", backtest.Scores, score => WriteScore(json, score));
        json.WriteArray("intervalTests", backtest.IntervalTests.Index(), test =>
        {
            json.WriteStartObject();
            json.WriteString("name", backtest.Series[test.Index]);
            WriteTests(json, test.Item);
            json.WriteEndObject();
        });
        json.WriteObject("valueAtRiskTest", backtest.ValueAtRiskTest, test => WriteTests(json, test));
        if (options.Simulation is { } simulation)
        {
            json.WriteObject("simulation", simulation, _ => ForecastJson.WriteOptions(json, simulation));
            json.WriteArray("horizonScores", backtest.HorizonScores, score => WriteScore(json, score));
        }
        json.WriteArray("windows", backtest.Windows, window => WriteWindow(json, window));
        json.WriteArray("notes", backtest.DataNotes, json.WriteStringValue);
        json.WriteArray("warnings", backtest.Warnings, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static void WriteScore(Utf8JsonWriter json, BacktestScore score)
    {
        json.WriteStartObject();
        json.WriteNumber("step", score.Step);
        json.WriteNumber("observations", score.Observations);
        json.WriteFigure("qlike", score.Qlike);
        StudyJson.WriteScores(json, "series", score.Series);
        json.WriteEndObject();
    }

    private static void WriteScore(Utf8JsonWriter json, HorizonScore score)
    {
        json.WriteStartObject();
        json.WriteString("name", score.Name);
        json.WriteNumber("observations", score.Observations);
        json.WriteNumber("violations", score.Violations);
        json.WriteFigure("expectedShortfall", score.ExpectedShortfall);
        json.WriteFigure("realisedShortfall", score.RealisedShortfall);
        json.WriteObject("test", score.Test, test => WriteTests(json, test));
        json.WriteEndObject();
    }

    private static void WriteTests(Utf8JsonWriter json, CoverageTest test)
    {
        json.WriteNumber("observations", test.Observations);
        json.WriteNumber("violations", test.Violations);
        json.WriteNumber("expected", test.Expected);
        json.WriteTest("kupiec", test.Kupiec);
        json.WriteTest("independence", test.Independence);
        json.WriteTest("christoffersen", test.Christoffersen);
    }

    private static void WriteWindow(Utf8JsonWriter json, BacktestWindow window)
    {
        json.WriteStartObject();
        json.WriteString("from", window.From);
        json.WriteString("to", window.To);
        json.WriteString("status", Json.Name(window.Status));
        json.WriteFigure("logLikelihood", window.LogLikelihood);
        json.WriteFigure("persistence", window.Form is { } form ? Fading.Of(form.Covariance, form.Distribution).Persistence : null);
        json.WriteArray("warnings", window.Warnings, json.WriteStringValue);
        json.WriteEndObject();
    }
}
