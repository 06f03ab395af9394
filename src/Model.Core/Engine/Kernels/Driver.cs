namespace Mgarch.Core;

/// <summary>
/// One source of news in a dynamic correlation: a series x made from z, whose products xx' enter Q about their target. The base
/// class is DCC's own, x = z.
/// </summary>
/// <param name="first">Where its coefficients, one for each ARCH lag, begin in θ.</param>
internal class Driver(int first)
{
    public int First => first;

    /// <summary>Whether x is z itself, and so needs no array of its own.</summary>
    public bool IsZ => GetType() == typeof(Driver);

    /// <summary>Whether x depends on θ.</summary>
    public virtual bool HasParameters => false;

    /// <summary>Whether the target is the mean of xx' scaled to a unit diagonal, and not that mean itself.</summary>
    public virtual bool IsScaled => false;

    /// <summary>Fills x from z, up to the given number of dates.</summary>
    public virtual void Forward(ReadOnlySpan<double> theta, DateRows z, DateRows x, int dates)
    {
        for (int i = 0; i < z.Rows && x != z; i++)
            z[i].CopyTo(x[i]);
    }

    /// <summary>Adds what ∂ℓ/∂x contributes to ∂ℓ/∂z and to the gradient.</summary>
    public virtual void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byX, DateRows byZ, Span<double> gradient, int dates)
    {
        for (int i = 0; i < z.Rows; i++)
            Simd.AddScaled(byZ[i], 1, byX[i]);
    }
}
