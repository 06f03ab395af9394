namespace Mgarch.Core;

/// <summary>A formula for one date, which may read the past and the date's regressors: a covariance or a mean.</summary>
public abstract class DynamicFormula : Formula
{
    private protected DynamicFormula(Recorder recorder, int? only)
        : base(recorder, only)
    {
    }

    /// <summary>ε_t, a column; in a correlation, z_t. It is not known until the date ends, so only a lag may read it.</summary>
    public Term Shock => Column(Role.Shock, Recorder.Kind == FormulaKind.Correlation ? "z" : "ε");

    /// <summary>H_t; in a correlation, R_t. A mean may read it, and a covariance only its lags.</summary>
    public Term Covariance
    {
        get
        {
            bool isCorrelation = Recorder.Kind == FormulaKind.Correlation;
            Term h = Triangle(Role.Covariance, isCorrelation ? "R" : Series == 1 ? "h" : "H");
            return isCorrelation ? new(Series, Series, (i, j) => i == j ? 1 : h.At(i, j), h.Text) : h;
        }
    }

    /// <summary>
    /// The column of the data with this name, on the date itself. Its coefficient's start is for a regressor of size 1.
    /// Before the sample, and in long-run figures, it is 0; or 1, if the formula takes its logarithm or divides by it.
    /// </summary>
    public Term Regressor(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Node symbol = Recorder.Regressor(name);
        return new(1, 1, (_, _) => symbol, name);
    }

    /// <summary>What a term was some dates ago: the lag operator L.</summary>
    /// <param name="term">Anything about one date, such as <c>Outer(f.Shock)</c>.</param>
    /// <param name="dates">How many dates ago.</param>
    /// <param name="before">Its value before the sample. By default, its expectation where H is S.</param>
    /// <param name="expected">
    /// Its expectation given the date's H, for forecasts in closed form. The library finds that itself for a term that
    /// is at most quadratic in the shocks, and otherwise forecasts by simulation.
    /// </param>
    public Term Lag(Term term, int dates = 1, Term? before = null, Term? expected = null)
    {
        ArgumentNullException.ThrowIfNull(term);
        Shapes.AtLeast(dates, 1, $"The lag of {term}");
        string text = (dates == 1 ? "L" : Invariant($"L^{dates}")) + $"({term})";
        Term shape = Term.CommonShape(text, Recorder.Accept(term), Recorder.Accept(before ?? term), Recorder.Accept(expected ?? term));
        Node Entry(int i, int j) => Recorder.Lag(term.At(i, j), dates, before?.At(i, j), expected?.At(i, j), text);
        return new(shape.Rows, shape.Columns, Entry, text);
    }

    /// <summary>A hidden state at t, such as DCC's Q. Its equation comes later, in <see cref="Define"/>, and may read its lags.</summary>
    /// <param name="name">What equations and messages call it.</param>
    /// <param name="before">Its value before the sample, which also gives its shape.</param>
    public Term State(string name, Term before)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(before);
        return Recorder.State(name, Recorder.Accept(before));
    }

    /// <summary>Gives a <see cref="State"/> its equation.</summary>
    public void Define(Term state, Term equation)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(equation);
        Recorder.Define(Recorder.Accept(state), Recorder.Accept(equation));
    }
}

/// <summary>The formula of a covariance, of one series' variance, or of a correlation. It returns H_t, h_t or R_t.</summary>
public sealed class CovarianceFormula : DynamicFormula
{
    internal CovarianceFormula(Recorder recorder)
        : base(recorder, null)
    {
    }

    /// <summary>
    /// S, the mean of εε' over the sample; in a correlation, Q̄, the mean of zz'. In an equation it is a targeted value,
    /// which a model file keeps. In a parameter's start it is the series' correlation matrix.
    /// </summary>
    public Term Moments => Triangle(Role.StartMoment, Recorder.Kind == FormulaKind.Correlation ? "Qbar" : "S");

    /// <summary>The mean of any term over the sample, as a targeted value. Standard errors allow for its sampling error.</summary>
    /// <param name="name">Its name in tables and files.</param>
    /// <param name="term">Anything about one date.</param>
    public Term SampleMean(string name, Term term)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(term);
        return Recorder.SampleMean(name, Recorder.Accept(term), (i, j) => Owners(term, i, j));
    }

    /// <summary>
    /// States the persistence, which a fit keeps below 1. By default it is the spectral radius of the expected
    /// recursion, under normal errors where the formula gives no closed form.
    /// </summary>
    public void Persistence(Term persistence)
    {
        ArgumentNullException.ThrowIfNull(persistence);
        Recorder.Accept(persistence);
        Recorder.Persistence = persistence.IsScalar
            ? persistence.At(0, 0)
            : throw Shapes.Fault($"The persistence is {persistence.Shown}; it must be a scalar.");
    }

    /// <summary>
    /// Says why the domains and requirements keep the result positive definite, for an audit to quote. The audit looks for shocks
    /// that break the result either way, and without a reason it gives no guarantee.
    /// </summary>
    public void PositiveBecause(string argument)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(argument);
        Recorder.Argument = argument;
    }
}

/// <summary>The formula of a conditional mean. It returns μ_t, a column.</summary>
public sealed class MeanFormula : DynamicFormula
{
    internal MeanFormula(Recorder recorder, int? only)
        : base(recorder, only)
    {
    }

    /// <summary>y some dates ago, a column. The likelihood conditions on as many rows as the longest such lag.</summary>
    public Term Past(int dates = 1)
    {
        Recorder.PastDates = Math.Max(Recorder.PastDates, Shapes.AtLeast(dates, 1, "The lag of Past"));
        return Column(Role.Value, dates == 1 ? "L(y)" : Invariant($"L^{dates}(y)"), offset: (dates - 1) * Recorder.Series);
    }
}

/// <summary>The formula of a distribution. It returns the log density of z, which must have the mean 0 and the covariance I.</summary>
public sealed class DistributionFormula : Formula
{
    internal DistributionFormula(Recorder recorder, int? only)
        : base(recorder, only)
    {
    }

    /// <summary>z = L⁻¹ε, a column, where L is the Cholesky factor of H.</summary>
    public Term Shock => Column(Role.Shock, "z");
}
