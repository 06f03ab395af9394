
namespace Mgarch.Core;

internal static class Arrays
{
    public static T[] Generate<T>(int count, Func<int, T> item)
    {
        var items = new T[count];
        for (int i = 0; i < count; i++)
            items[i] = item(i);
        return items;
    }

    public static ValueArray<double> Scaled(double factor, ReadOnlySpan<double> x)
    {
        var scaled = new double[x.Length];
        Simd.Scale(scaled, factor, x, offset: -0.0);
        return new(scaled);
    }

    public static int[] Range(int start, int count) => Generate(count, i => start + i);

    /// <summary>Σ weights[k] · rows[k], for rows of the given length. A row with no weight is not read.</summary>
    public static double[] Combine(ReadOnlySpan<double> weights, ReadOnlySpan<double[]> rows, int length)
    {
        var sum = new double[length];
        AddCombination(sum, weights, rows);
        return sum;
    }

    /// <summary>The length of that combination, which is not kept.</summary>
    public static double NormOfCombination(ReadOnlySpan<double> weights, ReadOnlySpan<double[]> rows, int length)
    {
        var sum = Scratch.BorrowZeros(length);
        AddCombination(sum, weights, rows);
        double norm = Simd.Norm(sum);
        Scratch.Return(sum);
        return norm;
    }

    /// <summary>Σ term(i) for i from 0 to count − 1.</summary>
    public static double Sum(int count, Func<int, double> term)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += term(i);
        return sum;
    }

    private static void AddCombination(Span<double> sum, ReadOnlySpan<double> weights, ReadOnlySpan<double[]> rows)
    {
        for (int k = 0; k < weights.Length; k++)
            if (weights[k] != 0)
                Simd.AddScaled(sum, weights[k], rows[k]);
    }

    /// <summary>A copy with other values in some places.</summary>
    public static double[] With(double[] items, int[] places, double[] values)
    {
        double[] changed = [.. items];
        foreach (var (place, value) in places.Zip(values))
            changed[place] = value;
        return changed;
    }
}
