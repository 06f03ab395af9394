using System.Diagnostics.CodeAnalysis;

namespace Mgarch;

/// <summary>Each kind of result as the document that the tool prints, and writes with <c>--report</c> and <c>--tables</c>.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "Each overload extends another type, so no call can become ambiguous.")]
public static class ResultDocuments
{
    /// <summary>The document of <c>mgarch fit</c>.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="diagnostics">The tests of its residuals; by default those at the usual lags.</param>
    /// <param name="impliedVech">Whether to add a BEKK's coefficients in VECH form.</param>
    public static ResultDocument ToDocument(this Fit fit, FitDiagnostics? diagnostics = null, bool impliedVech = false)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new(FitDocument.Describe(fit, diagnostics ?? fit.Diagnose(), impliedVech ? fit.ImpliedVech() : []));
    }

    /// <summary>The document of <c>mgarch forecast</c>.</summary>
    /// <param name="forecast">The forecast.</param>
    /// <param name="model">The model that made the forecast.</param>
    /// <param name="risk">A portfolio's figures for the same dates.</param>
    /// <param name="simulated">The figures from simulated paths.</param>
    /// <param name="data">The newer data that the model was run over, whose notes and warnings are repeated.</param>
    public static ResultDocument ToDocument(
        this Forecast forecast, FittedModel? model = null, RiskForecast? risk = null, SimulatedForecast? simulated = null,
        Panel? data = null)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return new(ForecastDocument.Describe(forecast, model, risk, simulated, data));
    }

    /// <summary>The document of <c>mgarch describe</c>.</summary>
    public static ResultDocument ToDocument(this DataDescription description)
    {
        ArgumentNullException.ThrowIfNull(description);
        return new(DescriptionDocument.Describe(description));
    }

    /// <summary>The document of <c>mgarch analyze</c>.</summary>
    public static ResultDocument ToDocument(this Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(StudyDocument.Describe(study));
    }

    /// <summary>The document of <c>mgarch audit</c>.</summary>
    public static ResultDocument ToDocument(this Audit audit)
    {
        ArgumentNullException.ThrowIfNull(audit);
        return new(AuditDocument.Describe(audit));
    }

    /// <summary>The document of <c>mgarch backtest</c>.</summary>
    public static ResultDocument ToDocument(this Backtest backtest)
    {
        ArgumentNullException.ThrowIfNull(backtest);
        return new(BacktestDocument.Describe(backtest));
    }

    /// <summary>The document of <c>mgarch track</c>.</summary>
    public static ResultDocument ToDocument(this Tracking tracking)
    {
        ArgumentNullException.ThrowIfNull(tracking);
        return new(TrackingDocument.Describe(tracking));
    }

    /// <summary>The document of <c>mgarch spillover</c>.</summary>
    /// <param name="study">The study.</param>
    /// <param name="diagnostics">The tests of its fit's residuals; by default those at the usual lags.</param>
    public static ResultDocument ToDocument(this Spillover study, FitDiagnostics? diagnostics = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(SpilloverDocument.Describe(study, diagnostics));
    }

    /// <summary>The document of <c>mgarch hedge</c>.</summary>
    /// <param name="hedge">The study.</param>
    /// <param name="diagnostics">The tests of its fit's residuals; by default those at the usual lags.</param>
    public static ResultDocument ToDocument(this Hedge hedge, FitDiagnostics? diagnostics = null)
    {
        ArgumentNullException.ThrowIfNull(hedge);
        return new(HedgeDocument.Describe(hedge, diagnostics));
    }
}
