namespace Mgarch;

// The forms that are defined outside the library.
public sealed partial class Variance
{
    /// <summary>A covariance of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters, and returns H_t.</param>
    public static Variance FromFormula(string description, Func<CovarianceFormula, Term> formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var source = FormulaSource.OfCovariance(description, formula);
        return new(n => new FormulaCovariance(FormulaValues.Template(source, n))) { IsOpen = true };
    }

    /// <summary>A variance of your own for each series, with no correlation between them. It can be a margin.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters of one series, and returns its h_t.</param>
    public static Variance PerSeries(string description, Func<CovarianceFormula, Term> formula)
    {
        Variance one = FromFormula(description, formula);
        return new(n => Uncorrelated(ValueArray.Repeat(one.Template(1), n))) { IsOpen = true };
    }

    /// <summary>A conditional correlation of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters, and returns R_t. Its shocks are z = ε/√h.</param>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    public static Variance Correlation(string description, Func<CovarianceFormula, Term> formula, Variance? margins = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var source = FormulaSource.OfCovariance(description, formula, isCorrelation: true);
        return WithMargins(margins, n => new FormulaCorrelation(FormulaValues.Template(source, n)), isOpen: true);
    }

    /// <summary>A subclass of your own. <paramref name="template"/> makes one for a number of series; its values are ignored.</summary>
    public static Variance Custom(Func<int, CovarianceForm> template)
    {
        ArgumentNullException.ThrowIfNull(template);
        return new(series => template(series)
            ?? throw Shapes.Fault($"The custom template gave null for {series} series. Return a form."))
        { IsOpen = true };
    }
}
