namespace Mgarch.Core;

/// <summary>What the VECH and BEKK forms share.</summary>
internal static class VechForms
{
    public static IEnumerable<(string Name, Matrix Matrix)> Named(ValueArray<Matrix> a, ValueArray<Matrix> b) =>
        a.Map((matrix, i) => (Symbol.Lagged("A", i), matrix)).Concat(b.Map((matrix, j) => (Symbol.Lagged("B", j), matrix)));

    /// <summary>A typical standard deviation of each series, to make a condition free of units.</summary>
    public static ValueArray<double> Scales(CovarianceForm form, Matrix intercept)
    {
        Matrix? unconditional = form.UnconditionalCovariance;
        return intercept.Diagonal.Map((w, i) => Math.Sqrt(unconditional?[i, i] > 0 ? unconditional[i, i] : w > 0 ? w : 1));
    }

    /// <summary>The intercept may be singular, provided that the GARCH terms fill in what it lacks.</summary>
    public static Condition Floor(CovarianceForm form, Matrix intercept)
    {
        var calm = new Lag(Matrix.FromDiagonal(Scales(form, intercept).Map(s => s * s)), ValueArray.Repeat(0.0, form.Dimension));
        return Condition.Definite("the intercept plus the GARCH terms", form.Step(new(ValueArray.Repeat(calm, form.Memory))));
    }
}
