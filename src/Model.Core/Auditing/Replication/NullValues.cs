namespace Mgarch.Core;

/// <summary>The values that a parameter's t-ratio may be measured from.</summary>
internal static class NullValues
{
    /// <summary>Each parameter's <see cref="Neutrals">neutral value</see>. A ν has none that it could lie on either side of.</summary>
    public static ValueArray<double?> Neutral(ModelWithState model) =>
        Neutrals.ForEachParameter(model.Mean, model.Covariance, model.Distribution)
            .Map(value => value is double.PositiveInfinity ? null : value);

    /// <summary>By each parameter's name: 0, as most papers have it, and then the neutral value where that is another.</summary>
    public static Dictionary<string, double[]> ByName(ModelWithState model)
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
