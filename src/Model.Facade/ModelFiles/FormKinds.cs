namespace Mgarch;

/// <summary>The table of the covariance forms' names.</summary>
internal static class FormKinds
{
    private static readonly Kind<CovarianceForm>[] All =
    [
        new("constant", (o, n) => new ConstantCovariance(o["Sigma"].Symmetric(n)), form =>
            form is ConstantCovariance f ? [("Sigma", f.Sigma)] : null),
        PerSeries("garch", o => new Garch(o["omega"].Number(), o.Lags("alpha"), o.Lags("beta")),
            form => form is Garch f ? [("omega", f.Omega), ("alpha", f.Alpha), ("beta", f.Beta)] : null),
        new("vech", ReadVech, form => form is FullVech f ? [("w", Vech.Of(f.W)), ("A", f.A), ("B", f.B)] : null),
        new("dvech", (o, n) => new DiagonalVech(o["W"].Symmetric(n), o.Lags("A", a => a.Symmetric(n)), o.Lags("B", b => b.Symmetric(n))),
            form => form is DiagonalVech f ? [("W", f.W), ("A", f.A), ("B", f.B)] : null),
        Bekk("bekk", BekkStructure.Full),
        Bekk("dbekk", BekkStructure.Diagonal),
        Bekk("sbekk", BekkStructure.Scalar),
        WithMargins("ccc", (o, n) => new Ccc(Correlation(o["R"], n)), form => form is Ccc f ? [("R", f.R)] : null),
        WithMargins("dcc", (o, n) => new Dcc(o.Lags("a"), o.Lags("b"), o["Qbar"].Symmetric(n)),
            form => form is Dcc f ? [("a", f.A), ("b", f.B), ("Qbar", f.QBar)] : null),
    ];

    public static CovarianceForm Read(Node node, int series) => node.Whole(o => All.Read(o, series));

    public static Fields Write(CovarianceForm form) => All.Write(form);

    /// <summary>A form of one series. For several, it lists them as margins with no correlation.</summary>
    private static Kind<CovarianceForm> PerSeries(
        string name, Func<Node, CovarianceForm> read, Func<CovarianceForm, Fields?> write) => new(name,
        (o, n) => n == 1 ? read(o) : new ConditionalCorrelation(Margins(o, n), new Uncorrelated(n)),
        form => form is ConditionalCorrelation { Correlation: Uncorrelated } f && write(f.Margins[0]) is not null
            ? [("margins", f.Margins.Map(Write))]
            : write(form));

    private static Kind<CovarianceForm> WithMargins(
        string name, Func<Node, int, CorrelationForm> read, Func<CorrelationForm, Fields?> write) => new(name,
        (o, n) => n > 1
            ? new ConditionalCorrelation(Margins(o, n), read(o, n))
            : throw o.Mistake("a correlation needs at least two series. Use garch."),
        form => form is ConditionalCorrelation f && write(f.Correlation) is { } own ? [("margins", f.Margins.Map(Write)), .. own] : null);

    private static ValueArray<CovarianceForm> Margins(Node o, int n) =>
        o["margins"].Items(n, "margins, one for each series").Map(margin => Read(margin, 1));

    private static Matrix Correlation(Node node, int n) =>
        node.Symmetric(n) is var r && r.Diagonal.All(entry => entry == 1)
            ? r : throw node.Mistake("a correlation matrix has 1 on its diagonal.");

    private static FullVech ReadVech(Node o, int n)
    {
        int m = Vech.Length(n);
        return new(Vech.Inverse(o["w"].Numbers(m)), o.Lags("A", a => a.Matrix(m, m)), o.Lags("B", b => b.Matrix(m, m)));
    }

    private static Kind<CovarianceForm> Bekk(string name, BekkStructure structure) => new(name,
        (o, n) =>
        {
            int terms = o.Optional("terms")?.Integer(1, 100) ?? 1;
            Matrix c = o["C"].Matrix(n, n, (m, i, j) =>
                i < j && m[i, j] != 0 ? "C is lower triangular; transpose it if your source writes C'C" : null);
            var (a, b) = (o.Lags("A", term => Term(term, n, structure)), o.Lags("B", term => Term(term, n, structure)));
            return a.Count % terms == 0 && b.Count % terms == 0
                ? new Bekk(c, a, b, structure, terms)
                : throw o.Mistake(Invariant($"A and B must each list {terms} matrices for every lag."));
        },
        form => form is Bekk f && f.Structure == structure
            ? [("terms", f.Terms == 1 ? null : f.Terms), ("C", f.C), ("A", f.A), ("B", f.B)]
            : null);

    /// <summary>A diagonal term may be given by its diagonal, and a scalar one by its number.</summary>
    private static Matrix Term(Node node, int n, BekkStructure structure) =>
        structure == BekkStructure.Scalar && node.IsNumber ? Matrix.FromDiagonal(ValueArray.Repeat(node.Number(), n))
        : structure == BekkStructure.Diagonal && !node.IsNested ? Matrix.FromDiagonal(node.Numbers(n))
        : node.Matrix(n, n, (m, i, j) =>
            structure != BekkStructure.Full && i != j && m[i, j] != 0 ? "the matrix must be diagonal; otherwise use the kind bekk"
            : structure == BekkStructure.Scalar && m[i, i] != m[0, 0] ? "the diagonal must be constant; otherwise use the kind dbekk"
            : null);
}
