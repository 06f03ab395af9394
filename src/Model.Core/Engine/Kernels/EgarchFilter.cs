using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>Each z depends on the variance before it, so this recursion goes one date at a time.</summary>
internal sealed class EgarchFilter(Orders orders, int dates, StartUp startUp) : Filter
{
    private readonly int q = orders.Arch, p = orders.Garch;

    /// <summary>The number of first dates on which the start-up rule fixes h at S.</summary>
    private readonly int startDates = startUp == StartUp.First ? orders.Memory : 0;

    private readonly double[] logs = new double[dates], z = new double[dates], byLogs = new double[dates], byZ = new double[dates];
    private DateRows? residuals;
    private double logS;

    public override DateRows Covariances { get; } = DateRows.Borrow(1, dates);

    public override DateRows Adjoints { get; } = DateRows.Borrow(1, dates);

    /// <summary>z = ε/√h, after <see cref="Forward"/>.</summary>
    public ReadOnlySpan<double> Standardised => z;

    public override void Load(DateRows residuals) => logS = Math.Log((this.residuals = residuals).SecondMoments()[0, 0]);

    [MethodImpl(Simd.Hot)]
    public override void Forward(ReadOnlySpan<double> theta)
    {
        Span<double> e = residuals![0], h = Covariances[0];
        for (int t = 0; t < dates; t++)
        {
            double log = theta[0];
            for (int i = 0; i < Math.Min(q, t); i++)
                log += theta[1 + i] * (Math.Abs(z[t - 1 - i]) - Egarch.MeanSize) + theta[1 + q + i] * z[t - 1 - i];
            for (int j = 0; j < p; j++)
                log += theta[1 + 2 * q + j] * (j < t ? logs[t - 1 - j] : logS);
            double inverse = Math.Exp(-0.5 * (logs[t] = t < startDates ? logS : log));
            (z[t], h[t]) = (e[t] * inverse, 1 / (inverse * inverse));
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, DateRows? byResiduals)
    {
        Span<double> h = Covariances[0];
        Simd.Multiply(byLogs, Adjoints[0], h);
        Array.Clear(byZ);
        gradient.Clear();
        double byLogS = 0;
        for (int t = dates - 1; t >= 0; t--)
        {
            double slope = byLogs[t] - 0.5 * byZ[t] * z[t];
            if (t < startDates)
            {
                byLogS += slope;
                continue;
            }
            gradient[0] += slope;
            for (int i = 0; i < Math.Min(q, t); i++)
            {
                gradient[1 + i] += slope * (Math.Abs(z[t - 1 - i]) - Egarch.MeanSize);
                gradient[1 + q + i] += slope * z[t - 1 - i];
                byZ[t - 1 - i] += slope * (double.CopySign(1, z[t - 1 - i]) * theta[1 + i] + theta[1 + q + i]);
            }
            for (int j = 0; j < p; j++)
            {
                gradient[1 + 2 * q + j] += slope * (j < t ? logs[t - 1 - j] : logS);
                (j < t ? ref byLogs[t - 1 - j] : ref byLogS) += slope * theta[1 + 2 * q + j];
            }
        }
        if (byResiduals is null)
            return;
        Span<double> byE = byResiduals.Observed(0);
        for (int t = 0; t < byE.Length; t++)
            byE[t] += byZ[t] / Math.Sqrt(h[t]);
        Simd.AddScaled(byE, 2 * byLogS / Math.Exp(logS) / dates, residuals![0]);
    }
}
