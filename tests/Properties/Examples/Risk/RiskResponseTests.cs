using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>Volatility impulse responses, against figures worked out on paper.</summary>
public sealed class RiskResponseTests
{
    /// <summary>Its long run has the vech (5, 4, 5), whose symmetric root has the vech (2, 1, 2).</summary>
    private static readonly DiagonalVech Form =
        new(Pair(1.25, 1, 1.25), [Pair(0.25, 0.25, 0.25)], [Pair(0.5, 0.5, 0.5)]);

    private static readonly FittedModel AtRest = new(["a", "b"], new ZeroMean(2), Form);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_response_is_the_surprise_times_alpha_and_decays_by_the_persistence(bool fatTails)
    {
        var model = new FittedModel(AtRest.Series, AtRest.Mean, Form, Errors(fatTails));

        // The residual (3, 0) has εε' − H = (4, −4, −5); it is the root times (2, −1).
        Assert.All([model.VolatilityImpulseResponse([3, 0], 2), model.VolatilityImpulseResponse([2, -1], 2, true)], v =>
        {
            Assert.Equal(2, v.Count);
            Near(Pair(1, -1, -1.25), v[0]);
            Near(Pair(0.75, -0.75, -0.9375), v[1]);
        });
    }

    [Fact]
    public void The_surprise_is_measured_from_the_models_own_next_variance()
    {
        // After a residual of 2, h = 1 + 1.5 · 4 = 7. Only a past gives this model a start.
        var model = new FittedModel(["y"], new ZeroMean(1), new Garch(1, [1.5], []));

        Near(One(1.5 * (9 - 7)), model.Run(Y(2)).VolatilityImpulseResponse([3])[0]);
        Refused("neither a past nor a long run", () => model.VolatilityImpulseResponse([3]));
    }

    [Fact]
    public void What_has_no_response_is_an_error_that_says_why()
    {
        var garch = new Garch(1, [0.25], [0.5]);
        var indefinite = new ConstantCovariance(Pair(1, 2, 1));
        var dcc = new ConditionalCorrelation([garch, garch], new Dcc([0.1], [0.8], Pair(1, 0.5, 1)));

        Refused("no variance equation", () => With(null).VolatilityImpulseResponse([1, 1]));
        Refused("VECH or BEKK", () => With(dcc).VolatilityImpulseResponse([1, 1]));
        Refused("date of the shock", () => With(indefinite).VolatilityImpulseResponse([1, 1]));
        Refused("horizon is 0", () => AtRest.VolatilityImpulseResponse([1], 0));
        Refused("each of the 2 series", () => AtRest.VolatilityImpulseResponse([1]));
        Refused("one finite number", () => AtRest.VolatilityImpulseResponse([1, double.NaN]));

        // The response is 1e100 on the first date, and overflows on the fourth.
        var explosive = new FittedModel(["y"], new ZeroMean(1), new Garch(1e-300, [1e100], [])).Run(Y(0));
        Refused("response is not finite", () => explosive.VolatilityImpulseResponse([1], 4));

        static FittedModel With(CovarianceForm form) => new(AtRest.Series, AtRest.Mean, form);
    }
}
