namespace Mgarch.Core;

/// <summary>
/// What the built-in formulas are written with, beside all that an outside author has. Each model has one formula, which is a
/// method <c>Write</c> that declares its parameters by name and returns H_t.
/// </summary>
internal static class BuiltInFormula
{
    /// <summary>
    /// The formula of a public record such as <see cref="Garch"/>, at that record's values. Only kernels are derived from it. The
    /// record keeps its own conditions, starting values and released <c>Step</c>, and a law holds the two equal.
    /// </summary>
    /// <param name="form">The record. Its type, description and dimension must settle its equations.</param>
    /// <param name="write">The equations, which declare the parameters in the order of the record's own.</param>
    public static FormulaValues At(CovarianceForm form, Func<CovarianceFormula, Term> write)
    {
        var source = FormulaCache.Get(
            (form.GetType(), form.Description, form.Dimension),
            () => FormulaSource.OfCovariance(form.Description, write, form is CorrelationForm).Unchecked());
        return new(source, source.For(form.Dimension), form.Values, []);
    }

    /// <summary>The same for a model that also exists with regressors, and so has a <see cref="NamedFormula"/>.</summary>
    public static FormulaValues At(CovarianceForm form, NamedFormula formula) => At(form, (formula with { ServesRecord = true }).Write);

    /// <summary>Declares a coefficient for each lag, such as alpha1 and alpha2. Their starts halve from lag to lag.</summary>
    /// <param name="stem">The name without the lag.</param>
    /// <param name="count">The number of lags.</param>
    /// <param name="sum">The sum of the starts.</param>
    /// <param name="declare">Declares one coefficient, given its name and its start.</param>
    public static T[] Lags<T>(string stem, int count, double sum, Func<string, double, T> declare) =>
        Arrays.Generate(count, k => declare(Symbol.Lagged(stem, k), sum * Math.Pow(0.5, k + 1) / (1 - Math.Pow(0.5, count))));

    /// <summary>The same for weights that all series have in common and that sum to less than 1, as DCC's a and b do.</summary>
    public static Term[] Shares(CovarianceFormula f, string stem, int count, double sum) =>
        Lags(stem, count, sum, (name, start) => f.Common(name, Domain.Share, start));

    /// <summary>Σ_k term(coefficient_k, k), where the lag k counts from 1.</summary>
    public static Term OverLags(Term[] coefficients, Func<Term, int, Term> term) =>
        Total(coefficients.Select((coefficient, k) => term(coefficient, k + 1)));

    /// <summary>The sum, from left to right; 0 if there are no terms.</summary>
    public static Term Total(IEnumerable<Term> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, next) => sum + next);

    /// <summary>
    /// Lets a formula carry on from a form's state: gives the form's formula with its targeted moments, and the values of the formula's
    /// lags in that state. Null for a subclass from outside the library, which has no formula.
    /// </summary>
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
