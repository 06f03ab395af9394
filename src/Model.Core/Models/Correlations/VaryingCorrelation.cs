using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// Tse and Tsui's varying correlation: R_t = (1 − Σa − Σb) R̄ + Σ a_i Ψ_{t−i} + Σ b_j R_{t−j}. Ψ_t is Σ zz' over the M dates up
/// to t, and R̄ is Σ zz' over the sample, each scaled to a unit diagonal. Until M dates have passed, Ψ is R̄.
/// </summary>
/// <param name="Orders">Its lags.</param>
/// <param name="Window">M.</param>
internal sealed record VaryingCorrelation(Orders Orders, int Window) : NamedFormula(Orders)
{
    /// <summary>This is added to each sum of squares, so that a series that stands still for M dates is uncorrelated.</summary>
    private const double Floor = 1e-30;

    public override string Kind => "vcc";

    public override string Title => Invariant($"VCC({Orders}, window {Window})");

    public override bool IsCorrelation => true;

    public override Term Write(CovarianceFormula f)
    {
        Term[] a = Shares(f, "a", Orders.Arch, 0.03);
        Term[] b = Shares(f, "b", Orders.Garch, 0.9);
        f.Persistence(Total([.. a, .. b]));
        f.PositiveBecause("R is a weighted mean of correlation matrices, in which the positive definite R̄ has a positive weight.");

        Term rBar = ToCorrelation(f.Moments).Called("R̄");
        f.Require(Diagonal(Cholesky(rBar)).Called("each pivot of Qbar") > 0);
        Term Psi(int lag)
        {
            Term sum = Total(Enumerable.Range(lag, Window).Select(dates => Outer(f.Lag(f.Shock, dates))));
            Term isFull = f.Lag(1, lag + Window - 1, before: 0);
            return If(isFull > 0.5, ToCorrelation(sum + Floor * Identity(f.Series)), rBar)
                .Called(lag == 1 ? "L(Ψ)" : Invariant($"L^{lag}(Ψ)"));
        }
        return rBar
            + OverLags(a, (weight, i) => weight * (Psi(i) - rBar))
            + OverLags(b, (weight, j) => weight * (f.Lag(f.Covariance, j) - rBar));
    }

    public override IEnumerable<Symbol> Unidentified(ValueArray<Parameter> parameters) =>
        parameters[..Orders.Arch].All(a => Negligible.Coefficient(a.Value)) ? parameters[Orders.Arch..].Map(b => b.Symbol) : [];
}
