namespace Mgarch;

/// <summary>How one window of a backtest ended.</summary>
public enum WindowStatus
{
    /// <summary>Its fit converged, and it gave all its forecasts.</summary>
    Converged,

    /// <summary>Its fit did not converge. It gave forecasts from the best point found.</summary>
    NotConverged,

    /// <summary>It could not be fitted, or could not give all its forecasts. Its last warning says why.</summary>
    Failed,
}

/// <summary>One refit of a backtest. Rows are named as <see cref="Panel.Label"/> names them.</summary>
/// <param name="From">The first row that it saw.</param>
/// <param name="To">The last row that it saw, which is the origin of its first forecast.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Form">The estimates; null where there are none.</param>
/// <param name="LogLikelihood">Their log-likelihood on the window.</param>
/// <param name="Warnings">The fit's warnings, and then the cause of any failure.</param>
public sealed record BacktestWindow(
    string From, string To, WindowStatus Status, ModelForm? Form, double? LogLikelihood, ValueArray<string> Warnings);

/// <summary>One forecast of a backtest, beside what happened. Rows are named as <see cref="Panel.Label"/> names them.</summary>
/// <param name="Window">The index in <see cref="Backtest.Windows"/> of the fit that made it.</param>
/// <param name="Origin">The last row that the model had seen.</param>
/// <param name="Target">The row that is forecast.</param>
/// <param name="Outcome">The series on that row, on the scale of the forecast.</param>
/// <param name="Forecast">The forecast.</param>
/// <param name="Risk">The portfolio's risk; null without a portfolio.</param>
public sealed record BacktestForecast(
    int Window, string Origin, string Target, ValueArray<double> Outcome, ForecastStep Forecast, PortfolioRisk? Risk)
{
    /// <summary>The portfolio's return on that row; null without a portfolio.</summary>
    public double? PortfolioOutcome => Risk is null ? null : Simd.Dot(Risk.Weights.Span, Outcome.Span);
}
