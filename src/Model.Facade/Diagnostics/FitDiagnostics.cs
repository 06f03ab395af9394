namespace Mgarch;

/// <summary>Tests of a fit's standardised residuals, each divided by its conditional standard deviation.</summary>
public sealed class FitDiagnostics
{
    private FitDiagnostics(Panel residuals) => Residuals = residuals;

    /// <summary>The standardised residuals.</summary>
    public Panel Residuals { get; }

    /// <summary>The statistics and tests of each series.</summary>
    public ValueArray<SeriesDescription> Series { get; private init; }

    /// <summary>Hosking's test, or null if unavailable. A small p-value says that the mean has left correlation at the lags.</summary>
    public TestResult? Portmanteau { get; private init; }

    /// <summary>
    /// Engle and Sheppard's test, for several series. A small p-value says that their correlation changes, which calls for DCC, BEKK
    /// or VECH. It uses the fitted variances alone, so it does not say whether those forms have captured the change.
    /// </summary>
    public TestResult? ConstantCorrelation { get; private init; }

    /// <summary>Why a test is unavailable.</summary>
    public ValueArray<string> Warnings { get; private init; }

    /// <summary>The lags that the caller asked for; null for the usual ones.</summary>
    internal int? RequestedLags { get; private init; }

    /// <summary>The tables of tests and the warnings, as plain text.</summary>
    public string Summary() => TextRenderer.Render(ResidualDocument.Describe(this));

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();

    internal static FitDiagnostics Run(Estimate estimate, Panel data, StartUp startUp, int? lags)
    {
        Require.TestLags(lags);
        var gaps = new Unavailable();
        var tests = new ResidualTests(estimate, data, startUp, lags);
        var series = tests.Residuals.Names.Map((name, i) => tests.OfSeries(i, gaps.Of(name)));
        TestResult? portmanteau = gaps.Unless("portmanteau", tests.Portmanteau(series));
        TestResult? constantCorrelation = series.Count < 2 ? null : gaps.Unless("constant-correlation", tests.ConstantCorrelation());
        return new(tests.Residuals)
        {
            Series = series,
            Portmanteau = portmanteau,
            ConstantCorrelation = constantCorrelation,
            Warnings = gaps.Warnings,
            RequestedLags = lags,
        };
    }
}
