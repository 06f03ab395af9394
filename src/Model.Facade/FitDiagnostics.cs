using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>Tests of a fit's standardised residuals, each divided by its conditional standard deviation.</summary>
public sealed class FitDiagnostics
{
    private const int UsualLags = 12;

    internal FitDiagnostics(Fit fit, int? lags)
    {
        Require.That(lags is null or > 0, Invariant($"lags is {lags}; it must be at least 1."));
        MeanForm mean = fit.Form.Mean;
        var portmanteau = Core.Portmanteau.Test(
            Standardised.Residuals(fit.Form.Covariance, fit.Residuals.ToMatrix(), fit.Options.StartUp),
            lags ?? Math.Max(UsualLags, 2 * (mean.Lags + mean.MovingAverage.Count)),
            mean.LagCoefficients);
        Portmanteau = portmanteau.Match<TestResult?>(test => test, _ => null);
        Warnings = portmanteau.Failure() is { } error ? [$"There is no portmanteau test. {error.Message}"] : [];
    }

    /// <summary>Hosking's test, or null if unavailable. A small p-value says that the mean has left correlation at the lags.</summary>
    public TestResult? Portmanteau { get; }

    /// <summary>Why a test is unavailable.</summary>
    public ValueArray<string> Warnings { get; }

    /// <summary>The table of tests, as plain text.</summary>
    public string Summary() => Of(
    [
        ["Standardised residuals", "statistic", "lags", "df", "p-value"],
        Row("Portmanteau (Hosking)", Portmanteau),
    ]);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();

    private static string[] Row(string name, TestResult? test) => test is var (statistic, p, lags, freedom)
        ? ["  " + name, Invariant($"{statistic:F2}"), Invariant($"{lags}"), Invariant($"{freedom}"), Probability(p)]
        : ["  " + name, "-", "-", "-", "-"];
}
