namespace Mgarch.Report;

/// <summary>The p-values of each series' tests, under what each test supposes.</summary>
internal static class TestTable
{
    private static readonly (string Hypothesis, string Name, Func<SeriesDescription, TestResult?> Of)[] Kinds =
    [
        ("Unit root", "ADF", s => s.Adf),
        ("Stationarity", "KPSS", s => s.Kpss),
        ("No autocorrelation", "Ljung-Box", s => s.LjungBox),
        ("None in the squares", "Ljung-Box", s => s.LjungBoxSquares),
        ("No ARCH effect", "LM test", s => s.ArchLm),
        ("No ARCH effect", "F test", s => s.ArchF),
        ("Normality", "Jarque-Bera", s => s.JarqueBera),
        ("No sign bias", "Engle-Ng", s => s.SignBias),
        ("No break", "in the variance", s => s.VarianceBreak),
    ];

    /// <summary>Those of a fit, with what a sign bias or a break would mean.</summary>
    public static Html OfResiduals(FitDiagnostics diagnostics)
    {
        Html table = Of("Tests of the standardised residuals", diagnostics.Series, unitRoot: false);
        return Verdicts.OnVariances(diagnostics) is { } faults ? $"{table}<p>{faults}</p>" : table;
    }

    public static Html Of(string title, IReadOnlyList<SeriesDescription> series, bool unitRoot)
    {
        var kinds = unitRoot ? Kinds[..^2] : Kinds[2..];
        string lags = series.Max(s => s.LjungBoxSquares?.Lags) is { } count ? $", at {Words.Count(count, "lag")}" : "";
        string cautions = Cautions(series.SelectMany(s => kinds.Select(kind => kind.Of(s))));
        return Tables.Of(
            $"<b>{title}.</b> P-values{lags}. One in bold rejects its column's hypothesis at 5%. {cautions}",
            [$"Series", .. kinds.Select(kind => (Html)$"{kind.Hypothesis}<br><small>{kind.Name}</small>")],
            series.Select(s => kinds.Select(kind => Marked(kind.Of(s))).Prepend(Html.Text(s.Name))));
    }

    /// <summary>A p-value, with a dagger if the test has a caution.</summary>
    public static Html Marked(TestResult? test) => $"{Typeset.Probability(test?.PValue)}{(test?.Caution is null ? "" : "†")}";

    /// <summary>Each caution of these tests, once.</summary>
    public static string Cautions(IEnumerable<TestResult?> tests) =>
        string.Join(' ', tests.Select(test => test?.Caution).OfType<string>().Distinct().Select(caution => "† " + caution));
}
