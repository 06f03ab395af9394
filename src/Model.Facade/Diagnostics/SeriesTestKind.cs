namespace Mgarch;

/// <summary>
/// One of the tests that are run on each series. <see cref="All"/> is the only list of them: the JSON and every table follow that list.
/// </summary>
/// <param name="Key">Its key in JSON.</param>
/// <param name="Name">Its name in a list of tests.</param>
/// <param name="Heading">Its name above a narrow column.</param>
/// <param name="Hypothesis">Its null hypothesis.</param>
/// <param name="ResultIn">Its result for a series; null where the test was not run.</param>
internal sealed record SeriesTestKind(
    string Key, string Name, string Heading, string Hypothesis, Func<SeriesDescription, TestResult?> ResultIn)
{
    public static ValueArray<SeriesTestKind> All { get; } =
    [
        new("adf", "ADF", "ADF", "Unit root", series => series.Adf),
        new("kpss", "KPSS", "KPSS", "Stationarity", series => series.Kpss),
        new("jarqueBera", "Jarque-Bera", "Jarque-Bera", "Normality", series => series.JarqueBera),
        new("ljungBox", "Ljung-Box", "Ljung-Box", "No autocorrelation", series => series.LjungBox),
        new("ljungBoxSquares", "Ljung-Box on squares", "On squares", "None in the squares", series => series.LjungBoxSquares),
        new("archLm", "ARCH LM", "ARCH LM", "No ARCH effect", series => series.ArchLm),
        new("archF", "ARCH F", "ARCH F", "No ARCH effect", series => series.ArchF),
        new("signBias", "Sign bias", "Sign bias", "No asymmetry left", series => series.SignBias),
        new("varianceBreak", "Break in the variance", "Break", "One level of variance", series => series.VarianceBreak),
    ];
}
