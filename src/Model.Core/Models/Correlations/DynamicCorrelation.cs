using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>
/// What the DCC family shares: Q_t = (1 − Σa − Σb) Q̄ + Σ a_i x_{t−i}x'_{t−i} + Σ b_j Q_{t−j}, and R_t is Q_t scaled to a unit diagonal.
/// The state holds Q and x, not R.
/// </summary>
/// <param name="A">a, one for each ARCH lag.</param>
/// <param name="B">b, one for each GARCH lag.</param>
/// <param name="QBar">Q̄, which is set from the data.</param>
public abstract record DynamicCorrelation(ValueArray<double> A, ValueArray<double> B, Matrix QBar) : CorrelationForm
{
    /// <summary>Q̄, which is set from the data.</summary>
    public Matrix QBar { get; init => field = CheckedTarget(value); } = Shapes.Symmetric(QBar, nameof(QBar));

    /// <inheritdoc/>
    public override int Dimension => QBar.Rows;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => [.. Parameter.OfLags("a", A, []), .. Parameter.OfLags("b", B, [])];

    /// <inheritdoc/>
    public override ValueArray<Parameter> Targeted => Parameter.OfTriangle("Qbar", QBar);

    /// <inheritdoc/>
    public override Region Region => Region.Simplex(A.Count + B.Count);

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions =>
    [
        .. Parameters.Map(Condition.NotNegative),
        Condition.Definite("Qbar", QBar),
        new(Guarantee.PositiveDefiniteness, new("1 - a - b"), "above 0", 1 - A.Sum() - B.Sum(), Strict: true),
        Condition.Stationary(Radius, new("a + b")),
    ];

    /// <inheritdoc/>
    public override string Argument => "Q is a positive multiple of the positive definite Q̄, plus semidefinite terms.";

    /// <inheritdoc/>
    public override double Persistence => Math.Abs(A.Sum() + B.Sum());

    /// <inheritdoc/>
    public override double Radius => Orders.Radius(A, B);

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance => IsStationary ? Symmetric.ToCorrelation(QBar) : null;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        A.All(Negligible.Coefficient) ? Parameters.Slice(A.Count, B.Count).Map(p => p.Symbol) : [];

    internal Orders Orders => new(A.Count, B.Count);

    internal override SearchPolicy Search => new DccSearch(this);

    /// <summary>Each series x whose products xx' move Q, with the mean of xx'. A subclass from outside the library has none.</summary>
    internal virtual (Driver Driver, Matrix Target)[] Drivers => [];

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Symmetric.ToCorrelation(Q(past));
    }

    /// <inheritdoc/>
    public override CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        return new(ValueArray.Repeat(new Lag(QBar), Memory));
    }

    /// <summary>A forecast follows Engle and Sheppard: both zz' and Q are expected to be R, on the scale of Q̄.</summary>
    public override CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        CheckDate(past, covariance, shock);
        CheckLags(past);
        return past.Push(
            new(shock is null ? Symmetric.Scale(covariance, QBar.Diagonal.Map(Math.Sqrt)) : Q(past), shock));
    }

    /// <inheritdoc/>
    public override CovarianceForm Target(Matrix residuals, StartUp startUp)
    {
        CheckResiduals(residuals);
        return this with { QBar = DateRows.FromColumns(residuals).SecondMoments() };
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, A.Count + B.Count);
        return this with { A = next.Take(A.Count), B = next.Take(B.Count) };
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        Shapes.Square(covariance, nameof(covariance));
        return Orders.Share((0.01, 0.97), (0.03, 0.6), (0.003, 0.995), (0.03, 0.05))
            .Select(lags => With(lags, covariance));
    }

    internal override CorrelationForm MapTarget(Func<Matrix, Matrix> map) => this with { QBar = map(QBar) };

    /// <summary>A targeted moment, by its name in the formula.</summary>
    internal virtual Matrix Moment(string name) => QBar;

    /// <summary>A past date in the formula's terms: the shock z, and as inputs the values of its hidden states, with Q by rows.</summary>
    internal virtual Bindings AsWritten(Lag lag) => new(default) { Shock = lag.Shock!.Value, Inputs = [.. lag.Covariance.Span] };

    /// <summary>Declares a and b in a formula.</summary>
    private protected (Term[] A, Term[] B) DeclareWeights(CovarianceFormula f) =>
        (Shares(f, "a", A.Count, 0.01), Shares(f, "b", B.Count, 0.97));

    /// <summary>The family's formula: Q_t − Q̄ = Σ a (xx' − Q̄) + Σ b (Q − Q̄) + any further term.</summary>
    private protected static Term Correlation(CovarianceFormula f, Term[] a, Term[] b, Term x, Term qBar, Term extra)
    {
        Term q = f.State("Q", before: qBar);
        f.Define(q, qBar + extra
            + OverLags(a, (alpha, i) => alpha * (f.Lag(Terms.Outer(x), i, before: qBar) - qBar))
            + OverLags(b, (beta, j) => beta * (f.Lag(q, j) - qBar)));
        return Terms.ToCorrelation(q);
    }

    private protected KernelSource KernelsOf(Func<FormulaValues> formula) => KernelSource.OfKernel(CreateKernel, formula);

    private protected virtual Kernel CreateKernel(int dates) =>
        new DccKernel(Dimension, Orders, dates, Array.ConvertAll(Drivers, each => each.Driver));

    private protected virtual Matrix CheckedTarget(Matrix qBar) => Shapes.Symmetric(qBar, nameof(QBar));

    internal virtual DynamicCorrelation WithOrders(Orders lower) => this with { A = A[..lower.Arch], B = B[..lower.Garch] };

    /// <summary>A starting value with these coefficients, for series with this covariance.</summary>
    internal virtual DynamicCorrelation With((ValueArray<double> A, ValueArray<double> B) lags, Matrix covariance) =>
        this with { A = lags.A, B = lags.B, QBar = covariance };

    private protected virtual Matrix Q(CovarianceState past) => ((1 - A.Sum() - B.Sum()) * QBar)
        .Plus(A.Count, i => A[i] * past.Lags[i].Square)
        .Plus(B.Count, j => B[j] * past.Lags[j].Covariance);
}
