using Mgarch.Core;
using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>The errors of specs/errata.md that concern the covariance forms: each formula as printed, beside the right one.</summary>
public class GarchErrata
{
    [Fact]
    public void The_printed_density_and_likelihood_misplace_the_determinant()
    {
        const double H11 = 5, H21 = 2, H22 = 4, Det = 16, Mesh = 0.25;
        static double Distance(double x, double y) => (H22 * x * x - 2 * H21 * x * y + H11 * y * y) / Det;
        static double Printed(double x, double y) => Math.Exp(-Distance(x, y) / 2) / Math.Sqrt(Square(2 * Math.PI) * Math.Sqrt(Det));
        var h = Matrix.FromRows([H11, H21], [H21, H22]);
        double[] grid = [.. Enumerable.Range(-80, 161).Select(k => k * Mesh)];
        double Mass(Func<double, double, double> density) => grid.Sum(x => grid.Sum(y => density(x, y))) * Mesh * Mesh;

        // Equation (16) integrates to the fourth root of det H.
        Assert.Equal(2, Mass(Printed), 1e-9);
        Assert.Equal(1, Mass((x, y) => Math.Exp(Distribution.Normal.LogDensity([x, y], h))), 1e-9);

        double[][] rows = [.. Enumerable.Range(0, 40).Select(t => new[] { 3 * Math.Sin(t), 2 * Math.Cos(3 * t) })];
        double Likelihood(double term) => -rows.Sum(y => 2 * Math.Log(2 * Math.PI) + term + Distance(y[0], y[1])) / 2;
        var model = new FittedModel(["x", "y"], new ZeroMean(2), new ConstantCovariance(h));
        double actual = model.Audit(Data(model, rows)).Likelihood.LogLikelihood;

        AssertClose(Likelihood(Math.Log(Det)), actual);
        Assert.Equal(-264.548, Likelihood(Det) - actual, 1e-3);
    }

    [Fact]
    public void The_printed_BEKK_expansion_is_not_the_matrix_product()
    {
        const double C11 = 0.5, C21 = 0.2, C22 = 0.4, E1 = 2, E2 = -1, H11 = 3, H21 = 1, H22 = 2;
        const double A11 = 0.3, A12 = 0.1, A21 = -0.2, A22 = 0.4, B11 = 0.8, B12 = 0.1, B21 = -0.05, B22 = 0.7;
        const double Shared = C11 * C21 + (A11 * A22 + A12 * A21) * E1 * E2 + A12 * A22 * E2 * E2
            + B11 * B21 * H11 + (B11 * B22 + B12 * B21) * H21;
        var (u, v) = (A11 * E1 + A12 * E2, A21 * E1 + A22 * E2);
        double[] printed =
        [
            C11 * C11 + u * u + Square(B11 * H11 + B12 * H22),
            Shared + A11 * A21 * E1 + B21 * B22 * H22,
            C21 * C21 * C22 * C22 + v * v + Square(B21 * H21 + B22 * H22),
        ];
        var right = (
            C11 * C11 + u * u + B11 * B11 * H11 + 2 * B11 * B12 * H21 + B12 * B12 * H22,
            Shared + A11 * A21 * E1 * E1 + B12 * B22 * H22,
            C21 * C21 + C22 * C22 + v * v + B21 * B21 * H11 + 2 * B21 * B22 * H21 + B22 * B22 * H22);
        var (c, h) = (Matrix.FromRows([C11, 0], [C21, C22]), Matrix.FromRows([H11, H21], [H21, H22]));
        var (a, b) = (Matrix.FromRows([A11, A12], [A21, A22]), Matrix.FromRows([B11, B12], [B21, B22]));

        Matrix actual = new Bekk(c, [a], [b]).Step(new([new(h, [E1, E2])]));

        AssertVech(right, actual);
        Assert.All(Vech.Of(actual), (entry, k) => Assert.NotEqual(printed[k], entry, 0.05));

        // Without its transposes, equation (11) is not even symmetric.
        Matrix untransposed = c * c.Transpose() + a * Matrix.Outer([E1, E2]) * a + b * h * b;
        Assert.NotEqual(untransposed[0, 1], untransposed[1, 0], 0.05);
    }

    [Fact]
    public void The_printed_VECH_count_is_that_of_the_diagonal_form()
    {
        const int M = 3, P = 1, Q = 1, Printed = M + (P + Q) * M, Right = M + (P + Q) * M * M;
        var diagonal = (DiagonalVech)Samples.Published("chili-onion").Covariance;

        Assert.Equal((Printed, Right), (Count(diagonal), Count(diagonal.ToVech())));

        static int? Count(CovarianceForm form) => new FittedModel(["x", "y"], new ZeroMean(2), form).Audit().VarianceParameters;
    }

    [Fact]
    public void The_printed_CCC_count_leaves_out_the_correlation()
    {
        string[] printed = ["omega[DAX]", "alpha1[DAX]", "beta1[DAX]", "omega[SMI]", "alpha1[SMI]", "beta1[SMI]"];

        var fit = new Model(Mean.Zero(), Variance.Ccc()).Fit(Samples.Indices.Select("DAX", "SMI"));

        Assert.Equal([.. printed, "rho[SMI,DAX]"], fit.Parameters.Select(parameter => parameter.Name));
        Assert.Equal(7, fit.Model.Audit().VarianceParameters);
    }

    [Fact]
    public void Conditions_9_are_not_sufficient()
    {
        var model = Samples.Published("erratum-5");
        var audit = model.Audit();

        Matrix h = After(model, [10, 10], [0, 0])[^1];

        Assert.True(((DiagonalVech)model.Covariance).MeetsConditions9());
        Assert.False(model.Covariance.GuaranteesPositiveDefiniteness);
        AssertVech((7.125, 8.5, 7.125), h);
        Assert.True(Determinant(h) < 0);
        Assert.Equal((true, Verdict.Refuted), (audit.IsStationary, audit.PositiveDefinite.Verdict));
    }

    [Fact]
    public void Conditions_6_are_not_sufficient()
    {
        var model = Samples.Published("erratum-6");

        Matrix h = After(model, [3, 3])[^1];

        Assert.True(((FullVech)model.Covariance).MeetsConditions6());
        Assert.False(model.Covariance.GuaranteesPositiveDefiniteness);
        AssertVech((1, 2.7, 1), h);
        Assert.True(Determinant(h) < 0);
        Assert.Equal(Verdict.Refuted, model.Audit().PositiveDefinite.Verdict);
    }

    [Fact]
    public void Conditions_6_are_not_necessary()
    {
        var model = Samples.Published("erratum-7");
        var form = (FullVech)model.Covariance;
        double[][] shocks = [[3, 3], [40, -7], [-0.5, 100]];

        Assert.Equal(-0.0019, form.A[0][0, 0] * form.A[0][2, 2] - Square(form.A[0][1, 1]), 1e-15);
        Assert.False(form.MeetsConditions6());
        Assert.True(form.GuaranteesPositiveDefiniteness);
        Assert.Equal(Verdict.Guaranteed, model.Audit().PositiveDefinite.Verdict);

        // H is the identity plus an outer product, so no shock can make it indefinite.
        Assert.All(After(model, shocks), (h, t) =>
        {
            var (u, v) = (0.3 * shocks[t][0] + 0.1 * shocks[t][1], 0.1 * shocks[t][0] + 0.3 * shocks[t][1]);
            AssertVech((1 + u * u, u * v, 1 + v * v), h);
        });
    }

    [Fact]
    public void Round_and_equal_estimates_raise_a_suspicion()
    {
        var paper = Samples.Published("chili-onion");
        var estimated = new Model(Mean.Constant(), Variance.DiagonalVech()).Fit(paper.Simulate(rows: 1000, seed: 1));

        string message = Assert.Single(paper.Audit().Findings, finding => finding.Code == "round-estimates").Message;

        Assert.All(["exactly 0.1", "exactly 0.81", "only a suspicion"], words => Assert.Contains(words, message));

        // Even where the printed values are the truth, an optimiser that has moved does not give them back.
        Assert.True(estimated.Converged);
        Assert.DoesNotContain(estimated.Parameters, parameter => Math.Round(parameter.Estimate, 4) is 0.1 or 0.81);
        Assert.DoesNotContain(estimated.Model.Audit().Findings, finding => finding.Code == "round-estimates");
    }

    [Fact]
    public void The_printed_DCC_term_loses_the_sign_and_depends_on_the_units()
    {
        const double A = 0.01786, B = 0.97174, QBar = 0.580769, E1 = 0.04, E2 = -0.04;
        var (h1, h2) = (2e-5 / (1 - 0.09367 - 0.849), 2e-5 / (1 - 0.08008 - 0.86491));
        var (next1, next2) = (2e-5 + 0.09367 * E1 * E1 + 0.849 * h1, 2e-5 + 0.08008 * E2 * E2 + 0.86491 * h2);
        double Printed(double unit) =>
            Square(unit * E1) / Math.Sqrt(unit * unit * next1) * Square(unit * E2) / Math.Sqrt(unit * unit * next2);
        var (z1, z2) = (E1 / Math.Sqrt(h1), E2 / Math.Sqrt(h2));
        static double Q(double target, double term) => (1 - A - B) * target + A * term + B * target;
        double right = Q(QBar, z1 * z2) / Math.Sqrt(Q(1, z1 * z1) * Q(1, z2 * z2));
        var thesis = Samples.Published("three-banks");
        var inPercent = new FittedModel(thesis.Series, thesis.Mean, thesis.Covariance.Rescale([100, 100, 100]));

        Assert.True(z1 * z2 < 0 && Printed(1) > 0);
        AssertClose(1e4 * Printed(1), Printed(100));
        Assert.All([After(thesis, [E1, E2, 0])[0], After(inPercent, [100 * E1, 100 * E2, 0])[0]], h =>
            AssertClose(right, h[1, 0] / Math.Sqrt(h[0, 0] * h[1, 1])));
    }
}
