using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mgarch.Core;

/// <summary>
/// Loops over arrays, eight numbers at a time. The width is the same on every machine (the runtime splits it where the
/// processor's vectors are shorter, or absent), so sums are always added in the same order. The first span sets the length.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>A kernel's loops run millions of times in the first fit, so they skip the unoptimised tier.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int RoundUp(int count) => (count + Width - 1) / Width * Width;

    /// <summary>A vector that straddles two cache lines loads at half speed. If the array moves later, only speed is lost.</summary>
    public static unsafe int AlignedStart(double[] cells) => (int)(-(nint)Unsafe.AsPointer(ref cells[0]) & 63) / sizeof(double);

    /// <inheritdoc cref="AlignedStart"/>
    public static Memory<double> Aligned(double[] cells) => cells.AsMemory(AlignedStart(cells));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Lanes> AsLanes(this Span<double> x) => MemoryMarshal.Cast<double, Lanes>(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Lanes> AsLanes(this ReadOnlySpan<double> x) => MemoryMarshal.Cast<double, Lanes>(x);

    /// <summary>a·b + c, fused where the processor can. Its last bit depends on the machine, so simulation avoids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(double a, Lanes b, Lanes c) => Fma(Vector512.Create(a), b, c);

    /// <summary>The sum of the lanes, in an order that does not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Lanes x)
    {
        Vector256<double> four = x.GetLower() + x.GetUpper();
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        if (x.Length >= Width)
        {
            ReadOnlySpan<Lanes> a = x.AsLanes(), b = y.AsLanes()[..a.Length];
            Lanes even = Lanes.Zero, odd = Lanes.Zero;
            int k = 0;
            for (; k + 1 < a.Length; k += 2)
            {
                even += a[k] * b[k];
                odd += a[k + 1] * b[k + 1];
            }
            sum = Total(k < a.Length ? even + odd + a[k] * b[k] : even + odd);
        }
        for (int i = x.Length & -Width; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>The greatest |x|. It passes over what is not a number.</summary>
    [MethodImpl(Hot)]
    public static double LargestSize(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double value in x)
            largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        return largest;
    }

    public static double RootMeanSquare(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x) / x.Length);

    [MethodImpl(Hot)]
    public static double Sum(ReadOnlySpan<double> x)
    {
        Lanes lanes = Lanes.Zero;
        foreach (Lanes block in x.AsLanes())
            lanes += block;
        double sum = Total(lanes);
        for (int i = x.Length & -Width; i < x.Length; i++)
            sum += x[i];
        return sum;
    }

    /// <summary>y += factor · x.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        Span<Lanes> a = y.AsLanes();
        ReadOnlySpan<Lanes> b = x.AsLanes()[..a.Length];
        for (int k = 0; k < a.Length; k++)
            a[k] += factor * b[k];
        for (int i = y.Length & -Width; i < y.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>y = factor · x + offset.</summary>
    [MethodImpl(Hot)]
    public static void Scale(Span<double> y, double factor, ReadOnlySpan<double> x, double offset = 0)
    {
        Span<Lanes> a = y.AsLanes();
        ReadOnlySpan<Lanes> b = x.AsLanes()[..a.Length];
        for (int k = 0; k < a.Length; k++)
            a[k] = factor * b[k] + Vector512.Create(offset);
        for (int i = y.Length & -Width; i < y.Length; i++)
            y[i] = factor * x[i] + offset;
    }

    /// <summary>y += factor · log x.</summary>
    [MethodImpl(Hot)]
    public static void AddLogarithms(Span<Lanes> y, double factor, ReadOnlySpan<Lanes> x)
    {
        for (int k = 0; k < y.Length; k++)
            y[k] += factor * Vector512.Log(x[k]);
    }

    /// <summary>y = u ∘ v.</summary>
    [MethodImpl(Hot)]
    public static void Multiply(Span<double> y, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        Span<Lanes> a = y.AsLanes();
        ReadOnlySpan<Lanes> b = u.AsLanes()[..a.Length], c = v.AsLanes()[..a.Length];
        for (int k = 0; k < a.Length; k++)
            a[k] = b[k] * c[k];
        for (int i = y.Length & -Width; i < y.Length; i++)
            y[i] = u[i] * v[i];
    }

    /// <summary>y = factor · u ∘ v + offset, over whole vectors.</summary>
    [MethodImpl(Hot)]
    public static void ScaledProduct(Span<double> y, double factor, ReadOnlySpan<double> u, ReadOnlySpan<double> v, double offset)
    {
        Span<Lanes> a = y.AsLanes();
        ReadOnlySpan<Lanes> b = u.AsLanes()[..a.Length], c = v.AsLanes()[..a.Length];
        Lanes scale = Vector512.Create(factor), shift = Vector512.Create(offset);
        for (int k = 0; k < a.Length; k++)
            a[k] = Fma(b[k] * c[k], scale, shift);
    }

    /// <summary>Σ x and Σ x ∘ u ∘ v, over whole vectors.</summary>
    [MethodImpl(Hot)]
    public static (double Plain, double Weighted) Sums(ReadOnlySpan<double> x, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        ReadOnlySpan<Lanes> a = x.AsLanes(), b = u.AsLanes()[..a.Length], c = v.AsLanes()[..a.Length];
        Lanes plain = Lanes.Zero, weighted = Lanes.Zero;
        for (int k = 0; k < a.Length; k++)
        {
            plain += a[k];
            weighted += a[k] * b[k] * c[k];
        }
        return (Total(plain), Total(weighted));
    }

    /// <summary>y += factor · u ∘ v.</summary>
    [MethodImpl(Hot)]
    public static void AddProduct(Span<double> y, double factor, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        Span<Lanes> a = y.AsLanes();
        ReadOnlySpan<Lanes> b = u.AsLanes()[..a.Length], c = v.AsLanes()[..a.Length];
        for (int k = 0; k < a.Length; k++)
            a[k] += factor * b[k] * c[k];
        for (int i = y.Length & -Width; i < y.Length; i++)
            y[i] += factor * u[i] * v[i];
    }
}
