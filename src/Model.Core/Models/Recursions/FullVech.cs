using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>The VECH form: vech H_t = w + Σ A_i vech(ε_{t−i}ε'_{t−i}) + Σ B_j vech H_{t−j}.</summary>
/// <param name="W">The symmetric intercept, whose vech is w.</param>
/// <param name="A">One m × m matrix for each ARCH lag, with m = N(N + 1)/2.</param>
/// <param name="B">One m × m matrix for each GARCH lag.</param>
public sealed record FullVech(Matrix W, ValueArray<Matrix> A, ValueArray<Matrix> B) : CovarianceForm
{
    /// <summary>The symmetric intercept.</summary>
    public Matrix W { get; init => field = Shapes.Symmetric(value, "FullVech.W"); } = Shapes.Symmetric(W, "FullVech.W");

    /// <summary>One m × m matrix for each ARCH lag.</summary>
    public ValueArray<Matrix> A { get => Matching(field, W, "FullVech.A"); init; } = Matching(A, W, "FullVech.A");

    /// <summary>One m × m matrix for each GARCH lag.</summary>
    public ValueArray<Matrix> B { get => Matching(field, W, "FullVech.B"); init; } = Matching(B, W, "FullVech.B");

    /// <inheritdoc/>
    public override string Description => $"VECH({Orders})";

    /// <inheritdoc/>
    public override int Dimension => W.Rows;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
    [
        .. Parameter.OfTriangle("W", W),
        .. from lag in VechForms.Named(A, B)
           from row in Vech.Cells(Dimension).Index()
           from column in Vech.Cells(Dimension).Index()
           select new Parameter(
               lag.Name, lag.Matrix[row.Index, column.Index], row.Item.Row, row.Item.Column, column.Item.Row, column.Item.Column),
    ];

    /// <summary>Every lag is a sum of BEKK terms. For two series, no other matrix keeps H semidefinite.</summary>
    public override Region Region => Region.Product(Region.PositiveDefinite(Dimension), new SumsOfTerms(Dimension, A.Count + B.Count));

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions
    {
        get
        {
            var unitFree = (FullVech)Rescale(Scales.Map(s => 1 / s));
            return
            [
                Condition.Semidefinite("W", W),
                .. VechForms.Named(unitFree.A, unitFree.B).Select(lag => new Condition(
                    Guarantee.PositiveDefiniteness, new(lag.Name), "a sum of BEKK terms", BekkCertificate.Find(lag.Matrix).Least,
                    Strict: false)),
                VechForms.LowerBoundIsDefinite(this),
                Condition.Stationary(Radius),
            ];
        }
    }

    /// <inheritdoc/>
    public override string Argument =>
        "W is positive semidefinite, and every A and B is a sum of BEKK terms, which keeps a semidefinite matrix so. "
        + "The intercept plus the GARCH terms is positive definite.";

    /// <inheritdoc/>
    public override double Persistence => Eigen.SpectralRadius(Total);

    /// <inheritdoc/>
    public override double Radius => Eigen.CompanionRadius(Orders.Totals(A, B, (a, b) => a + b));

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance =>
        IsStationary && LinearSystem.Solve(Matrix.Identity(Length) - Total, Vech.Of(W)) is { } vech ? Vech.Inverse(vech) : null;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        A.All(Negligible.Coefficients) ? Parameters.TakeLast(B.Count * Length * Length).Select(p => p.Symbol) : [];

    internal Orders Orders => new(A.Count, B.Count);

    internal override SearchPolicy Search => new FullVechSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfFilter(Dimension, (dates, startUp) => new DenseFilter(Dimension, Orders, dates, startUp), Formula);

    private int Length => Vech.Length(Dimension);

    private Matrix Total => A.Concat(B).Aggregate(Matrix.Zero(Length, Length), (sum, lag) => sum + lag);

    internal Bekk Bekk => Bekk.Template(Dimension, Orders, BekkStructure.Full);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return W
            .Plus(A.Count, i => Vech.Inverse(A[i] * Vech.Of(past.Lags[i].Square)))
            .Plus(B.Count, j => Vech.Inverse(B[j] * Vech.Of(past.Lags[j].Covariance)));
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, Length + (A.Count + B.Count) * Length * Length);
        return new FullVech(next.Symmetric(Dimension), A.Map(_ => next.ByRows(Length, Length)), B.Map(_ => next.ByRows(Length, Length)));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        var units = Vech.Of(Matrix.Outer(scales));
        return new FullVech(Symmetric.Scale(W, scales), A.Map(a => a.Similar(units)), B.Map(b => b.Similar(units)));
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return Bekk.StartingValues(covariance).Select(start => ((Bekk)start).ToVech());
    }

    internal override void CheckShape() => _ = (A, B);

    private static ValueArray<Matrix> Matching(ValueArray<Matrix> lags, Matrix w, string name) =>
        Shapes.Sizes(lags, Vech.Length(w.Rows), name, "a row and a column for each entry of vech W");

    private FormulaValues Formula() => BuiltInFormula.At(this, f =>
    {
        var (n, cells) = (Dimension, Vech.Cells(Dimension));
        Term Stacked(Term x) => Terms.FromEntries(cells.Count, 1, (e, _) => x[cells[e].Row, cells[e].Column]);
        Term Coefficients(string name, double start) => Terms.FromEntries(cells.Count, cells.Count, (row, column) =>
            f.Common(Invariant($"{name}[{row},{column}]"), Domain.Free, row == column ? start : 0));

        Term w = f.Matrix("W", Pattern.Symmetric, Domain.PositiveDefinite, 0.05, Units.Variance);
        Term[] a = Lags("A", A.Count, 0.05, Coefficients), b = Lags("B", B.Count, 0.9, Coefficients);
        Term vech = Stacked(w)
            + OverLags(a, (m, i) => m * f.Lag(Stacked(Terms.Outer(f.Shock)), i))
            + OverLags(b, (m, j) => m * f.Lag(Stacked(f.Covariance), j));
        return Terms.FromEntries(n, n, (i, j) => vech[Vech.Index(n, i, j)]);
    });
}
