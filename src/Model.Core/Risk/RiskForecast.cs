namespace Mgarch;

/// <summary>A portfolio's risk on each date ahead.</summary>
/// <param name="Series">The names of the series, in the order of the weights.</param>
/// <param name="Level">The probability that the loss does not exceed the value at risk.</param>
/// <param name="Steps">One for each date ahead. Each is for that date's return alone, not for the sum up to it.</param>
/// <param name="Warnings">What is approximate, and why.</param>
public sealed record RiskForecast(ValueArray<string> Series, double Level, ValueArray<PortfolioRisk> Steps, ValueArray<string> Warnings)
{
    private readonly Uncompared<ValueArray<string>> warnings = new(Warnings);

    /// <summary>What is approximate, and why. They do not count in equality, since some tell how the model was come by.</summary>
    public ValueArray<string> Warnings { get => warnings.Value; init => warnings = new(value); }
}

/// <summary>The forecast of a portfolio's return w'y on one date, in the units of the series. Losses are positive.</summary>
/// <param name="Step">The number of dates ahead, from 1.</param>
/// <param name="Date">The date, where the data have them.</param>
/// <param name="Weights">w.</param>
/// <param name="Mean">The expected return.</param>
/// <param name="Variance">w'Σw, for the covariance Σ of the forecast's error.</param>
/// <param name="ValueAtRisk">The loss that is exceeded with probability 1 − level, under the model's distribution.</param>
/// <param name="ExpectedShortfall">The mean of the losses beyond the value at risk.</param>
public sealed record PortfolioRisk(
    int Step, DateTime? Date, ValueArray<double> Weights, double Mean, double Variance, double ValueAtRisk, double ExpectedShortfall);
