using static Mgarch.TextTable;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>Statistics and tests as plain text.</summary>
internal static class DiagnosticTables
{
    /// <summary>A wider matrix would not fit a terminal, and more autocorrelations would not fit a line.</summary>
    private const int MostColumns = 12;

    public static string Of(DataDescription description) => string.Join('\n', Sections(description));

    public static string Statistics(ValueArray<SeriesDescription> series) => TextTable.Of(
    [
        ["", "mean", "std. dev.", "minimum", "maximum", "skewness", "kurtosis"],
        .. series.Map<string[]>(s =>
            [s.Name, Number(s.Mean), Number(s.StandardDeviation), Number(s.Minimum), Number(s.Maximum), Fixed(s.Skewness),
                Fixed(s.Kurtosis)]),
    ]);

    public static string PValues(string title, ValueArray<SeriesDescription> series) => TextTable.Of(
    [
        [Invariant($"{title}: p-values at {series.Max(s => s.LjungBoxSquares?.Lags) ?? 0} lags")],
        ["", "Ljung-Box ", "on squares ", "ARCH LM ", "ARCH F ", "Jarque-Bera ", "skewness", "kurtosis"],
        .. series.Map<string[]>(s =>
        [
            "  " + s.Name,
            .. new[] { s.LjungBox, s.LjungBoxSquares, s.ArchLm, s.ArchF, s.JarqueBera }.Select(Marked),
            Fixed(s.Skewness), Fixed(s.Kurtosis),
        ]),
    ]) + Footnotes(series.SelectMany(Tests));

    /// <summary>The tests of what the variance's equation may lack: an asymmetry, or a break.</summary>
    public static string OfVariances(FitDiagnostics diagnostics)
    {
        var series = diagnostics.Series;
        string table = TextTable.Of(
        [
            ["What the variance may lack: p-values"],
            ["", "sign bias ", "break ", "likeliest at"],
            .. series.Map<string[]>(s => ["  " + s.Name, Marked(s.SignBias), Marked(s.VarianceBreak), s.BreakDate ?? "-"]),
        ]);
        string? untested = series.Any(s => s.VarianceBreak is not null) ? null
            : Invariant($"The test of a break needs {VarianceBreak.FewestRows} rows, and at most {VarianceBreak.MostSeries} series.");
        return table + Footnotes(series.SelectMany(s => new[] { s.SignBias, s.VarianceBreak }))
            + Note(untested) + Note(Verdicts.OnVariances(diagnostics));
    }

    public static string Joint(TestResult? portmanteau, TestResult? correlation) => TextTable.Of(
    [
        ["All series together", "statistic", "lags", "df", "p-value "],
        Row("Portmanteau (Hosking)", portmanteau),
        .. correlation is null ? [] : new[] { Row("Constant correlation (Engle-Sheppard)", correlation) },
    ]) + Scaling(portmanteau) + Footnotes([portmanteau, correlation]);

    /// <summary>A p-value with a dagger if the test has a caution, and otherwise with a space, so that the digits align.</summary>
    public static string Marked(TestResult? test) => Probability(test?.PValue) + (test?.Caution is null ? " " : "†");

    /// <summary>Each caution of these tests, once.</summary>
    public static string Footnotes(IEnumerable<TestResult?> tests) =>
        string.Concat(Cautions.Distinct(tests).Select(caution => Paragraph(caution, "† ")));

    /// <summary>A star marks each criterion's choice.</summary>
    public static string Lags(ValueArray<LagCriteria> rows)
    {
        Func<LagCriteria, double>[] criteria = [c => c.Aic, c => c.Aicc, c => c.Fpe, c => c.Hqc, c => c.Sbc];
        return TextTable.Of(
        [
            ["Lags", "AIC ", "AICC ", "FPE ", "HQC ", "SBC "],
            .. rows.Map<string[]>(row =>
                [Invariant($"  {row.Lags}"), .. criteria.Select(of => Number(of(row)) + (row == rows.MinBy(of) ? "*" : " "))]),
        ]);
    }

    private static IEnumerable<string> Sections(DataDescription description)
    {
        var (data, series) = (description.Data, description.Series);
        yield return OfFacts(("Series", FitSummary.Series(data, data.Names)), ("Sample", Words.Sample(data)));
        yield return Statistics(series);
        (string Title, Func<SeriesDescription, TestResult?> Test)[] tests =
        [
            ("Unit root (ADF)", s => s.Adf), ("Stationarity (KPSS)", s => s.Kpss), ("Normality (Jarque-Bera)", s => s.JarqueBera),
            ("No autocorrelation (Ljung-Box)", s => s.LjungBox),
            ("None in the squares (Ljung-Box)", s => s.LjungBoxSquares), ("No ARCH effect (LM)", s => s.ArchLm),
            ("No ARCH effect (F)", s => s.ArchF),
        ];
        yield return TextTable.Of(
        [
            ["Null hypothesis", "statistic", "lags", "df", "p-value "],
            .. tests.SelectMany(kind => series.Select(s => Row(s.Name, kind.Test(s))).Prepend([kind.Title])),
            .. description.Portmanteau is null
                ? [] : new[] { ["No auto- or cross-correlation"], Row("Hosking's portmanteau", description.Portmanteau) },
        ]) + Footnotes(series.SelectMany(Tests).Append(description.Portmanteau));
        if (series.Count is > 1 and <= MostColumns && description is { Correlation: { } now, CrossCorrelation: { } before })
        {
            yield return Grid("Correlation", data.Names, data.Names, now.Row);
            yield return Grid("With the column's lag 1", data.Names, data.Names, before.Row);
        }
        var lags = ValueArray.Generate(Math.Min(MostColumns, series.Max(s => s.Acf.Count)), k => Invariant($"{k + 1}"));
        if (lags.Count > 0)
        {
            yield return Grid("ACF", data.Names, lags, i => series[i].Acf);
            yield return Grid("PACF", data.Names, lags, i => series[i].Pacf)
                + "With no autocorrelation and a constant variance, "
                + Invariant($"95% of these lie within ±{1.96 / Math.Sqrt(data.Rows):F3}.\n");
        }
        if (description.SpaceTime is var (acf, pacf))
        {
            var orders = ValueArray.Generate(acf.Columns, l => Invariant($"order {l}"));
            yield return Grid("Space-time ACF", orders, lags, acf.Column);
            yield return Grid("Space-time PACF", orders, lags, pacf.Column);
        }
        if (description.LagSelection.Count > 0)
            yield return $"Order of a {(description.SpaceTime is null ? "VAR" : "GSTAR")}\n" + Lags(description.LagSelection);
    }

    private static TestResult?[] Tests(SeriesDescription series) =>
        [series.Adf, series.Kpss, series.LjungBox, series.LjungBoxSquares, series.ArchLm, series.ArchF, series.JarqueBera];

    private static string Scaling(TestResult? portmanteau) => portmanteau is { Scale: not 1 and var scale }
        ? Invariant($"To allow for the fit, the portmanteau's statistic is divided by {scale:F3} for its p-value.\n")
        : "";

    private static string Grid(string title, ValueArray<string> rows, ValueArray<string> columns, Func<int, ValueArray<double>> row) =>
        TextTable.Of(
            [[title, .. columns], .. rows.Map<string[]>((name, i) => ["  " + name, .. row(i).Take(columns.Count).Select(x => Fixed(x))])]);

    private static string Fixed(double? value) => value is null ? "-" : Invariant($"{value:F3}");

    private static string[] Row(string name, TestResult? test) => test is var (statistic, _, lags, freedom)
        ? ["  " + name, Invariant($"{statistic:F2}"), Invariant($"{lags}"), Invariant($"{freedom}"), Marked(test)]
        : ["  " + name, "-", "-", "-", "- "];
}
