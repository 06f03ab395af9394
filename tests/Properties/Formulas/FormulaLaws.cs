namespace Mgarch.Properties;

/// <summary>What is derived from a formula, on formulas that are drawn at random.</summary>
public sealed class FormulaLaws
{
    [Law(25)]
    public void The_kernel_is_the_plain_step_whether_compiled_interpreted_or_in_lanes_and_has_its_derivative(Scenario s)
    {
        s = s with { Series = Math.Max(Math.Min(s.Series, 3), s.Seed % 3), Rows = Math.Min(s.Rows, 50) };
        var y = Panel.FromArray(s.Shocks(s.Series).ToArray());
        var (values, data) = RandomFormula.Model(s.Seed).Template(new([.. y.Names, "x"], [.. y.Columns, [.. y.Columns[0].Reverse()]]));
        var (mean, form, errors) = values;
        var problem = new Problem(new FormulaEquations(mean.Formula, data), form, errors, s.StartUp);
        var at = new Solution(mean.Formula.Values, form, errors);

        Matrix residuals = Walk.FromStart(mean, form, data, s.StartUp).Residuals(data, mean.Lags);
        Conditioning given = values.ConditioningOn(data, s.StartUp);
        var plain = (values with { Covariance = form.TargetGiven(residuals, given) }).LogDensitiesGiven(residuals, given);
        Close.Numbers(plain.Sum(), problem.Value(at));
        KernelCheck.AllAgree(problem, at);
        KernelCheck.Gradient(problem, at);
    }
}
