namespace Mgarch.Properties.Examples;

/// <summary>Standard errors where some estimate lies on a boundary, or the likelihood has kinks.</summary>
public sealed class InferenceBoundaryTests
{
    private static readonly FitOptions Quick = new() { Starts = 1, Threads = 1 };

    private static readonly Panel Clustered =
        new FittedModel(["a"], new ZeroMean(1), new Garch(0.3, [0.7], [])).Simulate(rows: 30, seed: 1);

    [Fact]
    public void A_coefficient_of_zero_is_taken_as_given() => Sandwiches.Check(
        new(Mean.Arma(0, 1), Variance.Gjr(), Distribution.StudentT), Data(1, seed: 1), Quick, "alpha1[a]");

    [Fact]
    public void A_coefficient_that_is_not_identified_is_taken_as_given() => Sandwiches.Check(
        new(Mean.Constant(), Variance.Dcc()), Data(2, seed: 1), Quick, "a1", "b1");

    [Fact]
    public void Degrees_of_freedom_at_their_limit_are_taken_as_given()
    {
        var random = new RandomSource(1);
        var uniform = Panel.FromSeries(Arrays.Generate(200, _ => Math.Pow(random.Uniform(), 1.5)));

        Sandwiches.Check(new(Mean.Constant(), Variance.Constant(), Distribution.StudentT), uniform, Quick, "nu");
    }

    [Fact]
    public void A_persistence_at_its_limit_is_ignored_where_the_likelihood_curves_down_across_it()
    {
        var model = new Model(Mean.Zero(), Variance.Garch());
        Panel data = Data(1, seed: 3, rows: 60);

        Assert.Equal(1, model.Fit(data, Quick).Persistence, 2e-6);
        Sandwiches.Check(model, data, Quick);
    }

    [Fact]
    public void So_is_the_limit_of_invertibility()
    {
        Fit fit = new Model(Mean.Zero(), Variance.Egarch()).Fit(Data(1, seed: 33, rows: 60), Quick with
        {
            StandardErrors = StandardErrors.Opg,
        });

        Assert.Contains(fit.Warnings, warning => warning.Contains("must be invertible"));
        Sandwiches.Compare(new(fit), fit);
    }

    /// <summary>
    /// In the second sample it curves up even inside the region, and only the barrier holds the maximum.
    /// </summary>
    [Theory]
    [InlineData(147)]
    [InlineData(45)]
    public void Where_the_likelihood_curves_up_across_that_limit_there_are_still_errors(int seed)
    {
        Fit fit = new Model(Mean.Zero(), Variance.Egarch()).Fit(Data(1, seed, rows: 60), Quick);

        Assert.False(new Textbook(fit).Stack.CurvesDown);
        Assert.True(fit.Converged);
        Assert.All(fit.Parameters, p => Assert.True(p.StandardError > 0));
    }

    /// <summary>On the boundary det A = 0, so its gradient (a22, −2 a21, a11) has no variance.</summary>
    [Fact]
    public void Where_it_curves_up_across_a_matrixs_boundary_the_errors_lie_along_it()
    {
        Fit fit = new Model(Mean.Zero(), Variance.DiagonalVech(1, 0)).Fit(Data(2, seed: 1, rows: 40), Quick);
        Matrix a = ((DiagonalVech)fit.Form.Covariance).A[0], covariance = fit.Model.ParameterCovariance.Matrix;
        Matrix gradient = Matrix.FromRows([0, 0, 0, a[1, 1], -2 * a[1, 0], a[0, 0]]);

        Assert.False(new Textbook(fit).Stack.CurvesDown);
        Assert.All(fit.Parameters, p => Assert.True(p.StandardError > 1e-3));
        Assert.Equal(0, (gradient * covariance * gradient.Transpose())[0, 0], 1e-9);
    }

    /// <summary>
    /// A maximum in the mean often lies on a kink, where the curvature is infinite. Under a correct model the
    /// information that the Hessian should show is the outer product of the scores.
    /// </summary>
    [Fact]
    public void The_kinks_of_EGARCH_do_not_upset_the_error_of_its_mean()
    {
        var truth = new FittedModel(["a"], new ConstantMean([0.1]), new Egarch(0, [0.5], [-0.1], [0.8]));
        var model = new Model(Mean.Constant(), Variance.Egarch());
        for (int seed = 0; seed < 6; seed++)
        {
            Panel data = truth.Simulate(600, seed);
            double Error(StandardErrors kind) =>
                model.Fit(data, Quick with { StandardErrors = kind })["mu[a]"].StandardError.Value;
            Assert.InRange(Error(StandardErrors.Hessian) / Error(StandardErrors.Opg), 0.8, 1.25);
        }
    }

    /// <summary>The wide differences that kinks call for would be far from the derivative on so few dates.</summary>
    [Fact]
    public void A_form_without_kinks_has_the_exact_curvature_in_its_mean() =>
        Sandwiches.Check(new(Mean.Constant(), Variance.Garch(1, 0)), Clustered, Quick);

    private static Panel Data(int series, int seed, int rows = 250) =>
        Sandwiches.Sample(series, seed, rows).WithoutRegressor();
}
