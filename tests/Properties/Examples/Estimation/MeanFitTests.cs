namespace Mgarch.Properties.Examples;

public sealed class MeanFitTests
{
    [Fact]
    public void Iterated_sur_reaches_the_maximum_likelihood()
    {
        var model = new Model(Mean.Gstar(Weights.Uniform()), Variance.Constant());
        Panel data = new Scenario(3, 1, 1, 60, 0, false, default, Seed: 4).Data();
        Fit joint = model.Fit(data, new() { Method = Method.Joint });

        Assert.Equal(joint.LogLikelihood, model.Fit(data, new() { Method = Method.Gls, Iterate = true }).LogLikelihood, Close.Maximum);
        Assert.True(model.Fit(data, new() { Method = Method.Gls }).LogLikelihood < joint.LogLikelihood - Close.Maximum);
    }

    [Fact]
    public void Every_mean_combines_with_every_form_and_method()
    {
        var s = new Scenario(2, 1, 1, 60, 0, false, default, Seed: 9);
        Panel plain = s.Data(), withRegressor = s.Data(regressor: true);
        foreach (var (m, mean) in Models.Means(s).Index())
            foreach (var (k, kind) in VarianceKind.All.Index())
                foreach (Method method in Enum.GetValues<Method>())
                {
                    // Any two of the mean, the form and the method meet both distributions, with and without a
                    // regressor.
                    int turn = m + k + (int)method;
                    bool hasRegressor = turn / 2 % 2 == 1;
                    var model = new Model(
                        hasRegressor ? mean.WithRegressors("x") : mean,
                        kind.Create(),
                        turn % 2 == 1 ? Distribution.StudentT : Distribution.Normal);
                    Combines(model, kind, hasRegressor ? withRegressor : plain, method);
                }

        static void Combines(Model model, VarianceKind kind, Panel data, Method method)
        {
            MeanForm mean = model.Template(data).Template.Mean;
            string refusal =
                method == Method.Gls
                    && (mean is ZeroMean || mean.MovingAverage.Count > 0) ? "gls needs a mean with coefficients"
                : method == Method.Composite && kind.Name is not ("dcc" or "cdcc" or "adcc" or "vcc") ? "composite is for DCC"
                : null;
            bool fitted =
                model.TryFit(data, out Fit fit, out Error error, new() { Method = method, Starts = 1, Threads = 1 });

            Assert.True(
                fitted == refusal is null, $"{mean.Description}, {kind}, {method}: {error?.Message ?? "not refused"}");
            if (!fitted)
            {
                Assert.StartsWith(refusal, error.Message);
                return;
            }
            // Two series make one pair, so a composite likelihood is the full one too.
            Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix())
                .Sum(), fit.LogLikelihood, what: $"ℓ of {fit.Form.Description}");
            Explained.MissingErrors(fit);
        }
    }

    [Fact]
    public void Collinear_regressors_are_named()
    {
        Matrix x = new Scenario(3, 1, 1, 50, 0, false, default, Seed: 4).Shocks(3);
        var data = Panel.FromArray(Matrix.Create(50, 4, (t, i) => i < 3 ? x[t, i] : 7 - 2 * x[t, 2]).ToArray(), "y", "a", "b", "c");

        Assert.False(new Model(Mean.Constant().WithRegressors("a", "b", "c"), Variance.Garch()).TryFit(data, out _, out Error error));
        Assert.Equal(new Error.Collinear(["the regressor of mu[y]", "the regressor of delta[y,b]", "the regressor of delta[y,c]"]), error);
    }

    /// <summary>
    /// The experiment that the research report on wind and waves proposes: GSTAR(1;1) with CCC-ARCH(1) errors at three locations.
    /// </summary>
    [Fact]
    public void Gls_recovers_a_gstar_arch_model_and_varies_less_than_least_squares()
    {
        const int Replications = 150;
        FittedModel truth = Model.Load(Path.Combine(AppContext.BaseDirectory, "samples", "gstar-arch.json"));
        var model = new Model(Mean.Gstar(Weights.Uniform(), centre: false), Variance.Ccc(Variance.Garch(arch: 1, garch: 0)));
        Panel[] samples = Arrays.Generate(Replications, seed => truth.Simulate(1000, seed));
        Fit[] gls = Array.ConvertAll(samples, data => model.Fit(data));
        Fit[] leastSquares = Array.ConvertAll(samples, data => model.Fit(data, new() { Method = Method.TwoStep }));

        foreach (var (k, parameter) in truth.Mean.Parameters.Concat(truth.Covariance.Parameters).Index())
        {
            double Spread(Fit[] fits) => Math.Sqrt(fits.Average(fit => Math.Pow(fit.Parameters[k].Estimate - parameter.Value, 2)));
            Assert.Equal(parameter.Value, gls.Average(fit => fit.Parameters[k].Estimate), 4 * Spread(gls) / Math.Sqrt(Replications));
            if (k < truth.Mean.Parameters.Count)
                Assert.True(Spread(gls) < Spread(leastSquares), $"GLS varies more for {gls[0].Parameters[k].Name}");
        }
    }
}
