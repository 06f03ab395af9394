using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>Bollerslev, Engle and Wooldridge's diagonal VECH: H_t = W + Σ A_i ∘ ε_{t−i}ε'_{t−i} + Σ B_j ∘ H_{t−j}.</summary>
/// <param name="W">The symmetric intercept.</param>
/// <param name="A">One symmetric matrix for each ARCH lag.</param>
/// <param name="B">One symmetric matrix for each GARCH lag.</param>
public sealed record DiagonalVech(Matrix W, ValueArray<Matrix> A, ValueArray<Matrix> B) : CovarianceForm
{
    /// <summary>The symmetric intercept.</summary>
    public Matrix W { get; init => field = Shapes.Symmetric(value, "DiagonalVech.W"); } =
        Shapes.Symmetric(W, "DiagonalVech.W");

    /// <summary>One symmetric matrix for each ARCH lag.</summary>
    public ValueArray<Matrix> A
    {
        get => Shapes.Sizes(field, W.Rows, "DiagonalVech.A");
        init => field = Shapes.Symmetric(value, "DiagonalVech.A");
    } = Shapes.Sizes(Shapes.Symmetric(A, "DiagonalVech.A"), W.Rows, "DiagonalVech.A");

    /// <summary>One symmetric matrix for each GARCH lag.</summary>
    public ValueArray<Matrix> B
    {
        get => Shapes.Sizes(field, W.Rows, "DiagonalVech.B");
        init => field = Shapes.Symmetric(value, "DiagonalVech.B");
    } = Shapes.Sizes(Shapes.Symmetric(B, "DiagonalVech.B"), W.Rows, "DiagonalVech.B");

    /// <inheritdoc/>
    public override string Description => $"diagonal VECH({Orders})";

    /// <inheritdoc/>
    public override int Dimension => W.Rows;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
        [.. Parameter.OfTriangle("W", W), .. NamedLags.SelectMany(lag => Parameter.OfTriangle(lag.Name, lag.Matrix))];

    /// <summary>Semidefinite matrices, by their factors. Where the variances are stationary, so are the covariances.</summary>
    public override Region Region
    {
        get
        {
            int n = Dimension, m = Vech.Length(n), lags = A.Count + B.Count;
            int[][] rows = Arrays.Generate(n, i => Arrays.Generate(lags * (i + 1), k => k / (i + 1) * m + Vech.Index(n, i, k % (i + 1))));
            return Region.Product(Region.PositiveDefinite(n), new Grams(new Balls(lags * m, rows), n));
        }
    }

    /// <summary>By Schur's theorem, the Hadamard product of semidefinite matrices is semidefinite.</summary>
    public override ValueArray<Condition> Conditions =>
    [
        Condition.Semidefinite("W", W),
        .. NamedLags.Select(lag => Condition.Semidefinite(lag.Name, lag.Matrix)),
        VechForms.LowerBoundIsDefinite(this),
        Condition.Stationary(Radius),
    ];

    /// <inheritdoc/>
    public override string Argument =>
        "W and every A and B are positive semidefinite, and by Schur's product theorem so is each term. "
        + "The intercept plus the GARCH terms is positive definite.";

    /// <inheritdoc/>
    public override double Persistence => Total.LargestEntry;

    /// <inheritdoc/>
    public override double Radius =>
        Vech.Cells(Dimension).Max(c => Orders.Radius(A.Map(a => a[c.Row, c.Column]), B.Map(b => b[c.Row, c.Column])));

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance =>
        IsStationary && Total is var total ? Symmetric.Create(Dimension, (i, j) => W[i, j] / (1 - total[i, j])) : null;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        from parameter in Parameters.Skip((1 + A.Count) * Vech.Length(Dimension))
        where A.All(a => Negligible.Coefficient(a[parameter.Symbol.Series[0], parameter.Symbol.Series[1]]))
        select parameter.Symbol;

    internal Orders Orders => new(A.Count, B.Count);

    internal override SearchPolicy Search => new DiagonalVechSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfFilter(Dimension, (dates, startUp) => new DiagonalFilter(Dimension, Orders, dates, startUp), Formula);

    private IEnumerable<(string Name, Matrix Matrix)> NamedLags => VechForms.Named(A, B);

    internal Bekk Bekk => Bekk.Template(Dimension, Orders, BekkStructure.Diagonal);

    private Matrix Total => NamedLags.Aggregate(Matrix.Zero(Dimension, Dimension), (sum, lag) => sum + lag.Matrix);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return W
            .Plus(A.Count, i => A[i].Hadamard(past.Lags[i].Square))
            .Plus(B.Count, j => B[j].Hadamard(past.Lags[j].Covariance));
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, Vech.Length(Dimension) * (1 + A.Count + B.Count));
        return new DiagonalVech(next.Symmetric(Dimension), A.Map(_ => next.Symmetric(Dimension)), B.Map(_ => next.Symmetric(Dimension)));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return this with { W = Symmetric.Scale(W, scales) };
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return Bekk.StartingValues(covariance).Select(start => ((Bekk)start).ToDiagonalVech());
    }

    /// <summary>The same model as a full VECH, whose matrices are diagonal.</summary>
    public FullVech ToVech() => new(W, A.Map(a => Matrix.FromDiagonal(Vech.Of(a))), B.Map(b => Matrix.FromDiagonal(Vech.Of(b))));

    internal override void CheckShape() => _ = (A, B);

    private FormulaValues Formula() => BuiltInFormula.At(this, f =>
    {
        Term Coefficients(string name, double start) => f.Matrix(name, Pattern.Symmetric, Domain.Free, start);
        Term w = f.Matrix("W", Pattern.Symmetric, Domain.PositiveDefinite, 0.05, Units.Variance);
        Term[] a = Lags("A", A.Count, 0.05, Coefficients), b = Lags("B", B.Count, 0.9, Coefficients);
        return w
            + OverLags(a, (m, i) => Terms.Hadamard(m, f.Lag(Terms.Outer(f.Shock), i)))
            + OverLags(b, (m, j) => Terms.Hadamard(m, f.Lag(f.Covariance, j)));
    });
}
