namespace Mgarch.Core;

/// <summary>
/// Records the formula of a built-in form. Such a form names, bounds and starts its own parameters, and keeps its
/// released step for simulation, so its formula is only the equations. A law holds the two equal.
/// </summary>
internal static class BuiltInFormula
{
    /// <param name="form">The form, whose description and dimension must settle its equations.</param>
    /// <param name="write">Its equations. It takes the parameters in the form's own order.</param>
    public static FormulaValues Of(CovarianceForm form, Func<CovarianceFormula, ParameterQueue, Term> write)
    {
        var source = FormulaCache.Get((form.GetType(), form.Description, form.Dimension), () => FormulaSource.OfBuiltIn(
            form.Description, form is CorrelationForm, (f, declare) => write(f, new(f.Series, declare))));
        return new(source, source.For(form.Dimension), form.Values, []);
    }

    /// <summary>Any part as a formula, with its targets, and the formula's lags in this state. Null for a subclass.</summary>
    public static (FormulaValues Values, ValueArray<double> Lags)? Resume(CovarianceForm part, CovarianceState state)
    {
        if (part.Kernels.Formula is not { } values)
            return null;
        if (part is IFormulaForm)
            return (values, state.Hidden);
        var (formula, correlation) = (values.Formula, part as DynamicCorrelation);
        values = values with { Targets = formula.Targets.Map(each => correlation!.Moment(each.Name)[each.Series[0], each.Series[^1]]) };

        // The dates without a shock lie before the sample. The others are run through the formula, oldest first.
        Matrix s = state.Lags.Count > 0 ? state.Lags[^1].Covariance : Matrix.Identity(part.Dimension);
        var lags = formula.Plain.Before(values.Bindings, s);
        foreach (Lag lag in state.Lags.Reverse().Where(lag => lag.Shock is not null))
        {
            Bindings date = correlation?.AsWritten(lag) ?? new(default) { Shock = lag.Shock!.Value, Covariance = Vech.Of(lag.Covariance) };
            lags = formula.Plain.NextAsWritten(date with { Parameters = values.Values, Lags = lags });
        }
        return (values, lags);
    }
}

/// <summary>Hands out a built-in form's parameters, piece by piece.</summary>
internal sealed class ParameterQueue(int series, Func<Node> declare)
{
    public Term One() => Entries(1, 1);

    public Term[] Take(int count) => Arrays.Generate(count, _ => One());

    /// <summary>A matrix, by rows.</summary>
    public Term Entries(int rows, int columns) => new(rows, columns, (_, _) => declare(), "θ");

    public Term Symmetric() => Triangle(hasDiagonal: true, (i, j, cells) => cells[(Math.Max(i, j), Math.Min(i, j))]);

    public Term LowerTriangular() => Triangle(hasDiagonal: true, (i, j, cells) => cells.GetValueOrDefault((i, j), 0));

    public Term Correlation() =>
        Triangle(hasDiagonal: false, (i, j, cells) => cells.GetValueOrDefault((Math.Max(i, j), Math.Min(i, j)), 1));

    /// <summary>Σ_k of a term for the coefficient of each lag, which counts from 1.</summary>
    public static Term OverLags(Term[] coefficients, Func<Term, int, Term> term) =>
        coefficients.Select((coefficient, k) => term(coefficient, k + 1)).Aggregate((Term)0, (sum, next) => sum + next);

    private Term Triangle(bool hasDiagonal, Func<int, int, Dictionary<(int, int), Node>, Node> entry)
    {
        var cells = Vech.Cells(series, hasDiagonal).ToDictionary(cell => cell, _ => declare());
        return new(series, series, (i, j) => entry(i, j, cells), "θ");
    }
}
