using System.Runtime.CompilerServices;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Mgarch.Core;

/// <summary>
/// A <see cref="Recursion"/> with one lag, which is most of all the work of a fit. Each block of eight dates is solved as two
/// halves that start from zero, so that a single product waits for the block before.
/// </summary>
internal static unsafe class FirstOrder
{
    /// <summary>y_t = x_t + b y_{t−1}, from the block at x. The value before it is y_{−1}.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Forward(double* x, int blocks, double b)
    {
        double b2 = b * b, b3 = b2 * b, b4 = b2 * b2;
        Four k0 = Vector256.Create(1, b, b2, b3), k1 = Vector256.Create(0, 1, b, b2), k2 = Vector256.Create(0, 0, 1, b);
        Four k3 = Vector256.Create(0, 0, 0, 1.0), near = b * k0, far = b4 * near, decay = Vector256.Create(b4 * b4);
        for (Four carried = Vector256.Create(x[-1]); blocks > 0; blocks--, x += Simd.Width)
        {
            Four early = Half(x, k0, k1, k2, k3);
            Four late = Fma(Vector256.Shuffle(early, Vector256.Create(3L)), near, Half(x + 4, k0, k1, k2, k3));
            *(Four*)x = Fma(carried, near, early);
            *(Four*)(x + 4) = Fma(carried, far, late);
            carried = Fma(carried, decay, Vector256.Shuffle(late, Vector256.Create(3L)));
        }
    }

    /// <summary>λ_t = x_t + b λ_{t+1}, back from the block at x. The value after that block starts it.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Backward(double* x, int blocks, double b)
    {
        double b2 = b * b, b3 = b2 * b, b4 = b2 * b2;
        Four k3 = Vector256.Create(b3, b2, b, 1), k2 = Vector256.Create(b2, b, 1, 0), k1 = Vector256.Create(b, 1, 0, 0);
        Four k0 = Vector256.Create(1.0, 0, 0, 0), near = b * k3, far = b4 * near, decay = Vector256.Create(b4 * b4);
        for (Four carried = Vector256.Create(x[Simd.Width]); blocks > 0; blocks--, x -= Simd.Width)
        {
            Four late = Half(x + 4, k0, k1, k2, k3);
            Four early = Fma(Vector256.Shuffle(late, Vector256.Create(0L)), near, Half(x, k0, k1, k2, k3));
            *(Four*)(x + 4) = Fma(carried, near, late);
            *(Four*)x = Fma(carried, far, early);
            carried = Fma(carried, decay, Vector256.Shuffle(early, Vector256.Create(0L)));
        }
    }

    /// <summary>The impulse responses k applied to four dates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Half(double* x, Four k0, Four k1, Four k2, Four k3) =>
        Fma(Vector256.Create(x[0]), k0, Fma(Vector256.Create(x[1]), k1, Fma(Vector256.Create(x[2]), k2, Vector256.Create(x[3]) * k3)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Fma(Four a, Four b, Four c) => Vector256.MultiplyAddEstimate(a, b, c);
}
