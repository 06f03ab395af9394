namespace Mgarch;

/// <summary>The distribution of what is to come, from seeded paths. Differencing and Box-Cox are undone.</summary>
public sealed record SimulatedForecast
{
    private readonly Uncompared<ValueArray<string>> warnings;

    /// <summary>The options used, with the probabilities filled in.</summary>
    public required SimulationOptions Options { get; init => field = Core.Shapes.NotNull(value, nameof(Options)); }

    /// <summary>The probability that a loss does not exceed its value at risk.</summary>
    public required double Level { get; init; }

    /// <summary>The portfolio's weights, which are held over the horizon; empty without a portfolio.</summary>
    public required ValueArray<double> Weights { get; init; }

    /// <summary>One for each date ahead.</summary>
    public required ValueArray<SimulatedStep> Steps { get; init; }

    /// <summary>What a reader should know. They do not count in equality, since some tell how the model was come by.</summary>
    public required ValueArray<string> Warnings { get => warnings.Value; init => warnings = new(value); }
}

/// <summary>One date of a <see cref="SimulatedForecast"/>. Each list holds the series, and then any portfolio.</summary>
public sealed record SimulatedStep
{
    /// <summary>The number of dates ahead, from 1.</summary>
    public required int Step { get; init; }

    /// <summary>The date, where the data have them.</summary>
    public required DateTime? Date { get; init; }

    /// <summary>The outcomes on that date alone.</summary>
    public required ValueArray<SimulatedOutcome> OnDate { get; init; }

    /// <summary>
    /// The sums of the outcomes up to that date, as in a ten-day value at risk. It is empty where differencing or Box-Cox is
    /// undone, since the outcomes are then levels.
    /// </summary>
    public required ValueArray<SimulatedOutcome> Summed { get; init; }
}

/// <summary>The distribution of one series or portfolio. Losses are positive.</summary>
public sealed record SimulatedOutcome
{
    /// <summary>The series, or "portfolio".</summary>
    public required string Name { get; init; }

    /// <summary>The quantile at each of <see cref="SimulationOptions.Probabilities"/>.</summary>
    public required ValueArray<SimulatedFigure> Quantiles { get; init; }

    /// <summary>The loss that is exceeded with probability 1 − level.</summary>
    public required SimulatedFigure ValueAtRisk { get; init; }

    /// <summary>The mean of the losses beyond that.</summary>
    public required SimulatedFigure ExpectedShortfall { get; init; }
}

/// <summary>A figure from simulated paths.</summary>
/// <param name="Value">Its value.</param>
/// <param name="Error">Its Monte Carlo standard error: how much it varies with the seed.</param>
public readonly record struct SimulatedFigure(double Value, double Error);
