using Mgarch.Core;

namespace Mgarch;

/// <summary>How one series is hedged by another. An effectiveness is the share of its variance that a hedge removes.</summary>
public sealed record HedgePair
{
    /// <summary>The series that is held, i.</summary>
    public required string Series { get; init; }

    /// <summary>The series that hedges it, j.</summary>
    public required string By { get; init; }

    /// <summary>"Series by By".</summary>
    public string Name => $"{Series} by {By}";

    /// <summary>h_ij/h_jj: how much of j to sell short for each unit of i (Kroner and Sultan).</summary>
    public required HedgePath HedgeRatio { get; init; }

    /// <summary>
    /// (h_jj − h_ij)/(h_ii − 2h_ij + h_jj), kept within [0, 1]: the weight of i in the pair's portfolio of least variance (Kroner
    /// and Ng).
    /// </summary>
    public required HedgePath Weight { get; init; }

    /// <summary>The effectiveness on the rows that were fitted.</summary>
    public required HedgeScore InSample { get; init; }

    /// <summary>The effectiveness on the last rows, of a model and a constant ratio fitted before them; null without a holdout.</summary>
    public HedgeScore? Holdout { get; init; }

    internal static ValueArray<double> Ratios(IReadOnlyList<Matrix> covariances, int i, int j) =>
        [.. covariances.Select(h => h[i, j] / h[j, j])];

    internal static ValueArray<double> Weights(IReadOnlyList<Matrix> covariances, int i, int j) =>
        [.. covariances.Select(h => Math.Clamp((h[j, j] - h[i, j]) / (h[i, i] - 2 * h[i, j] + h[j, j]), 0, 1))];
}

/// <summary>A hedge ratio or a weight over time.</summary>
public sealed record HedgePath
{
    /// <summary>Its value on each row of the fit's residuals, known the date before.</summary>
    public required ValueArray<double> Values { get; init; }

    /// <summary>Its value on the date after the sample; null where there is no forecast.</summary>
    public double? Next { get; init; }

    /// <summary>Its mean.</summary>
    public double Mean => Values.Average();

    /// <summary>Its standard deviation.</summary>
    public double StandardDeviation => Math.Sqrt(HedgeScore.Covariance(Values, Values));

    /// <summary>Its least value.</summary>
    public double Minimum => Values.Min();

    /// <summary>Its greatest value.</summary>
    public double Maximum => Values.Max();
}

/// <summary>The effectiveness of three hedges on the same rows.</summary>
public sealed record HedgeScore
{
    /// <summary>1 − var(y_i − ratio · y_j)/var(y_i), with the model's ratio on each date.</summary>
    public required double Effectiveness { get; init; }

    /// <summary>The slope of y_i on y_j by least squares, on the rows that were fitted.</summary>
    public required double ConstantRatio { get; init; }

    /// <summary>The effectiveness of that ratio.</summary>
    public required double ConstantEffectiveness { get; init; }

    /// <summary>1 − var(w y_i + (1 − w) y_j)/var(y_i), with the model's weight on each date.</summary>
    public required double WeightEffectiveness { get; init; }

    internal static double Slope(ValueArray<double> held, ValueArray<double> by) => Covariance(held, by) / Covariance(by, by);

    internal static HedgeScore Compute(
        ValueArray<double> held, ValueArray<double> by, ValueArray<double> ratios, ValueArray<double> weights, double constantRatio)
    {
        double Removed(ValueArray<double> hedged) => 1 - Covariance(hedged, hedged) / Covariance(held, held);
        return new()
        {
            Effectiveness = Removed(held.Map((y, t) => y - ratios[t] * by[t])),
            ConstantRatio = constantRatio,
            ConstantEffectiveness = Removed(held.Map((y, t) => y - constantRatio * by[t])),
            WeightEffectiveness = Removed(held.Map((y, t) => weights[t] * y + (1 - weights[t]) * by[t])),
        };
    }

    internal static double Covariance(ValueArray<double> x, ValueArray<double> y)
    {
        double meanX = Simd.Sum(x.Span) / x.Count, meanY = Simd.Sum(y.Span) / y.Count;
        return Arrays.Sum(x.Count, t => (x[t] - meanX) * (y[t] - meanY)) / (x.Count - 1);
    }
}
