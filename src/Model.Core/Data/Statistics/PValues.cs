using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>P-values that are computed from the tail itself, so that a small one keeps its digits.</summary>
internal static class PValues
{
    /// <summary>
    /// The two-sided p-value of a ratio: from Student's t with these degrees of freedom, or without them from the normal.
    /// </summary>
    public static double OfRatio(double ratio, double? freedom = null) =>
        double.IsInfinity(ratio) ? 0
        : freedom is { } df ? SpecialFunctions.BetaRegularized(df / 2, 0.5, df / (df + ratio * ratio))
        : SpecialFunctions.Erfc(Math.Abs(ratio) / Math.Sqrt(2));

    /// <summary>A p-value for a sentence, where the digits of a tiny one would say nothing.</summary>
    public static string InWords(double p) => p < 1e-4 ? "p < 0.0001" : Invariant($"p = {p:F4}");
}
