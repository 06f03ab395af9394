using static Mgarch.Core.Terms;

namespace Mgarch.Variants;

/// <summary>
/// Draws formulas from all the operations. Each expression has no units and stays between −1 and 1, so that any of them
/// makes a valid model.
/// </summary>
internal sealed class RandomFormula(DynamicFormula f, Func<Term> standardised, int seed)
{
    private readonly RandomSource random = new(seed);
    private int names;

    public static Model Model(int seed) => new(
        Mean.PerSeries("random mean", f =>
        {
            Term scale = f.Parameter("size", Domain.Positive, 0.3, Units.Series);
            Term deviation = seed % 2 == 0 ? Sqrt(f.Covariance) : scale;
            Term lagged = 0.2 * f.Past(1 + seed % 2) + 0.01 * scale * f.Regressor("x");
            return lagged + scale * new RandomFormula(f, () => f.Shock / deviation, seed + 1).Draw(3);
        }),
        seed % 3 == 0 ? Variance.FromFormula("random covariance", f => Covariance(f, seed))
            : seed % 3 == 1 ? Variance.PerSeries("random variance", f => Covariance(f, seed))
            : Variance.Dcc(Variance.PerSeries("random margin", f => Covariance(f, seed))),
        seed % 5 < 2 ? Distribution.StudentT : seed % 5 == 2 ? Written.SkewNormal : Distribution.Normal);

    private static Term Covariance(CovarianceFormula f, int seed)
    {
        Term z = f.Shock / Sqrt(Diagonal(f.Covariance));
        var draws = new RandomFormula(f, () => z[f.Series - 1], seed) { MayTarget = seed % 2 == 1 };
        Term deviations =
            Hadamard(f.Vector("sigma", Domain.Positive, 1, Units.Series), Exp(0.4 * FromEntries(f.Series, 1, (_, _) => draws.Draw(3))));
        Term correlation = ToCorrelation(2 * Identity(f.Series) + 0.2 * (1 + (f.Series > 1 ? draws.Draw(1) : 0)) * f.Lag(Outer(Sin(z))));
        return Hadamard(Outer(deviations), correlation);
    }

    private bool MayTarget { get; init; }

    private Term Draw(int depth)
    {
        if (depth == 0)
            return Leaf();
        Term a = Draw(depth - 1);
        Term Other() => Draw(depth - 1);
        return Choose(13) switch
        {
            0 => (a + Other()) / 2,
            1 => (a - Other()) / 2,
            2 => a * Other(),
            3 => a / (2 + Other()),
            4 => Log(2 + a) / 2,
            5 => Exp(a) / 3,
            6 => Sqrt(2 + a) - 1,
            7 => Pow(1.5 + a, Other()) / 3,
            8 => NormalCdf(a) * Cos(Other()),
            9 => LogGamma(2.2 + a),
            10 => If(f.Lag(standardised(), before: 1) < 0.05, a, 1) * Max(Other(), -2),
            11 => f.Lag(a, 1 + Choose(2), before: 0.1),
            _ => Smoothed(a),
        };
    }

    private Term Leaf() => Choose(4) switch
    {
        0 => f.Lag(Sin(standardised()), 1 + Choose(2), before: 0),
        1 when MayTarget => Targeted((CovarianceFormula)f),
        _ => Sin(f.Parameter(NextName(), Domain.Free, random.Uniform(-1, 1))),
    };

    private Term Targeted(CovarianceFormula own) => own.SampleMean(NextName(), Cos(own.Shock[0] / Sqrt(own.Moments[0, 0])));

    private Term Smoothed(Term input)
    {
        Term state = f.State(NextName(), before: 0);
        f.Define(state, 0.5 * f.Lag(state) + 0.5 * input);
        return state;
    }

    private int Choose(int count) => (int)(count * random.Uniform());

    private string NextName() => $"p{names++}";
}
