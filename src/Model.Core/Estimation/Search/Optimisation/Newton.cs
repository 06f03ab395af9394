namespace Mgarch.Core;

/// <summary>Finishes an ascent by Newton's method, and checks that it has ended at a maximum.</summary>
internal static class Newton
{
    /// <summary>A fit has converged when a Newton step is predicted to gain less than this in log-likelihood.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>
    /// The same at a kink. The gradient is not zero there, and differences across the kink predict a gain of its jump times their step.
    /// </summary>
    private const double AtKinks = 1e-4;

    private const int Rounds = 12;

    public static (Point Point, bool Converged) Finish(LikelihoodSurface surface, Point point)
    {
        for (int round = 0; round < Rounds && point.IsValid; round++)
        {
            if (point.X.Length == 0)
                return (point, true);
            Curvature? curvature = Curvature.At(surface, point.X, withScores: false);
            if (curvature is null)
                break;
            var (inverse, upward) = Invert(curvature);
            Point start = point;
            Point? escape = upward is null ? null : surface.Use(objective => LeaveSaddle(objective, start, upward.Value));
            if (escape is null && PredictedGain(inverse, start) < (surface.Kinked > 0 ? AtKinks : Tolerance))
                return (surface.Use(objective => SnapToBoundary(objective, Refine(objective, start, inverse))), true);
            point = surface.Use(objective =>
                new Bfgs(escape ?? start, inverse).Climb(objective, 1e-10, 100 + 10 * start.X.Length).Best);
            if (!(point.Value > start.Value))
                break;
        }
        return (point, false);
    }

    /// <summary>The inverse of the negative Hessian, made positive definite; null where there is none.</summary>
    public static Matrix? InverseAt(LikelihoodSurface surface, Point point) =>
        point.IsValid && Curvature.At(surface, point.X, withScores: false) is { } found ? Invert(found).Inverse : null;

    /// <summary>½ g' H⁻¹ g, for the gradient g and the negative Hessian H.</summary>
    private static double PredictedGain(Matrix inverse, Point point) =>
        0.5 * Simd.Dot((inverse * point.Gradient).Span, point.Gradient);

    /// <summary>
    /// The inverse of the negative Hessian, with each eigenvalue replaced by its size. Where the likelihood curves upward, it also gives
    /// the direction in which it does so most.
    /// </summary>
    private static (Matrix Inverse, ValueArray<double>? Upward) Invert(Curvature curvature)
    {
        Matrix information = curvature.Information;
        if (Symmetric.Cholesky(information + Curvature.Flat * Matrix.Identity(information.Rows)) is { } factor
            && Symmetric.InverseFromFactor(factor) is var inverse && inverse.LargestEntry < 2 / Curvature.Flat)
            return (inverse, null);
        var (values, vectors) = Eigen.OfSymmetric(Symmetric.Scale(information, curvature.Scales));
        vectors *= Matrix.FromDiagonal(curvature.Scales);
        Matrix root = Matrix.Create(values.Length, values.Length, (i, k) =>
            vectors[k, i] / Math.Sqrt(Math.Abs(values[k]) + Curvature.Flat));
        return (Symmetric.Gram(root), values[0] < -Curvature.Flat ? vectors.Row(0) : default(ValueArray<double>?));
    }

    /// <summary>Leaves a saddle, such as a boundary where the likelihood rises inwards.</summary>
    private static Point? LeaveSaddle(Objective objective, Point saddle, ValueArray<double> direction)
    {
        for (double length = 0.25; length > 1e-5; length /= 4)
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
                if (objective.Along(saddle.X, sign * length, direction.Span) is var point
                    && point.Value > saddle.Value + 0.01 * Tolerance)
                    return point;
        return null;
    }

    /// <summary>
    /// A few last Newton steps. They are judged by the gradient, since so near the maximum the changes in ℓ are lost in rounding.
    /// </summary>
    private static Point Refine(Objective objective, Point point, Matrix inverse)
    {
        for (int step = 0; step < 4 && PredictedGain(inverse, point) > 1e-16; step++)
        {
            Point next = objective.Along(point.X, 1, (inverse * point.Gradient).Span);
            if (!IsAsHigh(next, point) || PredictedGain(inverse, next) >= PredictedGain(inverse, point))
                break;
            point = next;
        }
        return point;
    }

    /// <summary>
    /// Sets a coordinate that is all but 0 to 0 if ℓ does not fall. A parameter that has all but reached its boundary then lies on it.
    /// </summary>
    private static Point SnapToBoundary(Objective objective, Point point)
    {
        for (int k = 0; k < point.X.Length; k++)
        {
            double[] snapped = [.. point.X];
            snapped[k] = 0;
            if (Math.Abs(point.X[k]) is > 0 and < 1e-3 && objective.At(snapped) is var next && IsAsHigh(next, point))
                point = next;
        }
        return point;
    }

    private static bool IsAsHigh(Point next, Point point) => next.Value >= point.Value - 1e-14 * Math.Abs(point.Value);
}
