using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>GJR's recursion. Row 0 of the inputs is ε², and row 1 is ε² where ε is negative.</summary>
internal sealed class GjrFilter(Orders orders, int dates, StartUp startUp) : Filter
{
    private readonly int q = orders.Arch, p = orders.Garch, held = startUp == StartUp.First ? Math.Min(orders.Memory, dates) : 0;
    private readonly Sheet inputs = new(2, dates, orders.Arch), negative = new(1, dates);
    private readonly Recursion recursion = new(orders.Garch);
    private Sheet? residuals;
    private double s;

    public override Sheet Covariances { get; } = new(1, dates, orders.Garch);

    public override Sheet Adjoints { get; } = new(1, dates, orders.Memory);

    [MethodImpl(Simd.Hot)]
    public override void Load(Sheet residuals)
    {
        Span<Lanes> e = (this.residuals = residuals)[0].AsLanes(), below = negative[0].AsLanes();
        for (int t = 0; t < e.Length; t++)
            below[t] = Vector512.MinNative(e[t], Lanes.Zero);
        Simd.Multiply(inputs[0], residuals[0], residuals[0]);
        Simd.Multiply(inputs[1], negative[0], negative[0]);
        s = Simd.Sum(inputs[0]) / dates;
        inputs.Window(0, -q, q).Fill(s);
        inputs.Window(1, -q, q).Fill(s / 2);
        Covariances.Window(0, -p, p).Fill(s);
    }

    public override void Forward(ReadOnlySpan<double> theta)
    {
        Covariances[0].Fill(theta[0]);
        for (int k = 0; k < 2 * q; k++)
            Simd.AddScaled(Covariances[0], theta[1 + k], inputs.Lagged(k / q, k % q + 1));
        Covariances[0][..held].Fill(s * (1 - Simd.Sum(theta[(1 + 2 * q)..])));
        recursion.Set(theta[(1 + 2 * q)..]);
        recursion.Forward(Covariances, 0);
    }

    public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, Sheet? byResiduals)
    {
        recursion.Backward(Adjoints, 0);
        ReadOnlySpan<double> alpha = theta.Slice(1, q), gamma = theta.Slice(1 + q, q), beta = theta[(1 + 2 * q)..];
        double byS = 0;
        for (int t = 0; t < Math.Min(orders.Memory, dates); t++)
            byS += Adjoints.At(0, t) * (t < held
                ? 1 - Simd.Sum(beta[..Math.Min(t, p)])
                : Simd.Sum(alpha[Math.Min(t, q)..]) + Simd.Sum(gamma[Math.Min(t, q)..]) / 2 + Simd.Sum(beta[Math.Min(t, p)..]));
        Adjoints[0][..held].Clear();
        gradient[0] = Simd.Sum(Adjoints[0]);
        for (int k = 0; k < 2 * q + p; k++)
            gradient[1 + k] = Simd.Dot(Adjoints[0], k < 2 * q ? inputs.Lagged(k / q, k % q + 1) : Covariances.Lagged(0, k - 2 * q + 1));
        if (byResiduals is null)
            return;
        Simd.AddScaled(byResiduals[0], 2 * byS / dates, residuals![0]);
        for (int k = 0; k < 2 * q; k++)
            Simd.AddProduct(byResiduals[0], 2 * theta[1 + k], Adjoints.Lagged(0, -(k % q + 1)), k < q ? residuals[0] : negative[0]);
    }
}
