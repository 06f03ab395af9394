using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a fit. A study, a spillover and a hedge rest on a fit, and take their sections about the fit from here.</summary>
internal static class FitDocument
{
    /// <summary>A screen has room for this many recursions. A larger targeted matrix would bury the estimates.</summary>
    private const int MostRecursions = 10, MostTargeted = 55;

    /// <param name="fit">The fit.</param>
    /// <param name="diagnostics">The tests of its residuals; null for the estimates alone.</param>
    /// <param name="impliedVech">A BEKK's coefficients in VECH form, if they are wanted.</param>
    public static Outline Describe(Fit fit, FitDiagnostics? diagnostics, ValueArray<ParameterEstimate> impliedVech = default)
    {
        return About("A model of", fit, fit.Warnings.Union(diagnostics?.Warnings ?? []), Sections);

        IEnumerable<Section> Sections(CancellationToken cancellation) =>
        [
            new("Data", new Detail(Medium.Page, () => Data(fit, diagnostics?.RequestedLags, cancellation))),
            Model(fit),
            new("Estimates", [.. Estimates(fit), FitTables.Wald(fit), EstimateTables.List("Implied VECH coefficients", impliedVech)]),
            .. Covariances(fit, cancellation),
            diagnostics is null ? new("Residuals") : ResidualDocument.WithCharts(fit, diagnostics),
            new("Forecasts", new Detail(Medium.Page, () => Forecasts(fit))),
        ];
    }

    /// <summary>The outline of any result that rests on a fit, with the warnings about the data before its own.</summary>
    public static Outline About(
        string subject, Fit fit, IEnumerable<string> warnings, Func<CancellationToken, IEnumerable<Section>> sections) =>
        new(subject, fit.Series, sections)
        {
            Lead = [$"{Words.Capital(fit.Form.Description)}.", $"{Words.Capital(fit.Data.Transformation)}; {Words.Sample(fit.Residuals)}."],
            Alarm = FitFacts.Alarm(fit.Status),
            Warnings = [.. fit.Data.Warnings.Union(warnings)],
            DataNotes = fit.Data.Notes,
        };

    public static Section Model(Fit fit) => new("Fitted model", FitFacts.Heading(fit), new Picture(() => Equations.Draw(fit)));

    /// <summary>The fit behind the answer to another question. A terminal shows only the heading and any Wald tests.</summary>
    public static Section[] Behind(Fit fit, FitDiagnostics? diagnostics) =>
    [
        Model(fit),
        new("Estimates", new Detail(Medium.File, () => Estimates(fit)), FitTables.Wald(fit)),
        new("Residuals", new Detail(Medium.File, () =>
        {
            FitDiagnostics tests = diagnostics ?? fit.Diagnose();
            return [.. ResidualDocument.Tables(tests), .. tests.Warnings.Select(gap => new Paragraph(gap))];
        })),
    ];

    public static IEnumerable<Block> Estimates(Fit fit) =>
    [
        new Layouts(FitTables.Estimates(fit))
        {
            OnPage = () => EstimateGrids.OnPage(fit),
            Compact = () => [EstimateGrids.CompactInPieces(fit)],
        },
        .. Targeted(fit),
        FitTables.DownTheScreen(FitTables.Likelihood(fit)),
        Stationarity(fit),
        Persistence(fit),
        Dynamics(fit),
    ];

    /// <summary>The charts of the volatilities and of the correlations, which share one pass over H_t.</summary>
    public static Section[] Covariances(Fit fit, CancellationToken cancellation)
    {
        var paths = new Lazy<CovariancePaths>(() => CovariancePaths.Gather(fit, cancellation));
        Block volatility = fit.Form.Covariance is { Memory: 0, UnconditionalCovariance: { } constant }
            ? new Detail(Medium.Page, () => [Deviations(fit.Series, constant)])
            : new Picture(() => CovarianceCharts.Volatility(fit, paths.Value));
        return
        [
            new("Volatility", volatility),
            new("Correlation", fit.Series.Count > 1 ? [new Picture(() => CovarianceCharts.Correlation(fit, paths.Value))] : []),
        ];
    }

    private static Block[] Data(Fit fit, int? testLags, CancellationToken cancellation)
    {
        // One at a time, which spares the analyses across series that are not shown.
        SeriesDescription[] statistics =
            [.. fit.Series.Select(name => fit.Data.Select(name).Describe(new() { Lags = testLags }, cancellation).Series[0])];
        return
        [
            new Picture(() => SeriesCharts.Draw(fit.Data, fit.Series, "The series")),
            .. DescriptionDocument.OfModelled(fit.Data, statistics, portmanteau: null),
        ];
    }

    private static Block[] Targeted(Fit fit)
    {
        int count = fit.Form.Covariance.TargetedCount;
        return count <= MostTargeted
            ? [new Layouts(FitTables.Targeted(fit.Targeted)) { OnPage = () => EstimateGrids.TargetedOnPage(fit) }]
            :
            [
                new Paragraph(Invariant($"Targeted: {count} sample moments, which are too many to list. The saved model holds them.")),
                new Detail(Medium.Page, () => EstimateGrids.TargetedOnPage(fit)),
            ];
    }

    private static Facts Stationarity(Fit fit)
    {
        List<(string, string)> facts = [];
        if (fit.Form.Mean is { Lags: > 0, Radius: var root })
            facts.Add(("Mean's radius", Words.Number(root) + (root < 1 ? " (stationary)" : " (not stationary)")));
        facts.Add(("Persistence", Words.Number(fit.Persistence) + HalfLives.InBrackets(fit.Fading.Radius)));
        return new([.. facts]);
    }

    private static Layouts Persistence(Fit fit)
    {
        ValueArray<PersistenceEstimate> all = fit.Persistences;
        return new(FitTables.Persistence(all, fit.Observations)) { OnScreen = all.Count > MostRecursions ? Slowest : null };

        Block[] Slowest() =>
        [
            FitTables.Persistence(all.OrderByDescending(each => each.Persistence).Take(MostRecursions), fit.Observations)
                .Noting(Invariant($"These are the {MostRecursions} slowest of {all.Count}.")),
        ];
    }

    private static Layouts Dynamics(Fit fit)
    {
        ValueArray<DynamicsTest> all = fit.Dynamics;
        int shown = Math.Clamp(all.Count(each => each.ShowsDynamics != true), 3, MostRecursions);
        return new(FitTables.Dynamics(all)) { OnScreen = all.Count > MostRecursions ? LeastClear : null };

        Block[] LeastClear() =>
        [
            FitTables.Dynamics(all.OrderByDescending(each => (each.PValue ?? 1, -each.Statistic)).Take(shown))
                .Noting(Invariant($"These are the {shown} least clear of {all.Count}.")),
        ];
    }

    private static ResultTable Deviations(ValueArray<string> series, Matrix covariance) => new(
        "Standard deviations of the errors", ["Series", "Std. dev."],
        series.Select<string, Cell[]>((name, i) => [name, Cell.Number(Math.Sqrt(covariance[i, i]))]),
        "The model holds them constant.");

    /// <summary>A forecast that nobody asked for, so its warnings stand beside it and not among those of the fit.</summary>
    private static Block[] Forecasts(Fit fit)
    {
        if (!fit.Converged)
            return [new Paragraph("There are no forecasts, because the fit did not converge.")];
        if (fit.Data.Names.Count > fit.Series.Count && fit.Model.Regressors is [_, ..] regressors)
            return [new Paragraph($"There are no forecasts, because they need the future values of {Words.List(regressors)}.")];
        try
        {
            Forecast forecast = fit.Forecast();
            var warnings = forecast.Warnings.Select(text => new Paragraph(text));
            return [.. ForecastDocument.Blocks(forecast, fit.Outcomes, () => fit.Model), .. warnings];
        }
        catch (MgarchException failure)
        {
            return [new Paragraph($"There are no forecasts. {failure.Message}")];
        }
    }
}
