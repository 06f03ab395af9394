using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// EGARCH, with any regressors: log h_t = ω + Σ ξ x_t + Σ (α_i (|z_{t−i}| − √(2/π)) + γ_i z_{t−i}) + Σ β_j log h_{t−j}.
/// </summary>
/// <param name="Orders">Its lags.</param>
internal sealed record EgarchFormula(Orders Orders) : NamedFormula(Orders)
{
    public override string Kind => "egarch";

    public override string Title => $"EGARCH({Orders})";

    public override bool AddsRegressors => false;

    public override bool MayBeNonInvertible => Orders.Arch > 0;

    public override Term Write(CovarianceFormula f)
    {
        Term omega = f.Parameter("omega", Domain.Free, 0);
        Domain size = Orders.Arch == 1 ? Domain.NotNegative : Domain.Free;
        Term[] alpha = Lags("alpha", Orders.Arch, 0.15, (name, start) => f.Parameter(name, size, start));
        Term[] gamma = Lags("gamma", Orders.Arch, 0, (name, start) => f.Parameter(name, Domain.Free, start));
        Domain memory = Orders.Garch == 1 ? Domain.Between(-1, 1) : Domain.Free;
        Term[] beta = Lags("beta", Orders.Garch, 0.93, (name, start) => f.Parameter(name, memory, start));
        f.Rescale(omega, omega + 2 * Log(f.Scale) * (1 - Total(beta)));
        if (Orders.Arch > 1)
            f.Require(Total(alpha) >= 0);
        f.PositiveBecause("The variance is an exponential.");

        Term h = f.Covariance, z = f.Shock / Sqrt(h);
        return Exp(AddUp(
            WithRegressors(f, omega, name => f.Parameter(name, Domain.Free, 0)),
            alpha.Select((a, i) => a * f.Lag(Abs(z) - Egarch.MeanSize, i + 1, expected: 0)),
            gamma.Select((g, i) => g * f.Lag(z, i + 1)),
            beta.Select((b, j) => b * f.Lag(Log(h), j + 1))));
    }

    public override IEnumerable<CovarianceForm> Smaller(int series) =>
        [new Egarch(0, Orders.ArchZeros, Orders.ArchZeros, Orders.GarchZeros)];
}
