using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes the tests of a fit's standardised residuals.</summary>
internal static class ResidualDocument
{
    public static Outline Describe(FitDiagnostics diagnostics) =>
        new("The residuals of", diagnostics.Residuals.Names, _ => [new("Residuals", Tables(diagnostics))])
        {
            Warnings = diagnostics.Warnings,
        };

    /// <summary>The tables, and on the HTML page the charts before them.</summary>
    public static Section WithCharts(Fit fit, FitDiagnostics diagnostics)
    {
        Distribution errors = fit.Form.Distribution;
        Block[] charts =
        [
            new Paragraph("Each residual is divided by its conditional standard deviation. If the model is right, neither these nor their "
                + $"squares are autocorrelated, and they follow the {errors.Description} distribution."),
            new Picture(() => ResidualCharts.Draw(diagnostics, errors)),
        ];
        return new("Residuals", [new Detail(Medium.Page, () => charts), .. Tables(diagnostics)]);
    }

    public static Block[] Tables(FitDiagnostics diagnostics) =>
    [
        new Layouts(Tests(diagnostics))
        {
            OnScreen = () =>
            [
                TestTables.Grid("Standardised residuals", diagnostics.Series).Noting(OnVariances(diagnostics)),
                TestTables.Joint(diagnostics.Portmanteau, diagnostics.ConstantCorrelation),
            ],
        },
        Shape(diagnostics),
    ];

    public static ResultTable Tests(FitDiagnostics diagnostics) => TestTables
        .List("Tests of the standardised residuals", diagnostics.Series, diagnostics.Portmanteau, diagnostics.ConstantCorrelation)
        .Noting([.. OnVariances(diagnostics), .. OnJointTests(diagnostics)]);

    private static ResultTable Shape(FitDiagnostics diagnostics) => new(
        "Shape of the standardised residuals",
        ["Series", "Skewness", "Kurtosis", "Likeliest break"],
        diagnostics.Series.Select<SeriesDescription, Cell[]>(each =>
            [each.Name, Cell.Fixed(each.Skewness, 3), Cell.Fixed(each.Kurtosis, 3), each.BreakDate ?? Words.Missing]));

    private static string?[] OnVariances(FitDiagnostics diagnostics) =>
    [
        diagnostics.Series.Any(each => each.VarianceBreak is not null) ? null
            : Invariant($"The test of a break needs {VarianceBreak.FewestRows} rows, and at most {VarianceBreak.MostSeries} series."),
        Verdicts.OnVariances(diagnostics),
    ];

    private static string?[] OnJointTests(FitDiagnostics diagnostics) =>
    [
        diagnostics.Portmanteau is { Scale: not 1 and var scale }
            ? Invariant($"To allow for the fit, the portmanteau's statistic is divided by {scale:F3} for its p-value.")
            : null,
        diagnostics.ConstantCorrelation is null ? null
            : "The test of constant correlation uses the fitted variances alone, so it does not say whether the model captures a change.",
    ];
}
