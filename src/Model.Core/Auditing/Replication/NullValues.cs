namespace Mgarch.Core;

/// <summary>The values that a parameter's t-ratio may be measured from.</summary>
internal static class NullValues
{
    /// <summary>Where each parameter has no effect: 1 for a skewness, 2 for APARCH's power, none for ν, or 0.</summary>
    public static ValueArray<double?> Neutral(Instance model)
    {
        var inCovariance =
            from part in model.Covariance?.Stages.Parts ?? []
            from parameter in part.Parameters
            select (double?)(part.Name()?.Neutral(parameter.Symbol) ?? 0);
        var inErrors = model.Distribution.Parameters.Map(parameter => parameter.Symbol.Stem switch
        {
            "nu" => (double?)null,
            "skew" when IsSkewedT(model.Distribution) => 1,
            _ => 0,
        });
        return [.. model.Mean.Parameters.Map(_ => (double?)0), .. inCovariance, .. inErrors];
    }

    /// <summary>By each parameter's name: 0, as most papers have it, and then the neutral value where that is another.</summary>
    public static Dictionary<string, double[]> ByName(Instance model)
    {
        var columns = model.Columns;
        return model.Parameters.Zip(Neutral(model), (parameter, neutral) => (Name: parameter.Symbol.Name(columns), Neutral: neutral ?? 0))
            .DistinctBy(each => each.Name)
            .ToDictionary(each => each.Name, each => each.Neutral == 0 ? [0.0] : new[] { 0, each.Neutral });
    }

    /// <summary>What to say beside a ratio or a p-value that is measured from this value.</summary>
    public static string? Note(double value) => value == 0 ? null : Invariant($"against {value}");

    public static bool IsSkewedT(Distribution errors) => errors.Formula?.Source.Tag is SkewedT;
}
