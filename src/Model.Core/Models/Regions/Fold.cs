namespace Mgarch.Core;

/// <summary>
/// How a condition's slack g is kept at or above its floor by a smooth map. Well inside, g is unchanged. Near the floor it follows a
/// sine, whose lowest point is the floor, and beyond that it is mirrored back inside.
/// </summary>
/// <param name="Inside">The g below which the fold begins.</param>
/// <param name="Floor">The least g that comes out.</param>
internal readonly record struct Fold(double Inside, double Floor)
{
    private double Depth => Inside - Floor;

    /// <summary>A fold that is a thousandth as deep as g is large, at a point well inside.</summary>
    public static Fold Under(double typical, double floor) => new(Math.Min(1e-3 * Math.Max(typical, 1), (typical + floor) / 2), floor);

    /// <summary>The folded g, and its derivative.</summary>
    public (double Value, double Slope) At(double g)
    {
        double angle = (Inside - g) / Depth;
        return angle <= 0 ? (g, 1)
            : angle < Math.PI ? (Inside - Depth * Math.Sin(angle), Math.Cos(angle))
            : (Inside + Depth * (angle - Math.PI), -1);
    }

    /// <summary>The g that folds to this one, or to the floor if this one is below that.</summary>
    public double Undo(double folded) => folded >= Inside ? folded : Inside - Depth * Math.Asin(Math.Min(1, (Inside - folded) / Depth));
}
