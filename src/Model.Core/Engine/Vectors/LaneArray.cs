namespace Mgarch.Core;

/// <summary>An aligned array of vectors.</summary>
internal readonly struct LaneArray(int length)
{
    public DateRows Cells { get; } = DateRows.Borrow(1, checked(length * Simd.Width));

    public Span<Lanes> Span => Cells[0].AsLanes();

    /// <summary>Lane l of vector k is number 8k + l.</summary>
    public Span<double> Numbers => Cells[0];
}
