using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// Ling and McAleer's VARMA-GARCH, in which the variances spill over: h_t = ω + Σ A_i ε²_{t−i} + Σ B_j h_{t−j}, and
/// H_t = D_t R_t D_t for D_t = diag √h_t. No variance can be fitted without the others, so it is one form with its correlation.
/// </summary>
/// <param name="Orders">The lags of the variances.</param>
/// <param name="Correlation">The lags of DCC's recursion. Zero lags give CCC, and null gives R = I.</param>
internal sealed record VarmaGarch(Orders Orders, Orders? Correlation = null) : NamedFormula(Orders)
{
    public override string Kind => "varma";

    public override string Title =>
        $"{(Correlation is not { } lags ? "" : IsDynamic ? $"DCC({lags}) with " : "CCC with ")}VARMA-GARCH({Orders})";

    /// <summary>The variances are linear in the squared shocks.</summary>
    public override bool? IsSimulated => false;

    public override string? Approximation => Correlation is null
        ? null
        : "The covariances beyond one step are approximate, being E[R] times the roots of E[h]; the variances are exact.";

    public override NamedFormula WithoutDynamics => this with { Orders = new(0, 0), Correlation = Correlation is null ? null : new(0, 0) };

    private bool IsDynamic => Correlation?.Memory > 0;

    public override Term Write(CovarianceFormula f)
    {
        Term Spillovers(string name, double start) => f.Matrix(name, Pattern.Full, Domain.NotNegative, start, new(2, -2));
        Term omega = f.Vector("omega", Domain.Positive, Orders.Garch > 0 ? 0.05 : 0.9, Units.Variance);
        Term[] a = Lags("alpha", Orders.Arch, 0.08, Spillovers), b = Lags("beta", Orders.Garch, 0.87, Spillovers);
        Term intercept = WithRegressors(f, omega, name => f.Vector(name, Domain.Free, 0, Units.Variance));
        f.PositiveBecause(
            $"{(Regressors.Count > 0 ? "Wherever ω + ξ'x" : "Since ω")} is positive, so is every variance, and R is a correlation matrix.");

        Term squares = Hadamard(f.Shock, f.Shock).Called("ε²"), past = Diagonal(f.Covariance).Called("h");
        Term h = f.State("h", before: Diagonal(f.Moments));
        f.Define(h, Total([intercept, .. a.Select((m, i) => m * f.Lag(squares, i + 1)), .. b.Select((m, j) => m * f.Lag(past, j + 1))]));
        Term r = R(f, (f.Shock / Sqrt(past)).Called("z")), deviations = Sqrt(h);
        return FromEntries(f.Series, f.Series, (i, j) => i == j ? h[i] : r[i, j] * (deviations[i] * deviations[j]))
            .Called($"diag(√h) {r} diag(√h)");
    }

    public override IEnumerable<CovarianceForm> Smaller(int series)
    {
        if (Regressors.Count > 0)
            return [(this with { Regressors = [] }).Template(series)];
        Matrix identity = Matrix.Identity(series);
        CorrelationForm correlation = Correlation is not { } lags ? new Uncorrelated(series)
            : IsDynamic ? new Dcc(lags.ArchZeros, lags.GarchZeros, identity)
            : new Ccc(identity);
        var margins = ValueArray.Repeat<CovarianceForm>(new Garch(1, Orders.ArchZeros, Orders.GarchZeros), series);
        return series > 1 ? [new ConditionalCorrelation(margins, correlation)] : [];
    }

    public override Channel? ChannelOf(Symbol symbol) =>
        symbol.Stem switch { ['a', 'l', ..] => Channel.Shocks, ['b', 'e', ..] => Channel.Volatility, _ => null };

    public override int CorrelationParameters(int series) =>
        Correlation is not { } lags ? 0 : IsDynamic ? lags.Arch + lags.Garch : Vech.Length(series - 1);

    public override CorrelationForm? InnerCorrelation(ValueArray<double> values, int series) =>
        IsDynamic && Correlation is var (arch, garch)
            ? new Dcc(values[^(arch + garch)..^garch], values[^garch..], Matrix.Identity(series))
            : null;

    /// <summary>The β on a variance that nothing moves are not identified, and nor is the correlation's b where its a is 0.</summary>
    public override IEnumerable<Symbol> Unidentified(ValueArray<Parameter> parameters)
    {
        bool IsIdle(Func<Symbol, bool> which) => parameters.Where(p => which(p.Symbol)).All(p => Negligible.Coefficient(p.Value));
        bool IsStill(int i) => IsIdle(s => s.Stem is ['a', 'l', ..] or ['x', ..] && s.Series[0] == i)
            && IsIdle(s => s is { Stem: ['b', 'e', ..], Series: [var row, var column] } && row == i && column != i);
        return parameters.Select(p => p.Symbol).Where(symbol => symbol switch
        {
            { Stem: ['b', 'e', ..], Series: [_, var column] } => IsStill(column),
            { Stem: ['b', ..], Series: [] } => IsIdle(s => s is { Stem: ['a', ..], Series: [] }),
            _ => false,
        });
    }

    private Term R(CovarianceFormula f, Term z)
    {
        if (Correlation is not { } lags)
            return Identity(f.Series);
        if (!IsDynamic)
            return f.Matrix("rho", Pattern.Symmetric, Domain.Correlation, f.Moments);
        Term[] a = Shares(f, "a", lags.Arch, 0.03);
        Term[] b = Shares(f, "b", lags.Garch, 0.93);
        Term qBar = f.SampleMean("Qbar", Outer(z)), q = f.State("Q", before: qBar);
        f.Define(q, (1 - Total([.. a, .. b])) * qBar
            + OverLags(a, (weight, i) => weight * f.Lag(Outer(z), i, before: qBar, expected: q))
            + OverLags(b, (weight, j) => weight * f.Lag(q, j)));
        return ToCorrelation(q);
    }
}
