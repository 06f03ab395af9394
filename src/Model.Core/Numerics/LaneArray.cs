namespace Mgarch.Core;

/// <summary>An aligned array of vectors.</summary>
internal readonly struct LaneArray(int length)
{
    private readonly Sheet sheet = new(1, checked(length * Simd.Width));

    public Span<Lanes> Span => sheet[0].AsLanes();

    /// <summary>Lane l of vector k is number 8k + l.</summary>
    public Span<double> Numbers => sheet[0];
}
