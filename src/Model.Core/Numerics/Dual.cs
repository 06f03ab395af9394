using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>A number with its derivatives by up to eight parameters, one in each lane: differentiation in one forward pass.</summary>
internal readonly struct Dual(double value, Lanes slopes)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly double Value = value;
    public readonly Lanes Slopes = slopes;

    public static Dual Parameter(ReadOnlySpan<double> theta, int k) => new(theta[k], Lanes.Zero.WithElement(k, 1));

    [MethodImpl(Inline)]
    public static implicit operator Dual(double constant) => new(constant, Lanes.Zero);

    [MethodImpl(Inline)]
    public static Dual operator +(in Dual x, in Dual y) => new(x.Value + y.Value, x.Slopes + y.Slopes);

    [MethodImpl(Inline)]
    public static Dual operator -(in Dual x, in Dual y) => new(x.Value - y.Value, x.Slopes - y.Slopes);

    [MethodImpl(Inline)]
    public static Dual operator *(double factor, in Dual x) => new(factor * x.Value, factor * x.Slopes);

    [MethodImpl(Inline)]
    public static Dual operator *(in Dual x, in Dual y) => new(x.Value * y.Value, x.Value * y.Slopes + y.Value * x.Slopes);

    [MethodImpl(Inline)]
    public Dual Inverse()
    {
        double inverse = 1 / Value;
        return new(inverse, -inverse * inverse * Slopes);
    }
}
