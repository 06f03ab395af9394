using System.Numerics;

namespace Mgarch.Core;

/// <summary>
/// Seeded random numbers that are the same on every platform and in every release: Blackman and Vigna's xoshiro256**, seeded
/// by SplitMix64, and transformed with correctly rounded operations only.
/// </summary>
internal sealed class RandomSource
{
    private ulong s0, s1, s2, s3;

    public RandomSource(long seed)
    {
        ulong state = (ulong)seed;
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform() => (Next() >> 11) / (double)(1UL << 53);

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    /// <summary>A whole number from 0 to just below the count.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            double u = Uniform(-1, 1), v = Uniform(-1, 1), s = u * u + v * v;
            if (s is > 0 and < 1)
                return u * Math.Sqrt(-2 * Portable.Log(s) / s);
        }
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        (s0, s1, s2, s3) = (s0 ^ s3 ^ s1, s1 ^ s2 ^ s0, s2 ^ s0 ^ (s1 << 17), BitOperations.RotateLeft(s3 ^ s1, 45));
        return result;
    }

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
