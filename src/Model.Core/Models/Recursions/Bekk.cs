namespace Mgarch.Core;

/// <summary>Which entries of BEKK's A and B are free.</summary>
public enum BekkStructure
{
    /// <summary>All of them.</summary>
    Full,

    /// <summary>Those on the diagonal.</summary>
    Diagonal,

    /// <summary>One: each matrix is a multiple of the identity.</summary>
    Scalar,
}

/// <summary>
/// Engle and Kroner's BEKK: H_t = CC' + Σ A_ik ε_{t−i}ε'_{t−i} A_ik' + Σ B_jk H_{t−j} B_jk'. SAS and the R package BEKKs print A
/// and B transposed.
/// </summary>
/// <param name="C">The lower triangular factor of the intercept.</param>
/// <param name="A">The terms of the first ARCH lag, then those of the second, and so on.</param>
/// <param name="B">The terms of the GARCH lags, likewise.</param>
/// <param name="Structure">Which entries of A and B are free; the others must be as it says.</param>
/// <param name="Terms">K, the number of terms in each lag.</param>
public sealed record Bekk(Matrix C, ValueArray<Matrix> A, ValueArray<Matrix> B, BekkStructure Structure = BekkStructure.Full, int Terms = 1)
    : CovarianceForm, ISpillsOver
{
    /// <summary>The lower triangular factor of the intercept.</summary>
    public Matrix C { get; init => field = BekkShapes.Factor(value); } = BekkShapes.Factor(C);

    /// <summary>Which entries of A and B are free.</summary>
    public BekkStructure Structure { get; init => field = Shapes.Defined(value, "Bekk.Structure"); } =
        Shapes.Defined(Structure, "Bekk.Structure");

    /// <summary>K, the number of terms in each lag.</summary>
    public int Terms { get; init => field = Shapes.AtLeast(value, 1, "Bekk.Terms"); } =
        Shapes.AtLeast(Terms, 1, "Bekk.Terms");

    /// <summary>The terms of the ARCH lags.</summary>
    public ValueArray<Matrix> A { get => BekkShapes.Terms(field, "Bekk.A", C, Structure, Terms); init; } =
        BekkShapes.Terms(A, "Bekk.A", C, Structure, Terms);

    /// <summary>The terms of the GARCH lags.</summary>
    public ValueArray<Matrix> B { get => BekkShapes.Terms(field, "Bekk.B", C, Structure, Terms); init; } =
        BekkShapes.Terms(B, "Bekk.B", C, Structure, Terms);

    /// <inheritdoc/>
    public override string Description =>
        Structure switch { BekkStructure.Diagonal => "diagonal ", BekkStructure.Scalar => "scalar ", _ => "" }
        + (Terms == 1 ? $"BEKK({Orders})" : Invariant($"BEKK({Orders}, terms {Terms})"));

    /// <inheritdoc/>
    public override int Dimension => C.Rows;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => [.. Parameter.OfTriangle("C", C), .. Entries("A", A), .. Entries("B", B)];

    /// <inheritdoc/>
    public override Region Region =>
        Region.Product(Region.Free(Vech.Length(Dimension)), StationaryRegion(Structure, Dimension, A.Count + B.Count));

    /// <summary>Every term is semidefinite by construction. C's diagonal is listed because zero there is a boundary.</summary>
    public override ValueArray<Condition> Conditions =>
    [
        .. Terms == 1
            ? C.Diagonal.Map((c, i) => Condition.NotNegative(new("C", Math.Abs(c), i, i)))
            : [Condition.Semidefinite("W", Symmetric.Gram(C))],
        VechForms.LowerBoundIsDefinite(this),
        Condition.Stationary(Radius),
    ];

    /// <inheritdoc/>
    public override string Argument =>
        "Every BEKK term is positive semidefinite by construction, and the intercept plus the GARCH terms is positive definite.";

    /// <inheritdoc/>
    public override double Persistence => Implied.Persistence;

    /// <inheritdoc/>
    public override double Radius => Implied.Radius;

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance => Implied.UnconditionalCovariance;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        from parameter in Entries("B", B)
        let rows = Structure == BekkStructure.Diagonal ? parameter.Symbol.Series : Arrays.Range(0, Dimension)
        where A.All(a => rows.All(i => Negligible.Coefficient(Simd.Dot(a.RowSpan(i), a.RowSpan(i)))))
        select parameter.Symbol;

    internal Orders Orders => new(A.Count / Terms, B.Count / Terms);

    internal override CovarianceForm Reported => Terms == 1 ? this : Implied;

    internal override SearchPolicy Search => new BekkSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfFilter(Dimension, (dates, startUp) => new BekkFilter(this, dates, startUp), Formula) with
        {
            SuitsLanes = Structure == BekkStructure.Full && Dimension > 1,
        };

    private CovarianceForm Implied => Structure == BekkStructure.Full ? ToVech() : ToDiagonalVech();

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        var (a, b) = (A, B);
        return Symmetric.Gram(C)
            .Plus(a.Count, k => Symmetric.Congruence(a[k], past.Lags[k / Terms].Square))
            .Plus(b.Count, k => Symmetric.Congruence(b[k], past.Lags[k / Terms].Covariance));
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        int n = Dimension;
        var next = new Unpacker(values, Vech.Length(n) + (A.Count + B.Count) * (int)TermSize(Structure, n));
        return this with { C = Vech.ToLowerTriangle(next.Take(Vech.Length(n))), A = A.Map(Term), B = B.Map(Term) };

        Matrix Term(Matrix _) => Structure switch
        {
            BekkStructure.Full => next.ByRows(n, n),
            BekkStructure.Diagonal => Matrix.FromDiagonal(next.Take(n)),
            _ => Matrix.FromDiagonal(ValueArray.Repeat(next.One(), n)),
        };
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        Matrix c = Matrix.FromDiagonal(scales) * C;
        return this with { C = c, A = A.Map(a => a.Similar(scales)), B = B.Map(b => b.Similar(scales)) };
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return BekkStarts.Scalar(this, covariance);
    }

    /// <summary>The same model in VECH form, through L (A ⊗ A) D.</summary>
    public FullVech ToVech() => new(Symmetric.Gram(C), ByLag(A, Vech.OfCongruence), ByLag(B, Vech.OfCongruence));

    /// <summary>A diagonal or scalar BEKK as a diagonal VECH, in which a term with the diagonal a becomes aa'.</summary>
    /// <exception cref="InvalidOperationException">The structure is full.</exception>
    public DiagonalVech ToDiagonalVech() => Structure != BekkStructure.Full
        ? new(Symmetric.Gram(C), ByLag(A, a => Matrix.Outer(a.Diagonal)), ByLag(B, b => Matrix.Outer(b.Diagonal)))
        : throw new InvalidOperationException("A full BEKK is not a diagonal VECH. Use ToVech.");

    /// <summary>The entries of several terms are not identified, so they cannot be tested.</summary>
    Channel? ISpillsOver.ChannelOf(Symbol symbol) => Terms == 1 ? ChannelOfTerm(symbol) : null;

    /// <summary>The entries of so many matrices K, one after another, for which Σ K⊗K has a spectral radius below 1.</summary>
    internal static Region StationaryRegion(BekkStructure structure, int series, int terms)
    {
        int size = (int)TermSize(structure, series);
        return structure == BekkStructure.Full
            ? new StationaryTerms(series, terms * size, Arrays.Generate(terms, k => Arrays.Range(k * size, size)))
            : new Balls(terms * size, Arrays.Generate(size, i => Arrays.Generate(terms, k => k * size + i)));
    }

    /// <summary>D is the asymmetric term of the forms that extend this one.</summary>
    internal static Channel? ChannelOfTerm(Symbol symbol) =>
        symbol.Stem[0] switch { 'A' or 'D' => Channel.Shocks, 'B' => Channel.Volatility, _ => null };

    /// <summary>A form that has these orders, and whose values are yet to be set.</summary>
    internal static Bekk Template(int series, Orders orders, BekkStructure structure)
    {
        Matrix zero = Matrix.Zero(series, series);
        return new(Matrix.Identity(series), ValueArray.Repeat(zero, orders.Arch), ValueArray.Repeat(zero, orders.Garch),
            structure);
    }

    internal static long TermSize(BekkStructure structure, long series) =>
        structure switch { BekkStructure.Full => series * series, BekkStructure.Diagonal => series, _ => 1 };

    internal override void CheckShape() => _ = (A, B);

    private ValueArray<Matrix> ByLag(ValueArray<Matrix> terms, Func<Matrix, Matrix> convert) =>
        ValueArray.Generate(terms.Count / Terms, lag =>
            terms.Slice(lag * Terms, Terms).Select(convert).Aggregate((sum, term) => sum + term));

    /// <summary>The free entries of A's or B's matrices.</summary>
    private IEnumerable<Parameter> Entries(string stem, ValueArray<Matrix> terms) => terms.SelectMany((term, k) =>
    {
        int n = Dimension;
        string name = BekkFormula.NameOfTerm(Symbol.Lagged(stem, k / Terms), k % Terms);
        return Structure switch
        {
            BekkStructure.Full => ValueArray.Generate(n * n, e => new Parameter(name, term.Span[e], e / n, e % n)),
            BekkStructure.Diagonal => term.Diagonal.Map((value, i) => new Parameter(name, value, i, i)),
            _ => [new(name, term[0, 0])],
        };
    });

    private FormulaValues Formula() => BuiltInFormula.At(this, new BekkFormula(Orders, Structure, IsAsymmetric: false, Terms));
}
