namespace Mgarch.Properties;

public class TrackingFitLaws
{
    internal static readonly Drifting Truth = new(C: 0.2, Delta: 0.8, Phi: 0.9, Q: 0.04, Omega: 0.05, Alpha: 0.15, Beta: 0.75);

    [Law(10)]
    public void The_scalar_recursion_equals_the_general_filter(Scenario scenario)
    {
        var (y, x, _) = Truth.Simulate(200 + scenario.Rows, scenario.Seed);

        Tracking fit = Tracking.Fit(y, x);

        FilterPath general = Drifting.Of(fit).Filter(y, x);
        Close.Numbers(general.LogLikelihood, fit.LogLikelihood);
        Assert.True(fit.LogLikelihood >= Truth.Filter(y, x).LogLikelihood);
        Assert.All(general.Steps, (step, t) =>
        {
            Close.Numbers(step.State.Mean[0], fit.Path[t].Coefficient);
            Close.Numbers(step.State.Covariance[0, 0], fit.Path[t].FilterVariance);
            Close.Numbers(step.Innovation[0], fit.Path[t].Innovation);
            Close.Numbers(step.InnovationCovariance[0, 0], fit.Path[t].InnovationVariance);
            Close.Numbers(Math.Pow(step.Coefficients.Observed.B2[0, 0], 2), fit.Path[t].NoiseVariance);
        });
    }

    [Law(10)]
    public void The_units_do_not_matter(Scenario scenario)
    {
        var (y, x, _) = Truth.Simulate(600, scenario.Seed);
        double a = scenario.Units(2)[0], b = -scenario.Units(2)[1];
        double[] units = [a, a / b, 1, a * a / (b * b), a * a, 1, 1];

        Tracking plain = Tracking.Fit(y, x), scaled = Tracking.Fit([.. y.Select(v => a * v)], [.. x.Select(v => b * v)]);

        Assert.Equal(plain.Warnings, scaled.Warnings);
        Assert.Equal(plain.LogLikelihood - y.Length * Math.Log(a), scaled.LogLikelihood, Close.Maximum);
        Assert.All(plain.Parameters, (p, k) => AssertSame(p, scaled.Parameters[k], units[k]));
        Assert.All(plain.Path, (point, t) => Assert.Equal(point.Upper, scaled.Path[t].Lower * b / a, Close.Estimate * point.StandardError));
    }

    [Law(10)]
    public void A_fixed_coefficient_is_regression_with_GARCH_errors(Scenario scenario)
    {
        var (y, x, _) = (Truth with { Q = 0 }).Simulate(200 + scenario.Rows, scenario.Seed);
        var kind = (StandardErrors)(scenario.Seed % 3);
        Fit regression = new Model(Mean.Constant().WithRegressors("x"), Variance.Garch())
            .Fit(new Panel(["y", "x"], [y, x]), new() { StandardErrors = kind });

        Tracking fit = Tracking.Fit(y, x, new() { Fixed = true, StandardErrors = kind }), drifting = Tracking.Fit(y, x);

        Close.Numbers(regression.LogLikelihood, fit.LogLikelihood);
        Assert.Equal(regression.Warnings, fit.Warnings);
        Assert.All(regression.Parameters, (p, k) => AssertSame(p, fit.Parameters[k], 1));
        Assert.All(regression.Covariances(), (h, t) => Close.Numbers(h[0, 0], fit.Path[t].NoiseVariance));
        Assert.All(fit.Path, point => Close.Numbers(fit["delta[y,x]"].StandardError.Value, point.StandardError));
        Assert.True(drifting.Converged);
        Assert.True(drifting.LogLikelihood >= fit.LogLikelihood - Close.Rounding);
    }

    private static void AssertSame(ParameterEstimate expected, ParameterEstimate actual, double unit)
    {
        Assert.Equal((expected.Name.Replace("mu[", "c["), expected.StandardError is null), (actual.Name, actual.StandardError is null));
        if (expected.StandardError is not { } error)
            return;
        Assert.Equal(expected.Estimate, actual.Estimate / unit, Close.Estimate * error);
        Assert.Equal(error, actual.StandardError.Value / Math.Abs(unit), Close.Estimate * error);
    }
}
