
namespace Mgarch.Core;

/// <summary>Second derivatives, by central differences of the exact gradient.</summary>
/// <param name="Information">The negative Hessian in the coordinates.</param>
/// <param name="Cross">∂²ℓ/∂x∂θ', with a row for each coordinate. θ includes the parameters of earlier steps.</param>
/// <param name="Scores">The scores s_t = ∂ℓ_t/∂x, with an array of dates for each coordinate; empty unless asked for.</param>
internal sealed record Curvature(Matrix Information, Matrix Cross, double[][] Scores)
{
    /// <summary>
    /// Less curvature than this is none. A parameter in the estimator's units would have a standard error above 30, and
    /// the differences are not much more accurate.
    /// </summary>
    public const double Flat = 1e-3;

    /// <summary>The usual step for differences of an exact gradient.</summary>
    public const double ExactStep = 1e-5;

    /// <summary>
    /// A scale for each coordinate that shrinks the largest curvatures, whose rounding would swamp the small eigenvalues.
    /// </summary>
    public ValueArray<double> Scales => Information.Diagonal.Map(c => 1 / Math.Sqrt(Math.Max(1, Math.Abs(c) / 1e6)));

    /// <summary>Null where the likelihood is not defined all around the point.</summary>
    public static Curvature? At(LikelihoodSurface surface, double[] x, bool withScores)
    {
        if (new Differencing(surface, x, withScores).Columns() is not { } columns)
            return null;
        // Two columns give each entry, and are averaged. The column of a coordinate with cusps is too rough for that.
        int cusped = withScores ? surface.Cusped : 0;
        return new(
            Symmetric.Create(x.Length, (i, j) =>
                j < cusped ? -columns[i].Gradient[j] : -0.5 * (columns[i].Gradient[j] + columns[j].Gradient[i])),
            Matrix.Create(x.Length, surface.Region.Size, (k, j) => columns[k].ByTheta[j]),
            withScores ? Array.ConvertAll(columns, column => column.Terms) : []);
    }

    /// <summary>The derivatives by one coordinate: of ∂ℓ/∂x, of ∂ℓ/∂θ, and of each date's term.</summary>
    private sealed record Column(double[] Gradient, double[] ByTheta, double[] Terms);

    private sealed class Differencing(LikelihoodSurface surface, double[] x, bool withScores)
    {
        private readonly string stage = withScores ? "standard errors" : "checking the maximum";

        public Column[]? Columns()
        {
            Column?[] known = surface.Problem.HasLanes ? InLanes() : new Column?[x.Length];
            if (Array.Exists(known, column => column is null))
                known = surface.Runner.Map(stage, x.Length, k =>
                    known[k] ?? surface.Use(objective => ColumnFor(objective, k)));
            return Array.Exists(known, column => column is null) ? null : [.. known.OfType<Column>()];
        }

        /// <summary>The columns for which the usual step will do. Both sides of all of them are independent.</summary>
        private Column?[] InLanes()
        {
            Trial[] sides = Arrays.Generate(2 * x.Length, k => Side(k / 2, k % 2 == 0 ? -ExactStep : ExactStep));
            surface.RunAll(stage, Array.ConvertAll(sides, side => (IEnumerable<Trial>)[side]));
            return Arrays.Generate(x.Length, k =>
                !IsKinked(k) && Slopes(k, sides[2 * k], sides[2 * k + 1]) is { } column && IsShort(ExactStep, column, k)
                    ? column
                    : null);
        }

        private bool IsKinked(int k) => withScores && k < surface.Kinked;

        /// <summary>
        /// Whether a step is a small part of a standard error. It may not be where the variance spans many orders of size. A long sample
        /// has smaller errors but no less accurate differences, so the error is taken for a sample of the usual length.
        /// </summary>
        private bool IsShort(double step, Column column, int k)
        {
            const double UsualDates = 2000;
            return step * step * Math.Abs(column.Gradient[k]) < 1e-3 * Math.Max(1, surface.Problem.Dates / UsualDates);
        }

        private Column? ColumnFor(Objective objective, int k)
        {
            if (IsKinked(k))
                return BetweenKinks(objective, k);
            for (double step = objective.Step; step > 1e-16; step /= 30)
                if (Between(objective, k, -step, step) is { } column && IsShort(step, column, k))
                    return column;
            return null;
        }

        /// <summary>
        /// The differences over an interval without a kink. The jump at a kink is a sum of later scores, so on average the kinks add no
        /// curvature, and the standard errors leave them out. A maximum often lies on one. Of three neighbouring intervals, the one with
        /// the median curvature has no kink.
        /// </summary>
        private Column? BetweenKinks(Objective objective, int k)
        {
            double step = objective.Step / 100;
            Column?[] intervals =
                Arrays.Generate(3, i => Between(objective, k, (2 * i - 3) * step, (2 * i - 1) * step));
            return intervals.Contains(null) ? null : intervals.OrderBy(column => column!.Gradient[k]).ElementAt(1);
        }

        private Column? Between(Objective objective, int k, double from, double to) =>
            Slopes(k, above: objective.Answer(Side(k, to)), below: objective.Answer(Side(k, from)));

        private Trial Side(int k, double step)
        {
            double[] moved = [.. x];
            moved[k] += step;
            int width = withScores ? DateRows.WidthOf(surface.Problem.Dates) : 0;
            return new(moved) { Terms = Scratch.BorrowZeros(width), ByTheta = new double[surface.Region.Size] };
        }

        /// <summary>
        /// The difference quotients between two points; null if either has no likelihood. Their terms go back to the pool.
        /// </summary>
        private Column? Slopes(int k, Trial below, Trial above)
        {
            int dates = withScores ? surface.Problem.Dates : 0;
            Column? column = below.Point.IsValid && above.Point.IsValid
                ? new(Slope(below.Point.Gradient, above.Point.Gradient), Slope(below.ByTheta, above.ByTheta),
                    Slope(below.Terms.AsSpan(0, dates), above.Terms.AsSpan(0, dates)))
                : null;
            Scratch.Return(below.Terms);
            Scratch.Return(above.Terms);
            return column;

            double[] Slope(ReadOnlySpan<double> low, ReadOnlySpan<double> high)
            {
                double[] slope = high.ToArray();
                Simd.AddScaled(slope, -1, low);
                Simd.Scale(slope, 1 / (above.X[k] - below.X[k]), slope);
                return slope;
            }
        }
    }
}
