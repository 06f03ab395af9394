namespace Mgarch;

/// <summary>How a backtest moves through the data. Rows are counted after the transforms.</summary>
public sealed record BacktestOptions
{
    /// <summary>The rows that each fit sees, or the first fit if the window expands. By default, half of the data.</summary>
    public int? Window { get; init; }

    /// <summary>Whether every window starts at the first row, in place of rolling on.</summary>
    public bool Expanding { get; init; }

    /// <summary>The rows between refits; 20 by default. Over them the model continues with fixed parameters.</summary>
    public int RefitEvery { get; init; } = 20;

    /// <summary>The number of dates ahead that are forecast from each row; 1 by default.</summary>
    public int Horizon { get; init; } = 1;

    /// <summary>The probability that an interval covers its outcome, and a value at risk its loss; 0.95 by default.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The portfolio whose value at risk is forecast and tested, if any.</summary>
    public Portfolio? Portfolio { get; init; }

    /// <summary>
    /// If it is set, the intervals and the portfolio's risk come from simulated paths, and the risk over the whole horizon is scored too.
    /// Each origin has a seed of its own, and resamples the residuals of its window.
    /// </summary>
    public SimulationOptions? Simulation { get; init; }

    /// <summary>The estimator and the threads. No standard errors are computed.</summary>
    public FitOptions Fit { get; init => field = Shapes.NotNull(value, nameof(Fit)); } = new();
}
