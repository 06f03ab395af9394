using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A product in each lane, with its binary exponent kept apart so that it cannot overflow. One logarithm at the end replaces
/// one for each factor.
/// </summary>
internal struct LogProduct()
{
    private const long Bias = 1023, FractionBits = (1L << 52) - 1;

    private Lanes mantissa = Lanes.One;
    private Vector512<long> exponent = Vector512<long>.Zero;
    private Lanes valid = Lanes.AllBitsSet;

    /// <summary>Whether every factor was positive and of a size that a variance can have.</summary>
    public readonly bool IsValid => Vector512.EqualsAll(valid.AsInt64(), Vector512<long>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(Lanes factor)
    {
        valid &= Vector512.GreaterThan(factor, Vector512.Create(1e-300)) & Vector512.LessThan(factor, Vector512.Create(1e300));
        Vector512<long> bits = (mantissa * factor).AsInt64();
        exponent += (bits >>> 52) - Vector512.Create(Bias);
        mantissa = ((bits & Vector512.Create(FractionBits)) | Vector512.Create(Bias << 52)).AsDouble();
    }

    /// <summary>
    /// The product of a padded row. Taking out the exponent is the slow step, so it is done once for every four factors. The data are
    /// standardised, so a product of four variances is far from overflowing.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static LogProduct FromFactors(ReadOnlySpan<Lanes> factors)
    {
        var product = new LogProduct();
        for (; !factors.IsEmpty; factors = factors[4..])
        {
            Lanes a = factors[0], b = factors[1], c = factors[2], d = factors[3];
            Lanes signs = (a | b | c | d) & Vector512.Create(-0.0);
            product.Multiply((a * b * (c * d)) | signs);
        }
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(in LogProduct other)
    {
        Multiply(other.mantissa);
        exponent += other.exponent;
        valid &= other.valid;
    }

    public readonly Lanes Log() => Simd.Fma(Math.Log(2), Vector512.ConvertToDouble(exponent), Vector512.Log(mantissa));
}
