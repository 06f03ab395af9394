using Mgarch.Report;

namespace Mgarch;

/// <summary>The table of the covariance forms' names, for model files, reports and the tool alike.</summary>
internal static class FormKinds
{
    private const VarianceTraits WithMarginsTraits = VarianceTraits.Lags | VarianceTraits.Margins | VarianceTraits.Regressors;

    public static readonly VarianceKind[] All =
    [
        new(new("constant", (o, n) => new ConstantCovariance(o["Sigma"].Symmetric(n)),
                form => form is ConstantCovariance f ? [("Sigma", f.Sigma)] : null),
            VarianceTraits.None, _ => Variance.Constant())
        { Equations = Shown<ConstantCovariance>((e, f, _) => CovarianceEquations.Constant(f)) },
        PerSeries("garch", Variance.Garch, o => WithRegressors(o, 1, "alpha", "beta", lags => new GarchFormula(lags, false))
                ?? new Garch(o["omega"].Number(), o.Lags("alpha"), o.Lags("beta")),
            form => form is Garch f ? [("omega", f.Omega), ("alpha", f.Alpha), ("beta", f.Beta)] : null,
            Shown<Garch>((e, f, series) => e.Garch(f, series))),
        PerSeries("gjr", Variance.Gjr, o => WithRegressors(o, 1, "alpha", "beta", lags => new GarchFormula(lags, true))
                ?? new Gjr(o["omega"].Number(), o.Lags("alpha"), o.LagsLike("gamma", "alpha"), o.Lags("beta")),
            form => form is Gjr f ? [("omega", f.Omega), ("alpha", f.Alpha), ("gamma", f.Gamma), ("beta", f.Beta)] : null),
        PerSeries("egarch", Variance.Egarch, o => WithRegressors(o, 1, "alpha", "beta", lags => new EgarchFormula(lags))
                ?? new Egarch(o["omega"].Number(), o.Lags("alpha"), o.LagsLike("gamma", "alpha"), o.Lags("beta")),
            form => form is Egarch f ? [("omega", f.Omega), ("alpha", f.Alpha), ("gamma", f.Gamma), ("beta", f.Beta)] : null),
        PerSeries("aparch", Variance.Aparch, o => NamedKinds.Read(o, 1, "alpha", "beta", lags => new Aparch(lags)), _ => null),
        new(new("varma", ReadVarma, form => NamedKinds.Write(form, "varma")),
            VarianceTraits.Lags | VarianceTraits.PerSeries | VarianceTraits.Regressors, o => Variance.Varma(o.Arch, o.Garch)),
        new(new("vech", ReadVech, form => form is FullVech f ? [("w", Vech.Of(f.W)), ("A", f.A), ("B", f.B)] : null),
            VarianceTraits.Lags, o => Variance.Vech(o.Arch, o.Garch))
        { Equations = Shown<FullVech>((_, f, _) => CovarianceEquations.Stacked(f)) },
        new(new("dvech", ReadDiagonalVech, form => form is DiagonalVech f ? [("W", f.W), ("A", f.A), ("B", f.B)] : null),
            VarianceTraits.Lags, o => Variance.DiagonalVech(o.Arch, o.Garch))
        { Equations = Shown<DiagonalVech>((_, f, _) => CovarianceEquations.Entrywise(f)) },
        new(Bekk("bekk", BekkStructure.Full),
            VarianceTraits.Lags | VarianceTraits.Terms | VarianceTraits.Regressors | VarianceTraits.Maxima,
            o => Variance.Bekk(o.Arch, o.Garch, o.Terms))
        { Equations = Shown<Bekk>((_, f, _) => CovarianceEquations.Quadratic(f)) },
        new(Bekk("dbekk", BekkStructure.Diagonal), VarianceTraits.Lags | VarianceTraits.Terms | VarianceTraits.Regressors, o =>
            Variance.DiagonalBekk(o.Arch, o.Garch, o.Terms)),
        new(Bekk("sbekk", BekkStructure.Scalar), VarianceTraits.Lags | VarianceTraits.Regressors, o =>
            Variance.ScalarBekk(o.Arch, o.Garch)),
        Asymmetric("abekk", BekkStructure.Full, Variance.AsymmetricBekk),
        Asymmetric("dabekk", BekkStructure.Diagonal, Variance.DiagonalAsymmetricBekk),
        new(WithMargins("ccc", (o, n) => new Ccc(Correlation(o["R"], n)), form => form is Ccc f ? [("R", f.R)] : null),
            WithMarginsTraits, o => Variance.Ccc(o.CreateMargins()))
        { Equations = Shown<Ccc>((_, f, _) => CovarianceEquations.ConstantCorrelation(f)) },
        Dynamic("dcc", Variance.Dcc, (o, n) => new Dcc(o.Lags("a"), o.Lags("b"), o["Qbar"].Symmetric(n)),
            form => form is Dcc f ? [("a", f.A), ("b", f.B), ("Qbar", f.QBar)] : null,
            Shown<Dcc>((_, f, _) => CovarianceEquations.Dynamic(f))),
        Dynamic("cdcc", Variance.CorrectedDcc, (o, n) => new CorrectedDcc(o.Lags("a"), o.Lags("b"), Correlation(o["Qbar"], n)),
            form => form is CorrectedDcc f ? [("a", f.A), ("b", f.B), ("Qbar", f.QBar)] : null),
        Dynamic("adcc", Variance.AsymmetricDcc,
            (o, n) => new AsymmetricDcc(o.Lags("a"), o.Lags("b"), o.LagsLike("g", "a"), o["Qbar"].Symmetric(n), o["Nbar"].Symmetric(n)),
            form => form is AsymmetricDcc f ? [("a", f.A), ("b", f.B), ("g", f.G), ("Qbar", f.QBar), ("Nbar", f.NBar)] : null),
        new(WithMargins("vcc", ReadVcc, form =>
                form.Name() is VaryingCorrelation f ? [("window", f.Window), .. NamedKinds.Write(form, "vcc")!] : null),
            WithMarginsTraits | VarianceTraits.CorrelationLags | VarianceTraits.Window,
            o => Variance.Vcc(o.CreateMargins(), o.DccArch, o.DccGarch, o.Window)),
    ];

    private static IEnumerable<Kind<CovarianceForm>> InFiles => [.. All.Select(kind => kind.InFiles), CustomKinds.Form, AnyMargins];

    /// <summary>For margins and a correlation that no other kind names. Without a correlation the series have none.</summary>
    private static Kind<CovarianceForm> AnyMargins => new("margins",
        (o, n) => new ConditionalCorrelation(Margins(o, n), o.Optional("correlation") is not { } own ? new Uncorrelated(n)
            : own.Whole(c => new[] { CustomKinds.Form }.Read(c, n)) as CorrelationForm
                ?? throw own.Mistake("that form is not a correlation.")),
        form => form is ConditionalCorrelation f
            ? [("margins", f.Margins.Map(Write)), ("correlation", f.Correlation is Uncorrelated ? null : Write(f.Correlation))]
            : null);

    public static CovarianceForm Read(Node node, int series) => node.Whole(o => InFiles.Read(o, series));

    public static Fields Write(CovarianceForm form) => InFiles.Write(form);

    /// <summary>A form of one series. For several, it lists them as margins with no correlation.</summary>
    private static VarianceKind PerSeries(
        string name, Func<int, int, Variance> create, Func<Node, CovarianceForm> read, Func<CovarianceForm, Fields?> write,
        ShowEquations? equations = null) => new(
        new(name,
            (o, n) => n == 1 ? read(o) : new ConditionalCorrelation(Margins(o, n), new Uncorrelated(n)),
            form => form is ConditionalCorrelation { Correlation: Uncorrelated } f
                ? (write(f.Margins[0]) ?? NamedKinds.Write(f.Margins[0], name)) is null ? null : [("margins", f.Margins.Map(Write))]
                : write(form) ?? NamedKinds.Write(form, name)),
        VarianceTraits.Lags | VarianceTraits.PerSeries | VarianceTraits.Regressors,
        o => create(o.Arch, o.Garch))
        { Equations = equations };

    private static VarianceKind Dynamic(
        string name, Func<Variance, int, int, Variance> create, Func<Node, int, CorrelationForm> read,
        Func<CorrelationForm, Fields?> write, ShowEquations? equations = null) => new(
        WithMargins(name, read, write),
        WithMarginsTraits | VarianceTraits.CorrelationLags,
        o => create(o.CreateMargins(), o.DccArch, o.DccGarch))
        { Equations = equations };

    private static ShowEquations Shown<T>(Func<CovarianceEquations, T, int, Html> show)
        where T : CovarianceForm => (equations, form, series) => form is T known ? show(equations, known, series) : null;

    private static Kind<CovarianceForm> WithMargins(
        string name, Func<Node, int, CorrelationForm> read, Func<CorrelationForm, Fields?> write) => new(name,
        (o, n) => n > 1
            ? new ConditionalCorrelation(Margins(o, n), read(o, n))
            : throw o.Mistake("a correlation needs at least two series. Use garch."),
        form => form is ConditionalCorrelation f && write(f.Correlation) is { } own ? [("margins", f.Margins.Map(Write)), .. own] : null);

    /// <summary>A form with regressors is a formula; null where there are none.</summary>
    private static CovarianceForm? WithRegressors(Node o, int n, string arch, string garch, Func<Orders, NamedFormula> create) =>
        o.Optional("regressors") is null ? null : NamedKinds.Read(o, n, arch, garch, create);

    private static VarianceKind Asymmetric(string name, BekkStructure structure, Func<int, int, Variance> create) => new(
        new(name, (o, n) => NamedKinds.Read(o, n, "A", "B", lags => new BekkFormula(lags, structure, IsAsymmetric: true)),
            form => NamedKinds.Write(form, name)),
        VarianceTraits.Lags | VarianceTraits.Regressors | (structure == BekkStructure.Full ? VarianceTraits.Maxima : VarianceTraits.None),
        o => create(o.Arch, o.Garch));

    /// <summary>The keys tell the correlation: "a" for DCC, "rho" for CCC, and neither for none.</summary>
    private static CovarianceForm ReadVarma(Node o, int n)
    {
        Orders? correlation = n == 1 ? null
            : NamedKinds.Orders(o, "a", "b") is { Arch: > 0 } lags ? lags
            : o.Optional("b") is not null ? throw o.Mistake("give at least one lag in \"a\".")
            : o.Optional("rho") is null ? null : new Orders(0, 0);
        return NamedKinds.Read(o, n, "alpha", "beta", orders => new VarmaGarch(orders, correlation));
    }

    private static CorrelationForm ReadVcc(Node o, int n) =>
        (CorrelationForm)NamedKinds.Read(o, n, "a", "b", lags => new VaryingCorrelation(lags, o.Optional("window")?.Integer(2, 1000) ?? n));

    private static ValueArray<CovarianceForm> Margins(Node o, int n) =>
        o["margins"].Items(n, "margins, one for each series").Map(margin => Read(margin, 1));

    private static Matrix Correlation(Node node, int n) =>
        node.Symmetric(n) is var r && !r.Diagonal.Any(Shapes.DiffersFromOne)
            ? r : throw node.Mistake("a correlation matrix has 1 on its diagonal.");

    private static DiagonalVech ReadDiagonalVech(Node o, int n) =>
        new(o["W"].Symmetric(n), o.Lags("A", a => a.Symmetric(n)), o.Lags("B", b => b.Symmetric(n)));

    private static FullVech ReadVech(Node o, int n)
    {
        int m = Vech.Length(n);
        return new(Vech.Inverse(o["w"].Numbers(m)), o.Lags("A", a => a.Matrix(m, m)), o.Lags("B", b => b.Matrix(m, m)));
    }

    private static Kind<CovarianceForm> Bekk(string name, BekkStructure structure) => new(name,
        (o, n) =>
        {
            if (WithRegressors(o, n, "A", "B", lags => new BekkFormula(lags, structure, IsAsymmetric: false)) is { } extended)
                return extended;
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
            : NamedKinds.Write(form, name));

    /// <summary>A diagonal term may be given by its diagonal, and a scalar one by its number.</summary>
    private static Matrix Term(Node node, int n, BekkStructure structure) =>
        structure == BekkStructure.Scalar && node.IsNumber ? Matrix.FromDiagonal(ValueArray.Repeat(node.Number(), n))
        : structure == BekkStructure.Diagonal && !node.IsNested ? Matrix.FromDiagonal(node.Numbers(n))
        : node.Matrix(n, n, (m, i, j) =>
            structure != BekkStructure.Full && i != j && m[i, j] != 0 ? "the matrix must be diagonal; otherwise use the kind bekk"
            : structure == BekkStructure.Scalar && m[i, i] != m[0, 0] ? "the diagonal must be constant; otherwise use the kind dbekk"
            : null);
}
