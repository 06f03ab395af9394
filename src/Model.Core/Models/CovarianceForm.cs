namespace Mgarch.Core;

/// <summary>
/// A model of the conditional covariance H_t, with values for its parameters. The abstract members are all that estimation needs;
/// a form without a kernel is differentiated numerically.
/// </summary>
public abstract partial record CovarianceForm
{
    /// <summary>The form and its orders, such as "GARCH(arch 1, garch 1)".</summary>
    public abstract string Description { get; }

    /// <summary>The number of series.</summary>
    public abstract int Dimension { get; }

    /// <summary>The number of past dates that <see cref="Step"/> reads.</summary>
    public abstract int Memory { get; }

    /// <summary>The parameters that the likelihood is maximised over, in the order of <see cref="WithParameters"/>.</summary>
    public abstract ValueArray<Parameter> Parameters { get; }

    /// <summary>The parameters that <see cref="Target"/> sets from the data.</summary>
    public virtual ValueArray<Parameter> Targeted => [];

    /// <summary>The columns of the data that it reads on each date, beside the series.</summary>
    public virtual ValueArray<string> Regressors => [];

    /// <summary>The length of <see cref="Parameters"/>.</summary>
    public int ParameterCount => Parameters.Count;

    /// <summary>The parameters that meet the <see cref="Conditions"/>, for series with about a unit variance.</summary>
    public abstract Region Region { get; }

    /// <summary>The conditions for positive definiteness and for stationarity.</summary>
    public abstract ValueArray<Condition> Conditions { get; }

    /// <summary>
    /// The spectral radius of ΣA + ΣB in VECH form. For CCC and DCC, the largest of the margins' Σα + Σβ and of Σa + Σb.
    /// A form alone takes its errors to be normal. A fit and an audit give the persistence under the model's own.
    /// </summary>
    public abstract double Persistence { get; }

    /// <summary>The companion matrix's spectral radius: the rate at which a shock fades. With one lag it is the persistence.</summary>
    public virtual double Radius => Persistence;

    /// <summary>The dates over which a shock's effect halves in the long run; null where it has none, or never fades.</summary>
    public double? HalfLife => Fading.HalfLifeAt(Radius);

    /// <summary>Why the <see cref="Conditions"/> keep H_t positive definite, for an audit to quote.</summary>
    public virtual string Argument => "The form's own sufficient conditions hold.";

    /// <summary>E[H_t], or null where the form is not stationary. For CCC and DCC its off-diagonal entries are approximate.</summary>
    public abstract Matrix? UnconditionalCovariance { get; }

    /// <summary>Whether the process is covariance-stationary.</summary>
    public bool IsStationary => Radius < 1;

    /// <summary>Whether the conditions hold under which H_t is positive definite for any shocks.</summary>
    /// <seealso cref="NainggolanKomaligManurung"/>
    public bool GuaranteesPositiveDefiniteness =>
        this.HasArgument() && Conditions.All(c => c.Guarantee != Guarantee.PositiveDefiniteness || c.Holds);

    /// <summary>The parameters that the data cannot determine at these values, such as β when α is 0.</summary>
    public virtual IEnumerable<Symbol> Unidentified => [];

    /// <summary>How forecasts beyond one step fall short of the exact E[H]; null where they are exact.</summary>
    public virtual string? Approximation => null;

    /// <summary>The unconditional covariance, or the intercept where there is none.</summary>
    internal virtual Matrix LongRunLevel => UnconditionalCovariance ?? Next(Start(Matrix.Zero(Dimension, Dimension), StartUp.Presample));

    /// <summary>The state of a model that has seen no data, in which every past H and εε' is at the long-run level.</summary>
    internal CovarianceState LongRunState => Start(LongRunLevel, StartUp.Presample);

    /// <summary>A typical standard deviation of each series.</summary>
    internal ValueArray<double> Scales => LongRunLevel.Diagonal.Map(h => Math.Abs(h) > 0 ? Math.Sqrt(Math.Abs(h)) : 1);

    internal ValueArray<double> Values => Parameters.Map(parameter => parameter.Value);

    /// <summary>How a search for this form's maximum is run.</summary>
    internal virtual SearchPolicy Search => new(this);

    /// <summary>Its likelihood with an exact gradient, where it has one.</summary>
    internal virtual KernelSource Kernels => KernelSource.None;

    /// <summary>Its parts, in the order in which a stepwise fit estimates them.</summary>
    internal virtual Stages Stages => new(this);

    /// <summary>The form whose parameters are identified and therefore reported, where this one's are not.</summary>
    internal virtual CovarianceForm Reported => this;

    /// <summary>How many of the parameters, at the end, are those of a correlation.</summary>
    internal virtual int CorrelationParameters => Stages.HasMargins ? Stages.Last.ParameterCount : 0;

    /// <summary>Whether H_t is one unrestricted matrix Σ, as least squares assumes.</summary>
    internal virtual bool IsConstantMatrix => false;

    /// <summary>The feature of the errors' distribution on which its persistence depends. See <see cref="Fading"/>.</summary>
    internal virtual ErrorFeature PersistenceDependsOn => ErrorFeature.None;

    /// <summary>H_t from the past: the form's definition.</summary>
    public abstract Matrix Step(CovarianceState past);

    /// <summary>The same form with other values.</summary>
    public abstract CovarianceForm WithParameters(ValueArray<double> values);

    /// <summary>The form that describes the series once each is multiplied by its positive scale.</summary>
    public abstract CovarianceForm Rescale(ValueArray<double> scales);

    /// <summary>Where a search should begin, for residuals with this covariance.</summary>
    public abstract IEnumerable<CovarianceForm> StartingValues(Matrix covariance);

    /// <summary>Sets the <see cref="Targeted"/> parameters from residuals, one row for each date.</summary>
    public virtual CovarianceForm Target(Matrix residuals, StartUp startUp)
    {
        CheckResiduals(residuals);
        return this;
    }

    /// <summary>The state before the first date, from the residuals' mean outer product S.</summary>
    public virtual CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        return new(ValueArray.Repeat(new Lag(s), Memory), Held: startUp == StartUp.First ? Memory : 0);
    }

    /// <summary>The state after a date with this covariance and shock. A null shock advances by expectation, as a forecast does.</summary>
    public virtual CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        CheckDate(past, covariance, shock);
        return past.Push(new(covariance, shock));
    }

    /// <summary>H_t: <see cref="Step"/>, unless the start-up rule still holds it at S.</summary>
    public Matrix Next(CovarianceState past)
    {
        ArgumentNullException.ThrowIfNull(past);
        if (past.Held == 0)
            return Step(past);
        CheckShape();
        return Shapes.Size(past.Lags[0].Covariance, Dimension, Dimension, "past.Lags[0].Covariance");
    }

    /// <summary>E[H] on each date ahead, without end. Advancing without shocks gives it for any form that is linear in εε'.</summary>
    public virtual IEnumerable<Matrix> Expectations(CovarianceState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Ahead();

        IEnumerable<Matrix> Ahead()
        {
            for (var walk = new CovarianceWalk(this, state); ; walk.End(shock: null))
                yield return walk.Begin();
        }
    }

    /// <summary>H_t for each row of the residuals, computed as it is read.</summary>
    public IEnumerable<Matrix> Path(Matrix residuals, StartUp startUp = StartUp.Presample) => PathGiven(residuals, startUp);

    /// <summary>H_t for each row of the residuals, continuing from a state.</summary>
    public IEnumerable<Matrix> Path(Matrix residuals, CovarianceState state)
    {
        CheckResiduals(residuals);
        ArgumentNullException.ThrowIfNull(state);
        return PathFrom(state, residuals, default(StartUp));
    }

    /// <summary>The description and the values.</summary>
    public sealed override string ToString()
    {
        var names = ValueArray.Generate(Dimension, i => Invariant($"{i + 1}"));
        var values = Parameters.Concat(Targeted).Select(p => Invariant($"{p.Symbol.Name(names)} = {p.Value}"));
        return $"{Description} {{ {string.Join(", ", values)} }}";
    }

    /// <inheritdoc cref="Path(Matrix, StartUp)"/>
    internal IEnumerable<Matrix> PathGiven(Matrix residuals, Conditioning given)
    {
        CheckResiduals(residuals);
        return PathFrom(StartGiven(residuals, given), residuals, given);
    }

    /// <summary>z_t = L_t⁻¹ ε_t for each row of the residuals, where H_t = L_t L_t'; null where H_t is not positive definite.</summary>
    internal IEnumerable<ValueArray<double>?> Whitened(Matrix residuals, Conditioning given) => PathGiven(residuals, given)
        .Select((h, t) => Symmetric.Cholesky(h) is { } factor
            ? Symmetric.SolveLower(factor, residuals.Row(t))
            : default(ValueArray<double>?));

    /// <summary>The number of <see cref="Targeted"/> parameters, which for many series is much quicker than their list.</summary>
    internal virtual int TargetedCount => Targeted.Count;

    /// <summary>The state before these residuals. A formula may start from other sample means than S, as APARCH does.</summary>
    internal virtual CovarianceState StartGiven(Matrix residuals, Conditioning given) => Start(given.MomentsOf(residuals), given.StartUp);

    /// <inheritdoc cref="Target"/>
    internal virtual CovarianceForm TargetGiven(Matrix residuals, Conditioning given) => Target(residuals, given.StartUp);

    /// <summary>
    /// For one series, a GARCH with the same persistence as this form has under the given errors; null where none is known.
    /// </summary>
    internal virtual Garch? GarchUnder(Func<ErrorPoints> errors) => null;

    /// <summary>This form with the values of a smaller one of its kind, and zero for the parameters that the smaller lacks.</summary>
    internal CovarianceForm Adopt(CovarianceForm smaller)
    {
        var values = smaller.Parameters.ToDictionary(parameter => parameter.Symbol, parameter => parameter.Value);
        return WithParameters(Parameters.Map(parameter => values.GetValueOrDefault(parameter.Symbol)));
    }

    private IEnumerable<Matrix> PathFrom(CovarianceState past, Matrix residuals, Conditioning given)
    {
        var walk = new CovarianceWalk(this, past);
        for (int t = 0; t < residuals.Rows; t++)
        {
            yield return walk.Begin(given, t);
            walk.End(residuals.Row(t));
        }
    }
}
