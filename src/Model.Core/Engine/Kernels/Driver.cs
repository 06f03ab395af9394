namespace Mgarch.Core;

/// <summary>
/// One source of news in a dynamic correlation: a series x, made from the standardised residuals z, whose products xx' move Q about
/// their target.
/// </summary>
/// <param name="first">Where its coefficients, one for each ARCH lag, begin in θ.</param>
internal abstract class Driver(int first)
{
    public int First => first;

    /// <summary>Whether x depends on θ.</summary>
    public virtual bool HasParameters => false;

    /// <summary>Whether the target is the mean of xx' scaled to a unit diagonal, and not that mean itself.</summary>
    public virtual bool IsScaled => false;

    /// <summary>Fills x from z, up to the given number of dates.</summary>
    public abstract void Forward(ReadOnlySpan<double> theta, DateRows z, DateRows x, int dates);

    /// <summary>Adds what ∂ℓ/∂x contributes to ∂ℓ/∂z and to the gradient.</summary>
    public abstract void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byX, DateRows byZ, Span<double> gradient, int dates);
}

/// <summary>DCC's own driver, x = z. A kernel may pass the array of z as that of x.</summary>
internal sealed class IdentityDriver() : Driver(0)
{
    public override void Forward(ReadOnlySpan<double> theta, DateRows z, DateRows x, int dates)
    {
        for (int i = 0; i < z.Rows && x != z; i++)
            z[i].CopyTo(x[i]);
    }

    public override void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byX, DateRows byZ, Span<double> gradient, int dates)
    {
        for (int i = 0; i < z.Rows; i++)
            Simd.AddScaled(byZ[i], 1, byX[i]);
    }
}
