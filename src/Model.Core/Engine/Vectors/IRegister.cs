using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Mgarch.Core;

/// <summary>
/// As many doubles as one of the processor's registers holds. A loop that keeps many values at hand is written for it,
/// because <c>Lanes</c> takes two registers without AVX-512, and they then run out. Such a loop treats the eight lanes
/// in one pass or in two, with the same result.
/// </summary>
internal interface IRegister<TSelf>
    where TSelf : unmanaged, IRegister<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Sqrt(TSelf a);

    /// <inheritdoc cref="Simd.Fma(Lanes, Lanes, Lanes)"/>
    static abstract TSelf Fma(TSelf a, TSelf b, TSelf c);

    /// <summary>The value in the lanes where a, b and c are all positive, and zero in the others.</summary>
    static abstract TSelf WherePositive(TSelf value, TSelf a, TSelf b, TSelf c);
}

/// <summary>Eight doubles, for processors with AVX-512.</summary>
internal readonly struct Wide(Lanes lanes) : IRegister<Wide>
{
    private readonly Lanes x = lanes;

    public static bool IsNative => Vector512.IsHardwareAccelerated;

    public static int Count => 8;

    [MethodImpl(AggressiveInlining)]
    public static Wide operator +(Wide a, Wide b) => new(a.x + b.x);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(Wide a, Wide b) => new(a.x - b.x);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator -(Wide a) => new(-a.x);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator *(Wide a, Wide b) => new(a.x * b.x);

    [MethodImpl(AggressiveInlining)]
    public static Wide operator /(Wide a, Wide b) => new(a.x / b.x);

    [MethodImpl(AggressiveInlining)]
    public static Wide Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Wide Sqrt(Wide a) => new(Vector512.Sqrt(a.x));

    [MethodImpl(AggressiveInlining)]
    public static Wide Fma(Wide a, Wide b, Wide c) => new(Vector512.MultiplyAddEstimate(a.x, b.x, c.x));

    [MethodImpl(AggressiveInlining)]
    public static Wide WherePositive(Wide value, Wide a, Wide b, Wide c) =>
        new(value.x & Vector512.GreaterThan(Vector512.MinNative(Vector512.MinNative(a.x, b.x), c.x), Lanes.Zero));
}

/// <summary>Four doubles, for all the others.</summary>
internal readonly struct Narrow(Vector256<double> lanes) : IRegister<Narrow>
{
    private readonly Vector256<double> x = lanes;

    public static int Count => 4;

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator +(Narrow a, Narrow b) => new(a.x + b.x);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator -(Narrow a, Narrow b) => new(a.x - b.x);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator -(Narrow a) => new(-a.x);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator *(Narrow a, Narrow b) => new(a.x * b.x);

    [MethodImpl(AggressiveInlining)]
    public static Narrow operator /(Narrow a, Narrow b) => new(a.x / b.x);

    [MethodImpl(AggressiveInlining)]
    public static Narrow Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Sqrt(Narrow a) => new(Vector256.Sqrt(a.x));

    [MethodImpl(AggressiveInlining)]
    public static Narrow Fma(Narrow a, Narrow b, Narrow c) => new(Vector256.MultiplyAddEstimate(a.x, b.x, c.x));

    [MethodImpl(AggressiveInlining)]
    public static Narrow WherePositive(Narrow value, Narrow a, Narrow b, Narrow c) =>
        new(value.x & Vector256.GreaterThan(Vector256.MinNative(Vector256.MinNative(a.x, b.x), c.x), Vector256<double>.Zero));
}
