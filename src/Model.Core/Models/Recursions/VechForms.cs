namespace Mgarch.Core;

/// <summary>What the VECH and BEKK forms share.</summary>
internal static class VechForms
{
    public static IEnumerable<(string Name, Matrix Matrix)> Named(ValueArray<Matrix> a, ValueArray<Matrix> b) =>
        a.Map((matrix, i) => (Symbol.Lagged("A", i), matrix)).Concat(b.Map((matrix, j) => (Symbol.Lagged("B", j), matrix)));

    /// <summary>
    /// That H is positive definite even after zero shocks. The intercept may be singular, provided that the GARCH terms fill in what it
    /// lacks.
    /// </summary>
    public static Condition LowerBoundIsDefinite(CovarianceForm form)
    {
        var calm = new Lag(Matrix.FromDiagonal(form.Scales.Map(s => s * s)), ValueArray.Repeat(0.0, form.Dimension));
        return Condition.Definite("the intercept plus the GARCH terms", form.Step(new(ValueArray.Repeat(calm, form.Memory))));
    }
}
