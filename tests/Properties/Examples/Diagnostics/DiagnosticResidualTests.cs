using MathNet.Numerics.LinearAlgebra;
using static Mgarch.Properties.DiagnosticSample;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Mgarch.Properties.Examples;

/// <summary>The distributions that the tests of a fit's residuals are referred to.</summary>
public sealed class DiagnosticResidualTests
{
    private const int Lags = 4;

    private static readonly Panel Pair = Data.Select("a", "b");
    private static readonly FitOptions Quick = new() { Starts = 1, Threads = 1, Method = Method.TwoStep };
    private static readonly Variance Ccc = Variance.Ccc(Variance.Garch(garch: 0));

    [Theory]
    [InlineData("var", "ccc")]
    [InlineData("var", "sbekk")]
    [InlineData("star", "constant")]
    [InlineData("constant", "sbekk")]
    public void The_portmanteau_is_referred_to_the_plain_weighted_sum_of_squares(string mean, string form)
    {
        Fit fit = new Model(
            mean switch { "var" => Mean.Var(1), "star" => Mean.Star(Weights.Uniform(), centre: false), _ => Mean.Constant() },
            form switch { "ccc" => Ccc, "sbekk" => Variance.ScalarBekk(garch: 0), _ => Variance.Constant() }).Fit(Pair, Quick);
        FitDiagnostics found = fit.Diagnose(Lags);

        AssertReferred(Plain(fit, [0, 1], correlationMoves: form == "sbekk"), found.Portmanteau);
        AssertReferred(Plain(fit, [1], correlationMoves: false), found.Series[1].LjungBox);
        Close.Numbers(Portmanteau.Test(DateRows.FromColumns(found.Residuals.ToMatrix()), Lags, 0).OrThrow().Statistic,
            found.Portmanteau.Statistic);
    }

    /// <summary>Each equation of this VAR has five coefficients, and there are four autocorrelations to test.</summary>
    [Fact]
    public void More_coefficients_than_lags_leave_every_weight_to_the_estimator()
    {
        Fit fit = new Model(Mean.Var(2), Ccc).Fit(Pair, Quick);
        AssertReferred(Plain(fit, [0], correlationMoves: false), fit.Diagnose(Lags).Series[0].LjungBox);
    }

    [Fact]
    public void The_reference_does_not_depend_on_the_kind_of_standard_error()
    {
        FitDiagnostics Under(StandardErrors kind) =>
            new Model(Mean.Var(1), Ccc).Fit(Pair, Quick with { StandardErrors = kind }).Diagnose(Lags);
        Assert.Equal(Under(StandardErrors.Robust).Portmanteau, Under(StandardErrors.Opg).Portmanteau);
    }

    [Fact]
    public void Least_squares_with_a_constant_variance_keeps_the_textbooks_degrees_of_freedom()
    {
        FitDiagnostics Of(Mean mean, Variance variance, Panel data) => new Model(mean, variance).Fit(data, Quick).Diagnose(Lags);
        FitDiagnostics var = Of(Mean.Var(1), Variance.Constant(), Data), arma = Of(Mean.Arma(1, 1), Variance.Constant(), Data.Select("a"));
        FitDiagnostics plain = Of(Mean.Constant(), Ccc, Pair), one = Of(Mean.Constant(), Variance.Garch(garch: 0), Data.Select("a"));
        TestResult[] tests = [var.Portmanteau, arma.Portmanteau, arma.Series[0].LjungBox, plain.Portmanteau, one.Portmanteau];

        Assert.Equal([27, 2, 2, 16, 4], tests.Select(test => test.DegreesOfFreedom));
        Assert.All(tests, test => Assert.Equal(1, test.Scale));
        Assert.NotEqual(1, var.Series[0].LjungBox.Scale);
        Assert.NotEqual(1, Of(Mean.Arma(1), Variance.Garch(garch: 0), Data.Select("a")).Series[0].LjungBox.Scale);
        Assert.Equal(Lags, var.ConstantCorrelation.DegreesOfFreedom);
        Assert.Equal(11, new Model(Mean.Var(1), Variance.Constant()).Fit(Data).Diagnose().Portmanteau.Lags);
    }

    [Fact]
    public void A_coefficients_slopes_are_the_derivatives_of_the_standardised_residuals()
    {
        var mean = new ArmaMean([0.1, 0.2], [[0.5, -0.2]], [[0.3, 0.4], [-0.2, 0.1]]);
        var values = mean.Parameters.Map(p => p.Value);
        Matrix Residuals(ValueArray<double> at) =>
            Replay.Residuals(new FittedModel(Pair.Names, mean.WithParameters(at)).Contents, Pair).OrThrow();
        DateRows inverse = DateRows.FromColumns(Matrix.Create(59, 2, (t, i) => 1.0 + t + i));
        var coefficients =
            MeanCoefficient.ForBuiltInMean(mean, Pair, Panel.FromArray(Residuals(values).ToArray()), inverse, values.Map(x => new[] { x }));

        Assert.Equal(8, coefficients.Count);
        Assert.All(coefficients, (coefficient, k) =>
        {
            Matrix Moved(double step) => Residuals(values.Map((value, m) => m == k ? value + step : value));
            var (series, slopes) = Assert.Single(coefficient.Slopes);
            Matrix expected = 0.5e6 * (Moved(1e-6) - Moved(-1e-6));
            Assert.Equal((k / 4, values[k]), (series, coefficient.Influence[0]));
            Assert.All(slopes, (slope, t) => Close.Numbers((1.0 + t + series) * expected[t, series], slope, Close.Difference));
        });
    }

    [Fact]
    public void Without_the_means_errors_the_textbook_test_is_given_with_a_caution()
    {
        var (template, data) = new Model(Mean.Var(1), Ccc).Template(Pair);
        Estimate estimate = Estimator.Fit(template, data, Quick, new(1)).OrThrow();
        ValueArray<Uncertainty> errors = [new(NoErrorReason.NoCurvature), .. estimate.MeanErrors.Value[1..]];
        var tests = new ResidualTests(estimate with { MeanErrors = new(() => errors) }, data, default, Lags);
        TestResult[] found = [tests.OfSeries(0, (_, _) => { }).LjungBox, tests.Portmanteau([]).OrThrow()];

        Assert.Equal([3, 12], found.Select(test => test.DegreesOfFreedom));
        Assert.All(found, test => Assert.StartsWith(Cautions.UnknownEstimator, test.Caution));
    }

    private static void AssertReferred((double Sum, double SumOfSquares) weights, TestResult test)
    {
        Assert.Equal(Math.Round(weights.Sum * weights.Sum / weights.SumOfSquares), (double)test.DegreesOfFreedom);
        Close.Numbers(weights.Sum, test.Scale * test.DegreesOfFreedom.Value);
        Close.Numbers(1 - MathNet.Numerics.Distributions.ChiSquared.CDF(test.DegreesOfFreedom.Value, test.Statistic / test.Scale),
            test.PValue);
    }

    /// <summary>Σλ and Σλ² after least squares, with every autocovariance's term written out and a projection by SVD.</summary>
    private static (double Sum, double SumOfSquares) Plain(Fit fit, int[] series, bool correlationMoves)
    {
        int n = series.Length, dates = fit.Observations, size = n * n * Lags, order = fit.Form.Mean.Lags;
        Matrix[] h = [.. fit.Covariances()];
        Dense z = Dense.Build.Dense(dates, n, (t, i) => fit.Residuals.Columns[series[i]][t] / Math.Sqrt(h[t][series[i], series[i]]));
        z -= Dense.Build.Dense(dates, dates, 1.0 / dates) * z;
        Dense whiten = (z.TransposeThisAndMultiply(z) / dates).Cholesky().Factor.Inverse(), w = z * whiten.Transpose();
        double weight = !correlationMoves ? 1 : Enumerable.Range(0, dates).Sum(t => Math.Pow(Terms(t, w.Row(t)).L2Norm(), 2)) / size;
        if (order == 0)
            return (size * weight, size * weight * weight);

        // y_t = X_t β + ε_t, so that ψ_t = (Σ X'X)⁻¹ X_t' ε_t and ∂w_t/∂β = −L⁻¹ D_t⁻¹ X_t.
        double[] Regressors(int t) => [1, .. Enumerable.Range(1, order).SelectMany(lag => Pair.Row(t + order - lag))];
        Dense[] x = Arrays.Generate(dates, t => fit.Form.Mean is VarMean
            ? Dense.Build.DenseIdentity(2).KroneckerProduct(Dense.Build.DenseOfRowArrays(Regressors(t)))
            : Dense.Build.Dense(2, 2, (i, k) => Pair.Columns[(i + k) % 2][t]));
        Dense bread = x.Select(each => each.TransposeThisAndMultiply(each)).Aggregate((a, b) => a + b).Inverse();
        Dense g = Enumerable.Range(0, dates).Select(t => Dense.Build.DenseOfColumnVectors(x[t].EnumerateColumns().Select(column =>
            Terms(t, -whiten * CreateVector.Dense(n, i => column[series[i]] / Math.Sqrt(h[t][series[i], series[i]]))))))
            .Aggregate((a, b) => a + b);
        var svd = g.Svd();
        int rank = svd.S.Count(value => value > 1e-8 * svd.S[0]);
        Dense u = svd.U.SubMatrix(0, size, 0, rank).Transpose() * Dense.Build.DenseOfColumnVectors(Enumerable.Range(0, dates).Select(t =>
            Terms(t, w.Row(t)) + g * bread * x[t].TransposeThisAndMultiply(CreateVector.DenseOfArray(fit.Residuals.Row(t).ToArray()))));
        Dense products = u.TransposeThisAndMultiply(u);
        double offDiagonal = products.EnumerateIndexed().Sum(each => each.Item1 == each.Item2 ? 0 : each.Item3 * each.Item3);
        return ((size - rank) * weight + products.Trace(), (size - rank) * weight * weight + offDiagonal);

        Vector<double> Terms(int t, Vector<double> now) => CreateVector.Dense(size, e =>
            e / (n * n) + 1 is var lag && lag <= t ? now[e % n] * w[t - lag, e / n % n] / Math.Sqrt(dates - lag) : 0);
    }
}
