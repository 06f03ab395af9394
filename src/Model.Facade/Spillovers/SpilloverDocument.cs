using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a study of spillover.</summary>
internal static class SpilloverDocument
{
    /// <summary>With more series, the tests of each pair are long tables, which come after all the pictures.</summary>
    private const int MostBesidePictures = 3;

    public static Outline Describe(Spillover study, FitDiagnostics? diagnostics) => FitDocument.About(
        "Spillover between", study.Fit, study.Warnings, _ => Sections(study).Concat(FitDocument.Behind(study.Fit, diagnostics)));

    private static IEnumerable<Section> Sections(Spillover study)
    {
        var charts = new SpilloverCharts(study);
        Block[] tests = Blocks(SpilloverTables.Mean(study), SpilloverTables.Scores(study));
        bool areLong = study.Fit.Series.Count > MostBesidePictures;
        yield return new("Findings", new Facts(study.Findings));
        if (tests.Length > 0)
            yield return new("Who sends to whom", [new Picture(charts.Arrows), .. areLong ? [] : tests]);
        if (study.Connectedness is { } whole)
            yield return Connected("Connectedness", whole, ConnectednessTables.OfSeries(study), study.Rolling, study.Fit.Data);
        if (study.VolatilityConnectedness is { } ofVariances)
        {
            yield return Connected(
                "Connectedness of the log variances", ofVariances, ConnectednessTables.OfVariances(study), study.RollingVolatility,
                study.Fit.Residuals);
        }
        if (study.Response is { } response)
            yield return new("Impulse responses", new Picture(() => charts.Responses(response)), SpilloverTables.Response(study)!);
        yield return new("Tests", areLong ? tests : []);
        yield return new("Tests within the fitted form", Blocks(SpilloverTables.OfForm(study)));

        Section Connected(
            string title, Connectedness total, IEnumerable<ResultTable> tables, ValueArray<Connectedness> rolling, Panel sample) =>
            new(title, [new Picture(() => charts.Shares(total)), .. tables, new Picture(() => charts.OverTime(total, rolling, sample))]);
    }

    private static Block[] Blocks(params ResultTable?[] tables) => [.. tables.OfType<ResultTable>()];
}
