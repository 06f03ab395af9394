using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>Tests of residuals in plain words.</summary>
internal static class Verdicts
{
    public static string Some(string[] names, int series) => names.Length == series && series > 1 ? "every series" : Findings.List(names);

    public static string OnAutocorrelation(FitDiagnostics residuals) => residuals.Portmanteau switch
    {
        null => "The rows are too few for a portmanteau test.",
        var test when test.Rejects() => $"The portmanteau test finds autocorrelation left by the mean ({PValue(test.PValue)}). "
            + "ARCH effects can cause that, so it is run again once they are modelled.",
        var test => $"The portmanteau test finds no autocorrelation left by the mean ({PValue(test.PValue)}).",
    };

    public static string OnFit(FitDiagnostics residuals, Fit fit)
    {
        int series = residuals.Series.Count;
        string[] Failing(Func<SeriesDescription, TestResult?> test) =>
            [.. residuals.Series.Where(s => test(s)?.Rejects(0.05 / series) == true).Select(s => s.Name)];
        string[] sentences =
        [
            fit.Converged ? "" : "The fit did not converge, so nothing below can be relied on.",
            residuals.Portmanteau is not { } portmanteau ? ""
                : $"The standardised residuals {(portmanteau.Rejects() ? "are still autocorrelated" : "show no autocorrelation")} "
                    + $"({PValue(portmanteau.PValue)}).",
            Failing(s => s.ArchLm) is [_, ..] arch ? $"An ARCH effect remains in {Some(arch, series)}." : "No ARCH effect remains.",
            fit.Form.Covariance.Stages.Last.Memory == 0 && residuals.ConstantCorrelation is { } correlation
                ? $"A constant correlation is {(correlation.Rejects() ? "" : "not ")}rejected ({PValue(correlation.PValue)})."
                : "",
            fit.Form.Distribution == Distribution.Normal && Failing(s => s.JarqueBera) is [_, ..] skewed
                ? $"Normality is rejected for {Some(skewed, series)}: the robust standard errors allow for that, but the intervals do not."
                : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }
}
