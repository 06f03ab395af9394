using MathNet.Numerics.Statistics;

namespace Mgarch.Core;

/// <summary>The lower tail of some draws. It reorders them, and sorts only as many of the lowest as it is asked about.</summary>
internal sealed class EmpiricalTails(double[] draws) : ITails
{
    private int sorted;

    public double Quantile(double probability)
    {
        double place = Math.Clamp(probability * draws.Length - 0.5, 0, draws.Length - 1);
        int below = Math.Min((int)place, draws.Length - 2);
        var lowest = Lowest(below + 2);
        return lowest[below] + (place - below) * (lowest[below + 1] - lowest[below]);
    }

    public double TailMean(double probability)
    {
        double count = probability * draws.Length;
        int whole = Math.Min((int)count, draws.Length - 1);
        var lowest = Lowest(whole + 1);
        return -(Simd.Sum(lowest[..whole]) + (count - whole) * lowest[whole]) / count;
    }

    /// <summary>
    /// The standard error of a quantile. The share of draws below it has the error d = √(p(1 − p)/n), and the quantiles at
    /// p ± 2d give the slope that carries that over.
    /// </summary>
    public double QuantileError(double probability)
    {
        double error = Math.Sqrt(probability * (1 - probability) / draws.Length);
        double high = Math.Min(probability + 2 * error, 1), low = Math.Max(probability - 2 * error, 0);
        return error * (Quantile(high) - Quantile(low)) / (high - low);
    }

    /// <summary>
    /// The standard error of the mean of the tail. That mean is −q + E[(q − X)⁺]/p, and to first order does not move with q.
    /// </summary>
    public double TailMeanError(double probability)
    {
        double quantile = Quantile(probability), sum = 0, squares = 0;
        foreach (double draw in Lowest((int)(probability * draws.Length)))
            (sum, squares) = (sum + (quantile - draw), squares + (quantile - draw) * (quantile - draw));
        return Math.Sqrt(Math.Max(squares - sum * sum / draws.Length, 0)) / (probability * draws.Length);
    }

    private ReadOnlySpan<double> Lowest(int count)
    {
        if (count > sorted)
        {
            // A little more than is asked for serves the next question too.
            sorted = Math.Min(draws.Length, count + count / 2 + 20);
            int gathered = GatherBelow(Threshold(sorted));
            if (gathered < count)
                ArrayStatistics.OrderStatisticInplace(draws, sorted);
            else
                sorted = gathered;
            draws.AsSpan(0, sorted).Sort();
        }
        return draws.AsSpan(0, count);
    }

    /// <summary>A value that about so many draws lie below, judged from a sample. One pass then finds a thin tail.</summary>
    private double Threshold(int count)
    {
        const int Sample = 2000;
        if (draws.Length < 10 * Sample || count > draws.Length / 8)
            return double.NegativeInfinity;
        int step = draws.Length / Sample;
        return ArrayStatistics.OrderStatisticInplace(Arrays.Generate(Sample, k => draws[k * step]), count / step + 1);
    }

    /// <summary>Moves the draws below a value to the front, and counts them.</summary>
    private int GatherBelow(double threshold)
    {
        int gathered = 0;
        for (int k = 0; k < draws.Length; k++)
            if (draws[k] < threshold)
            {
                (draws[k], draws[gathered]) = (draws[gathered], draws[k]);
                gathered++;
            }
        return gathered;
    }
}
