using System.Text.Json;
using Mgarch.Files;

namespace Mgarch.Exports;

/// <summary>A study of spillover as the members of a JSON object, and its rolling connectedness as CSV.</summary>
internal static class SpilloverOutput
{
    public static void WriteJson(Utf8JsonWriter json, Spillover study)
    {
        json.WriteArray("directions", study.Directions, direction =>
        {
            json.WriteStartObject();
            json.WriteString("name", direction.Name);
            json.WriteString("from", direction.From);
            json.WriteString("to", direction.To);
            WriteTest(json, "mean", direction.Mean);
            json.WriteFlag("spillsOver", direction.SpillsOver);
            WriteTest(json, "preferred", direction.Score);
            WriteTests(json, "variance", direction.Variance);
            json.WriteObject("shocks", direction.Shocks, WriteChannel);
            json.WriteObject("volatility", direction.Volatility, WriteChannel);
            json.WriteEndObject();
        });
        json.WriteFigure("bootstrap", study.Options.Bootstrap);
        json.WriteObject("rival", study.Rival, rival =>
        {
            json.WriteString("model", rival.Description);
            json.WriteFigure("sbcLead", rival.SbcLead);
            json.WriteBoolean("fitsAsWell", rival.FitsAsWell);
        });
        json.WriteObject("connectedness", study.Connectedness, whole => WriteConnectedness(json, study.Options, whole, study.Rolling));
        json.WriteObject("volatilityConnectedness", study.VolatilityConnectedness, whole =>
            WriteConnectedness(json, study.Options, whole, study.RollingVolatility));
        json.WriteObject("response", study.Response, response =>
        {
            json.WriteString("date", response.Date);
            json.WriteArray("shock", response.Shock, shock => json.WriteFigureValue(shock));
            json.WriteMatrix("covariance", response.Covariance);
            json.WriteArray("steps", response.Changes.Index(), step =>
            {
                json.WriteStartObject();
                json.WriteNumber("step", step.Index + 1);
                json.WriteMatrix("change", step.Item);
                json.WriteEndObject();
            });
        });

        void WriteChannel(SpilloverTests tests)
        {
            WriteTests(json, "wald", tests);
            WriteTest(json, "preferred", tests.Preferred);
        }
    }

    /// <summary>Without a rolling window, the one row is that of the whole sample.</summary>
    public static void WriteCsv(TextWriter writer, Spillover study)
    {
        string[] header =
        [
            study.Fit.Data.Dates.Count > 0 ? "date" : "row", "total",
            .. ((string[])["to", "from", "net"]).SelectMany(sum => study.Fit.Series.Select(name => $"{sum}[{name}]")),
        ];
        IEnumerable<Connectedness> rows = study is { Rolling: [], Connectedness: { } whole } ? [whole] : study.Rolling;
        Csv.Write(
            writer, header, rows.Select(each => ((string?)each.Through, (double[])[each.Total, .. each.To, .. each.From, .. each.Net])));
    }

    private static void WriteConnectedness(
        Utf8JsonWriter json, SpilloverOptions options, Connectedness whole, ValueArray<Connectedness> rolling)
    {
        json.WriteNumber("horizon", options.Horizon);
        json.WriteMatrix("table", whole.Table);
        json.WriteMatrix("netPairwise", whole.NetPairwise);
        WriteSums(json, whole);
        json.WriteFigure("window", options.Window);
        json.WriteArray("rolling", rolling, window =>
        {
            json.WriteStartObject();
            json.WriteString("through", window.Through);
            WriteSums(json, window);
            json.WriteEndObject();
        });
    }

    private static void WriteTests(Utf8JsonWriter json, string nameOfWald, SpilloverTests? tests)
    {
        WriteTest(json, nameOfWald, tests?.Wald);
        WriteTest(json, "likelihoodRatio", tests?.LikelihoodRatio);
        WriteTest(json, "scaledLikelihoodRatio", tests?.ScaledLikelihoodRatio);
        WriteTest(json, "bootstrapWald", tests?.BootstrapWald);
        WriteTest(json, "bootstrapLikelihoodRatio", tests?.BootstrapLikelihoodRatio);
    }

    private static void WriteTest(Utf8JsonWriter json, string name, HypothesisTest? test) =>
        json.WriteObject(name, test, found => FitJson.WriteMembers(json, found));

    private static void WriteSums(Utf8JsonWriter json, Connectedness connectedness)
    {
        json.WriteFigure("total", connectedness.Total);
        foreach (var (name, sums) in new[] { ("to", connectedness.To), ("from", connectedness.From), ("net", connectedness.Net) })
            json.WriteArray(name, sums, sum => json.WriteFigureValue(sum));
    }
}
