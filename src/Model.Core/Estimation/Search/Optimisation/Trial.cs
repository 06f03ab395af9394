namespace Mgarch.Core;

/// <summary>
/// A request for the likelihood at one trial point. An ascent is written as a sequence of these, and reads each answer before it asks
/// again. So the same code runs alone, in <see cref="Objective"/>, or beside other ascents in vector lanes.
/// </summary>
internal sealed class Trial(double[] x)
{
    public double[] X => x;

    /// <summary>The answer.</summary>
    public Point Point { get => field ?? throw new InvalidOperationException("The trial has no answer yet."); set; }

    /// <summary>Where each date's term goes, if they are wanted.</summary>
    public ArraySegment<double> Terms { get; init; } = ArraySegment<double>.Empty;

    /// <summary>Where ∂ℓ/∂θ goes, if it is wanted. It includes the parameters that the region fixes.</summary>
    public double[] ByTheta { get; init; } = [];

    /// <summary>For the point at x + length · direction.</summary>
    public static Trial Along(double[] x, double length, ReadOnlySpan<double> direction)
    {
        double[] moved = [.. x];
        Simd.AddScaled(moved, length, direction);
        return new(moved);
    }
}

/// <summary>Coordinates x, with ℓ and ∂ℓ/∂x there.</summary>
internal sealed record Point(double[] X, double Value, double[] Gradient)
{
    public bool IsValid => double.IsFinite(Value);
}
