namespace Mgarch.Core;

/// <summary>The distribution of one series' standardised error z, as points with weights, for expectations of functions of z.</summary>
internal sealed class ErrorPoints
{
    /// <summary>The rule's step, and how many steps it takes to the left and to the right of |z| = 1.</summary>
    private const double Step = 1.0 / 16;
    private const int Inwards = 52, Outwards = 64;

    private readonly double[] points, weights;

    private ErrorPoints(double[] points, double[] weights) => (this.points, this.weights) = (points, weights);

    /// <summary>
    /// Takahasi and Mori's double exponential rule on each side of zero, |z| = exp(π/2 sinh s) at even steps of s. It is not hurt by
    /// a kink or a cusp at zero, and reaches as far into a heavy tail as a moment that exists needs.
    /// </summary>
    public static ErrorPoints OfDensity(Func<double, double> logDensity)
    {
        List<double> points = [], weights = [];
        for (int k = -Inwards; k <= Outwards; k++)
        {
            double size = Math.Exp(Math.PI / 2 * Math.Sinh(k * Step)), width = size * Math.PI / 2 * Math.Cosh(k * Step) * Step;
            foreach (double z in (double[])[-size, size])
            {
                if (width * Math.Exp(logDensity(z)) is not (> 0 and var weight))
                    continue;
                points.Add(z);
                weights.Add(weight);
            }
        }
        double mass = weights.Sum();
        return new([.. points], [.. weights.Select(weight => weight / mass)]);
    }

    /// <summary>Draws, scaled to the variance of 1 that they are known to have.</summary>
    public static ErrorPoints OfDraws(double[] draws) =>
        new(Arrays.Scaled(1 / Simd.RootMeanSquare(draws), draws).ToArray(), Array.ConvertAll(draws, _ => 1.0 / draws.Length));

    /// <summary>E f(z), for an f that is not negative. It is infinite where the sum has not died away in the farthest tail.</summary>
    public double Mean(Func<double, double> f)
    {
        const double Farthest = 1e15, MostShare = 0.01;
        double total = 0, inTail = 0;
        for (int k = 0; k < points.Length; k++)
        {
            double term = weights[k] * f(points[k]);
            total += term;
            inTail += Math.Abs(points[k]) > Farthest ? term : 0;
        }
        return inTail > MostShare * total ? double.PositiveInfinity : total;
    }

    /// <summary>E f(z), for any f with several values.</summary>
    public double[] Mean(Func<double, ValueArray<double>> f)
    {
        var sums = new double[f(0).Count];
        for (int k = 0; k < points.Length; k++)
            Simd.AddScaled(sums, weights[k], f(points[k]).Span);
        return sums;
    }
}
