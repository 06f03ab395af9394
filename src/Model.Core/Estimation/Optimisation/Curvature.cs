namespace Mgarch.Core;

/// <summary>Second derivatives, by central differences of the exact gradient.</summary>
/// <param name="Information">The negative Hessian in the coordinates.</param>
/// <param name="Cross">The derivative by each coordinate, in the rows, of ∂ℓ/∂θ.</param>
/// <param name="Scores">For each coordinate, the derivative of each date's term; empty unless asked for.</param>
internal sealed record Curvature(Matrix Information, Matrix Cross, double[][] Scores)
{
    /// <summary>
    /// Less curvature than this is none. A parameter in the estimator's units would have a standard error above 30, and the
    /// differences are not much more accurate.
    /// </summary>
    public const double Flat = 1e-3;

    /// <summary>A scale for each coordinate that tames the stiffest, which would otherwise drown the small eigenvalues.</summary>
    public ValueArray<double> Scales => Information.Diagonal.Map(c => 1 / Math.Sqrt(Math.Max(1, Math.Abs(c) / 1e6)));

    /// <summary>Null where the likelihood is not defined all around the point.</summary>
    public static Curvature? At(Surface surface, double[] x, bool withScores)
    {
        int dates = surface.Problem.Dates, width = withScores ? Sheet.WidthOf(dates) : 0;
        var columns = surface.Runner.Map(withScores ? "standard errors" : "checking the maximum", x.Length, k => surface.Use(objective =>
        {
            if (withScores && k < surface.Kinked)
                return BetweenKinks(objective, k);
            // Where the variance spans many orders of size, the usual step would be a large part of a standard error.
            for (double step = objective.Step; step > 1e-16; step /= 30)
                if (Slopes(objective, k, -step, step) is { } slopes && step * step * Math.Abs(slopes[0][k]) < 1e-3)
                    return slopes;
            return null;
        }));
        if (Array.Exists(columns, column => column is null))
            return null;
        return new(
            Symmetric.Create(x.Length, (i, j) => -0.5 * (columns[i]![0][j] + columns[j]![0][i])),
            Matrix.Create(x.Length, surface.Region.Size, (k, j) => columns[k]![1][j]),
            withScores ? Array.ConvertAll(columns, column => column![2][..dates]) : []);

        // A kink's jump is a sum of later scores, so on average the kinks add no curvature, and the errors leave them
        // out. A maximum often lies on one. Of three neighbouring intervals, that with the median curvature is clear.
        double[][]? BetweenKinks(Objective objective, int k)
        {
            double step = objective.Step / 100;
            double[][]?[] intervals = Arrays.Generate(3, i => Slopes(objective, k, (2 * i - 3) * step, (2 * i - 1) * step));
            return intervals.Contains(null) ? null : intervals.OrderBy(slopes => slopes![0][k]).ElementAt(1);
        }

        double[][]? Slopes(Objective objective, int k, double from, double to)
        {
            if (Side(objective, k, to) is not { } above || Side(objective, k, from) is not { } below)
                return null;
            for (int part = 0; part < above.Length; part++)
            {
                Simd.AddScaled(above[part], -1, below[part]);
                Simd.Scale(above[part], 1 / (x[k] + to - (x[k] + from)), above[part]);
            }
            return above;
        }

        double[][]? Side(Objective objective, int k, double step)
        {
            double[] moved = [.. x], terms = new double[width];
            moved[k] += step;
            Point point = objective.At(moved, terms);
            return point.IsValid ? [point.Gradient, [.. objective.ByTheta], terms] : null;
        }
    }
}
