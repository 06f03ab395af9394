namespace Mgarch;

/// <summary>Forecasts for each step ahead. Differencing and Box-Cox are undone; returns stay returns.</summary>
/// <param name="Series">The names of the series.</param>
/// <param name="Level">The probability that each interval covers its outcome.</param>
/// <param name="Steps">One for each date ahead.</param>
/// <param name="Warnings">What is approximate or missing, and why.</param>
public sealed record Forecast(ValueArray<string> Series, double Level, ValueArray<ForecastStep> Steps, ValueArray<string> Warnings)
{
    private readonly Uncompared<ValueArray<string>> warnings = new(Warnings);

    /// <summary>What is approximate or missing. They do not count in equality, since some tell how the model was come by.</summary>
    public ValueArray<string> Warnings { get => warnings.Value; init => warnings = new(value); }
}

/// <summary>The forecast of one date. A model with no covariance form gives only the mean.</summary>
/// <param name="Step">The number of dates ahead, from 1.</param>
/// <param name="Date">The date, where the data have them. Holidays are not known.</param>
/// <param name="Mean">The point forecast; after Box-Cox it is the median.</param>
/// <param name="Covariance">The covariance of the forecast's error.</param>
/// <param name="ConditionalCovariance">E[H], in the units of the residuals.</param>
/// <param name="Lower">The lower end of each interval.</param>
/// <param name="Upper">The upper end; null where undoing Box-Cox leaves it unbounded.</param>
public sealed record ForecastStep(
    int Step,
    DateTime? Date,
    ValueArray<double> Mean,
    Matrix? Covariance,
    Matrix? ConditionalCovariance,
    ValueArray<double?> Lower,
    ValueArray<double?> Upper);
