using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>The corrected DCC's: q_t = 1 + Σ a_i (z²_{t−i} q_{t−i} − 1) + Σ b_j (q_{t−j} − 1), and x_t = z_t √q_t.</summary>
internal sealed class CorrectedDriver(Orders orders) : Driver(0)
{
    private DateRows? diagonal, slopes;

    public override bool HasParameters => true;

    public override bool IsScaled => true;

    [MethodImpl(Simd.Hot)]
    public override void Forward(ReadOnlySpan<double> theta, DateRows z, DateRows x, int dates)
    {
        ReadOnlySpan<double> a = theta[..orders.Arch], b = theta[orders.Arch..];
        diagonal ??= new(z.Rows, dates);
        for (int series = 0; series < z.Rows; series++)
        {
            Span<double> shocks = z[series], q = diagonal.Observed(series), scaled = x[series];
            for (int t = 0; t < q.Length; t++)
            {
                double sum = 1;
                for (int i = 0; i < Math.Min(a.Length, t); i++)
                    sum += a[i] * (shocks[t - 1 - i] * shocks[t - 1 - i] * q[t - 1 - i] - 1);
                for (int j = 0; j < Math.Min(b.Length, t); j++)
                    sum += b[j] * (q[t - 1 - j] - 1);
                scaled[t] = shocks[t] * Math.Sqrt(q[t] = sum);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byX, DateRows byZ, Span<double> gradient, int dates)
    {
        ReadOnlySpan<double> a = theta[..orders.Arch], b = theta[orders.Arch..];
        Span<double> byQ = (slopes ??= new(1, dates, orders.Memory)).Window(0, 0, dates + orders.Memory);
        for (int series = 0; series < z.Rows; series++)
        {
            Span<double> shocks = z[series], q = diagonal![series], byScaled = byX[series], byShocks = byZ[series];
            for (int t = dates - 1; t >= 0; t--)
            {
                double root = Math.Sqrt(q[t]), square = shocks[t] * shocks[t], bySquare = 0, carried = 0;
                for (int i = 0; i < a.Length; i++)
                {
                    bySquare += a[i] * byQ[t + 1 + i];
                    gradient[i] += byQ[t + 1 + i] * (square * q[t] - 1);
                }
                for (int j = 0; j < b.Length; j++)
                {
                    carried += b[j] * byQ[t + 1 + j];
                    gradient[a.Length + j] += byQ[t + 1 + j] * (q[t] - 1);
                }
                byQ[t] = 0.5 * byScaled[t] * shocks[t] / root + bySquare * square + carried;
                byShocks[t] += byScaled[t] * root + 2 * bySquare * shocks[t] * q[t];
            }
        }
    }
}
