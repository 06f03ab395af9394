using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Random;

namespace Mgarch.MonteCarlo;

/// <summary>
/// A truth that samples are drawn from, by plain recursions that share no code with the library. Its default is a CCC with normal
/// errors and a correlation of 0.65, whose GARCH margins have a variance of 1. Each property adds one feature.
/// </summary>
internal sealed record World
{
    private const int BurnIn = 300;
    private const double Correlation = 0.65;

    private static readonly (double Alpha, double Beta)[] Margins = [(0.09, 0.87), (0.06, 0.92)];

    public int Series { get; init; } = 2;

    public int Rows { get; init; } = 2000;

    /// <summary>Whether the variances follow GARCH, or are constant.</summary>
    public bool Clusters { get; init; } = true;

    /// <summary>Whether the correlation follows DCC, with a = 0.03 and b = 0.95.</summary>
    public bool CorrelationMoves { get; init; }

    /// <summary>Whether H follows a BEKK with the margins' α and β on its diagonals, in place of a correlation form.</summary>
    public bool IsBekk { get; init; }

    /// <summary>Whether a fall counts 1.8 times α, and a rise 0.2 times.</summary>
    public bool IsAsymmetric { get; init; }

    /// <summary>Whether the errors are Student's t with 6 degrees of freedom.</summary>
    public bool HasHeavyTails { get; init; }

    /// <summary>Whether a negative error is stretched by 1.25, and a positive one shrunk by as much.</summary>
    public bool IsSkewed { get; init; }

    /// <summary>Whether every series falls by 12 standard deviations on one date, which moves no later variance.</summary>
    public bool HasOutlier { get; init; }

    /// <summary>So many times, at even intervals, every volatility doubles or falls back.</summary>
    public int Breaks { get; init; }

    /// <summary>
    /// Whether each of the first two series spills over into the next: 0.05 of its squared shock, or in BEKK −0.12 of its shock.
    /// </summary>
    public bool SpillsOver { get; init; }

    /// <summary>The coefficient of each series on its own last value.</summary>
    public double OwnLag { get; init; }

    /// <summary>The coefficient of the second series on the last value of the first.</summary>
    public double CrossLag { get; init; }

    /// <summary>The amplitude of a yearly wave in the mean.</summary>
    public double Wave { get; init; }

    /// <summary>The amplitude of a yearly wave in the log of every volatility.</summary>
    public double Season { get; init; }

    public double Mean { get; init; }

    /// <summary>The standard deviation of the drift in the coefficient that <see cref="Regression"/> has, an AR(1) of 0.98.</summary>
    public double Drift { get; init; }

    /// <summary>The series y1, y2, …, on consecutive days.</summary>
    public Panel Draw(int seed)
    {
        var random = new MersenneTwister(seed);
        double[][] shocks = Shocks(random);
        int outlier = HasOutlier ? random.Next(Rows / 10, Rows - Rows / 10) : -1;
        double[][] y = [.. Enumerable.Range(0, Series).Select(_ => new double[Rows])];
        for (int t = 0; t < Rows; t++)
            for (int i = 0; i < Series; i++)
            {
                double past = t == 0 ? 0 : OwnLag * y[i][t - 1] + (i == 1 ? CrossLag * y[0][t - 1] : 0);
                double wave = Math.Sin(2 * Math.PI * t / 365.25);
                double level = (t * (Breaks + 1) / Rows % 2 == 1 ? 2 : 1) * Math.Exp(Season * wave);
                y[i][t] = Mean + Wave * wave + past + level * shocks[t][i] - (t == outlier ? 12 : 0);
            }
        return new([.. y.Select((_, i) => $"y{i + 1}")], [.. y.Select(column => (ValueArray<double>)column)], Truths.Days(Rows));
    }

    /// <summary>y = (1 + b_t) x + the first series, for a normal x.</summary>
    public (double[] Y, double[] X) Regression(int seed)
    {
        var random = new MersenneTwister(-seed);
        double[] y = [.. Draw(seed).Columns[0]], x = new double[Rows];
        double drift = 0;
        for (int t = 0; t < Rows; t++)
        {
            drift = 0.98 * drift + Drift * Math.Sqrt(1 - 0.98 * 0.98) * Normal.Sample(random, 0, 1);
            x[t] = Normal.Sample(random, 0, 1);
            y[t] += (1 + drift) * x[t];
        }
        return (y, x);
    }

    private double[][] Shocks(Random random)
    {
        var target = DenseMatrix.Create(Series, Series, (i, j) => i == j ? 1 : Correlation);
        MathNet.Numerics.LinearAlgebra.Matrix<double> q = target, bekk = target;
        double[] h = [.. Enumerable.Repeat(1.0, Series)];
        var shocks = new double[Rows][];
        for (int t = -BurnIn; t < Rows; t++)
        {
            var covariance = IsBekk ? bekk : q.MapIndexed((i, j, entry) => entry * Math.Sqrt(h[i] * h[j] / (q[i, i] * q[j, j])));
            double[] e = [.. covariance.Cholesky().Factor * DenseVector.OfArray(Errors(random))];
            if (IsBekk)
                bekk = bekk.MapIndexed((i, j, entry) => NextOfBekk(i, j, target[i, j], entry, e));
            if (CorrelationMoves)
                q = q.MapIndexed((i, j, entry) => 0.02 * target[i, j] + 0.03 * e[i] * e[j] / Math.Sqrt(h[i] * h[j]) + 0.95 * entry);
            if (Clusters)
                h = [.. h.Select((variance, i) => NextVariance(i, variance, e))];
            if (t >= 0)
                shocks[t] = e;
        }
        return shocks;
    }

    /// <summary>α, after this shock.</summary>
    private double Reaction(int series, double shock) => Margins[series % 2].Alpha * (!IsAsymmetric ? 1 : shock < 0 ? 1.8 : 0.2);

    private double NextVariance(int i, double variance, double[] e)
    {
        var (alpha, beta) = Margins[i % 2];
        double sent = SpillsOver && i is (1 or 2) ? 0.05 : 0;
        return 1 - alpha - beta + Reaction(i, e[i]) * e[i] * e[i] + (sent > 0 ? sent * e[i - 1] * e[i - 1] : 0) + (beta - sent) * variance;
    }

    private double NextOfBekk(int i, int j, double target, double entry, double[] e)
    {
        double News(int k) => Math.Sqrt(Reaction(k, e[k])) * e[k] - (SpillsOver && k == 1 ? 0.12 * e[0] : 0);
        var (one, other) = (Margins[i % 2], Margins[j % 2]);
        double intercept = target * Math.Sqrt((1 - one.Alpha - one.Beta) * (1 - other.Alpha - other.Beta));
        return intercept + News(i) * News(j) + Math.Sqrt(one.Beta * other.Beta) * entry;
    }

    /// <summary>Uncorrelated, with a zero mean and a unit variance.</summary>
    private double[] Errors(Random random)
    {
        const double Nu = 6, Stretch = 1.25;
        double scale = HasHeavyTails ? Math.Sqrt((Nu - 2) / ChiSquared.Sample(random, Nu)) : 1;
        double[] z = [.. Enumerable.Range(0, Series).Select(_ => scale * Normal.Sample(random, 0, 1))];
        if (!IsSkewed)
            return z;

        // E|z| is ¾ for this t. A skewed error falls on the left with the probability ξ²/(1 + ξ²).
        double mean = (HasHeavyTails ? 0.75 : Math.Sqrt(2 / Math.PI)) * (1 / Stretch - Stretch);
        double deviation = Math.Sqrt(Stretch * Stretch + 1 / (Stretch * Stretch) - 1 - mean * mean);
        double Side() => random.NextDouble() * (1 + Stretch * Stretch) > 1 ? -Stretch : 1 / Stretch;
        return Array.ConvertAll(z, x => (Math.Abs(x) * Side() - mean) / deviation);
    }
}
