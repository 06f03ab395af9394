using Optional;

namespace Mgarch.Properties;

/// <summary>Sixty rows of three AR(1) series, from a generator that any other program can repeat.</summary>
internal static class DiagnosticSample
{
    public static Panel Data { get; } = Draw();

    public static ValueArray<double> First => Data.Columns[0];

    /// <summary>To the twelve digits that the peers' figures are given with, less three for the methods' rounding.</summary>
    public static void Same(double[] expected, params IEnumerable<double?> actual) =>
        Assert.Equal(expected, actual.Select(x => x.Value), (x, y) => Math.Abs(x - y) <= 1e-9 * Math.Abs(x));

    public static void Same(double statistic, double p, TestResult test) => Same([statistic, p], test.Statistic, test.PValue);

    public static string Refusal<T>(Option<T, Error> result) => result.Failure()?.Message ?? "";

    public static ValueArray<double> Sums(IEnumerable<double> steps)
    {
        double sum = 0;
        return [.. steps.Select(step => sum += step)];
    }

    /// <summary>Park and Miller's uniforms, whose scale doubles on every other ten rows.</summary>
    private static Panel Draw()
    {
        long state = 1;
        var (last, values) = (new double[3], new double[60, 3]);
        for (int t = 0; t < 60; t++)
        {
            double[] u = Arrays.Generate(3, _ => (state = state * 48271 % int.MaxValue) / (double)int.MaxValue - 0.5);
            for (int i = 0; i < 3; i++)
                values[t, i] = 1 + (last[i] = 0.5 * last[i] + (i + 1) * (u[i] + 0.5 * u[0]) * (1 + t / 10 % 2));
        }
        return Panel.FromArray(values, "a", "b", "c");
    }
}
