using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// Fernández and Steel's skewed t, in Bauwens and Laurent's form for several series. Each entry of a multivariate t is
/// stretched by ξ on the right and by 1/ξ on the left, and then given the mean 0 and the variance 1.
/// </summary>
internal sealed class SkewedT : IKnownDistribution
{
    public static FormulaSource Source { get; } =
        FormulaSource.OfDistribution("skewed t", LogDensity, isPerSeries: false).Tagged(new SkewedT());

    /// <summary>
    /// Draws |x| from Student's t, puts it on the right with the probability ξ²/(1 + ξ²), stretches it and standardises it.
    /// </summary>
    public Func<RandomSource, ValueArray<double>> Sampler(ValueArray<double> shape)
    {
        var (skew, t) = (shape[..^1], new StudentT(shape[^1]));
        double[][] moments = [.. skew.Select(xi => Moments(xi, t.Nu)).Select(each => new Evaluator(each.Entries).At(default))];
        return random => t.Draw(random, skew.Count).Map((x, i) =>
        {
            bool isRight = random.Uniform() * (1 + skew[i] * skew[i]) >= 1;
            return (Math.Abs(x) * (isRight ? skew[i] : -1 / skew[i]) - moments[i][0]) / moments[i][1];
        });
    }

    private static Term LogDensity(DistributionFormula f)
    {
        Term skew = f.Vector("skew", Domain.Between(0.1, 10), 1), nu = f.Common("nu", Domain.Between(2.01, 500), 8);
        Term[] moments = Arrays.Generate(f.Series, i => Moments(skew[i], nu));
        Term m = FromEntries(f.Series, 1, (i, _) => moments[i][0]).Called("m");
        Term s = FromEntries(f.Series, 1, (i, _) => moments[i][1]).Called("s");

        Term stretched = Hadamard(s, f.Shock) + m;
        Term x = Hadamard(stretched, If(stretched < 0, skew, 1 / skew));
        Term constant = LogGamma((nu + f.Series) / 2) - LogGamma(nu / 2) - f.Series / 2.0 * Log(Math.PI * (nu - 2));
        return Sum(Log(2 * s / (skew + 1 / skew))) + constant - (nu + f.Series) / 2 * Log(1 + Sum(Hadamard(x, x)) / (nu - 2));
    }

    /// <summary>The mean m = E|x| (ξ − 1/ξ) of a stretched t, and its standard deviation s = √(ξ² + 1/ξ² − 1 − m²).</summary>
    private static Term Moments(Term skew, Term nu)
    {
        Term mean = Exp(LogGamma((nu - 1) / 2) - LogGamma(nu / 2)) * Sqrt((nu - 2) / Math.PI) * (skew - 1 / skew);
        return FromEntries(2, 1, (k, _) => k == 0 ? mean : Sqrt(skew * skew + 1 / (skew * skew) - 1 - mean * mean));
    }
}
