using Mgarch.Files;

namespace Mgarch.Golden;

/// <summary>The data and the models in samples/, as the reference figures use them.</summary>
internal static class Samples
{
    public static Panel DemGbp { get; } = Read("dem2gbp.csv");

    /// <summary>Daily log returns of the four European indices, in percent.</summary>
    public static Panel Indices { get; } = Read("eustocks.csv").LogReturns().InPercent();

    public static Panel Prices { get; } = Read("eustocks.csv");

    public static Panel Wind { get; } = Read("irish-wind.csv");

    public static ValueArray<Location> Stations { get; } = Table.ReadLocations(PathOf("irish-wind-stations.csv"));

    public static Panel WestGermanLevels { get; } = Read("lutkepohl-e1.csv");

    /// <summary>West German growth rates to the end of 1978, as in Lütkepohl's textbook.</summary>
    public static Panel WestGermany { get; } = Read("lutkepohl-e1.csv").Between(null, new(1978, 12, 31)).LogReturns();

    /// <summary>A model typed from a paper.</summary>
    public static FittedModel Published(string name) => Model.Load(PathOf(Path.Join("models", name + ".json")));

    private static Panel Read(string name) => Table.Read(PathOf(name));

    private static string PathOf(string name) => Path.Join(AppContext.BaseDirectory, "samples", name);
}
