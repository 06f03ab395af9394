using static Mgarch.Core.Terms;

namespace Mgarch.Variants;

/// <summary>Built-in models as an outside author would write them, with the public API alone. The benchmarks share them.</summary>
public static class Rewritten
{
    public static Variance Garch { get; } = Variance.PerSeries("rewritten GARCH", f =>
    {
        Term omega = f.Parameter("omega", Domain.Positive, 0.05, Units.Variance);
        Term alpha = f.Parameter("alpha1", Domain.Share, 0.1);
        Term beta = f.Parameter("beta1", Domain.Share, 0.85);
        f.PositiveBecause("Every term is positive.");
        return omega + alpha * f.Lag(Outer(f.Shock)) + beta * f.Lag(f.Covariance);
    });

    public static Variance Bekk { get; } = Variance.FromFormula("rewritten BEKK", f =>
    {
        Term c = f.Matrix("C", Pattern.LowerTriangular, Domain.Free, Cholesky(0.05 * f.Moments), Units.Series);
        Term a = f.Matrix("A1", Pattern.Full, Domain.Free, 0.25, Units.Ratio);
        Term b = f.Matrix("B1", Pattern.Full, Domain.Free, 0.94, Units.Ratio);
        return c * c.T + f.Lag(Outer(a * f.Shock)) + b * f.Lag(f.Covariance) * b.T;
    });

    public static Variance Dcc { get; } = Variance.Correlation("rewritten DCC", Correlation, Garch);

    public static Mean Arma { get; } = Mean.PerSeries("rewritten ARMA mean", f =>
        f.Parameter("c", Domain.Free, 0, Units.Series)
        + f.Parameter("ar1", Domain.Free, 0) * f.Past()
        + f.Parameter("ma1", Domain.Free, 0) * f.Lag(f.Shock));

    public static Mean Var { get; } = Mean.FromFormula("rewritten VAR mean", f =>
        f.Vector("c", Domain.Free, 0, Units.Series) + f.Matrix("Phi1", Pattern.Full, Domain.Free, 0, Units.Ratio) * f.Past());

    public static Distribution StudentT { get; } = Distribution.FromFormula("rewritten t", f =>
    {
        Term nu = f.Parameter("nu", Domain.Between(2.1, 200), 8);
        Term constant = LogGamma((nu + f.Series) / 2) - LogGamma(nu / 2) - f.Series / 2.0 * Log(Math.PI * (nu - 2));
        return constant - (nu + f.Series) / 2 * Log(1 + f.Shock.T * f.Shock / (nu - 2));
    });

    public static Term Correlation(CovarianceFormula f)
    {
        Term a = f.Parameter("a1", Domain.Share, 0.03);
        Term b = f.Parameter("b1", Domain.Share, 0.94);
        Term q = f.State("Q", before: f.Moments);
        f.Define(q, (1 - a - b) * f.Moments + a * f.Lag(Outer(f.Shock)) + b * f.Lag(q));
        f.PositiveBecause("Q is a weighted mean of Q̄ and semidefinite terms.");
        return ToCorrelation(q);
    }
}
