namespace Mgarch;

/// <summary>A study's decisions about seasons: harmonics of the calendar's cycles, and a seasonal lag.</summary>
/// <remarks>
/// Each is tested beside a few lags of each series, so that neither autocorrelation nor a unit root is taken for a season.
/// </remarks>
internal sealed class SeasonChoice(StudyOptions options, Runner runner, Action<string, string> decide)
{
    private const string Step = "Seasons";

    private const double Level = 0.01;

    private const int Lags = 4, UsualOrders = 8, RowsForEachTerm = 3;

    /// <summary>The weeks of a year. A longer cycle is left to the harmonics.</summary>
    private const int LongestLag = 53;

    private bool isSearching;

    /// <summary>The first cycle that was found.</summary>
    public Season? Found { get; private set; }

    /// <summary>The harmonics that were found, whether or not the mean could take them.</summary>
    public ValueArray<Harmonic> Waves { get; private set; }

    /// <summary>Whether the mean was given without them.</summary>
    public bool IsLeftOut { get; private set; }

    /// <summary>The terms of a mean, with the harmonics that the data call for unless the mean is given.</summary>
    public Mean WithHarmonics(Mean terms, Panel data)
    {
        Waves = terms.Recipe.Harmonics is [_, ..] given ? Harmonics.Identified(given, data).OrThrow() : [];
        Season[] cycles = Season.In(data.Dates, cycles: 2);
        bool isDifferenced = data.Transforms.Any(each => each is Difference { Period: > 1 });
        bool isLookedFor = options.FindsSeasons && options.Rules != StudyRules.Papers && !isDifferenced;
        isSearching = isLookedFor && options.Mean is null;
        string? settled = Waves.Count > 0 ? "The harmonics are as given."
            : isDifferenced ? "The seasonal difference is as given."
            : !isLookedFor ? "None is looked for."
            : data.Dates.Count == 0 ? "The data have no dates, so none is looked for. A season of known length can be given as a lag."
            : cycles.Length == 0 ? "The dates do not cover two years, weeks or days with several rows in each, so none is looked for."
            : cycles[0].MostPairs == 0 ? "The rows cover only a part of each day, so a season is looked for as a lag alone."
            : null;
        if (settled is not null)
        {
            decide(Step, settled);
            return terms;
        }
        Mean seasonal = terms;
        List<string> sentences = [];
        foreach (Season cycle in cycles)
        {
            int? pairs =
                Choose(ValueArray.Generate(cycle.MostPairs + 1, k => seasonal.WithHarmonics(k, TimeSpan.FromDays(cycle.Days))), data);
            sentences.Add(Sentence(cycle, pairs));
            seasonal = seasonal.WithHarmonics(pairs ?? 0, TimeSpan.FromDays(cycle.Days));
            Found ??= pairs > 0 ? cycle : null;
        }
        Waves = Harmonics.Identified(seasonal.Recipe.Harmonics, data).OrThrow();
        IsLeftOut = !isSearching && Found is not null;
        if (IsLeftOut)
            sentences.Add("The mean is as given, and has none; add harmonics to it (--harmonics).");
        decide(Step, string.Join(' ', sentences));
        return isSearching ? seasonal : terms;
    }

    /// <summary>The same for a lag of one cycle, in data that are differenced if need be. Ordinary lags cover a short cycle.</summary>
    public Mean WithLag(Mean terms, Panel data)
    {
        int ordinary = Math.Clamp(options.MaxLags ?? UsualOrders, Lags, UsualOrders);
        Season? cycle = !isSearching || terms.Recipe.SeasonalLags.Count > 0
            ? null
            : Array.Find(Season.In(data.Dates, cycles: 4), each => each.Rows > ordinary && each.Rows <= LongestLag);
        if (cycle is null || Choose([terms, terms.WithSeasonalLags(cycle.Rows)], data) != 1)
            return terms;
        decide("Seasonal lag",
            Invariant($"The series also depend on their values a {cycle.Name} before, so the mean has the lag {cycle.Rows}.")
            + (Wanders(terms, data, cycle.Rows)
                ? Invariant($" They keep so much of those that the season may wander; try --seasonal-difference {cycle.Rows}.")
                : ""));
        Found ??= cycle;
        return terms.WithSeasonalLags(cycle.Rows);
    }

    private static string Sentence(Season cycle, int? pairs) => pairs switch
    {
        null => $"The rows are too few to test for a season of a {cycle.Name}.",
        0 => $"The test does not show a season of a {cycle.Name} at 1%.",
        _ => Invariant($"A season of a {cycle.Name} is found at 1%, which {pairs} {(pairs == 1 ? "pair" : "pairs")} of harmonics ")
            + (pairs == 1 ? "describes." : "describe."),
    };

    /// <summary>Whether, beyond the harmonics, half of the series correlate with their values a cycle before by more than 0.8.</summary>
    private bool Wanders(Mean terms, Panel data, int rows)
    {
        var (form, ordered) = Mean.Constant().WithTermsOf(terms).Template(data);
        var withoutWaves = Detrending.Prepare(Waves.Map(wave => wave.On(ordered.Dates)), ordered.Rows);
        int wandering = ordered.Columns[..form.Dimension].Count(column =>
        {
            double[] z = Correlogram.Normalised(withoutWaves(column));
            return Correlogram.Lagged(z, z, rows) > 0.8 * Simd.Dot(z, z) * (z.Length - rows) / z.Length;
        });
        return 2 * wandering >= form.Dimension;
    }

    /// <summary>The place of the best of these nested terms; null where the rows allow no comparison.</summary>
    private int? Choose(ValueArray<Mean> terms, Panel data)
    {
        ValueArray<(MeanForm Form, Panel Data)> means =
            [.. terms.Select(each => Mean.Arma(Lags).WithTermsOf(each).Template(data)).TakeWhile(HasRowsToSpare)];
        return means.Count < 2
            ? null
            : MeanScore.Compare(means, runner).Match<int?>(scores => MeanScore.Smallest(scores, Level), _ => null);

        static bool HasRowsToSpare((MeanForm Form, Panel Data) mean) =>
            mean.Data.Rows - mean.Form.Lags >= RowsForEachTerm * mean.Form.Parameters.Count / mean.Form.Dimension + mean.Form.Dimension;
    }
}
