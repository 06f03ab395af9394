namespace Mgarch.Core;

/// <summary>
/// A paper whose values break one condition may have imposed the others, as programs do that keep the coefficients positive and leave
/// the persistence free. So a refit without constraints is held against a paper only where it breaks no further condition.
/// </summary>
internal static class Constraints
{
    /// <summary>Whether the estimates break a condition that the paper's values meet.</summary>
    public static bool AreBrokenFurther(Reading reading, Estimate estimate) => NewlyBroken(reading, estimate).Any();

    /// <summary>The parameters that the paper has at their bound of 0, and that the estimates take across it.</summary>
    public static ValueArray<FixedParameter> CrossedBounds(Reading reading, Estimate estimate)
    {
        HashSet<Symbol> broken = [.. NewlyBroken(reading, estimate).Select(condition => condition.Subject)];
        return
        [
            .. from parameter in reading.Model.Covariance!.Parameters
               where parameter.Value == 0 && broken.Contains(parameter.Symbol)
               select new FixedParameter(parameter.Symbol.Name(reading.Data.Names), 0),
        ];
    }

    private static IEnumerable<Condition> NewlyBroken(Reading reading, Estimate estimate) =>
        from pair in reading.Start.Covariance!.Conditions.Zip(estimate.Model.Covariance.Conditions)
        where pair.First.Holds && !pair.Second.Holds
        select pair.Second;
}
