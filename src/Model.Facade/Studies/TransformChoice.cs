namespace Mgarch;

/// <summary>A study's first decision: whether the variance needs a Box-Cox transform.</summary>
internal sealed class TransformChoice(string[] series, StudyRules rules, Action<string, string> decide)
{
    /// <summary>The transforms that were given, after any that the data call for.</summary>
    public Panel Apply(Panel raw, ValueArray<Transform> given) => Transform.ApplyAll([.. BoxCox(raw, given), .. given], raw).OrThrow();

    private ValueArray<Transform> BoxCox(Panel raw, ValueArray<Transform> given)
    {
        const string Step = "Transform";
        if (given.Any(transform => transform is Core.BoxCox or Returns))
            return None($"The data are taken as given: {Transform.Describe(given)}.");
        if (raw.Without(raw.Spared()).Columns.Any(y => y.Min() <= 0))
            return None("Some values are not positive, so no Box-Cox transform applies.");
        var seasons = StrongSeasons(raw);
        var (lambda, lower, upper) = Core.BoxCox.Estimate(raw.Select(series), seasons).OrThrow();
        string found = (seasons.Count > 0 ? "Given the seasons, " : "")
            + Invariant($"Box-Cox's λ is {lambda:F2}, with the 95% interval {lower:F2} to {upper:F2}");
        if (lower <= 1 && upper >= 1)
            return None($"{found}. That includes 1, so the data are not transformed.");

        double round = Math.Round(2 * lambda) / 2 + 0, chosen = lambda < 0 ? 0 : round >= lower && round <= upper
            ? round : Math.Round(lambda, 2) + 0;
        var transform = new BoxCox(chosen) { Except = raw.Spared() };
        if (transform.Apply(raw).Failure() is { } error)
            return None($"{found}, but the data are not transformed. {error.Message}");
        decide(Step, Invariant($"{found}. That excludes 1, so the data are transformed with λ = {chosen}")
            + (chosen > 0 ? "." : upper >= 0
                ? ", the logarithm."
                : ", the logarithm: a lower λ would leave some intervals without an upper end."));
        return [transform];

        ValueArray<Transform> None(string why)
        {
            decide(Step, why);
            return [];
        }
    }

    /// <summary>
    /// The calendar's harmonics, if they explain a quarter of some series' variance. A wave is not normal, and λ would try to make it so.
    /// </summary>
    private ValueArray<ValueArray<double>> StrongSeasons(Panel raw)
    {
        const int RowsForEachWave = 5;
        ValueArray<Harmonic> wanted = rules == StudyRules.Papers
            ? []
            : [.. Season.In(raw.Dates, cycles: 2).SelectMany(cycle => Harmonic.Pairs(cycle.MostPairs, cycle.Days))];
        if (wanted.Count == 0 || raw.Rows < RowsForEachWave * wanted.Count)
            return [];
        var waves = Harmonics.Identified(wanted, raw).ValueOr([]).Map(wave => wave.On(raw.Dates));
        var without = Detrending.Prepare(waves, raw.Rows);
        return series.Any(name => Correlogram.Variance(without(raw[name])) < 0.75 * Correlogram.Variance(raw[name])) ? waves : [];
    }
}
