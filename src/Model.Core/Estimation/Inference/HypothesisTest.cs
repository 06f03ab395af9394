namespace Mgarch;

/// <summary>A test of restrictions on a model's parameters.</summary>
public sealed record HypothesisTest
{
    /// <summary>The null hypothesis.</summary>
    public required string Hypothesis { get; init; }

    /// <summary>The number of restrictions.</summary>
    public required int DegreesOfFreedom { get; init; }

    /// <summary>The test statistic; null where there is none, and <see cref="Caution"/> then says why.</summary>
    public double? Statistic { get; init; }

    /// <summary>The probability of a larger one under the hypothesis; null like the statistic.</summary>
    public double? PValue { get; init; }

    /// <summary>Why the p-value is missing or does not hold its size, and which way it errs; mostly null.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether its caution is so grave that a rejection shows nothing.</summary>
    internal bool IsDoubtful { get; init; }

    /// <summary>Whether the hypothesis is rejected at this level. A bootstrap's p-value may equal it.</summary>
    public bool Rejects(double level = 0.05) => PValue <= level;

    /// <summary>The same test with this statistic, referred to χ².</summary>
    internal HypothesisTest WithChiSquared(double statistic) =>
        this with { Statistic = statistic, PValue = TestResult.ChiSquared(statistic, DegreesOfFreedom).PValue };

    /// <summary>The same test with these sentences added to its caution. A null adds nothing.</summary>
    internal HypothesisTest Cautioned(params IEnumerable<string?> cautions)
    {
        string all = string.Join(' ', cautions.Prepend(Caution).OfType<string>());
        return this with { Caution = all.Length > 0 ? all : null };
    }
}
