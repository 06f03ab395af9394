namespace Mgarch;

/// <summary>How a half-life is shown. The half-life log ½ / log ρ grows without bound as the radius ρ nears 1.</summary>
internal static class HalfLives
{
    /// <summary>What follows a persistence, in brackets; nothing for a model without memory.</summary>
    public static string InBrackets(double radius) => radius switch
    {
        >= 1 => " (not stationary)",
        _ when IsAtLimit(radius) => " (at the limit of stationarity)",
        > 0 => Invariant($" (half-life {Fading.HalfLifeAt(radius):F1} periods)"),
        _ => "",
    };

    /// <summary>A recursion's half-life, with a caution where the sample cannot have measured one.</summary>
    public static Cell InTable(PersistenceEstimate recursion, int observations) => recursion.HalfLife switch
    {
        null when recursion.Persistence >= 1 => Withheld("The recursion is not stationary, so a shock never fades."),
        { } periods when IsAtLimit(Math.Pow(0.5, 1 / periods)) => Withheld(
            "The persistence is at the limit of stationarity, where the search stops, so no half-life can be estimated."),
        { } periods when periods > observations => Cell.Fixed(periods, 1) with
        {
            Caution = "This half-life is longer than the sample, so the data show only that it is long.",
        },
        var periods => Cell.Fixed(periods, 1),
    };

    private static Cell Withheld(string reason) => Cell.Fixed(null) with { Caution = reason };

    /// <summary>The search keeps a radius below <see cref="Region.MostPersistence"/>, and ends within twice that distance of 1.</summary>
    private static bool IsAtLimit(double radius) => radius > 2 * Region.MostPersistence - 1;
}
