namespace Mgarch;

/// <summary>
/// How the simulated value at risk and expected shortfall of one series or portfolio fared, for its sum over the whole horizon; or where
/// differencing or Box-Cox is undone, for its level at the horizon.
/// </summary>
public sealed record HorizonScore
{
    /// <summary>The series, or "portfolio".</summary>
    public required string Name { get; init; }

    /// <summary>The number of origins whose whole horizon is in the data.</summary>
    public required int Observations { get; init; }

    /// <summary>How many of their losses exceeded the value at risk.</summary>
    public required int Violations { get; init; }

    /// <summary>The mean of the expected shortfalls that were forecast for those; null if there are none.</summary>
    public required double? ExpectedShortfall { get; init; }

    /// <summary>The mean of their losses, which should be about the same.</summary>
    public required double? RealisedShortfall { get; init; }

    /// <summary>The tests, on origins a whole horizon apart. Those that overlap are not independent.</summary>
    public required CoverageTest Test { get; init; }

    internal static ValueArray<HorizonScore> Compute(ValueArray<HorizonOutcome> all, BacktestOptions options) =>
    [
        .. from own in all.GroupBy(each => each.Place)
           let violated = own.Where(each => each.IsViolated).ToArray()
           let byOrigin = own.ToDictionary(each => each.Origin)
           let first = byOrigin.Keys.Min()
           let apart = Arrays.Generate((byOrigin.Keys.Max() - first) / options.Horizon + 1, k =>
               byOrigin.GetValueOrDefault(first + k * options.Horizon)?.IsViolated)
           select new HorizonScore
           {
               Name = own.First().Forecast.Name,
               Observations = byOrigin.Count,
               Violations = violated.Length,
               ExpectedShortfall = violated.Average(each => (double?)each.Forecast.ExpectedShortfall.Value),
               RealisedShortfall = violated.Average(each => (double?)each.Loss),
               Test = CoverageTest.Compute(apart, options.Level),
           },
    ];
}

/// <summary>One origin's forecast for the whole horizon, of the series or portfolio in this place, beside its loss.</summary>
internal sealed record HorizonOutcome(int Origin, int Place, SimulatedOutcome Forecast, double Loss)
{
    public bool IsViolated => Loss > Forecast.ValueAtRisk.Value;
}
