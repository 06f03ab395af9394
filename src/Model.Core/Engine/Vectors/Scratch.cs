using System.Buffers;

namespace Mgarch.Core;

/// <summary>Short-lived arrays from the runtime's pool, for work that would otherwise allocate one as long as the sample.</summary>
internal static class Scratch
{
    public static ArraySegment<double> BorrowZeros(int length)
    {
        var zeros = new ArraySegment<double>(ArrayPool<double>.Shared.Rent(length), 0, length);
        zeros.AsSpan().Clear();
        return zeros;
    }

    public static void Return(ArraySegment<double> borrowed) => ArrayPool<double>.Shared.Return(borrowed.Array!);
}
