using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// Ding, Granger and Engle's asymmetric power ARCH: σ_t^δ = ω + Σ α_i (|ε_{t−i}| − γ_i ε_{t−i})^δ + Σ β_j σ_{t−j}^δ. Before
/// the sample σ^δ is S^(δ/2), and each shock's term is its own sample mean.
/// </summary>
/// <param name="Orders">Its lags.</param>
internal sealed record Aparch(Orders Orders) : NamedFormula(Orders)
{
    /// <summary>A fit's limits for δ.</summary>
    private const double LeastPower = 0.1, MostPower = 6;

    public override string Kind => "aparch";

    public override string Title => $"APARCH({Orders})";

    /// <summary>At a zero residual the variance has a kink for δ = 1, and a cusp for a smaller δ.</summary>
    public override bool HasKinks => true;

    public override ErrorFeature PersistenceDependsOn => ErrorFeature.Shape;

    /// <summary>Without lags the power would have next to no effect.</summary>
    public override NamedFormula WithoutDynamics => new GarchFormula(new(0, 0), IsAsymmetric: false) { Regressors = Regressors };

    public override bool HasCusps(ValueArray<Parameter> parameters) => parameters.Any(p => p is { Symbol.Stem: "power", Value: < 1 });

    public override Term Write(CovarianceFormula f)
    {
        Term omega = f.Parameter("omega", Domain.Positive, Orders.Garch > 0 ? 0.05 : 0.9);
        Term[] alpha = Lags("alpha", Orders.Arch, 0.1, (name, start) => f.Parameter(name, Domain.NotNegative, start));
        Term[] gamma = Lags("gamma", Orders.Arch, 0.1, (name, start) => f.Parameter(name, Domain.Between(-1, 1), start));
        Term[] beta = Lags("beta", Orders.Garch, 0.86, (name, start) => f.Parameter(name, Domain.NotNegative, start));
        Term power = f.Parameter("power", Domain.Between(LeastPower, MostPower), 1.5);
        Term InUnits(Term intercept)
        {
            f.Rescale(intercept, intercept * Pow(f.Scale, power));
            return intercept;
        }

        // Under normal errors, E(|z| − γz)^δ = ((1 + γ)^δ + (1 − γ)^δ) 2^(δ/2 − 1) Γ((δ + 1)/2) / √π.
        Term absoluteMoment = Pow(2, power / 2) * Exp(LogGamma((power + 1) / 2)) / Math.Sqrt(Math.PI);
        Term[] kappa = Array.ConvertAll(gamma, g => (Pow(1 + g, power) + Pow(1 - g, power)) / 2 * absoluteMoment);
        f.Persistence(Total([.. alpha.Zip(kappa, (a, k) => a * k), .. beta]));
        f.PositiveBecause($"{(Regressors.Count > 0 ? "Wherever ω + ξ'x" : "Since ω")} is positive and |γ| ≤ 1, so is σ^δ.");

        // The state is σ^δ, and h is (σ^δ)^(2/δ). Where the start-up rule has replaced h by S, σ^δ must be found from h instead.
        // A kernel for the other rule sees that the two are equal, and drops that branch.
        Term first = Pow(f.Moments, power / 2);
        Term state = f.State("σ^power", before: first);
        Term h = Exp(2 / power * Log(state));
        Term own = If(Abs(f.Covariance - h) > 0, Pow(f.Covariance, power / 2), state).Called("σ^power");
        Term Shock(int i)
        {
            Term term = Pow(Abs(f.Shock) - gamma[i] * f.Shock, power);
            return f.Lag(term, i + 1, before: f.SampleMean(Symbol.Lagged("shock", i), term), expected: kappa[i] * own);
        }
        Term intercept = WithRegressors(f, InUnits(omega), name => InUnits(f.Parameter(name, Domain.Free, 0)));
        var memory = beta.Select((b, j) => b * f.Lag(own, j + 1, before: first));
        f.Define(state, Total([intercept, .. alpha.Select((a, i) => a * Shock(i)), .. memory]));
        return h.Called("(σ^power)^(2/power)");
    }

    public override IEnumerable<CovarianceForm> Smaller(int series) =>
        [Regressors.Count > 0 ? (this with { Regressors = [] }).Template(1) : new Garch(1, Orders.ArchZeros, Orders.GarchZeros)];

    /// <summary>σ^δ fades as the h of a GARCH whose α_i is this one's times E(|z| − γ_i z)^δ.</summary>
    public override Garch GarchUnder(ValueArray<double> values, Func<ErrorPoints> errors)
    {
        var next = new Unpacker(values, values.Count);
        var (omega, alpha, gamma) = (next.One(), next.Take(Orders.Arch), next.Take(Orders.Arch));
        var (beta, power) = (next.Take(Orders.Garch), next.One());
        ErrorPoints points = errors();
        double Kappa(int i) => points.Mean(z => Math.Pow(Math.Max(Math.Abs(z) - gamma[i] * z, 0), power));
        return new(omega, alpha.Map((a, i) => a == 0 ? 0 : a * Kappa(i)), beta);
    }

    public override double Neutral(Symbol symbol) => symbol.Stem == "power" ? 2 : 0;

    /// <summary>Each γ acts only through its α. Without any α or ξ, neither do β and δ.</summary>
    public override IEnumerable<Symbol> Unidentified(ValueArray<Parameter> parameters)
    {
        int[] idle = [.. Enumerable.Range(0, Orders.Arch).Where(i => Negligible.Coefficient(parameters[1 + i].Value))];
        bool isStill = idle.Length == Orders.Arch && parameters[^Regressors.Count..].All(xi => Negligible.Coefficient(xi.Value));
        int firstBeta = 1 + 2 * Orders.Arch, others = isStill ? Orders.Garch + 1 : 0;
        return idle.Select(i => 1 + Orders.Arch + i).Concat(Enumerable.Range(firstBeta, others)).Select(k => parameters[k].Symbol);
    }
}
