using System.Collections.Concurrent;

namespace Mgarch.Core;

/// <summary>An author's function, which is recorded once for each number of series.</summary>
internal sealed class FormulaSource
{
    private readonly ConcurrentDictionary<int, Recording> recordings = [];
    private readonly FormulaKind kind;
    private readonly Func<Recorder, Term?> write;

    private FormulaSource(string description, FormulaKind kind, Func<Recorder, Term?> write)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        (Description, this.kind, this.write) = (description, kind, write);
    }

    public string Description { get; }

    /// <summary>Whether the function is for one series, and is run for each in turn.</summary>
    public bool IsPerSeries { get; private init; }

    /// <summary>What the library knows of a built-in model beyond its equations.</summary>
    public object? Tag { get; private init; }

    private bool IsChecked { get; init; } = true;

    /// <summary>The same function, as that of a built-in model.</summary>
    public FormulaSource Tagged(object tag) => new(Description, kind, write) { IsPerSeries = IsPerSeries, Tag = tag };

    public static FormulaSource OfCovariance(string description, Func<CovarianceFormula, Term> formula, bool isCorrelation = false) =>
        new(description, isCorrelation ? FormulaKind.Correlation : FormulaKind.Covariance, recorder => formula(new(recorder)));

    public static FormulaSource OfMean(string description, Func<MeanFormula, Term> formula, bool isPerSeries) =>
        new(description, FormulaKind.Mean, recorder =>
            isPerSeries ? EachSeries(recorder, i => formula(new(recorder, i))) : formula(new(recorder, null)))
        {
            IsPerSeries = isPerSeries,
        };

    /// <summary>The log densities of independent series add up.</summary>
    public static FormulaSource OfDistribution(string description, Func<DistributionFormula, Term> formula, bool isPerSeries) =>
        new(description, FormulaKind.Distribution, recorder =>
            isPerSeries ? Terms.Sum(EachSeries(recorder, i => formula(new(recorder, i)))) : formula(new(recorder, null)))
        {
            IsPerSeries = isPerSeries,
        };

    /// <summary>The same function without the search for an author's mistakes, which is slow for many series.</summary>
    public FormulaSource Unchecked() => new(Description, kind, write) { IsPerSeries = IsPerSeries, IsChecked = false };

    /// <exception cref="MgarchException">The formula has a mistake.</exception>
    public Recording For(int series) => recordings.GetOrAdd(series, _ => Recorder.Record(Description, kind, series, write, IsChecked));

    private static Term EachSeries(Recorder recorder, Func<int, Term?> formula)
    {
        Term[] results = Arrays.Generate(recorder.Series, i => formula(i) is { IsScalar: true } result
            ? result
            : throw Shapes.Fault($"it is for one series at a time, so it must return a scalar."));
        return new(results.Length, 1, (i, _) => results[i].At(0, 0), results[0].Text);
    }
}
