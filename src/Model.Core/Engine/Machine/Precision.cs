namespace Mgarch.Core;

/// <summary>The kind of number that the loops over the dates compute with. What runs once is always double.</summary>
/// <param name="FractionBits">The bits after the binary point.</param>
/// <param name="Bias">What the stored exponent exceeds the true one by.</param>
/// <param name="Largest">The size that a variance may have, or its reciprocal.</param>
/// <param name="LargestExponent">Beyond this the runtime's vector exponential changes its method for all the lanes at once.</param>
internal sealed record Precision(int FractionBits, int Bias, double Largest, double LargestExponent)
{
    public static Precision Double { get; } = new(52, 1023, 1e300, 700);

    /// <summary>It has twice the lanes, and serves only to explore.</summary>
    public static Precision Single { get; } = new(23, 127, 1e30, 80);

    public bool IsSingle => FractionBits < 52;

    /// <summary>The number whose bits, in this precision, are ones throughout the fraction and zeros elsewhere.</summary>
    public double FractionMask => Math.ScaleB((1L << FractionBits) - 1, 1 - Bias - FractionBits);
}
