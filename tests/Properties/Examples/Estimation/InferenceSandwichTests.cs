namespace Mgarch.Properties.Examples;

/// <summary>Every estimator's robust, Hessian and OPG errors, against <see cref="Textbook"/>.</summary>
public sealed class InferenceSandwichTests
{
    private static readonly Distribution T = Distribution.StudentT;
    private static readonly Mean Gstar = Mean.Gstar(Weights.Uniform()), Star = Mean.Star(Weights.Uniform());
    private static readonly Variance Arch = Variance.Garch(1, 0);
    private static readonly FitOptions Joint = new() { Method = Method.Joint },
        Steps = new() { Method = Method.TwoStep };
    private static readonly FitOptions Gls = new() { Method = Method.Gls }, Iterated = Gls with { Iterate = true };
    private static readonly FitOptions Pairs = new() { Method = Method.Composite };

    private static readonly Dictionary<string, (Model Model, int Series, FitOptions Options)> Estimators = new()
    {
        ["joint GARCH"] = (new(Mean.Constant(), Variance.Garch()), 1, Joint),
        ["joint ARMA-GJR, t"] = (new(Mean.Arma(0, 1), Variance.Gjr(), T), 1, Joint with { StartUp = StartUp.First }),
        ["joint EGARCH"] = (new(Mean.Zero(), Variance.Egarch()), 1, Joint),
        ["joint BEKK"] = (new(Mean.Zero(), Variance.Bekk(1, 0)), 2, Joint),
        ["joint STAR-CCC"] = (new(Star, Variance.Ccc(Arch)), 2, Joint),
        ["joint DCC"] = (new(Mean.Zero(), Variance.Dcc(Arch)), 2, Joint),
        ["joint, unconstrained"] =
            (new(Mean.Zero(), Variance.DiagonalVech(1, 0)), 2, Joint with { Unconstrained = true }),
        ["least squares"] = (new(Mean.Var().WithRegressors("x"), Variance.Constant()), 2, Steps),
        ["least squares of STAR"] = (new(Star.WithRegressors("x"), Variance.Constant()), 3, Steps),
        ["least squares, t"] = (new(Mean.Constant(), Variance.Constant(), T), 2, Steps),
        ["least squares, then GARCH"] = (new(Mean.Var(), Variance.Garch()), 1, Steps),
        ["least squares, then BEKK"] = (new(Mean.Constant(), Variance.ScalarBekk()), 2, Steps),
        ["least squares, then CCC"] = (new(Mean.Var(), Variance.Ccc(Arch)), 2, Steps),
        ["least squares, then DCC"] = (new(Star, Variance.Dcc(Arch)), 2, Steps),
        ["moving average"] = (new(Mean.Arma(0, 1), Variance.Constant()), 2, Steps),
        ["moving average, then BEKK"] = (new(Mean.Arma(0, 1, intercept: false), Variance.ScalarBekk(1, 0)), 2, Steps),
        ["margins alone"] = (new(Mean.Arma(0, 1).WithRegressors("x"), Arch), 2, Steps),
        ["margins, then CCC"] = (new(Mean.Constant(), Variance.Ccc(Arch)), 3, Steps),
        ["margins, then CCC, t"] = (new(Mean.Constant(), Variance.Ccc(Arch), T), 2, Steps),
        ["margins, then DCC"] = (new(Mean.Constant(), Variance.Dcc()), 2, Steps),
        ["margins, then DCC, t"] = (new(Mean.Zero(), Variance.Dcc(Arch), T), 2, Steps),
        ["margins, then cDCC"] = (new(Mean.Zero(), Variance.CorrectedDcc(Arch)), 2, Steps),
        ["margins, then ADCC"] = (new(Mean.Zero(), Variance.AsymmetricDcc(Arch)), 2, Steps),
        ["no centres"] = (new(Mean.Gstar(Weights.Uniform(), centre: false), Variance.Ccc(Arch)), 2, Gls),
        ["SUR"] = (new(Gstar, Variance.Constant()), 3, Gls),
        ["GLS with CCC"] = (new(Gstar, Variance.Ccc(Arch)), 2, Gls),
        ["GLS with DCC"] = (new(Mean.Constant(), Variance.Dcc(Arch)), 2, Gls),
        ["GLS with BEKK, t"] = (new(Star, Variance.ScalarBekk(1, 0), T), 2, Gls),
        ["iterated GLS"] = (new(Gstar, Variance.Ccc(Arch)), 2, Iterated),
        ["composite DCC"] = (new(Mean.Zero(), Variance.Dcc(Arch)), 3, Pairs),
        ["composite DCC, t"] = (new(Mean.Zero(), Variance.Dcc(Arch), T), 3, Pairs),
    };

    public static TheoryData<string> Names => [.. Estimators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_covariance_of_the_estimates_is_the_stacked_sandwich(string name)
    {
        var (model, series, options) = Estimators[name];
        Panel data = Sandwiches.Sample(series, seed: 2);
        bool hasRegressor = model.Template(data).Template.Mean.Regressors.Count > 0;

        Sandwiches.Check(model, hasRegressor ? data : data.WithoutRegressor(), options);
    }

    [Fact]
    public void The_trackers_errors_are_the_sandwich_of_the_general_filter()
    {
        var (y, x, _) = new Drifting(0.2, 1.5, 0.8, 0.2, 0.1, 0.3, 0.5).Simulate(rows: 150, seed: 1);
        var data = new Panel(["y", "x"], [y, x]);
        var stack = new StackedEquations();
        int[] all = stack.Add(Drifting.Of(Tracking.Fit(data, "y", "x")).Values);
        stack.Add(new StackedEquations.Step(all, [], theta =>
            stack.Slopes(at => [.. Drifting.Of(at).Filter(y, x).Steps.Select(step => step.LogDensity)], theta, all)));

        foreach (StandardErrors kind in Enum.GetValues<StandardErrors>())
        {
            var expected = stack.Covariance(kind);
            Assert.All(Tracking.Fit(data, "y", "x", new() { StandardErrors = kind }).Parameters, (p, k) =>
                Close.Numbers(1, p.StandardError.Value / Math.Sqrt(expected[k, k]), Sandwiches.Tolerance, p.Name));
        }
    }

    /// <summary>
    /// With the same regressors in every equation GLS is least squares, with the covariance Σ ⊗ (X'X)⁻¹.
    /// </summary>
    [Fact]
    public void Gls_keeps_its_Hessian_errors_when_its_coefficients_outnumber_the_dates()
    {
        const int Series = 6, Dates = 30;
        Matrix y = new Scenario(Series, 1, 1, Dates + 1, 0, false, default, Seed: 3).Shocks(Series);
        var model = new Model(Mean.Var(), Variance.Constant());
        Fit fit = model.Fit(y.ToArray(), Iterated with { StandardErrors = StandardErrors.Hessian });
        Matrix x = Matrix.Create(Dates, 1 + Series, (t, k) => k == 0 ? 1 : y[t, k - 1]), e = fit.Residuals.ToMatrix();
        Matrix expected = (1.0 / Dates * e.Transpose() * e).Kronecker(Reference.Inverse(x.Transpose() * x));

        Close.Covariances(expected,
            Matrix.Create(expected.Rows, expected.Rows, (i, j) => fit.Model.ParameterCovariance.Matrix[i, j]));
    }

    /// <summary>
    /// E[∂ log h/∂μ] is not zero under EGARCH, so the error of the sample mean reaches ω. Without it, the standard
    /// error is a quarter too small.
    /// </summary>
    [Fact]
    public void The_error_of_a_space_time_means_centres_reaches_an_asymmetric_variance()
    {
        var margin = new Egarch(0, [0.15], [-0.12], [0.96]);
        var mean = new GstarMean([[[0.4, 0.3], [0.2, 0.2]]], [Expect.Pair(0, 1, 0)], [1, 2]);
        var form = new ConditionalCorrelation([margin, margin], new Uncorrelated(2));
        Panel data = new FittedModel(["a", "b"], mean, form).Simulate(3000, seed: 1);
        var known = new Panel(data.Names, data.Columns.Map((y, i) => y.Map(value => value - mean.Centre[i])));
        Fit centred = new Model(Gstar, Variance.Egarch()).Fit(data, Steps with { Starts = 1 });
        Fit given = new Model(Mean.Gstar(Weights.Uniform(), centre: false), Variance.Egarch())
            .Fit(known, Steps with { Starts = 1 });

        Assert.True(centred["omega[a]"].StandardError > 1.15 * given["omega[a]"].StandardError);
    }
}
