using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// GARCH or GJR, with any regressors: h_t = ω + Σ ξ x_t + Σ (α_i + γ_i 1[ε_{t−i} &lt; 0]) ε²_{t−i} + Σ β_j h_{t−j}.
/// </summary>
/// <param name="Orders">Its lags.</param>
/// <param name="IsAsymmetric">Whether it has GJR's γ.</param>
internal sealed record GarchFormula(Orders Orders, bool IsAsymmetric) : NamedFormula(Orders)
{
    public override string Kind => IsAsymmetric ? "gjr" : "garch";

    public override string Title => $"{(IsAsymmetric ? "GJR" : "GARCH")}({Orders})";

    public override ErrorFeature PersistenceDependsOn => IsAsymmetric ? ErrorFeature.Skewness : ErrorFeature.None;

    public override Garch? GarchUnder(ValueArray<double> values, Func<ErrorPoints> errors)
    {
        var next = new Unpacker(values, values.Count);
        return IsAsymmetric
            ? new Gjr(next.One(), next.Take(Orders.Arch), next.Take(Orders.Arch), next.Take(Orders.Garch)).GarchUnder(errors)
            : null;
    }

    public override Term Write(CovarianceFormula f)
    {
        // A negative γ lets α + β pass 1.
        Domain weights = IsAsymmetric ? Domain.NotNegative : Domain.Share;
        Term omega = f.Parameter("omega", Domain.Positive, Orders.Garch > 0 ? 0.05 : 0.9, Units.Variance);
        Term[] alpha = Lags("alpha", Orders.Arch, 0.08, (name, start) => f.Parameter(name, weights, start));
        Term[] gamma = Lags("gamma", IsAsymmetric ? Orders.Arch : 0, 0, (name, start) => f.Parameter(name, Domain.Free, start));
        Term[] beta = Lags("beta", Orders.Garch, 0.87, (name, start) => f.Parameter(name, weights, start));
        foreach (var (own, extra) in alpha.Zip(gamma))
            f.Require(own + extra >= 0);
        f.Persistence(Total([.. alpha, .. gamma.Select(g => g / 2), .. beta]));
        f.PositiveBecause("Wherever ω + ξ'x is positive, every term of the variance is at least 0.");

        Term e = f.Shock, h = f.Covariance, fall = Min(e, 0);
        // The two spellings have the same value. Their gradients round differently, and released estimates rest on each.
        Term squareOfFall = ServesRecord ? (e < 0) * (e * e) : fall * fall;
        return AddUp(
            WithRegressors(f, omega, name => f.Parameter(name, Domain.Free, 0, Units.Variance)),
            alpha.Select((a, i) => a * f.Lag(e * e, i + 1)),
            gamma.Select((g, i) => g * f.Lag(squareOfFall, i + 1, expected: h / 2)),
            beta.Select((b, j) => b * f.Lag(h, j + 1)));
    }

    public override IEnumerable<CovarianceForm> Smaller(int series) => IsAsymmetric
        ? [new Gjr(1, Orders.ArchZeros, Orders.ArchZeros, Orders.GarchZeros), (this with { IsAsymmetric = false }).Template(1)]
        : [new Garch(1, Orders.ArchZeros, Orders.GarchZeros)];
}
