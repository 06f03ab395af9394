namespace Mgarch;

/// <summary>Tables with a row for each estimate, or for each test of the estimates.</summary>
internal static class EstimateTables
{
    public static ResultTable List(string title, ValueArray<ParameterEstimate> estimates) => new(
        title,
        ["Parameter", "Estimate", "Std. error", "z", "P-value"],
        estimates.Select<ParameterEstimate, Cell[]>(each =>
            [each.Name, Cell.Number(each.Estimate), StandardError(each), Cell.Fixed(each.Z), Cell.PValue(each.PValue)]),
        Neutrals(estimates));

    /// <summary>The list, with a heading for each part of the model.</summary>
    public static ResultTable ByPart(string title, ValueArray<ParameterEstimate> estimates)
    {
        ValueArray<ParameterEstimate> sorted = [.. estimates.GroupBy(each => each.Part).SelectMany(part => part)];
        return List(title, sorted).UnderHeadings(sorted.Select(each => new Cell(each.Part.ToString())));
    }

    /// <summary>Of several tests, each caution names its hypothesis.</summary>
    public static ResultTable Hypotheses(string title, ValueArray<HypothesisTest> tests) => new(
        title,
        ["Hypothesis", "Statistic", "df", "P-value"],
        from test in tests
        let caution = tests.Count > 1 && test.Caution is not null ? $"{test.Hypothesis}: {test.Caution}" : test.Caution
        select new[] { test.Hypothesis, Cell.Fixed(test.Statistic), Cell.Count(test.DegreesOfFreedom), Cell.PValue(test.PValue, caution) });

    public static Cell StandardError(ParameterEstimate estimate) =>
        estimate.IsFixed ? Cell.Instead("fixed") : Cell.Number(estimate.StandardError);

    /// <summary>Says which parameters are tested against another value than 0; null where none is.</summary>
    public static string? Neutrals(IEnumerable<ParameterEstimate> estimates)
    {
        string[] clauses =
        [
            .. from parameter in estimates
               let clause = Against(parameter)
               where !parameter.IsFixed && clause is not null
               select $"{parameter.Name.Split('[')[0]} {clause}",
        ];
        return clauses.Length == 0 ? null : $"Each z is measured from 0, except that {string.Join("; and ", clauses.Distinct())}.";
    }

    private static string? Against(ParameterEstimate parameter) => parameter switch
    {
        { TestsInverse: true } => "is tested against normal errors, where its inverse is 0",
        { Neutral: null } => "has no value without effect, and so no test",
        { Neutral: 1 } => "is tested against 1, which is symmetry",
        { Neutral: 2 } => "is tested against 2, as in GARCH and GJR",
        _ => null,
    };
}
