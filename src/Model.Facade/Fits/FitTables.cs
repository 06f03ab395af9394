namespace Mgarch;

/// <summary>The tables of a fit. One that does not apply has no rows.</summary>
internal static class FitTables
{
    public static ResultTable Estimates(Fit fit) => EstimateTables.ByPart($"Estimates: {fit.Form.Description}", fit.Parameters)
        .Noting($"Standard errors: {FitFacts.Errors(fit.Options)}.", FitFacts.Alarm(fit.Status));

    public static ResultTable Targeted(IEnumerable<ParameterEstimate> moments) => new(
        "Targeted (sample moments)", ["Parameter", "Value"],
        moments.Select<ParameterEstimate, Cell[]>(each => [each.Name, Cell.Number(each.Estimate)]));

    public static ResultTable Likelihood(Fit fit) =>
        Likelihood(fit.Observations, fit.ParameterCount, fit.LogLikelihood, [fit.Aic, fit.Hqc, fit.Sbc]).Noting(
            Counted(fit),
            fit.IsComposite ? "This log-likelihood is composite: it is not comparable with a full one, and gives no criteria." : null,
            FitFacts.LikelihoodCaution(fit));

    /// <summary>One row, whose <paramref name="criteria"/> are AIC, HQC and SBC.</summary>
    public static ResultTable Likelihood(int observations, int parameters, double logLikelihood, double?[] criteria) => new(
        "Likelihood",
        ["Observations", "Parameters", "Log-likelihood", "AIC", "HQC", "SBC"],
        [[Cell.Count(observations), Cell.Count(parameters), Cell.Fixed(logLikelihood, 4), .. criteria.Select(each => Cell.Fixed(each))]]);

    /// <summary>A table of one row, which a terminal shows with a line for each figure.</summary>
    public static Layouts DownTheScreen(ResultTable table)
    {
        var lines = from column in table.Header.Zip(table.Rows[0], (name, figure) => (Name: name, Figure: figure))
                    where column.Figure.Value is not null
                    select (column.Name.Text, column.Figure.Text);
        return new(table) { OnScreen = () => [new Facts([.. lines])], OnPage = () => [table] };
    }

    public static ResultTable Persistence(IEnumerable<PersistenceEstimate> recursions, int observations) => new(
        "How slowly a shock fades",
        ["Recursion", "Persistence", "Std. error", "Half-life", "Std. error"],
        recursions.Select<PersistenceEstimate, Cell[]>(each =>
        [
            each.Name, Cell.Number(each.Persistence), Cell.Number(each.StandardError), HalfLives.InTable(each, observations),
            Cell.Fixed(each.HalfLifeError, 1),
        ]));

    public static ResultTable Dynamics(IEnumerable<DynamicsTest> tests) => new(
        "Tests against no dynamics",
        ["Recursion", "Likelihood ratio", "P-value"],
        tests.Select<DynamicsTest, Cell[]>(each => [each.Name, Cell.Fixed(each.Statistic), Cell.PValue(each.PValue, each.Caution)]));

    public static ResultTable Wald(Fit fit) => EstimateTables.Hypotheses("Wald tests", fit.Tests);

    /// <summary>How the criteria's count of parameters differs from the table of estimates; null where it does not.</summary>
    private static string? Counted(Fit fit)
    {
        List<string> added = [];
        if (fit.Form.Mean.Centres > 0)
            added.Add("the series' means");
        if (fit.Form.Covariance.TargetedCount > 0)
            added.Add(fit.TargetedVariances == 0 ? "the targeted correlations" : "the targeted moments");
        List<string> clauses = added.Count > 0 ? [$"includes {Words.List(added)}"] : [];
        if (fit.Options.Fixed.Count > 0)
            clauses.Add(Invariant($"leaves out the {fit.Options.Fixed.Count} fixed"));
        return clauses.Count == 0 ? null : $"The count of parameters {string.Join(", and ", clauses)}.";
    }
}
