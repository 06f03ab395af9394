using static Mgarch.Core.Terms;
using static Mgarch.Core.Units;

namespace Mgarch.Properties.Examples;

/// <summary>A mistake in a formula gets a message that names the formula and the mistake.</summary>
public sealed class FormulaMistakeTests
{
    private static readonly Panel Data = Panel.FromArray(new Scenario(2, 1, 1, 100, 0, false, default, 1).Shocks(2).ToArray());

    private static readonly Dictionary<string, Func<CovarianceFormula, Term>> Covariances = new()
    {
        ["the parameter idle is never used"] = f => Also(f.Parameter("idle", Domain.Free, 0), W(f)),
        ["the regressor x is never used"] = f => Also(f.Regressor("x"), W(f)),
        ["two parameters are named W"] = f => W(f) + W(f),
        ["ε (2 × 1) cannot multiply W (2 × 2)"] = f => f.Lag(f.Shock * W(f)),
        ["differ in shape"] = f => W(f) + f.Lag(f.Shock),
        ["for 2 series it must return 2 × 2"] = f => Diagonal(W(f)),
        ["Is a .T missing?"] = f => W(f) + f.Matrix("B", Pattern.Full, Domain.Free, 0.1, Ratio) * f.Lag(f.Covariance),
        ["which is not known yet. Put that inside Lag"] = f => W(f) + Outer(f.Shock),
        ["the state Q has no equation"] = f => W(f) + f.State("Q", f.Moments),
        ["the equation of the state Q reads Q itself"] = f => Circular(f, f.State("Q", f.Moments)),
        ["a starts at -1, outside its domain Positive"] = f => W(f) * f.Parameter("a", Domain.Positive, -1),
        ["must start with a sum below 1"] = f => W(f) * f.Parameter("a", Domain.Share, 0.5) * f.Parameter("b", Domain.Share, 0.5),
        ["not positive definite at the starting values"] = f => -W(f),
        ["it gives no number at the starting values"] = f => W(f) * Log(f.Parameter("a", Domain.Free, -1)),
        ["Give V the units Variance"] = f => f.Matrix("V", Pattern.Symmetric, Domain.PositiveDefinite, 1),
        ["Make it a Vector"] = f => Identity(f.Series) * f.Parameter("omega", Domain.Positive, 1, Core.Units.Variance),
        ["has no entry [2, 0]"] = f => W(f)[2, 0],
        ["the sample mean m rests on itself"] = f => W(f) + f.SampleMean("m", f.Covariance),
        ["Cholesky takes a symmetric matrix"] = f =>
            Square(Cholesky(W(f) + f.Matrix("B", Pattern.Full, Domain.Free, 0, Ratio) * W(f, "V"))),
        ["it returns null"] = _ => null,
    };

    public static TheoryData<string> Messages => [.. Covariances.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void In_a_covariance(string message) => Refuses(new(Mean.Zero(), Variance.FromFormula("mine", Covariances[message])), message);

    [Fact]
    public void In_a_correlation() =>
        Refuses(new(Mean.Zero(), Variance.Correlation("mine", f => 2 * Identity(f.Series))), "Use ToCorrelation");

    [Fact]
    public void In_a_mean()
    {
        Refuses(new(Mean.PerSeries("mine", f => f.Parameter("c", Domain.Free, 0)), Variance.Garch()), "Give c the units Series");
        Refuses(new(Mean.FromFormula("mine", f => f.Shock), Variance.Garch()), "not known yet");
    }

    [Fact]
    public void In_a_distribution()
    {
        static Model With(Func<Term, Term> logDensity) =>
            new(Mean.Zero(), Variance.Garch(), Distribution.PerSeries("mine", f => logDensity(f.Shock)));

        Refuses(With(z => -z * z / 2), "its total mass is 2.507, and must be 1");
        Refuses(With(z => -Abs(z) - Math.Log(2)), "its variance is 2, and must be 1");
    }

    public static IEnumerable<object[]> Carried =>
        from made in (string[])["beta", "ε", "h", "L(h)", "x", "Q", "m", "S", "s"]
        from place in Uses.Keys
        select new object[] { made, place };

    private static Dictionary<string, Func<CovarianceFormula, Term, Term>> Uses => new()
    {
        ["result"] = (f, term) => 2 * Exp(term),
        ["lag"] = (f, term) => f.Lag(term),
        ["before"] = (f, term) => f.Lag(f.Shock, before: term),
        ["expected"] = (f, term) => f.Lag(f.Shock, expected: term),
        ["start"] = (f, term) => f.Parameter("a", Domain.Free, term),
        ["state"] = (f, term) => f.State("P", term),
        ["equation"] = (f, term) => Done(() => f.Define(f.State("P", 1), term)),
        ["sample mean"] = (f, term) => f.SampleMean("n", term),
        ["requirement"] = (f, term) => Done(() => f.Require(term < 1)),
        ["rescaling"] = (f, term) => Done(() => f.Rescale(f.Parameter("a", Domain.Free, 0), term)),
        ["persistence"] = (f, term) => Done(() => f.Persistence(term)),
    };

    [Theory]
    [MemberData(nameof(Carried))]
    public void A_term_of_another_formula_is_refused_by_name(string made, string place)
    {
        Term[] kept = [];
        Variance.PerSeries("theirs", f =>
        {
            Term omega = f.Parameter("omega", Domain.Positive, 0.1, Core.Units.Variance), beta = f.Parameter("beta", Domain.Share, 0.5);
            Term q = f.State("Q", f.Moments), m = f.SampleMean("m", f.Shock * f.Shock);
            kept = [beta, f.Shock, f.Covariance, f.Lag(f.Covariance), f.Regressor("x"), q, m, f.Moments, f.Scale];
            f.Define(q, omega * kept[4] + beta * kept[3] + 0.1 * m);
            return q;
        }).Template(1);
        Term term = kept.Single(each => each.ToString() == made);

        Refuses(new(Mean.Zero(), Variance.Ccc(Variance.PerSeries("mine", f => Uses[place](f, term)))),
            $"{made} belongs to the formula theirs");
    }

    [Fact]
    public void A_term_that_is_kept_from_an_earlier_run_is_refused_too()
    {
        Term first = null;
        var variance = Variance.FromFormula("mine", f => (first ??= f.Parameter("a", Domain.Positive, 1)) * f.Moments);
        variance.Template(3);

        Refuses(new(Mean.Zero(), variance), "a belongs to an earlier run of this formula");
    }

    private static Term Done(Action declare)
    {
        declare();
        return 1;
    }

    private static void Refuses(Model model, string message)
    {
        string found = Assert.Throws<MgarchException>(() => model.Fit(Data)).Message;
        Assert.Contains("In the formula mine: ", found);
        Assert.Contains(message, found);
    }

    private static Term W(Formula f, string name = "W") =>
        f.Matrix(name, Pattern.Symmetric, Domain.PositiveDefinite, 1, Core.Units.Variance);

    private static Term Square(Term root) => root * root.T;

    private static Term Also(Term unused, Term result) => unused is null ? null : result;

    private static Term Circular(CovarianceFormula f, Term state)
    {
        f.Define(state, W(f) + 0.5 * state);
        return state;
    }
}
