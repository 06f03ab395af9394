namespace Mgarch.Core;

/// <summary>Where some ascents in single precision ended.</summary>
/// <param name="Theta">The highest of their ends.</param>
/// <param name="Value">ℓ there, less any penalty.</param>
/// <param name="Starts">How many they were.</param>
/// <param name="Searches">The independent searches that they belonged to.</param>
internal sealed record ApproximateMaximum(double[] Theta, double Value, int Starts, ValueArray<int> Searches)
{
    /// <summary>
    /// Whether two ascents are taken to be on the way to one maximum. Either their values are as good as equal, as on a ridge, or they
    /// are near both in value and, apart from signs, in θ.
    /// </summary>
    public bool IsSameAs(ApproximateMaximum other)
    {
        const double Equal = 0.01, NearInValue = 0.3, NearInTheta = 0.03;
        double Gap(int k) => (Math.Abs(Theta[k]) - Math.Abs(other.Theta[k])) / Math.Max(1, Math.Abs(Theta[k]));
        double difference = Math.Abs(Value - other.Value);
        return difference < Equal
            || difference < NearInValue && Simd.RootMeanSquare(Arrays.Generate(Theta.Length, Gap)) < NearInTheta;
    }
}

/// <summary>The distinct ends of some ascents, the highest first.</summary>
internal sealed class ApproximateMaxima(IEnumerable<ApproximateMaximum> known)
{
    /// <summary>An end this far below the best is of no further use.</summary>
    public const double Depth = 30;

    private readonly List<ApproximateMaximum> ends = [.. known];

    public IReadOnlyList<ApproximateMaximum> Ends => ends;

    public double Best => ends.Count == 0 ? double.NegativeInfinity : ends[0].Value;

    public void Add(ApproximateMaximum end)
    {
        if (ends.Find(end.IsSameAs) is { } same)
        {
            ends.Remove(same);
            ApproximateMaximum higher = end.Value > same.Value ? end : same;
            end = higher with { Starts = same.Starts + end.Starts, Searches = [.. same.Searches.Union(end.Searches)] };
        }
        int lower = ends.FindIndex(other => other.Value < end.Value);
        ends.Insert(lower < 0 ? ends.Count : lower, end);
        ends.RemoveAll(other => other.Value < Best - Depth);
    }

    /// <summary>One of the ends. Each is passed over, in favour of the lower ones, with this probability.</summary>
    public ApproximateMaximum Draw(RandomSource random, double passing)
    {
        int rank = 0;
        while (random.Uniform() < passing)
            rank++;
        return ends[rank % ends.Count];
    }
}
