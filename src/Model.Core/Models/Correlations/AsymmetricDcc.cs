using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>
/// Cappiello, Engle and Sheppard's asymmetric DCC, which adds Σ g_i (n_{t−i}n'_{t−i} − N̄) to Q, where n = min(z, 0). An unknown
/// shock adds nothing.
/// </summary>
/// <param name="A">a, one for each ARCH lag.</param>
/// <param name="B">b, one for each GARCH lag.</param>
/// <param name="G">g, one for each ARCH lag.</param>
/// <param name="QBar">Q̄, the mean of zz'.</param>
/// <param name="NBar">N̄, the mean of nn'.</param>
public sealed record AsymmetricDcc(ValueArray<double> A, ValueArray<double> B, ValueArray<double> G, Matrix QBar, Matrix NBar)
    : DynamicCorrelation(A, B, QBar)
{
    /// <summary>g, one for each ARCH lag.</summary>
    public ValueArray<double> G { get => Shapes.Length(field, A.Count, "AsymmetricDcc.G", "A"); init; } =
        Shapes.Length(G, A.Count, "AsymmetricDcc.G", "A");

    /// <summary>N̄, the mean of nn'.</summary>
    public Matrix NBar
    {
        get => Matching(field, QBar);
        init => field = Shapes.Symmetric(value, "AsymmetricDcc.NBar");
    } = Matching(Shapes.Symmetric(NBar, "AsymmetricDcc.NBar"), Shapes.NotNull(QBar, nameof(QBar)));

    /// <inheritdoc/>
    public override string Description => $"asymmetric DCC({Orders})";

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => [.. base.Parameters, .. Parameter.OfLags("g", G, [])];

    /// <inheritdoc/>
    public override ValueArray<Parameter> Targeted => [.. base.Targeted, .. Parameter.OfTriangle("Nbar", NBar)];

    /// <summary>Σa + Σb + δΣg is below 1, which keeps the intercept positive definite.</summary>
    public override Region Region => Region.Simplex(ParameterCount)
        .Times(Matrix.FromDiagonal([.. ValueArray.Repeat(1.0, A.Count + B.Count), .. ValueArray.Repeat(1 / Delta, G.Count)]));

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions =>
    [
        .. base.Conditions,
        Condition.Semidefinite("Nbar", NBar) with { Nearness = double.NegativeInfinity },
        new(Guarantee.PositiveDefiniteness, new("the intercept of Q"), "positive definite", 1 - A.Sum() - B.Sum() - Delta * G.Sum(),
            Strict: true)
        {
            Nearness = 2 * (1 - Region.MostPersistence),
        },
    ];

    /// <inheritdoc/>
    public override string Argument => "Q is a positive definite intercept plus semidefinite terms.";

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified => G.All(Negligible.Coefficient) ? base.Unidentified : [];

    internal override SearchPolicy Search => new AsymmetricDccSearch(this);

    internal override int TargetedCount => 2 * Vech.Length(Dimension);

    internal override (Driver Driver, Matrix Target)[] Drivers =>
        [(new IdentityDriver(), QBar), (new NegativeDriver(A.Count + B.Count), NBar)];

    internal override KernelSource Kernels => KernelsOf(Formula);

    /// <summary>δ, the largest eigenvalue of Q̄⁻¹N̄; 1 if Q̄ is singular or that eigenvalue is not positive.</summary>
    private double Delta
    {
        get
        {
            if (Symmetric.Cholesky(QBar) is not { } factor)
                return 1;
            double largest = -Eigen.Least(Symmetric.Congruence(Symmetric.InvertLower(factor), -1 * NBar));
            return largest > 0 ? largest : 1;
        }
    }

    /// <inheritdoc/>
    public override CovarianceForm Target(Matrix residuals, StartUp startUp) => (AsymmetricDcc)base.Target(residuals, startUp) with
    {
        NBar = DateRows.FromColumns(NegativeParts(residuals)).SecondMoments(),
    };

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, A.Count + B.Count + G.Count);
        return this with { A = next.Take(A.Count), B = next.Take(B.Count), G = next.Take(A.Count) };
    }

    internal override Matrix Moment(string name) => name == "Nbar" ? NBar : QBar;

    internal override void CheckShape() => _ = (G, NBar);

    internal override CorrelationForm MapTarget(Func<Matrix, Matrix> map) => this with { QBar = map(QBar), NBar = map(NBar) };

    internal override DynamicCorrelation WithOrders(Orders lower) =>
        this with { A = A[..lower.Arch], B = B[..lower.Garch], G = G[..lower.Arch] };

    internal override DynamicCorrelation With((ValueArray<double> A, ValueArray<double> B) lags, Matrix covariance) =>
        new AsymmetricDcc(lags.A, lags.B, lags.A.Map(a => (1 - lags.A.Sum() - lags.B.Sum()) * a / lags.A.Sum() / (2 + Dimension)),
            covariance, 0.5 * covariance);

    private protected override Matrix Q(CovarianceState past) => base.Q(past).Plus(G.Count, i =>
        G[i] * (past.Lags[i].Shock is { } z ? Matrix.Outer(z.Map(value => Math.Min(value, 0))) - NBar : 0 * NBar));

    private static Matrix NegativeParts(Matrix z) => Matrix.Create(z.Rows, z.Columns, (t, i) => Math.Min(z[t, i], 0));

    private static Matrix Matching(Matrix nBar, Matrix qBar) =>
        Shapes.Size(nBar, qBar.Rows, qBar.Rows, "AsymmetricDcc.NBar");

    private FormulaValues Formula() => BuiltInFormula.At(this, f =>
    {
        var (a, b) = DeclareWeights(f);
        Term[] g = Lags("g", A.Count, 0.01, (name, start) => f.Common(name, Domain.NotNegative, start));
        Term negative = Terms.Outer(Terms.Min(f.Shock, 0)), nBar = f.SampleMean("Nbar", negative);
        Term asymmetry = OverLags(g, (gamma, i) => gamma * (f.Lag(negative, i, expected: nBar) - nBar));
        return Correlation(f, a, b, f.Shock, f.Moments, asymmetry);
    });
}
