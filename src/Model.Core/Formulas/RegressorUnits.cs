namespace Mgarch.Core;

/// <summary>
/// Finds the coefficients that undo a change in a regressor's units, as ξ does in ξx. A fit can then give the regressor
/// a size of 1, whether it is a dummy or a volume in millions.
/// </summary>
internal static class RegressorUnits
{
    private const double Factor = 2;

    private const int MostNames = 10;

    /// <inheritdoc cref="Recording.RegressorPowers"/>
    public static ValueArray<ValueArray<double>?> Of(Recording formula)
    {
        var trial = new TrialRun(formula);
        string[] names = [.. formula.Parameters.Select(parameter => parameter.Name).Distinct()];
        string[][] sets = names.Length > MostNames
            ? [.. names.Select(name => (string[])[name])]
            : [.. Enumerable.Range(1, (1 << names.Length) - 1).OrderBy(int.PopCount)
                .Select(bits => names.Where((_, k) => (bits >> k & 1) == 1).ToArray())];
        return formula.Regressors.Map((_, regressor) => (
            from set in sets
            from power in (double[])[-1, -2, -0.5]
            let powers = formula.Parameters.Map(parameter => set.Contains(parameter.Name) ? power : 0)
            let undone = trial.Parameters.Map((value, k) => value * Math.Pow(Factor, powers[k]))
            where formula.Parameters.Zip(powers).All(each => each.Second == 0 || HasNoScale(each.First.Domain))
            where trial.IsSameWith(undone, null, formula.Regressors.Map((_, k) => k == regressor ? Factor : 1))
            select (ValueArray<double>?)powers).FirstOrDefault());
    }

    /// <summary>A bound other than zero is in the regressor's own units.</summary>
    private static bool HasNoScale(Domain domain) => domain.Kind is DomainKind.Free or DomainKind.Positive or DomainKind.NotNegative;
}
