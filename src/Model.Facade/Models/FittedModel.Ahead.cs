using System.Diagnostics.CodeAnalysis;

namespace Mgarch;

// What looks ahead: forecasts, risk, impulse responses and simulation.
public sealed partial record FittedModel
{
    private const string LongerOverload = "The longer overload has no optional parameter, so no call is ambiguous.";

    /// <summary>Forecasts from the last row that the model has seen.</summary>
    /// <param name="horizon">The number of dates ahead.</param>
    /// <param name="level">The probability that each interval covers its outcome.</param>
    /// <param name="regressors">The future values of the model's regressors, if it has any.</param>
    /// <exception cref="MgarchException">The model needs data or future regressors, or its covariance is not positive definite.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = LongerOverload)]
    public Forecast Forecast(int horizon = 20, double level = 0.95, Panel? regressors = null) =>
        Forecast(horizon, level, regressors, null, default);

    /// <inheritdoc cref="Forecast(int, double, Panel)"/>
    /// <remarks>This one tells of its progress, and can be cancelled.</remarks>
    public Forecast Forecast(
        int horizon, double level, Panel? regressors, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        Forecast forecast = Forecaster.Forecast(Contents, horizon, level, regressors, new(Threads: 1, progress, cancellation)).OrThrow();
        return forecast with { Warnings = [.. Warnings, .. forecast.Warnings] };
    }

    /// <summary>A portfolio's variance, value at risk and expected shortfall on each date ahead, under the model's distribution.</summary>
    /// <param name="portfolio">The weights, or the rule that finds them on each date.</param>
    /// <param name="horizon">The number of dates ahead.</param>
    /// <param name="level">The probability that the loss does not exceed the value at risk.</param>
    /// <param name="regressors">The future values of the model's regressors, if it has any.</param>
    /// <exception cref="MgarchException">The weights do not match the series, Box-Cox is undone, or there is no forecast.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = LongerOverload)]
    public RiskForecast ForecastRisk(Portfolio portfolio, int horizon = 1, double level = 0.95, Panel? regressors = null) =>
        ForecastRisk(portfolio, horizon, level, regressors, null, default);

    /// <inheritdoc cref="ForecastRisk(Portfolio, int, double, Panel)"/>
    /// <remarks>This one tells of its progress, and can be cancelled.</remarks>
    public RiskForecast ForecastRisk(
        Portfolio portfolio, int horizon, double level, Panel? regressors,
        IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(portfolio);
        RiskForecast risk =
            RiskMeasures.Forecast(Contents, portfolio, horizon, level, regressors, new(Threads: 1, progress, cancellation)).OrThrow();
        return risk with { Warnings = [.. Warnings, .. risk.Warnings] };
    }

    /// <summary>
    /// Quantiles, values at risk and expected shortfalls from seeded paths, on each date ahead and summed up to it. Beyond one step
    /// they have the heavier tails that a changing variance gives, which
    /// <see cref="ForecastRisk(Portfolio, int, double, Panel)"/> leaves out.
    /// </summary>
    /// <param name="horizon">The number of dates ahead.</param>
    /// <param name="level">The probability that a loss does not exceed its value at risk.</param>
    /// <param name="portfolio">A portfolio to add to the series. Its weights are those of the first date.</param>
    /// <param name="options">The paths, the seed, the quantiles, and whether to resample.</param>
    /// <param name="regressors">The future values of the model's regressors, if it has any.</param>
    /// <param name="sample">The data whose standardised residuals are resampled. The model is run over them from their start.</param>
    /// <exception cref="MgarchException">There is no forecast, or the paths are too few for the tails that are asked for.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = LongerOverload)]
    public SimulatedForecast ForecastBySimulation(
        int horizon = 10, double level = 0.95, Portfolio? portfolio = null, SimulationOptions? options = null, Panel? regressors = null,
        Panel? sample = null) => ForecastBySimulation(horizon, level, portfolio, options, regressors, sample, null, default);

    /// <inheritdoc cref="ForecastBySimulation(int, double, Portfolio, SimulationOptions, Panel, Panel)"/>
    /// <remarks>This one tells of its progress, and can be cancelled.</remarks>
    public SimulatedForecast ForecastBySimulation(
        int horizon, double level, Portfolio? portfolio, SimulationOptions? options, Panel? regressors, Panel? sample,
        IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        options ??= new();
        Require.That(options.Resample == sample is not null, sample is null
            ? "A model holds no residuals to resample. Give the data to take them from."
            : "The sample is only for resampling. Set Resample, or leave it out.");
        var simulation = new SimulatedRisk(Contents, options, level, portfolio);
        Matrix? residuals = sample is null || Covariance is null ? null : SimulatedRisk.Standardised(Contents, sample).OrThrow();
        SimulatedForecast forecast = simulation.Forecast(horizon, regressors, residuals, new(Threads: 1, progress, cancellation)).OrThrow();
        return forecast with { Warnings = [.. Warnings, .. forecast.Warnings] };
    }

    /// <summary>
    /// Hafner and Herwartz's volatility impulse response: how a shock on the next date changes E[H] on each date after it, in the units
    /// of the residuals. A model that has seen no data starts from its unconditional covariance.
    /// </summary>
    /// <param name="shock">The residual ε of each series.</param>
    /// <param name="horizon">The number of dates after the shock.</param>
    /// <param name="standardised">Whether the shock is ξ in ε = H^½ ξ, with the symmetric root, as in their paper.</param>
    /// <exception cref="MgarchException">The form has no exact E[H], as CCC and DCC have none, or the shock does not fit.</exception>
    public ValueArray<Matrix> VolatilityImpulseResponse(ValueArray<double> shock, int horizon = 20, bool standardised = false) =>
        ImpulseResponses.Compute(Contents, shock, horizon, standardised).OrThrow();

    /// <summary>
    /// A random path, on the scale of a forecast. It follows the last row that the model has seen; a stationary model that has seen
    /// none starts in its long-run distribution. A seed gives the same numbers on every platform and in every release.
    /// </summary>
    /// <param name="rows">The length of the path.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="regressors">The values of the model's regressors along the path, if it has any.</param>
    /// <exception cref="MgarchException">The model has no covariance form, or the path leaves the positive definite matrices.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = LongerOverload)]
    public Panel Simulate(int rows, long seed, Panel? regressors = null) => Simulate(rows, seed, regressors, null, default);

    /// <inheritdoc cref="Simulate(int, long, Panel)"/>
    /// <remarks>This one tells of its progress, and can be cancelled.</remarks>
    public Panel Simulate(int rows, long seed, Panel? regressors, IProgress<FitProgress>? progress, CancellationToken cancellation) =>
        Simulator.Simulate(Contents, rows, seed, regressors, new(Threads: 1, progress, cancellation)).OrThrow();
}
