using System.Runtime.CompilerServices;

namespace Mgarch;

// F# does not convert an array that is written out in a call, so these take arrays. C# goes on choosing the others.
public sealed partial class Mean
{
    /// <inheritdoc cref="Gstar(Weights, ValueArray{int}, bool)"/>
    [OverloadResolutionPriority(-1)]
    public static Mean Gstar(Weights weights, int[] spatialLags, bool centre = true) =>
        Gstar(weights, Listed(spatialLags, nameof(spatialLags)), centre);

    /// <inheritdoc cref="Star(Weights, ValueArray{int}, bool)"/>
    [OverloadResolutionPriority(-1)]
    public static Mean Star(Weights weights, int[] spatialLags, bool centre = true) =>
        Star(weights, Listed(spatialLags, nameof(spatialLags)), centre);

    /// <inheritdoc cref="Gstarma(Weights, ValueArray{int}, ValueArray{int}, bool)"/>
    [OverloadResolutionPriority(-1)]
    public static Mean Gstarma(Weights weights, int[] spatialLags, int[] maSpatialLags, bool centre = true) =>
        Gstarma(weights, Listed(spatialLags, nameof(spatialLags)), Listed(maSpatialLags, nameof(maSpatialLags)), centre);

    /// <inheritdoc cref="Starma(Weights, ValueArray{int}, ValueArray{int}, bool)"/>
    [OverloadResolutionPriority(-1)]
    public static Mean Starma(Weights weights, int[] spatialLags, int[] maSpatialLags, bool centre = true) =>
        Starma(weights, Listed(spatialLags, nameof(spatialLags)), Listed(maSpatialLags, nameof(maSpatialLags)), centre);

    private static ValueArray<int> Listed(int[] lags, string name) => Shapes.NotNull(lags, name);
}
