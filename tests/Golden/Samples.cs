using Mgarch.Files;

namespace Mgarch.Golden;

/// <summary>The data in samples/, as the reference figures use them.</summary>
internal static class Samples
{
    public static Panel DemGbp { get; } = Read("dem2gbp.csv");

    /// <summary>Daily log returns of the four European indices, in percent.</summary>
    public static Panel Indices { get; } = Read("eustocks.csv").LogReturns().InPercent();

    private static Panel Read(string name) => Table.Read(Path.Join(AppContext.BaseDirectory, "samples", name));
}
