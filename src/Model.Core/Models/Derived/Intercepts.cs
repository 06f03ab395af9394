namespace Mgarch.Core;

/// <summary>A variance whose intercept is ω + ξ'x is sure to be positive only where that is.</summary>
internal static class Intercepts
{
    /// <summary>Each series' ω, and its ξ for each regressor, in the built-in forms that add regressors.</summary>
    public static IEnumerable<(int Series, double Omega, ValueArray<(string Name, double Xi)> Terms)> InForm(CovarianceForm form) =>
        from part in form.Stages.VarianceForms.Index()
        where part.Item.Name() is { AddsRegressors: true, Regressors.Count: > 0 }
        let values = part.Item.Parameters.ToDictionary(p => p.Symbol, p => p.Value)
        from i in Enumerable.Range(0, part.Item.Dimension)
        select (part.Index + i, values[new("omega", i)], part.Item.Regressors.Map(name => (name, values[new($"xi[{name}]", i)])));

    /// <summary>For the series whose intercept is not positive on some row, or would not be just beyond the rows.</summary>
    public static IEnumerable<string> Warnings(CovarianceForm form, Panel data)
    {
        List<string> failing = [], lowered = [];
        foreach (var (series, omega, terms) in InForm(form))
        {
            var columns = terms.Map(term => data[term.Name]);
            double least = Enumerable.Range(0, data.Rows).Min(t => omega + Arrays.Sum(terms.Count, k => terms[k].Xi * columns[k][t]));
            // A dummy has no values beyond those that it has shown.
            bool IsOpen(int k) => columns[k].Span.ContainsAnyExcept(0, 1) && columns[k].Any(x => terms[k].Xi * x < 0);
            if (least <= 0)
                failing.Add(data.Names[series]);
            else if (Enumerable.Range(0, terms.Count).Any(IsOpen))
                lowered.Add(data.Names[series]);
        }
        if (failing.Count > 0)
            yield return $"A positive variance is not guaranteed for {string.Join(", ", failing)}: on some rows the regressors make the "
                + "intercept ω + ξ'x negative, and only the other terms keep the variance above 0. EGARCH has no such limit.";
        if (lowered.Count > 0)
            yield return $"A regressor lowers the variance of {string.Join(", ", lowered)}. The intercept ω + ξ'x is positive on "
                + "these rows, but larger values of the regressor would take that guarantee away.";
    }
}
