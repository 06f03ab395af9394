using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Mgarch.Properties;

public class FilterLaws
{
    /// <summary>
    /// Given the data the coefficients are known numbers, so θ(t) and x(1) … x(t) are linear in θ(0) and the shocks. Conditioning
    /// that one normal distribution uses no recursion for m or γ.
    /// </summary>
    [Law]
    public void The_filter_equals_conditioning_the_joint_normal(Scenario scenario)
    {
        const int Dates = 6;
        var random = new RandomSource(scenario.Seed);
        int hidden = scenario.Arch, series = scenario.Series, first = scenario.Garch, second = series, shocks = first + second;
        Matrix Draw(int rows, int columns) => Matrix.Create(rows, columns, (_, _) => 0.5 * random.Normal());
        FilterEquation Equation(int rows, Matrix b2) => new(Draw(1, rows).Row(0), Draw(rows, hidden), Draw(rows, first), b2);
        FilterEquation theta = Equation(hidden, Draw(hidden, second));
        FilterEquation x = Equation(series, Matrix.Identity(series) + 0.3 * Draw(series, second));
        Matrix data = Draw(Dates, series), root = Draw(hidden, scenario.NearBoundary ? hidden - 1 : hidden);
        var start = new FilterState(Draw(1, hidden).Row(0), Symmetric.Gram(root));
        FilterCoefficients Given(double past) => new(Bend(theta, past), Bend(x, -past));

        FilterPath path = ConditionallyGaussian.Filter(start, data, past => Given(past.ToArray().Sum(step => step.Observation[0])));

        int width = root.Columns + Dates * shocks;
        Dense Place(Matrix block, int column) =>
            Dense.Build.Dense(block.Rows, width, (i, j) => j >= column && j < column + block.Columns ? block[i, j - column] : 0);
        var (mean, loads) = (Column(start.Mean), Place(root, 0));
        Dense errors = null, seen = null;
        for (int t = 0; t < Dates; t++)
        {
            var (own, observed) = Given(Arrays.Sum(t, s => data[s, 0]));
            int column = root.Columns + t * shocks;
            (Dense Mean, Dense Loads) Next(FilterEquation e) =>
                (Column(e.A0) + Of(e.A1) * mean, Of(e.A1) * loads + Place(e.B1, column) + Place(e.B2, column + first));
            var (xMean, xLoads) = Next(observed);
            (mean, loads) = Next(own);
            var (expected, variance) = Condition(xMean, xLoads, seen, errors);
            Dense error = Column(data.Row(t)) - xMean;
            (errors, seen) = (errors?.Stack(error) ?? error, seen?.Stack(xLoads) ?? xLoads);
            var (m, gamma) = Condition(mean, loads, seen, errors);

            FilterStep step = path.Steps[t];
            Close.Matrices(Matrix.FromRows([.. data.Row(t)]) - expected, Matrix.FromRows([.. step.Innovation]));
            Close.Matrices(variance, step.InnovationCovariance);
            Close.Matrices(m, Matrix.FromRows([.. step.State.Mean]));
            Close.Matrices(gamma, step.State.Covariance);
            Assert.Equal(step, ConditionallyGaussian.Step(t == 0 ? start : path.Steps[t - 1].State, step.Coefficients, data.Row(t)));
        }
        var joint = seen.TransposeAndMultiply(seen).Cholesky();
        double distance = errors.TransposeThisAndMultiply(joint.Solve(errors))[0, 0];
        Close.Numbers(-0.5 * (Dates * series * Math.Log(2 * Math.PI) + joint.DeterminantLn + distance), path.LogLikelihood);
    }

    [Law]
    public void What_was_seen_without_noise_has_a_singular_V_the_second_time(Scenario scenario)
    {
        var (n, random) = (scenario.Series, new RandomSource(scenario.Seed));
        FilterEquation Exact(Matrix a1) => new(new double[a1.Rows], a1, Matrix.Zero(a1.Rows, 0), Matrix.Zero(a1.Rows, 0));
        var still = new FilterCoefficients(Exact(Matrix.Identity(n)), Exact(Matrix.Create(1, n, (_, _) => random.Uniform(0.5, 2))));

        AssertRefused("Observation 2: The innovation's covariance V is singular",
            () => ConditionallyGaussian.Filter(new(new double[n], scenario.Correlation(n)), Matrix.FromRows([1], [1]), _ => still));
    }

    [Law]
    public void The_trackers_gradient_equals_differences_of_its_value(Scenario scenario)
    {
        var random = new RandomSource(scenario.Seed);
        double[] Series() => Arrays.Generate(scenario.Rows, _ => random.Normal());
        var likelihood = new TrackingLikelihood(Series(), [Series(), Series()], Series());
        (double, double)[] ranges = [(-1, 1), (-1, 1), (0, 2), (-1, 1), (0.05, 1), (0, 0.3), (0, 0.7)];
        double[] theta = Array.ConvertAll(ranges, range => random.Uniform(range.Item1, range.Item2)), gradient = new double[7];

        likelihood.Evaluate(theta, gradient, []);

        Matrix slopes = Differences.Jacobian(at => [likelihood.Evaluate(at, new double[7], [])], theta, 1e-6);
        Assert.All(gradient, (slope, k) => Close.Numbers(slopes[0, k], slope, Close.Difference));
    }

    internal static void AssertRefused(string words, Func<object> call) =>
        Assert.Contains(words, Assert.Throws<MgarchException>(call).Message);

    private static FilterEquation Bend(FilterEquation e, double past) =>
        new(e.A0.Map(a => a + Math.Sin(past)), Math.Cos(past) * e.A1, Math.Tanh(past + 1) * e.B1, Math.Sqrt(1 + past * past) * e.B2);

    private static (Matrix Mean, Matrix Covariance) Condition(Dense mean, Dense loads, Dense seen, Dense errors)
    {
        Dense covariance = loads.TransposeAndMultiply(loads);
        if (seen is not null)
        {
            Dense cross = seen.TransposeAndMultiply(loads), weights = seen.TransposeAndMultiply(seen).Solve(cross).Transpose();
            (mean, covariance) = (mean + weights * errors, covariance - weights * cross);
        }
        return (Matrix.FromArray(mean.Transpose().ToArray()), Matrix.FromArray(covariance.ToArray()));
    }

    private static Dense Of(Matrix matrix) => CreateMatrix.DenseOfArray(matrix.ToArray());

    private static Dense Column(ValueArray<double> vector) => CreateMatrix.DenseOfColumnArrays(vector.ToArray());
}
