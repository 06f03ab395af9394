namespace Mgarch;

/// <summary>
/// The form of the conditional covariance, for any number of series. <c>arch</c> counts the lags of εε' and <c>garch</c> those of
/// H; name them in a call, because packages disagree on their order.
/// </summary>
public sealed partial class Variance
{
    private readonly Func<int, CovarianceForm> template;

    // Counted before the form is built, because a VECH of many series would not fit in memory.
    private readonly Func<long, long> jointParameters;

    private Variance(Func<int, CovarianceForm> template, Func<long, long>? jointParameters = null) =>
        (this.template, this.jointParameters) = (template, jointParameters ?? (_ => 0));

    /// <summary>Whether it may read regressors, as any form from outside the library may.</summary>
    internal bool IsOpen { get; private init; }

    /// <summary>Makes the same form with further regressors; null where it takes none.</summary>
    private Func<ValueArray<string>, Variance>? Reading { get; init; }

    /// <summary>The orders of a form without regressors. They are checked late, since a regressor would identify its GARCH lags.</summary>
    private Orders PlainOrders { get; init; }

    private ValueArray<Variance> EachMargin { get; init; }

    /// <summary>The variances, where they spill over and so are no margins.</summary>
    private VarmaGarch? Spills { get; init; }

    /// <summary>H_t = Σ.</summary>
    public static Variance Constant() => new(n => new ConstantCovariance(Matrix.Identity(n)));

    /// <summary>GARCH for each series, with no correlation between them. <c>garch: 0</c> is ARCH.</summary>
    /// <remarks>Here, in GJR, in EGARCH and in BEKK, <c>arch: 0</c> with GARCH lags needs <see cref="WithRegressors"/>.</remarks>
    public static Variance Garch(int arch = 1, int garch = 1)
    {
        CheckCounts(arch, garch);
        return EachSeries(new Garch(1, Zeros(arch), Zeros(garch)), new GarchFormula(new(arch, garch), IsAsymmetric: false));
    }

    /// <summary>GJR for each series, in which a negative shock has a larger or smaller effect than a positive one.</summary>
    public static Variance Gjr(int arch = 1, int garch = 1)
    {
        CheckCounts(arch, garch);
        return EachSeries(
            new Gjr(1, Zeros(arch), Zeros(arch), Zeros(garch)), new GarchFormula(new(arch, garch), IsAsymmetric: true));
    }

    /// <summary>EGARCH for each series, a model of the variance's logarithm.</summary>
    public static Variance Egarch(int arch = 1, int garch = 1)
    {
        CheckCounts(arch, garch);
        return EachSeries(new Egarch(0, Zeros(arch), Zeros(arch), Zeros(garch)), new EgarchFormula(new(arch, garch)));
    }

    /// <summary>APARCH for each series, a model of a power of the standard deviation. The power is estimated.</summary>
    public static Variance Aparch(int arch = 1, int garch = 1) => EachSeries(new Aparch(WithShocks(arch, garch)));

    /// <summary>
    /// Ling and McAleer's VARMA-GARCH, in which each variance responds to the shocks and variances of all the series. It can be the
    /// margins of <see cref="Ccc"/> and <see cref="Dcc"/>.
    /// </summary>
    public static Variance Varma(int arch = 1, int garch = 1) => Spillovers(new(WithShocks(arch, garch)));

    /// <summary>A different one-series form for each series, in their order. It can be the margins of a correlation.</summary>
    public static Variance Mixed(params Variance[] margins)
    {
        ArgumentNullException.ThrowIfNull(margins);
        var each = Shapes.NoNulls<Variance>(margins, nameof(margins));
        Require.That(each.All(margin => margin.Spills is null), "VARMA-GARCH is for all the series together. Give it alone.");
        return new(n => Uncorrelated(OneEach(each, n)))
        {
            EachMargin = each,
            IsOpen = each.Any(margin => margin.IsOpen),
            Reading = names => Mixed([.. each.Select(margin => margin.WithRegressors([.. names]))]),
        };
    }

    /// <summary>The full VECH form.</summary>
    public static Variance Vech(int arch = 1, int garch = 1)
    {
        CheckOrders(arch, garch);
        return new(n => new FullVech(Matrix.Identity(n), Zeros(arch, Core.Vech.Length(n)), Zeros(garch, Core.Vech.Length(n))),
            n => Triangle(n) + (arch + garch) * Triangle(n) * Triangle(n));
    }

    /// <summary>The diagonal VECH form.</summary>
    public static Variance DiagonalVech(int arch = 1, int garch = 1)
    {
        CheckOrders(arch, garch);
        return new(n => new DiagonalVech(Matrix.Identity(n), Zeros(arch, n), Zeros(garch, n)), n => Triangle(n) * (1 + arch + garch));
    }

    /// <summary>BEKK with <paramref name="terms"/> matrices for each lag.</summary>
    public static Variance Bekk(int arch = 1, int garch = 1, int terms = 1) => Bekk(BekkStructure.Full, arch, garch, terms);

    /// <summary>BEKK with diagonal matrices.</summary>
    public static Variance DiagonalBekk(int arch = 1, int garch = 1, int terms = 1) => Bekk(BekkStructure.Diagonal, arch, garch, terms);

    /// <summary>BEKK whose matrices are multiples of the identity.</summary>
    public static Variance ScalarBekk(int arch = 1, int garch = 1) => Bekk(BekkStructure.Scalar, arch, garch, 1);

    /// <summary>Kroner and Ng's BEKK, with a further term D nn' D' in the negative parts of the shocks, n = min(ε, 0).</summary>
    public static Variance AsymmetricBekk(int arch = 1, int garch = 1) =>
        Extended(new(WithShocks(arch, garch), BekkStructure.Full, IsAsymmetric: true));

    /// <summary>The same with diagonal matrices.</summary>
    public static Variance DiagonalAsymmetricBekk(int arch = 1, int garch = 1) =>
        Extended(new(WithShocks(arch, garch), BekkStructure.Diagonal, IsAsymmetric: true));

    /// <summary>
    /// Adds these columns of the data, on the date itself, to the intercept of each variance, or of BEKK's factor C. They are then
    /// not among the series.
    /// </summary>
    /// <exception cref="MgarchException">The form takes no regressors, or a name is given twice.</exception>
    public Variance WithRegressors(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var given = Shapes.NoNulls<string>(names, nameof(names));
        Require.That(
            given.Distinct(StringComparer.OrdinalIgnoreCase).Count() == given.Count, "A regressor is named twice. Name each once.");
        return given.Count == 0 ? this : Reading?.Invoke(given) ?? throw Shapes.Fault(
            $"Regressors are for the one-series forms, the margins of a correlation, and BEKK with one term. A formula reads its own.");
    }

    internal CovarianceForm Template(int series)
    {
        Require.That(PlainOrders is { Arch: > 0 } or { Garch: 0 },
            "GARCH lags are not identified without an ARCH lag or a regressor. Set arch to 1 or more, or garch to 0, or add a regressor.");
        return Admission.SizeFault(jointParameters(series)) is { } error ? throw new MgarchException(error) : template(series);
    }

    /// <param name="margin">The form of one series.</param>
    /// <param name="formula">The same as a formula, which can take regressors.</param>
    private static Variance EachSeries(CovarianceForm margin, NamedFormula formula) => new(n => Uncorrelated(ValueArray.Repeat(margin, n)))
    {
        PlainOrders = formula.Orders,
        Reading = names => EachSeries(formula with { Regressors = names }),
    };

    private static Variance EachSeries(NamedFormula margin) => new(n => Uncorrelated(ValueArray.Repeat(margin.Template(1), n)))
    {
        IsOpen = margin.Regressors.Count > 0,
        Reading = names => EachSeries(margin with { Regressors = [.. margin.Regressors, .. names] }),
    };

    private static Variance Bekk(BekkStructure structure, int arch, int garch, int terms)
    {
        CheckCounts(arch, garch);
        Require.Count(terms, 1, "terms");
        return new(n => new Bekk(Matrix.Identity(n), Zeros(arch * terms, n), Zeros(garch * terms, n), structure, terms),
            n => Triangle(n) + (arch + garch) * terms * Core.Bekk.TermSize(structure, n))
        {
            PlainOrders = new(arch, garch),
            Reading = terms > 1 ? null : names => Extended(new(new(arch, garch), structure, IsAsymmetric: false) { Regressors = names }),
        };
    }

    private static Variance Extended(BekkFormula form)
    {
        int terms = (form.IsAsymmetric ? 2 : 1) * form.Orders.Arch + form.Orders.Garch;
        return new(form.Template, n => (1 + form.Regressors.Count) * Triangle(n) + terms * Core.Bekk.TermSize(form.Structure, n))
        {
            IsOpen = form.Regressors.Count > 0,
            Reading = names => Extended(form with { Regressors = [.. form.Regressors, .. names] }),
        };
    }

    /// <summary>The orders of a form that is nothing without an ARCH lag.</summary>
    private static Orders WithShocks(int arch, int garch, string prefix = "")
    {
        Require.Count(arch, 1, prefix + "arch");
        CheckOrders(arch, garch, prefix);
        return new(arch, garch);
    }

    private static long Triangle(long n) => n * (n + 1) / 2;

    private static ValueArray<double> Zeros(int lags) => ValueArray.Repeat(0.0, lags);

    private static ValueArray<Matrix> Zeros(int lags, int size) => ValueArray.Repeat(Matrix.Zero(size, size), lags);

    private static void CheckCounts(int arch, int garch, string prefix = "")
    {
        Require.Count(arch, 0, prefix + "arch");
        Require.Count(garch, 0, prefix + "garch");
    }

    private static void CheckOrders(int arch, int garch, string prefix = "")
    {
        CheckCounts(arch, garch, prefix);
        Require.That(arch > 0 || garch == 0,
            $"GARCH lags are not identified without an ARCH lag. Set {prefix}arch to 1 or more, or {prefix}garch to 0.");
    }
}
