using static Mgarch.Core.Terms;
using static Mgarch.Properties.OwnVariances;

namespace Mgarch.Properties.Examples;

/// <summary>A fit keeps to what the author of a formula requires, and reaches the maximum within that.</summary>
public sealed class RequirementFitTests
{
    [Theory]
    [InlineData("half-life", true)]
    [InlineData("half-life", false)]
    [InlineData("large", true)]
    public void A_requirement_is_kept_however_seldom_a_random_point_breaks_it(string kind, bool areShares)
    {
        // Each says that the half-life is below 20.
        double limit = Math.Pow(0.5, 1.0 / 20);
        Term Asked(Term sum) => kind == "half-life" ? Math.Log(0.5) / Log(sum) < 20 : 1e4 * sum < 1e4 * limit;
        Domain domain = areShares ? Domain.Share : Domain.NotNegative;
        Fit fit = Fitted(Persistent, f => Garch(f, domain, (alpha, beta, _) => f.Require(Asked(alpha + beta))));

        // The maximum on that boundary is the maximum of a GARCH with the persistence built in.
        Fit onBoundary = Fitted(Persistent, f =>
        {
            Term omega = f.Parameter("omega", Domain.Positive, 0.05, Core.Units.Variance);
            Term a = f.Parameter("a", Domain.Between(0, 0.5), 0.1);
            return omega + a * f.Lag(f.Shock * f.Shock) + (limit - a) * f.Lag(f.Covariance);
        });
        Assert.True(fit.Converged);
        Assert.InRange(fit.Model.Covariance.HalfLife.Value, 19.9, 20);
        Close.Within(onBoundary.LogLikelihood, fit.LogLikelihood, 1e-3);
        Assert.Contains(fit.Warnings, warning => warning.Contains("On the boundary"));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Two_requirements_that_bind_give_the_maximum_at_their_corner(bool areShares, bool isAlphaFirst)
    {
        const double MostAlpha = 0.085;
        Panel data = new FittedModel(["y"], new ZeroMean(1), new Garch(0.02, [0.2], [0.79])).Simulate(2000, 5);
        Fit corner = new Model(Mean.Zero(), Variance.Garch())
            .Fit(data, new() { Fixed = [new("alpha1", MostAlpha), new("beta1", Math.Pow(0.5, 0.1) - MostAlpha)] });

        Fit fit = Fitted(data, f => Garch(f, areShares ? Domain.Share : Domain.NotNegative, (alpha, beta, _) =>
        {
            Term[] both = [alpha < MostAlpha, Math.Log(0.5) / Log(alpha + beta) < 10];
            Array.ForEach(isAlphaFirst ? both : [both[1], both[0]], f.Require);
        }));

        Assert.True(fit.Converged);
        Close.Within(corner.LogLikelihood, fit.LogLikelihood, 5e-3);
        Assert.Null(fit.Parameters[1].StandardError);
    }

    [Fact]
    public void A_requirement_that_binds_in_every_series_is_met_in_each()
    {
        var data = Panel.FromArray(new Scenario(5, 1, 1, 200, 0, false, default, 1).Shocks(5).ToArray());
        Mean leaning = Mean.PerSeries("mine", f =>
        {
            Term phi = f.Parameter("phi", Domain.Free, -0.6);
            f.Require(phi <= -0.5);
            return phi * f.Past();
        });

        Fit fit = new Model(leaning, Variance.Constant()).Fit(data);

        Assert.True(fit.Converged);
        Assert.All(fit.Parameters[..5], phi => Close.Within(-0.5, phi.Estimate, 1e-6));
    }

    [Fact]
    public void A_requirement_that_seems_to_be_the_domains_own_is_kept_too()
    {
        // The slack is 0 wherever α is, and negative only on a small island round the maximum.
        Fit free = new Model(Mean.Zero(), Variance.Garch()).Fit(Persistent);
        var (a, b) = (free.Parameters[1].Estimate, free.Parameters[2].Estimate);

        Fit fit = Fitted(Persistent, f => Garch(f, Domain.Share, (alpha, beta, _) =>
            f.Require(alpha * (Abs(alpha - a) + Abs(beta - b) - 0.002) >= 0)));

        Assert.True(Math.Abs(fit.Parameters[1].Estimate - a) + Math.Abs(fit.Parameters[2].Estimate - b) > 0.002 - 1e-8);
    }

    [Fact]
    public void A_bound_that_has_units_is_said_to_be_for_a_unit_variance()
    {
        Panel large = Panel.FromSeries([.. Persistent.Columns[0].Select(y => 100 * y)]);
        const string Words = "the condition that omega be below 0.5 depends on the units";

        Assert.Contains(Fitted(large, Bounded).Warnings, warning => warning.Contains(Words));
        Assert.DoesNotContain(Fitted(Persistent, Bounded).Warnings, warning => warning.Contains("units"));

        static Term Bounded(CovarianceFormula f) => Garch(f, Domain.Share, (_, _, omega) => f.Require(omega < 0.5));
    }

    private static Term Garch(CovarianceFormula f, Domain domain, Action<Term, Term, Term> require)
    {
        Term omega = f.Parameter("omega", Domain.Positive, 0.1, Core.Units.Variance);
        Term alpha = f.Parameter("alpha", domain, 0.08), beta = f.Parameter("beta", domain, 0.8);
        require(alpha, beta, omega);
        return omega + alpha * f.Lag(f.Shock * f.Shock) + beta * f.Lag(f.Covariance);
    }
}
