using System.Text.Json.Serialization;

namespace Mgarch.Core;

/// <summary>A model of the conditional mean μ_t, with values for its parameters.</summary>
[JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToBaseType)]
[JsonDerivedType(typeof(ZeroMean))]
[JsonDerivedType(typeof(ConstantMean))]
[JsonDerivedType(typeof(ArmaMean))]
[JsonDerivedType(typeof(VarMean))]
[JsonDerivedType(typeof(GstarMean))]
[JsonDerivedType(typeof(RegressionMean))]
public abstract record MeanForm
{
    private protected MeanForm()
    {
    }

    /// <summary>The equation and its orders, such as "VAR(2) mean".</summary>
    public abstract string Description { get; }

    /// <summary>The number of series.</summary>
    public abstract int Dimension { get; }

    /// <summary>The lags of the series, and so the number of rows at the start that the likelihood conditions on.</summary>
    public virtual int Lags => 0;

    /// <summary>θ: for each lag of the residuals, one coefficient for each series.</summary>
    public virtual ValueArray<ValueArray<double>> MovingAverage => [];

    /// <summary>The names of the exogenous regressors.</summary>
    public virtual ValueArray<string> Regressors => [];

    /// <summary>The parameters, equation by equation. A symbol counts the regressors after the series.</summary>
    public abstract ValueArray<Parameter> Parameters { get; }

    /// <summary>The spectral radius of the companion matrix. For a nonlinear mean, its growth without shocks, far from 0.</summary>
    public double Radius => GrowthRate;

    /// <summary>Whether <see cref="Radius"/> is below 1.</summary>
    public bool IsStationary => Radius < 1;

    /// <summary>Whether the residuals can be recovered from the series: the moving average's roots lie outside the unit circle.</summary>
    public bool IsInvertible => Eigen.CompanionRadius(ShockMatrices.Map(theta => -1 * theta)) < 1;

    /// <summary>E[y_t] with any regressors at their centre, or null where the mean is not stationary, or not linear.</summary>
    public ValueArray<double>? UnconditionalMean => IsVar && IsStationary && ToVar() is var (c, phi)
        ? LinearSystem.Solve(Matrix.Identity(Dimension).Plus(phi.Count, k => -1 * phi[k]), c ?? ValueArray.Repeat(0.0, Dimension))
        : null;

    /// <summary>The mean without its regressors and its premium.</summary>
    internal virtual MeanForm Inmost => this;

    /// <summary>The lags of the series that it has coefficients for.</summary>
    internal virtual LagPattern Pattern => IsInmost ? new(Lags, []) : Inmost.Pattern;

    /// <summary>What each equation's coefficients on past residuals multiply. They follow its other coefficients.</summary>
    internal virtual ValueArray<ShockTerm> ShockTerms =>
        IsInmost ? MovingAverage.Map((_, k) => new ShockTerm(k + 1)) : Inmost.ShockTerms;

    /// <summary>Θ_k in the moving average Σ Θ_k ε_{t−k}.</summary>
    internal virtual ValueArray<Matrix> ShockMatrices => IsInmost ? MovingAverage.Map(Matrix.FromDiagonal) : Inmost.ShockMatrices;

    /// <summary>Whether it has a space-time moving average, which may read the neighbours' residuals.</summary>
    internal bool HasSpatialShocks => !IsPerSeries && MovingAverage.Count > 0;

    /// <summary>Beside a moving average, the stems of a series' coefficients on its own past values and residuals.</summary>
    internal virtual (ValueArray<string> Ar, ValueArray<string> Ma) OwnLagStems => IsInmost ? default : Inmost.OwnLagStems;

    /// <summary>The coefficients on past values and residuals, each of which costs a portmanteau test a degree of freedom.</summary>
    internal virtual int LagCoefficients => 0;

    /// <summary>The sample means that stand in for an intercept. They are not among the parameters, and count as such.</summary>
    internal virtual int Centres => 0;

    /// <summary>Whether each equation reads its own series alone, so that a stepwise fit estimates it with its margin.</summary>
    internal virtual bool IsPerSeries => true;

    /// <summary>Whether all equations share their coefficients.</summary>
    internal virtual bool IsPooled => false;

    /// <summary>The estimator that goes with this mean under a time-varying covariance, if it has a say.</summary>
    internal virtual Method? PreferredMethod => null;

    /// <summary>W^(l) for each spatial order from 1; none where the series are not locations.</summary>
    internal virtual ValueArray<Matrix> SpatialWeights => [];

    /// <summary>Its formula and values, where an author wrote it as one.</summary>
    internal virtual FormulaValues? Formula => null;

    /// <summary>Whether μ_t reads H_t.</summary>
    internal virtual bool ReadsCovariance => false;

    /// <summary>Whether μ_t is affine in the past values and shocks, so that its forecasts have a closed form.</summary>
    internal virtual bool IsLinear => true;

    /// <summary>Whether <see cref="ToVar"/> and <see cref="MovingAverage"/> give all its response to a shock, at a given H_t.</summary>
    internal bool IsVarma => Formula is not { } values || IsLinear && values.Formula.Lags.Count == 0;

    /// <summary>Whether <see cref="ToVar"/> gives its path without shocks.</summary>
    private protected virtual bool IsVar => true;

    private protected virtual double GrowthRate =>
        Pattern.Seasonal.Count > 0 ? SparseRecursion.Radius(ToVar().Phi) : Eigen.CompanionRadius(ToVar().Phi);

    private bool IsInmost => ReferenceEquals(Inmost, this);

    /// <summary>μ_t from the past, and from the regressors at t.</summary>
    public abstract ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default);

    /// <summary>The intercept and the lags of the series as a VAR. Moving-average terms and regressors are left out.</summary>
    /// <remarks>It has a matrix for every lag, which is zero between seasonal ones.</remarks>
    public abstract VarMean ToVar();

    /// <summary>The state after these values, newest first, and no shocks. A formula's own lags may start from S.</summary>
    internal virtual MeanState Start(ValueArray<ValueArray<double>> past, Matrix? s) =>
        new(past, MovingAverage.Map(_ => ValueArray.Repeat(0.0, Dimension)));

    /// <summary>The state after a date.</summary>
    internal virtual MeanState Advance(MeanState past, ValueArray<double> value, ValueArray<double> shock, ValueArray<double> regressors) =>
        past.Push(value, shock);

    /// <summary>What a built-in mean gains from one series' variance.</summary>
    internal virtual Node PremiumOf(int series, Node variance) => 0;

    /// <summary>The residuals of a constant mean, on the rows after the lags.</summary>
    internal virtual Matrix PilotResiduals(Panel data)
    {
        var series = data.Columns[..Dimension].Map(y => Lagged(y, 0));
        var means = series.Map(y => Simd.Sum(y.Span) / y.Count);
        return Matrix.Create(data.Rows - Lags, Dimension, (t, i) => series[i][t] - means[i]);
    }

    /// <summary>
    /// The mean outer product of those residuals. It is the S of a mean that has no residuals until the covariance has started.
    /// </summary>
    internal Matrix PilotMoments(Panel data) => DateRows.FromColumns(PilotResiduals(data)).SecondMoments();

    internal abstract MeanForm WithParameters(ValueArray<double> values);

    /// <summary>The regressions on the rows after the lags. Their coefficients in turn are the <see cref="Parameters"/>.</summary>
    internal abstract ValueArray<Regression> Regressions(Panel data);

    /// <summary>The mean, once its properties are known to agree. For a record that is about to hold it.</summary>
    internal static MeanForm Checked(MeanForm mean, string name)
    {
        Shapes.NotNull(mean, name).CheckShape();
        return mean;
    }

    /// <summary>Reads the properties that <c>with</c> may have left inconsistent. See <see cref="Shapes"/>.</summary>
    internal virtual void CheckShape()
    {
    }

    /// <summary>Checks the arguments of <see cref="Step"/>.</summary>
    private protected void CheckStep(MeanState past, ValueArray<double> regressors)
    {
        ArgumentNullException.ThrowIfNull(past);
        Shapes.Length(regressors, Regressors.Count, nameof(regressors), "regressor of the mean");
        Check(past.Values, Lags, "past.Values");
        Check(past.Shocks, MovingAverage.Count, "past.Shocks");

        void Check(ValueArray<ValueArray<double>> dates, int lags, string name)
        {
            if (dates.Count < lags)
                throw Shapes.Fault(
                    $"{name} has length {dates.Count}; the {Description} needs {lags}, one for each lag.");
            Shapes.Lengths(dates, Dimension, name);
        }
    }

    /// <summary>A series over the rows of the regressions, this many dates earlier.</summary>
    private protected ValueArray<double> Lagged(ValueArray<double> y, int lag) => y.Slice(Lags - lag, y.Count - Lags);

    private protected ValueArray<ValueArray<T>> ByEquation<T>(ValueArray<T> items)
    {
        int equations = IsPooled ? 1 : Dimension, each = items.Count / equations;
        return ValueArray.Generate(equations, i => items.Slice(i * each, each));
    }

    private protected ValueArray<ValueArray<double>> Ones(Panel data, bool intercept = true) =>
        intercept ? [ValueArray.Repeat(1.0, data.Rows - Lags)] : [];
}
