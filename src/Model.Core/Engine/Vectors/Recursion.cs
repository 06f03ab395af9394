using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Solves y_t = x_t + Σ b_j y_{t−j} in place, or its adjoint, eight dates at a time: within a block, y is the impulse response
/// applied to the block's x, plus a response to each of the values carried in.
/// </summary>
internal sealed unsafe class Recursion(int order)
{
    private readonly Lanes[] forward = new Lanes[order > 1 ? Width + order : 0], backward = new Lanes[order > 1 ? Width + order : 0];
    private double first;

    [MethodImpl(Hot)]
    public void Set(ReadOnlySpan<double> b)
    {
        first = order > 0 ? b[0] : 0;
        if (order <= 1)
            return;
        Span<double> rising = stackalloc double[2 * Width], falling = stackalloc double[2 * Width];
        rising[Width] = falling[Width - 1] = 1;
        for (int l = 1; l < Width; l++)
        {
            for (int j = 0; j < Math.Min(l, order); j++)
                rising[Width + l] += b[j] * rising[Width + l - j - 1];
            falling[Width - 1 - l] = rising[Width + l];
        }
        for (int s = 0; s < Width; s++)
            (forward[s], backward[s]) = (rising[(Width - s)..].AsLanes()[0], falling[(Width - 1 - s)..].AsLanes()[0]);
        for (int j = 0; j < order; j++)
        {
            forward[Width + j] = backward[Width + j] = Lanes.Zero;
            for (int s = 0; s < Math.Min(Width, order - j); s++)
            {
                forward[Width + j] += b[j + s] * forward[s];
                backward[Width + j] += b[j + s] * backward[Width - 1 - s];
            }
        }
    }

    /// <summary>The margin before the row holds the values before its first date.</summary>
    public void Forward(DateRows array, int row)
    {
        fixed (double* x = array.Window(row, -order, order + array.Width))
            Solve(x + order, array.Width / Width, 1, forward);
    }

    /// <summary>λ_t = x_t + Σ b_j λ_{t+j}. The margin after the row holds the values after its last date.</summary>
    public void Backward(DateRows array, int row)
    {
        fixed (double* x = array.Window(row, 0, array.Width + order))
            Solve(x + array.Width - Width, array.Width / Width, -1, backward);
    }

    [MethodImpl(Hot)]
    private void Solve(double* x, int blocks, int direction, Lanes[] response)
    {
        if (order == 1 && direction > 0)
            FirstOrder.Forward(x, blocks, first);
        else if (order == 1)
            FirstOrder.Backward(x, blocks, first);
        if (order <= 1)
            return;
        Lanes k0 = response[0], k1 = response[1], k2 = response[2], k3 = response[3];
        Lanes k4 = response[4], k5 = response[5], k6 = response[6], k7 = response[7];
        int previous = direction > 0 ? -1 : Width;
        for (; blocks > 0; blocks--, x += direction * Width)
        {
            Lanes y = Fma(x[0], k0, Fma(x[1], k1, Fma(x[2], k2, x[3] * k3))) + Fma(x[4], k4, Fma(x[5], k5, Fma(x[6], k6, x[7] * k7)));
            for (int j = 0; j < order; j++)
                y = Fma(x[previous - direction * j], response[Width + j], y);
            *(Lanes*)x = y;
        }
    }
}
