using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// One ascent by the BFGS method, which can be paused and taken up again. It moves only uphill, and treats a point
/// where the likelihood is not defined as a step that was too long.
/// </summary>
internal sealed class Bfgs
{
    private const double LongestStep = 0.5, Armijo = 1e-4, Wolfe = 0.9;

    private readonly int size;
    private readonly double[] inverse, direction, change, image;
    private double lastGain = double.PositiveInfinity;

    /// <param name="start">Where the ascent begins.</param>
    /// <param name="inverseCurvature">A guess at the inverse of the negative Hessian.</param>
    public Bfgs(Point start, Matrix inverseCurvature)
    {
        (Best, size, inverse) = (start, start.X.Length, inverseCurvature.Span.ToArray());
        (direction, change, image) = (new double[size], new double[size], new double[size]);
    }

    public Point Best { get; private set; }

    /// <summary>The error in ℓ, where it exceeds that of double precision. No smaller gain is looked for.</summary>
    public double Noise { get; init; }

    /// <summary>Whether the last climb levelled off before its iterations were used up.</summary>
    public bool HasEnded { get; private set; }

    /// <inheritdoc cref="Climb(double, int)"/>
    public Bfgs Climb(Objective objective, double tolerance, int iterations)
    {
        objective.Run(Climb(tolerance, iterations));
        return this;
    }

    /// <summary>Climbs until the last step and the next both gain less than the tolerance, or no step gains.</summary>
    public IEnumerable<Trial> Climb(double tolerance, int iterations)
    {
        for (; iterations > 0 && Best.IsValid; iterations--)
        {
            Apply(Best.Gradient, direction);
            double slope = Simd.Dot(direction, Best.Gradient);
            bool hasLevelled = slope < 2 * tolerance && lastGain < 10 * tolerance;
            if (!(slope > 0) || hasLevelled)
                break;
            Point next = Best;
            foreach (Trial trial in LineSearch(slope))
            {
                yield return trial;
                next = trial.Point.Value > next.Value ? trial.Point : next;
            }
            if (ReferenceEquals(next, Best))
                break;
            Update(next);
            (lastGain, Best) = (next.Value - Best.Value, next);
        }
        HasEnded = iterations > 0;
    }

    /// <summary>The same for one of several rival ascents: it is looked at every few steps, and given up if it cannot catch up.</summary>
    /// <param name="tolerance">The gain below which it has levelled off.</param>
    /// <param name="iterations">The most steps.</param>
    /// <param name="rule">When it is given up.</param>
    /// <param name="target">The log-likelihood that it must be able to reach. Its rivals may raise that in the meantime.</param>
    public IEnumerable<Trial> ClimbUnlessHopeless(double tolerance, int iterations, AbandonRule rule, Func<double> target)
    {
        for (int left = iterations; left > 0; left -= rule.Lap)
        {
            double before = Best.Value;
            foreach (Trial trial in Climb(tolerance, Math.Min(rule.Lap, left)))
                yield return trial;
            if (HasEnded || rule.IsHopeless(before, Best.Value, target()))
                yield break;
        }
    }

    /// <summary>Tries points along the direction, until one meets Wolfe's conditions.</summary>
    private IEnumerable<Trial> LineSearch(double slope)
    {
        double reach = 0;
        foreach (double component in direction)
            reach = Math.Max(reach, Math.Abs(component));

        // The step sought is longer than low and shorter than high.
        double low = 0, lowValue = Best.Value, lowSlope = slope, high = double.PositiveInfinity;
        double length = Math.Min(1, LongestStep / reach);
        double rounding = Math.Max(1e-15 * Math.Abs(Best.Value), Noise);
        for (int tried = 0; tried < 30 && (length - low) * slope > rounding; tried++)
        {
            var trial = Trial.Along(Best.X, length, direction);
            yield return trial;
            double value = trial.Point.Value, here = Simd.Dot(trial.Point.Gradient, direction);
            if (value < Best.Value + Armijo * length * slope || value <= lowValue)
            {
                double span = length - low;
                // An undefined point gives no peak.
                double peak = CubicPeak(value - lowValue, lowSlope * span, here * span);
                (high, length) = (length, low + span * (peak > 0 ? Math.Clamp(peak, 0.05, 0.6) : 0.25));
            }
            else if (here > Wolfe * slope && length * reach < LongestStep)
            {
                (low, lowValue, lowSlope) = (length, value, here);
                length = double.IsFinite(high) ? (length + high) / 2 : 4 * length;
            }
            else
            {
                break;
            }
        }
    }

    /// <summary>The maximum of the cubic on [0, 1] that rises by so much, with these slopes at its ends.</summary>
    private static double CubicPeak(double rise, double first, double last)
    {
        double square = 3 * rise - 2 * first - last, cube = first + last - 2 * rise;
        return first / (Math.Sqrt(square * square - 3 * cube * first) - square);
    }

    /// <summary>
    /// H ← H + (1 + y'Hy/s'y) ss'/s'y − (Hy s' + s y'H)/s'y, for the step s and the fall y in the gradient.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Update(Point next)
    {
        for (int i = 0; i < size; i++)
            (direction[i], change[i]) = (next.X[i] - Best.X[i], Best.Gradient[i] - next.Gradient[i]);
        double curvature = Simd.Dot(direction, change);
        if (!(curvature > 1e-10 * Simd.Norm(direction) * Simd.Norm(change)))
            return;
        Apply(change, image);
        double weight = (1 + Simd.Dot(change, image) / curvature) / curvature;
        for (int i = 0; i < size; i++)
        {
            Span<double> row = inverse.AsSpan(i * size, size);
            Simd.AddScaled(row, weight * direction[i] - image[i] / curvature, direction);
            Simd.AddScaled(row, -direction[i] / curvature, image);
        }
    }

    private void Apply(double[] vector, double[] result)
    {
        for (int i = 0; i < size; i++)
            result[i] = Simd.Dot(vector, inverse.AsSpan(i * size, size));
    }
}
