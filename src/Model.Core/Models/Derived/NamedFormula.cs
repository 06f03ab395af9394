using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>
/// A built-in model's formula, and what the library knows of the model beyond its equations. The record holds the orders and the
/// settings, and no values. <see cref="Template"/> makes a covariance form of it.
/// </summary>
/// <param name="Orders">Its lags.</param>
internal abstract record NamedFormula(Orders Orders)
{
    /// <summary>The columns that its intercept reads.</summary>
    public ValueArray<string> Regressors { get; init; }

    /// <summary>
    /// Whether it only gives kernels to a public record such as <see cref="Garch"/>, and is no form itself. The two uses add the same
    /// terms in different orders. Those round differently, and released estimates and a seed's numbers rest on each.
    /// </summary>
    public bool ServesRecord { get; init; }

    /// <summary>Its kind in a model file.</summary>
    public abstract string Kind { get; }

    /// <summary>Its name and its orders, such as "APARCH(arch 1, garch 1)".</summary>
    public abstract string Title { get; }

    public virtual bool IsCorrelation => false;

    /// <summary>Whether each regressor is added to an intercept that must stay positive.</summary>
    public virtual bool AddsRegressors => true;

    /// <summary>Whether E[H] is found by simulation; null to leave that to the formula.</summary>
    public virtual bool? IsSimulated => null;

    /// <summary>How forecasts that are not simulated fall short of E[H].</summary>
    public virtual string? Approximation => null;

    /// <summary>What every fit and audit must say of its persistence.</summary>
    public virtual string? Remark => null;

    /// <inheritdoc cref="IFeedbackFilter.MayBeNonInvertible"/>
    public virtual bool MayBeNonInvertible => false;

    /// <inheritdoc cref="SearchPolicy.HasKinks"/>
    public virtual bool HasKinks => false;

    /// <inheritdoc cref="SearchPolicy.SquaresItsCoefficients"/>
    public virtual bool SquaresItsCoefficients => false;

    /// <summary>Whether it has a full BEKK's C, A and B, and so as many maxima.</summary>
    public virtual bool IsFullBekk => false;

    /// <inheritdoc cref="CovarianceForm.PersistenceDependsOn"/>
    public virtual ErrorFeature PersistenceDependsOn => ErrorFeature.None;

    /// <summary>The same model without lags, which leaves its intercept and its regressors.</summary>
    public virtual NamedFormula WithoutDynamics => this with { Orders = new(0, 0) };

    /// <inheritdoc cref="SearchPolicy.HasCusps"/>
    public virtual bool HasCusps(ValueArray<Parameter> parameters) => false;

    /// <inheritdoc cref="ISpillsOver.ChannelOf"/>
    public virtual Channel? ChannelOf(Symbol symbol) => null;

    /// <summary>Declares the parameters, and returns the formula of H_t.</summary>
    public abstract Term Write(CovarianceFormula f);

    /// <summary>The smaller forms inside it, beside its own lower orders. Their parameters are found in it by name.</summary>
    public virtual IEnumerable<CovarianceForm> Smaller(int series) => [];

    /// <summary>
    /// The region of its domains and of stationarity, if it knows one. Otherwise the domains are folded at a radius that is
    /// differentiated numerically, which is slow for matrices.
    /// </summary>
    public virtual Region? StationaryRegion(int series) => null;

    /// <summary>The value at which a parameter that a smaller form lacks has no effect.</summary>
    public virtual double Neutral(Symbol symbol) => 0;

    /// <inheritdoc cref="CovarianceForm.CorrelationParameters"/>
    public virtual int CorrelationParameters(int series) => 0;

    /// <inheritdoc cref="CovarianceForm.GarchUnder"/>
    public virtual Garch? GarchUnder(ValueArray<double> values, Func<ErrorPoints> errors) => null;

    /// <summary>The moving correlation among its equations, as a form of its own; mostly null.</summary>
    public virtual CorrelationForm? InnerCorrelation(ValueArray<double> values, int series) => null;

    /// <summary>The parameters that the data cannot determine at these values; null to leave that to the formula.</summary>
    public virtual IEnumerable<Symbol>? Unidentified(ValueArray<Parameter> parameters) => null;

    /// <summary>The equivalent values with the signs that are reported.</summary>
    public virtual ValueArray<double> Normalise(ValueArray<Parameter> parameters) => parameters.Map(p => p.Value);

    public CovarianceForm Template(int series)
    {
        string description = Regressors.Count == 0 ? Title : $"{Title} with regressors ({string.Join(", ", Regressors)})";
        var source = FormulaCache.Get(this, () => FormulaSource.OfCovariance(description, Write, IsCorrelation).Tagged(this));
        return FormulaValues.Template(source, series).ToForm();
    }

    /// <summary>The intercept plus the lagged terms of each kind. A record sums each kind first, as its <c>Step</c> does.</summary>
    protected Term AddUp(Term intercept, params IEnumerable<Term>[] kinds) =>
        Total([intercept, .. ServesRecord ? kinds.Select(Total) : kinds.SelectMany(terms => terms)]);

    /// <summary>The intercept plus Σ ξ x_t. Each ξ is free, so that a dummy may lower the variance as well as raise it.</summary>
    protected Term WithRegressors(CovarianceFormula f, Term intercept, Func<string, Term> declare) =>
        Total([intercept, .. Regressors.Select(name => declare($"xi[{name}]") * f.Regressor(name))]);
}
