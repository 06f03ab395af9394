using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>The asymmetric DCC's second driver: x = min(z, 0).</summary>
internal sealed class NegativeDriver(int first) : Driver(first)
{
    [MethodImpl(Simd.Hot)]
    public override void Forward(ReadOnlySpan<double> theta, DateRows z, DateRows x, int dates)
    {
        for (int i = 0; i < z.Rows; i++)
        {
            Span<Lanes> shocks = z[i].AsLanes(), negative = x[i].AsLanes();
            for (int t = 0; t < shocks.Length; t++)
                negative[t] = Vector512.MinNative(shocks[t], Lanes.Zero);
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byX, DateRows byZ, Span<double> gradient, int dates)
    {
        for (int i = 0; i < z.Rows; i++)
        {
            Span<Lanes> shocks = z[i].AsLanes(), byNegative = byX[i].AsLanes(), byShocks = byZ[i].AsLanes();
            for (int t = 0; t < shocks.Length; t++)
                byShocks[t] += byNegative[t] & Vector512.LessThan(shocks[t], Lanes.Zero);
        }
    }
}
