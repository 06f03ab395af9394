namespace Mgarch.Laws;

using Node = Core.Node;

/// <summary>A form with 0 written in place of each regressor, so that residuals alone give its path.</summary>
internal static class AtZeroRegressors
{
    public static CovarianceForm Of(CovarianceForm form) => form.Regressors.Count == 0
        ? form
        : form.Stages.Map(part => part is IFormulaForm own
            ? own.With(own.Recursion.Values with { Formula = Of(own.Recursion.Formula) })
            : part);

    private static Recording Of(Recording formula) => FormulaCache.Get((formula, typeof(AtZeroRegressors)), () =>
    {
        var graph = new Graph();
        Node Zeroed(Node value) => graph.Copy([value], symbol => symbol.Is(Role.Regressor) ? 0 : null)[0];
        return new Recording
        {
            Description = formula.Description,
            Kind = formula.Kind,
            Series = formula.Series,
            Result = Array.ConvertAll(formula.Result, Zeroed),
            Parameters = formula.Parameters,
            Lags = formula.Lags.Map(lag => lag with { Term = Zeroed(lag.Term), Expected = Zeroed(lag.Expected) }),
            Targets = formula.Targets.Map(target => target with { Term = Zeroed(target.Term) }),
            Requirements = formula.Requirements,
            Regressors = [],
            RegressorsAtRest = [],
            Equations = formula.Equations,
            Memory = formula.Memory,
            PastDates = formula.PastDates,
            Persistence = formula.Persistence,
            Argument = formula.Argument,
        };
    });
}
