namespace Mgarch;

/// <summary>
/// The form of the conditional covariance, for any number of series. <c>arch</c> counts the lags of εε' and <c>garch</c> those of
/// H; name them in a call, because packages disagree on their order.
/// </summary>
public sealed class Variance
{
    private readonly Func<int, CovarianceForm> template;

    // Counted before the form is built, because a VECH of many series would not fit in memory.
    private readonly Func<long, long> jointParameters;

    private Variance(Func<int, CovarianceForm> template, Func<long, long>? jointParameters = null) =>
        (this.template, this.jointParameters) = (template, jointParameters ?? (_ => 0));

    /// <summary>Whether some part comes from outside the library, and so may read regressors.</summary>
    internal bool IsOpen { get; private init; }

    /// <summary>H_t = Σ.</summary>
    public static Variance Constant() => new(n => new ConstantCovariance(Matrix.Identity(n)));

    /// <summary>GARCH for each series, with no correlation between them. <c>garch: 0</c> is ARCH.</summary>
    public static Variance Garch(int arch = 1, int garch = 1)
    {
        CheckOrders(arch, garch);
        return EachSeries(new Garch(1, Zeros(arch), Zeros(garch)));
    }

    /// <summary>GJR for each series, in which a negative shock has a larger or smaller effect than a positive one.</summary>
    public static Variance Gjr(int arch = 1, int garch = 1)
    {
        CheckOrders(arch, garch);
        return EachSeries(new Gjr(1, Zeros(arch), Zeros(arch), Zeros(garch)));
    }

    /// <summary>EGARCH for each series, a model of the variance's logarithm.</summary>
    public static Variance Egarch(int arch = 1, int garch = 1)
    {
        CheckOrders(arch, garch);
        return EachSeries(new Egarch(0, Zeros(arch), Zeros(arch), Zeros(garch)));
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

    /// <summary>Constant conditional correlation.</summary>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    public static Variance Ccc(Variance? margins = null) =>
        new(n => new ConditionalCorrelation(Margins(margins, n), new Ccc(Matrix.Identity(n)))) { IsOpen = margins?.IsOpen == true };

    /// <summary>Engle's dynamic conditional correlation.</summary>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    /// <param name="arch">The lags of zz' in the correlation's recursion.</param>
    /// <param name="garch">The lags of Q in it.</param>
    public static Variance Dcc(Variance? margins = null, int arch = 1, int garch = 1) =>
        Dynamic(margins, arch, garch, (a, b, identity) => new Dcc(a, b, identity));

    /// <summary>Aielli's corrected DCC, whose estimator is consistent.</summary>
    /// <inheritdoc cref="Dcc"/>
    public static Variance CorrectedDcc(Variance? margins = null, int arch = 1, int garch = 1) =>
        Dynamic(margins, arch, garch, (a, b, identity) => new CorrectedDcc(a, b, identity));

    /// <summary>The asymmetric DCC, in which series that fall together become more correlated than series that rise together.</summary>
    /// <inheritdoc cref="Dcc"/>
    public static Variance AsymmetricDcc(Variance? margins = null, int arch = 1, int garch = 1) =>
        Dynamic(margins, arch, garch, (a, b, identity) => new AsymmetricDcc(a, b, a, identity, 0.5 * identity));

    /// <summary>A covariance of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters, and returns H_t.</param>
    public static Variance FromFormula(string description, Func<CovarianceFormula, Term> formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var source = FormulaSource.OfCovariance(description, formula);
        return new(n => new FormulaCovariance(FormulaValues.Template(source, n))) { IsOpen = true };
    }

    /// <summary>A variance of your own for each series, with no correlation between them. It can be a margin.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters of one series, and returns its h_t.</param>
    public static Variance PerSeries(string description, Func<CovarianceFormula, Term> formula)
    {
        Variance one = FromFormula(description, formula);
        return new(n => Uncorrelated(one.Template(1), n)) { IsOpen = true };
    }

    /// <summary>A conditional correlation of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Declares the parameters, and returns R_t. Its shocks are z = ε/√h.</param>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    public static Variance Correlation(string description, Func<CovarianceFormula, Term> formula, Variance? margins = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var source = FormulaSource.OfCovariance(description, formula, isCorrelation: true);
        return new(n => new ConditionalCorrelation(Margins(margins, n), new FormulaCorrelation(FormulaValues.Template(source, n))))
        {
            IsOpen = true,
        };
    }

    /// <summary>A subclass of your own. <paramref name="template"/> makes one for a number of series; its values are ignored.</summary>
    public static Variance Custom(Func<int, CovarianceForm> template)
    {
        ArgumentNullException.ThrowIfNull(template);
        return new(series => template(series)
            ?? throw Shapes.Fault($"The custom template gave null for {series} series. Return a form."))
        { IsOpen = true };
    }

    internal CovarianceForm Template(int series) =>
        Admission.SizeFault(jointParameters(series)) is { } error ? throw new MgarchException(error) : template(series);

    private static Variance EachSeries(CovarianceForm margin) => new(n => Uncorrelated(margin, n));

    private static CovarianceForm Uncorrelated(CovarianceForm margin, int series) =>
        series == 1 ? margin : new ConditionalCorrelation(ValueArray.Repeat(margin, series), new Uncorrelated(series));

    private static Variance Dynamic(
        Variance? margins, int arch, int garch, Func<ValueArray<double>, ValueArray<double>, Matrix, CorrelationForm> correlation)
    {
        CheckOrders(arch, garch, "dcc-");
        return new(n => new ConditionalCorrelation(Margins(margins, n), correlation(Zeros(arch), Zeros(garch), Matrix.Identity(n))))
        {
            IsOpen = margins?.IsOpen == true,
        };
    }

    private static Variance Bekk(BekkStructure structure, int arch, int garch, int terms)
    {
        CheckOrders(arch, garch);
        Require.Count(terms, 1, "terms");
        return new(n => new Bekk(Matrix.Identity(n), Zeros(arch * terms, n), Zeros(garch * terms, n), structure, terms),
            n => Triangle(n) + (arch + garch) * terms * Core.Bekk.TermSize(structure, n));
    }

    private static ValueArray<CovarianceForm> Margins(Variance? margins, int series)
    {
        Require.That(series > 1, "A correlation needs at least two series, and the data have one. Use garch.");
        return ValueArray.Repeat((margins ?? Garch()).Template(1), series);
    }

    private static long Triangle(long n) => n * (n + 1) / 2;

    private static ValueArray<double> Zeros(int lags) => ValueArray.Repeat(0.0, lags);

    private static ValueArray<Matrix> Zeros(int lags, int size) => ValueArray.Repeat(Matrix.Zero(size, size), lags);

    private static void CheckOrders(int arch, int garch, string prefix = "")
    {
        Require.Count(arch, 0, prefix + "arch");
        Require.Count(garch, 0, prefix + "garch");
        Require.That(arch > 0 || garch == 0,
            $"GARCH lags are not identified without an ARCH lag. Set {prefix}arch to 1 or more, or {prefix}garch to 0.");
    }
}
