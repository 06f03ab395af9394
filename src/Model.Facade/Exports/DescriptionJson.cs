using System.Text.Json;

namespace Mgarch.Exports;

/// <summary>Statistics and tests as JSON.</summary>
internal static class DescriptionJson
{
    public static void Write(Utf8JsonWriter json, DataDescription description)
    {
        Panel data = description.Data;
        json.WriteStartObject();
        json.WriteNumber("observations", data.Rows);
        json.WriteString("from", data.Dates.Count > 0 ? data.Label(0) : null);
        json.WriteString("to", data.Dates.Count > 0 ? data.Label(data.Rows - 1) : null);
        json.WriteSeries(description.Series);
        json.WriteMatrix("correlation", description.Correlation);
        json.WriteMatrix("crossCorrelation", description.CrossCorrelation);
        json.WriteTest("portmanteau", description.Portmanteau);
        json.WriteMatrix("spaceTimeAcf", description.SpaceTime?.Acf);
        json.WriteMatrix("spaceTimePacf", description.SpaceTime?.Pacf);
        json.WriteLagSelection(description.LagSelection);
        json.WriteArray("notes", data.Notes, json.WriteStringValue);
        json.WriteArray("warnings", data.Warnings.Concat(description.Warnings), json.WriteStringValue);
        json.WriteEndObject();
    }

    public static void WriteSeries(this Utf8JsonWriter json, ValueArray<SeriesDescription> all) => json.WriteArray("series", all, series =>
    {
        json.WriteStartObject();
        json.WriteString("name", series.Name);
        json.WriteFigure("mean", series.Mean);
        json.WriteFigure("standardDeviation", series.StandardDeviation);
        json.WriteFigure("minimum", series.Minimum);
        json.WriteFigure("maximum", series.Maximum);
        json.WriteFigure("skewness", series.Skewness);
        json.WriteFigure("kurtosis", series.Kurtosis);
        foreach (SeriesTestKind kind in SeriesTestKind.All)
            json.WriteTest(kind.Key, kind.ResultIn(series));
        json.WriteString("breakDate", series.BreakDate);
        json.WriteArray("acf", series.Acf, value => json.WriteFigureValue(value));
        json.WriteArray("pacf", series.Pacf, value => json.WriteFigureValue(value));
        json.WriteEndObject();
    });

    public static void WriteLagSelection(this Utf8JsonWriter json, ValueArray<LagCriteria> rows) =>
        json.WriteArray("lagSelection", rows, row =>
    {
        json.WriteStartObject();
        json.WriteNumber("lags", row.Lags);
        json.WriteFigure("aic", row.Aic);
        json.WriteFigure("aicc", row.Aicc);
        json.WriteFigure("fpe", row.Fpe);
        json.WriteFigure("hqc", row.Hqc);
        json.WriteFigure("sbc", row.Sbc);
        json.WriteEndObject();
    });

    public static void WriteTest(this Utf8JsonWriter json, string name, TestResult? test) => json.WriteObject(name, test, found =>
    {
        json.WriteFigure("statistic", found.Statistic);
        json.WriteFigure("pValue", found.PValue);
        json.WriteFigure("lags", found.Lags);
        json.WriteFigure("degreesOfFreedom", found.DegreesOfFreedom);
        json.WriteFigure("scale", found.Scale);
        json.WriteString("caution", found.Caution);
    });
}
