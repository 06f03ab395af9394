using MathNet.Numerics;
using static Mgarch.Core.Terms;

namespace Mgarch.Properties.Examples;

/// <summary>Persistence, stationarity and each parameter's z, under the model's own errors.</summary>
public sealed class OwnErrorsFitTests
{
    private const string SkewedT = """{"kind": "skew-t", "skew": 0.7, "nu": 6}""";

    [Theory]
    [InlineData(5, 1.3)]
    [InlineData(3.5, 0.7)]
    [InlineData(8, 3)]
    public void Aparchs_persistence_has_the_absolute_moment_of_the_t(double nu, double power)
    {
        Audit audit = Aparch(0.1, 0.85, power, nu).Audit();

        double expected = 0.1 * Kappa(0.4, power, nu) + 0.85;
        Close.Numbers(expected, audit.Persistence.Value, 1e-7);
        Assert.Equal(expected < 1, audit.HalfLife is not null);
    }

    [Fact]
    public void Stationarity_is_judged_under_the_models_own_errors()
    {
        FittedModel stationary = Aparch(0.1, 0.925, power: 1, nu: 4), withoutMoment = Aparch(0.001, 0.5, power: 4, nu: 3.5);

        Assert.False(stationary.Covariance.IsStationary);
        Assert.True(stationary.Audit().IsStationary);
        Assert.DoesNotContain(stationary.Audit().Findings, finding => finding.Code == "variance-not-stationary");
        Assert.True(withoutMoment.Covariance.IsStationary);
        Assert.False(withoutMoment.Audit().IsStationary);
    }

    [Fact]
    public void Gjr_counts_the_share_of_the_variance_that_skewed_errors_put_into_falls()
    {
        FittedModel model = OneSeries("""{"kind": "gjr", "omega": 0.05, "alpha": [0.02], "gamma": [0.2], "beta": [0.8]}""", SkewedT);

        Audit audit = model.Audit();

        double persistence = 0.82 + 0.2 * ShareOfFalls(0.7, 6);
        Close.Within(persistence, audit.Persistence.Value, 1e-5);
        Close.Numbers(0.05 / (1 - persistence), audit.UnconditionalCovariance[0, 0], Close.Estimate);
        Close.Numbers(0.05 / (1 - persistence), model.Forecast(1).Steps[0].ConditionalCovariance[0, 0], Close.Estimate);

        // The response fades by the persistence, which is 0.02 above the symmetric errors' 0.92.
        var response = model.VolatilityImpulseResponse([-2], horizon: 6);
        Close.Within(persistence, Math.Pow(response[5][0, 0] / response[0][0, 0], 0.2), 0.005);
    }

    /// <summary>E h_{t+k} = ω + p E h_{t+k−1}, for that persistence p.</summary>
    [Fact]
    public void Gjrs_forecast_under_skewed_errors_is_exact()
    {
        FittedModel model = OneSeries("""{"kind": "gjr", "omega": 0.05, "alpha": [0.02], "gamma": [0.2], "beta": [0.8]}""", SkewedT);

        Forecast forecast = model.Run(model.Simulate(50, seed: 1)).Forecast(30);

        double persistence = 0.82 + 0.2 * ShareOfFalls(0.7, 6);
        var variances = forecast.Steps.Map(step => step.ConditionalCovariance[0, 0]);
        Assert.All(variances.Zip(variances.Skip(1)), pair => Close.Within(0.05 + persistence * pair.First, pair.Second, 1e-5));
        Assert.Empty(forecast.Warnings);
    }

    /// <summary>The second series' error is 0.8 z₁ + 0.6 z₂, of which only z₁ is skewed.</summary>
    [Fact]
    public void A_margin_has_the_skew_that_the_correlation_passes_to_it()
    {
        const string Gjr = """{"kind": "gjr", "omega": 0.05, "alpha": [0], "gamma": [GAMMA], "beta": [0.5]}""";
        FittedModel model = Model.Parse($$"""
            {"format": 1, "series": ["a", "b"], "mean": {"kind": "zero"}, "distribution": {"kind": "skew-t", "skew": [0.5, 1], "nu": 30},
             "variance": {"kind": "ccc", "R": [[1, 0.8], [0.8, 1]],
                          "margins": [{{Gjr.Replace("GAMMA", "0.1")}}, {{Gjr.Replace("GAMMA", "0.5")}}]}
            }
            """);
        var errors =
            new FittedModel(["a", "b"], model.Mean, new ConstantCovariance(Matrix.FromRows([1, 0.8], [0.8, 1])), model.Distribution);

        double share = errors.Simulate(60_000, seed: 1)["b"].Average(z => z < 0 ? z * z : 0);

        Assert.InRange(share, 0.53, 0.6);
        Close.Within(0.5 + 0.5 * share, model.Audit().Persistence.Value, 0.006);
    }

    /// <summary>σ_t = ω + α|ε| + βσ fades by α E|z| + β, and E|z| is ¾ for a t with 6 degrees of freedom.</summary>
    [Fact]
    public void An_outside_formula_fades_under_the_fitted_errors_too()
    {
        Variance absolute = Variance.FromFormula("absolute GARCH", f =>
        {
            Term omega = f.Parameter("omega", Domain.Positive, 0.05, Mgarch.Core.Units.Series);
            Term alpha = f.Parameter("alpha", Domain.Share, 0.1), beta = f.Parameter("beta", Domain.Share, 0.8);
            Term sigma = omega + alpha * f.Lag(Abs(f.Shock)) + beta * f.Lag(Sqrt(f.Covariance));
            return sigma * sigma;
        });
        Panel data = Aparch(0.1, 0.85, power: 1, nu: 6).Simulate(800, seed: 1);

        Fit fit = new Model(Mean.Zero(), absolute, Distribution.StudentT).Fit(data, new() { Fixed = [new("nu", 6)] });

        Close.Numbers(0.75 * fit["alpha[a]"].Estimate + fit["beta[a]"].Estimate, fit.Persistence, 1e-6);
    }

    [Fact]
    public void A_fit_may_pass_the_normals_limit_and_stops_at_its_own()
    {
        var model = new Model(Mean.Zero(), Variance.Aparch(), Distribution.StudentT);
        double Own(ParameterValues p) => p["alpha1[a]"] * Kappa(p["gamma1[a]"], p["power[a]"], p["nu"]) + p["beta1[a]"];
        Panel inside = Aparch(0.3, 0.785, power: 1, nu: 3.2).Simulate(3000, seed: 1);
        Panel calm = Aparch(0.1, 0.85, power: 1.5, nu: 6).Simulate(600, seed: 1);
        Panel growing = calm with { Columns = [calm.Columns[0].Map((e, t) => e * Math.Exp(t / 100.0))] };

        Fit free = model.Fit(inside), held = model.Fit(growing);

        Assert.True(free.Converged && held.Converged && free.Form.Covariance.Persistence > 1 && free.Warnings.Count == 0);
        Close.Within(model.Fit(inside, new() { Unconstrained = true }).LogLikelihood, free.LogLikelihood, Close.MaximumAtKinks);
        ParameterEstimate expected = free.Derive("persistence", Own);
        Close.Numbers(expected.Estimate, free.Persistences[0].Persistence, 1e-7);
        Close.Numbers(expected.StandardError.Value, free.Persistences[0].StandardError.Value, Close.Estimate);
        Close.Within(1 - 1e-6, held.Derive("persistence", Own).Estimate, 1e-6);
    }

    [Fact]
    public void Each_z_is_measured_from_its_parameters_neutral_value_and_the_table_says_which()
    {
        Fit fit = new Model(Mean.Constant(), Variance.Aparch(), Distribution.SkewT).Fit(Aparch(0.1, 0.85, 1.5, 6).Simulate(1000, seed: 2));

        foreach (var (name, hypothesis) in new[] { ("skew[a]", "skew[a] = 1"), ("power[a]", "power[a] = 2"), ("mu[a]", "mu[a] = 0") })
            Close.Numbers(fit.Test(hypothesis).PValue.Value, fit[name].PValue.Value, Close.Difference);
        Close.Numbers(fit.Test("normal errors", p => 1 / p["nu"]).PValue.Value, fit["nu"].PValue.Value, Close.Estimate);
        Assert.All([fit.Summary(), fit.Tables()[0].ToMarkdown(), fit.ToHtml()],
            text => Assert.Matches(@"skew\s+is\s+tested\s+against\s+1", text));
    }

    [Fact]
    public void A_shape_that_cannot_be_zero_is_not_tested_against_zero()
    {
        Fit fit =
            new Model(Mean.Zero(), Variance.Garch(), OutsideForm.Ged.Distribution).Fit(Aparch(0.1, 0.85, 2, 8).Simulate(500, seed: 1));

        ParameterEstimate shape = fit.Parameters[^1];
        Assert.True(shape is { StandardError: > 0, Neutral: null, PValue: null });
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(Method.Joint, false)]
    public void A_stepwise_likelihood_is_said_to_be_no_maximum(Method? method, bool isSaid)
    {
        var form = new ConditionalCorrelation([new Garch(0.1, [0.1], [0.8]), new Garch(0.1, [0.1], [0.8])], new Ccc(Matrix.Identity(2)));
        Panel data = new FittedModel(["a", "b"], new ZeroMean(2), form).Simulate(300, seed: 1);

        Fit fit = new Model(Mean.Zero(), Variance.Dcc()).Fit(data, new() { Method = method });

        Assert.All([fit.Summary(), fit.Tables()[2].ToMarkdown(), fit.ToHtml()],
            text => Assert.Equal(isSaid, text.ReplaceLineEndings(" ").Contains("the CCC inside")));
    }

    /// <summary>E(|z| − γz)^δ for a t of unit variance, whose E|z|^δ is (ν − 2)^(δ/2) Γ((δ + 1)/2) Γ((ν − δ)/2) / (√π Γ(ν/2)).</summary>
    private static double Kappa(double gamma, double power, double nu) =>
        (Math.Pow(1 + gamma, power) + Math.Pow(1 - gamma, power)) / 2 * Math.Pow(nu - 2, power / 2)
        * SpecialFunctions.Gamma((power + 1) / 2) * SpecialFunctions.Gamma((nu - power) / 2)
        / (Math.Sqrt(Math.PI) * SpecialFunctions.Gamma(nu / 2));

    /// <summary>E min(x − m, 0)² / var x for Fernández and Steel's stretched t, by Simpson's rule.</summary>
    private static double ShareOfFalls(double skew, double nu)
    {
        double Density(double x) =>
            MathNet.Numerics.Distributions.StudentT.PDF(0, 1, nu, x < 0 ? x * skew : x / skew) * 2 / (skew + 1 / skew);
        double Mean(Func<double, double> f) =>
            MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(x => f(x) * Density(x), -300, 300, 60_000);
        double mean = Mean(x => x);
        return Mean(x => x < mean ? (x - mean) * (x - mean) : 0) / Mean(x => (x - mean) * (x - mean));
    }

    private static FittedModel Aparch(double alpha, double beta, double power, double nu) => OneSeries(
        FormattableString.Invariant(
            $$"""{"kind": "aparch", "omega": 0.03, "alpha": [{{alpha}}], "gamma": [0.4], "beta": [{{beta}}], "power": {{power}} }"""),
        FormattableString.Invariant($$"""{"kind": "t", "nu": {{nu}} }"""));

    private static FittedModel OneSeries(string variance, string errors) =>
        Model.Parse(
            $$"""{"format": 1, "series": ["a"], "mean": {"kind": "zero"}, "variance": {{variance}}, "distribution": {{errors}} }""");
}
