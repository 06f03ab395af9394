namespace Mgarch.Core;

/// <summary>Recognises data that do not suit the model: prices, and series that are often exactly zero.</summary>
internal static class PriceCheck
{
    public static IEnumerable<string> Warnings(Panel data, int series)
    {
        string[] names = data.Transforms.Any(transform => transform is Returns or Difference)
            ? [] : [.. data.Names.Take(series).Where((_, i) => Wanders(data.Columns[i]))];
        if (names.Length > 0)
            yield return $"{Findings.List(names)} {(names.Length == 1 ? "looks" : "look")} like prices: "
                + "positive, and wandering like a random walk. "
                + "GARCH models are usually fitted to returns (--returns log).";
    }

    /// <summary>
    /// For the series that are exactly zero on many dates, as the changes of a price that is seldom set are.
    /// </summary>
    public static IEnumerable<string> ManyZerosWarnings(Panel data, int series, string what = "values")
    {
        const double Many = 0.25;
        string still = Findings.List(
            from i in Enumerable.Range(0, series)
            let share = (double)data.Columns[i].Count(y => y == 0) / data.Rows
            where share > Many
            select Invariant($"{data.Names[i]} ({100 * share:F0}%)"));
        if (still.Length > 0)
            yield return $"Many {what} are exactly zero in {still}. The model takes the errors for continuous, "
                + "so a few large changes decide its variances and their tests. "
                + "Longer periods, such as weeks, suit it better.";
    }

    /// <summary>
    /// Whether a series is positive and close to a random walk. For the first autocorrelation ρ, T(1 − ρ) is below 20 for 99% of random
    /// walks, and far above that for a series that reverts to its mean.
    /// </summary>
    private static bool Wanders(ValueArray<double> y)
    {
        if (y.Span.ContainsAnyInRange(double.NegativeInfinity, 0))
            return false;
        double[] z = Correlogram.Normalised(y);
        double distance = 0.5 * Arrays.Sum(z.Length - 1, t => (z[t + 1] - z[t]) * (z[t + 1] - z[t]));
        return distance < 0.3 && z.Length * distance < 20;
    }
}
