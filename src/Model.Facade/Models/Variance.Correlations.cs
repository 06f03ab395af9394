namespace Mgarch;

// The forms that are margins and a correlation.
public sealed partial class Variance
{
    /// <summary>Constant conditional correlation.</summary>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    public static Variance Ccc(Variance? margins = null) => margins?.Spills is { } varma
        ? Spillovers(varma with { Correlation = new(0, 0) })
        : WithMargins(margins, n => new Ccc(Matrix.Identity(n)));

    /// <summary>Engle's dynamic conditional correlation.</summary>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    /// <param name="arch">The lags of zz' in the correlation's recursion.</param>
    /// <param name="garch">The lags of Q in it.</param>
    public static Variance Dcc(Variance? margins = null, int arch = 1, int garch = 1) => margins?.Spills is { } varma
        ? Spillovers(varma with { Correlation = WithShocks(arch, garch, "dcc-") })
        : Dynamic(margins, arch, garch, (a, b, identity) => new Dcc(a, b, identity));

    /// <summary>Aielli's corrected DCC, whose estimator is consistent.</summary>
    /// <inheritdoc cref="Dcc"/>
    public static Variance CorrectedDcc(Variance? margins = null, int arch = 1, int garch = 1) =>
        Dynamic(margins, arch, garch, (a, b, identity) => new CorrectedDcc(a, b, identity));

    /// <summary>The asymmetric DCC, in which series that fall together become more correlated than series that rise together.</summary>
    /// <inheritdoc cref="Dcc"/>
    public static Variance AsymmetricDcc(Variance? margins = null, int arch = 1, int garch = 1) =>
        Dynamic(margins, arch, garch, (a, b, identity) => new AsymmetricDcc(a, b, a, identity, 0.5 * identity));

    /// <summary>Tse and Tsui's varying correlation, which is drawn towards the sample correlation of the latest dates.</summary>
    /// <param name="margins">The variance of each series; <see cref="Garch"/> with one lag of each kind by default.</param>
    /// <param name="arch">The lags of that sample correlation.</param>
    /// <param name="garch">The lags of R.</param>
    /// <param name="window">The number of those dates; by default the number of series.</param>
    public static Variance Vcc(Variance? margins = null, int arch = 1, int garch = 1, int? window = null)
    {
        Orders orders = WithShocks(arch, garch, "dcc-");
        Require.Count(window ?? 2, 2, "window");
        return WithMargins(margins, n => (CorrelationForm)new VaryingCorrelation(orders, window ?? n).Template(n));
    }

    private static Variance Dynamic(
        Variance? margins, int arch, int garch, Func<ValueArray<double>, ValueArray<double>, Matrix, CorrelationForm> correlation)
    {
        CheckOrders(arch, garch, "dcc-");
        return WithMargins(margins, n => correlation(Zeros(arch), Zeros(garch), Matrix.Identity(n)));
    }

    private static Variance WithMargins(Variance? margins, Func<int, CorrelationForm> correlation, bool isOpen = false)
    {
        Variance each = margins ?? Garch();
        Require.That(each.Spills is null, "VARMA-GARCH margins go with ccc and dcc. Choose one of those, or other margins.");
        return new(n =>
        {
            RequireSeveral(n);
            var forms = each.EachMargin.Count > 0 ? OneEach(each.EachMargin, n) : ValueArray.Repeat(each.Template(1), n);
            return new ConditionalCorrelation(forms, correlation(n));
        })
        {
            IsOpen = isOpen || each.IsOpen,
            Reading = names => WithMargins(each.WithRegressors([.. names]), correlation, isOpen),
        };
    }

    private static Variance Spillovers(VarmaGarch form) => new(
        n =>
        {
            RequireSeveral(form.Correlation is null ? 2 : n);
            return form.Template(n);
        },
        n => n + (form.Orders.Arch + form.Orders.Garch) * n * n)
    {
        Spills = form.Correlation is null ? form : null,
        IsOpen = form.Regressors.Count > 0,
        Reading = names => Spillovers(form with { Regressors = [.. form.Regressors, .. names] }),
    };

    private static ValueArray<CovarianceForm> OneEach(ValueArray<Variance> margins, int series) => margins.Count == series
        ? margins.Map(margin => margin.Template(1))
        : throw Shapes.Fault($"There are {margins.Count} margins for {series} series. Give one for each, in their order.");

    private static CovarianceForm Uncorrelated(ValueArray<CovarianceForm> margins) =>
        margins is [var only] ? only : new ConditionalCorrelation(margins, new Uncorrelated(margins.Count));

    private static void RequireSeveral(int series) =>
        Require.That(series > 1, "A correlation needs at least two series, and the data have one. Use garch.");
}
