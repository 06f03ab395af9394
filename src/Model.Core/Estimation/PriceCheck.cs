namespace Mgarch.Core;

/// <summary>Recognises prices that are about to be modelled as if they were returns.</summary>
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
    /// T(1 − ρ) is below 20 for 99% of random walks, and far above it for a series that reverts to its mean.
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
