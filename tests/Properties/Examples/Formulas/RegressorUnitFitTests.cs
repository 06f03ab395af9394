using static Mgarch.Core.Terms;
using static Mgarch.Properties.OwnVariances;

namespace Mgarch.Properties.Examples;

/// <summary>The fit of a formula does not depend on its regressors' units.</summary>
public sealed class RegressorUnitFitTests
{
    [Fact]
    public void A_regressor_in_a_logarithm_rests_at_one()
    {
        var form = Variance.PerSeries("mine", f => Exp(0.3 * Log(Level(f)) + 0.7 * f.Lag(Log(f.Covariance))
            + 0.2 * Log(f.Regressor("x")) + 0.1 * Log(f.Lag(f.Regressor("y"), 2)))).Template(1);

        Close.Numbers(0.7, form.Persistence);
        Close.Numbers(form.Values[0], new FittedModel(["a"], new ZeroMean(1), form).Audit().UnconditionalCovariance[0, 0]);
    }

    private static Dictionary<string, Func<CovarianceFormula, Term[], Term>> LongRuns => new()
    {
        ["MIDAS"] = (f, x) => Level(f) + f.Parameter("theta", Domain.NotNegative, 0.1, Core.Units.Variance) * Weighted(f, x),
        ["term by term"] = (f, x) => f.Parameter("theta", Domain.Free, 0, Core.Units.Variance) is var theta
            ? x.Aggregate(Level(f), (sum, each) => sum + theta * each / x.Length) : null,
        ["two groups"] = (f, x) => Level(f) * Exp(
            f.Parameter("near", Domain.Free, 0) * (x[0] + x[1]) + f.Parameter("far", Domain.Free, 0) * Pow(x[2] + x[3], 1.5)),
        ["transition"] = (f, x) => Level(f) + f.Parameter("theta", Domain.NotNegative, 0.5, Core.Units.Variance)
            / (1 + Exp(-f.Parameter("gamma", Domain.Positive, 2) * (x[0] - f.Parameter("c", Domain.Free, 1)))),
        ["centred"] = (f, x) => Level(f) * Exp(f.Parameter("theta", Domain.Free, 0) * (x[0] - f.SampleMean("centre", x[0]))),
        ["logarithm"] = (f, x) => Level(f) * Exp(f.Parameter("theta", Domain.Free, 0) * Log(x[0] + x[1] + 1e-300)),
    };

    public static TheoryData<string> Kinds => [.. LongRuns.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_fit_is_the_same_in_any_units_of_its_regressors(string kind)
    {
        const int Month = 20;
        var random = new RandomSource(3);
        double[] monthly = Arrays.Generate(Persistent.Rows / Month + 12, _ => Math.Exp(0.8 * random.Normal()));
        double X(int k, int t) => monthly[t / Month + 11 - k];
        double[] y =
            Arrays.Generate(Persistent.Rows, t => random.Normal() * Math.Sqrt(0.3 + 0.5 * X(0, t) + 0.3 * X(1, t) + 0.1 * X(2, t)));
        int count = kind switch { "MIDAS" => 12, "term by term" or "two groups" => 4, "logarithm" => 2, _ => 1 };
        string[] names = Arrays.Generate(count, k => $"x{k}");
        Panel Data(double unit, double ofX) => new(["y", .. names], [
            y.Select(each => unit * each).ToArray(),
            .. names.Select((_, k) => new ValueArray<double>(Arrays.Generate(y.Length, t => ofX * X(k, t))))]);
        Fit In(Panel data) => Fitted(data, f => LongRuns[kind](f, Array.ConvertAll(names, f.Regressor)));
        Fit plain = In(Data(1, 1));

        Assert.True(plain.LogLikelihood > new Model(Mean.Zero(), Variance.Constant()).Fit(Data(1, 1).Select("y")).LogLikelihood + 10);
        foreach (var (unit, ofX) in new[] { (0.01, 1e-4), (1, 1e-8), (1, 1e7) })
        {
            Fit other = In(Data(unit, ofX));
            Assert.True(other.Converged);
            Close.Within(plain.LogLikelihood, other.LogLikelihood + y.Length * Math.Log(unit), Close.Maximum);
            double Next(Fit fit, Panel data) => fit.Forecast(1, regressors: data.Select(names).Slice(0, 1)).Steps[0].Covariance[0, 0];
            Close.Within(1, Next(other, Data(unit, ofX)) / (unit * unit * Next(plain, Data(1, 1))), 1e-3);
        }
    }

    [Fact]
    public void A_regressor_that_gives_way_to_a_constant_keeps_its_units()
    {
        var form = (IFormulaForm)Variance.PerSeries("mine", f => f.Regressor("v") is var v
            ? Level(f) * (1 + f.Parameter("xi", Domain.Positive, 1) / If(v > 0, v, 1)) : null).Template(1);

        Assert.Empty(form.Recursion.Formula.UnitChanges);
    }

    [Fact]
    public void A_tiny_regressor_whose_coefficient_is_bounded_draws_a_warning()
    {
        var data = new Panel(["y", "x"], [Persistent.Columns[0], Persistent.Columns[0].Map(y => 1e-5 * Math.Cos(y))]);

        Fit fit = Fitted(data, f => Level(f) * Exp(f.Parameter("theta", Domain.Between(-1, 1), 0) * f.Regressor("x")));

        Assert.Contains(fit.Warnings, warning => warning.Contains("No factor in mine can undo a change in the units of x"));
    }

    /// <summary>Beta weights.</summary>
    private static Term Weighted(CovarianceFormula f, Term[] x)
    {
        Term decay = f.Parameter("w", Domain.Positive, 3);
        Term weights = FromEntries(x.Length, 1, (k, _) => Pow(1 - (k + 1.0) / (x.Length + 1), decay));
        return weights.T * FromEntries(x.Length, 1, (k, _) => x[k]) / Sum(weights);
    }
}
