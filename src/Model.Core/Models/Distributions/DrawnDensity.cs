namespace Mgarch.Core;

/// <summary>A density of several numbers, known through a fixed pool of seeded draws from it.</summary>
internal sealed class DrawnDensity(double[][] pool)
{
    private const int Draws = 50_000;

    private const int BurnIn = 200;

    /// <summary>The width by which a slice is stepped out, in standard deviations.</summary>
    private const double Width = 3;

    /// <summary>The pool of draws, with an array for each series. It needs no lock, since two threads would build equal ones.</summary>
    private double[][] Columns => field ??= Arrays.Generate(pool[0].Length, i => Array.ConvertAll(pool, z => z[i]));

    /// <summary>Independent series. Each has its quantiles at even steps, in a random order: a Latin hypercube.</summary>
    public static DrawnDensity OfMargins(TabulatedDensity[] margins)
    {
        var random = new RandomSource(0);
        double[][] columns = Array.ConvertAll(margins, margin =>
            Enumerable.Range(0, Draws).Select(k => margin.Quantile((k + 0.5) / Draws)).OrderBy(_ => random.Uniform()).ToArray());
        return new(Arrays.Generate(Draws, k => Array.ConvertAll(columns, column => column[k])));
    }

    /// <summary>A density that can be drawn from directly.</summary>
    public static DrawnDensity OfDraws(Func<RandomSource, ValueArray<double>> draw)
    {
        var random = new RandomSource(0);
        return new(Arrays.Generate(2 * Draws, _ => draw(random).ToArray()));
    }

    /// <summary>Any density, by a chain of Neal's slice sampler, which needs nothing but the density and no tuning.</summary>
    public static DrawnDensity BySliceSampling(Func<ValueArray<double>, double> logDensity, int series)
    {
        var (random, z) = (new RandomSource(0), new double[series]);
        var chain = new double[BurnIn + Draws][];
        for (int k = 0; k < chain.Length; k++)
            chain[k] = Sweep(k == 0 ? z : chain[k - 1], logDensity, random);
        return new(chain[BurnIn..]);
    }

    /// <summary>A member of the pool at random, moved on by a sweep. Draws are then independent, and do not repeat.</summary>
    public ValueArray<double> Draw(RandomSource random, Func<ValueArray<double>, double> logDensity) =>
        new(Sweep(pool[random.Below(Draws)], logDensity, random));

    /// <summary>The tails of w'z/|w|.</summary>
    public ITails Along(ValueArray<double> weights) => new EmpiricalTails(DrawsAlong(weights));

    /// <summary>The draws of w'z/|w|. Its mean is known to be 0, so that of the draws is taken out.</summary>
    public double[] DrawsAlong(ValueArray<double> weights)
    {
        double[] sums = Arrays.Combine(weights.Span, Columns, pool.Length);
        double length = Simd.Norm(weights.Span);
        Simd.Scale(sums, 1 / length, sums, offset: -Simd.Sum(sums) / sums.Length / length);
        return sums;
    }

    /// <summary>Moves each number in turn, uniformly within the slice where the density exceeds a random level.</summary>
    private static double[] Sweep(double[] from, Func<ValueArray<double>, double> logDensity, RandomSource random)
    {
        double[] z = [.. from];
        for (int i = 0; i < z.Length; i++)
        {
            double start = z[i], level = logDensity(new(z)) + Portable.Log(1 - random.Uniform());
            bool IsInSlice(double value)
            {
                z[i] = value;
                return logDensity(new(z)) >= level;
            }
            double low = start - Width * random.Uniform(), high = low + Width;
            while (low > -1e6 && IsInSlice(low))
                low -= Width;
            while (high < 1e6 && IsInSlice(high))
                high += Width;
            while (high - low > 1e-12 && random.Uniform(low, high) is var trial && !IsInSlice(trial))
                (low, high) = trial < start ? (trial, high) : (low, trial);
        }
        return z;
    }
}
