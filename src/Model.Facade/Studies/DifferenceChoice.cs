using static Mgarch.Words;

namespace Mgarch;

/// <summary>A study's decision on how often to difference. All the series are treated alike.</summary>
/// <param name="options">The rules, and any number that is given.</param>
/// <param name="series">The series.</param>
/// <param name="seasons">The harmonics that are taken out of each before it is tested.</param>
/// <param name="decide">Notes a decision.</param>
internal sealed class DifferenceChoice(StudyOptions options, string[] series, ValueArray<Harmonic> seasons, Action<string, string> decide)
{
    private const int MostDifferences = 2;

    public Panel Apply(Panel data)
    {
        const string Step = "Unit roots";
        int given = data.Transforms.Count(transform => transform is Difference { Period: 1 });
        if (options.Differences is not null || given > 0)
        {
            data = data.Difference(options.Differences ?? 0);
            decide(Step, $"The differencing is as given: {Times(given + (options.Differences ?? 0))}. {Evidence(data, 0).Text}.");
            return data;
        }
        // Returns are differences already, so any further one is a second.
        int taken = data.Transforms.Count(transform => transform is Returns);
        var story = new List<string>();
        for (int order = 0; ; order++, data = data.Difference())
        {
            var (hasRoot, text) = Evidence(data, taken + order);
            story.Add(order == 0 ? text : $"After differencing {Times(order)}, {char.ToLowerInvariant(text[0])}{text[1..]}");
            if (hasRoot && order < MostDifferences)
                continue;
            decide(Step, string.Join(". ", story) + (order == 0 ? ". So the data are not differenced."
                : !hasRoot ? $". So all series are differenced {Times(order)}."
                : ". All series are differenced twice, and no more; treat the results with care."));
            return data;
        }

        static string Times(int order) => order switch { 0 => "none", 1 => "once", 2 => "twice", _ => Invariant($"{order} times") };
    }

    private (bool HasRoot, string Text) Evidence(Panel data, int taken)
    {
        var withoutSeasons = SeasonRemover(data);
        Tests[] all = Array.ConvertAll(series, name => Test(name, withoutSeasons(data[name])));
        Tests[] doubtful = Array.FindAll(all, each => each.Adf?.Rejects() == false);
        if (doubtful.Length == 0)
        {
            return (false, all.Any(each => each.Adf is null) ? "The ADF test cannot be run on every series"
                : $"The ADF test rejects a unit root{(all.Length > 1 ? " in every series (largest " : " (")}"
                    + $"{PValue(all.Max(each => each.Adf!.PValue))})");
        }
        string adf = "The ADF test does not reject a unit root in "
            + Findings.List(doubtful.Select(each => $"{each.Name} ({PValue(each.Adf!.PValue)})"));
        if (options.Rules == StudyRules.Papers)
            return (true, adf);

        string[] rejected = [.. doubtful.Where(each => each.KpssRejects).Select(each => each.Name)];
        string[] roots = [.. doubtful.Where(each => taken == 0 ? each.HasFirstRoot : each.HasSecondRoot).Select(each => each.Name)];
        string kpss = rejected.Length == 0 ? "KPSS does not reject stationarity there"
            : $"KPSS rejects stationarity {(rejected.Length == doubtful.Length ? "there" : "in " + Findings.List(rejected))}";
        bool isEnough = 2 * roots.Length >= all.Length;
        string found = roots.Length == 0 ? "no series" : Verdicts.Some(roots, all.Length);
        var ratios = doubtful.Select(each => each.VarianceRatio);
        string range = doubtful.Length == 1 ? Invariant($"{ratios.Min():G2}") : Invariant($"{ratios.Min():G2} to {ratios.Max():G2}");
        string caution = roots.Length == 0 ? ""
            : isEnough ? (taken == 0 ? OnTrend(roots.Select(name => withoutSeasons(data[name]))) : "")
            : ". That is less than half of the series. Where long forecasts of those matter, difference them beforehand, or all of "
                + "them (--difference)";
        return (isEnough, $"{adf}, and {kpss}. A difference multiplies the variance by {range}, and so there is "
            + $"{(taken == 0 ? "evidence of a" : "strong evidence of a further")} root in {found}{caution}");
    }

    private Tests Test(string name, ValueArray<double> y)
    {
        return new(
            name,
            DickeyFuller.Test(y, options.TestLags, Trend.Constant).OrNull(),
            Kpss.Test(y, options.TestLags, Trend.Constant).Exists(found => found.Rejects()),
            Correlogram.Variance(y[1..].Map((value, t) => value - y[t])) / Correlogram.Variance(y));
    }

    /// <summary>Takes the harmonics and the dummies out of a series, since either could pass for a root.</summary>
    private Func<ValueArray<double>, ValueArray<double>> SeasonRemover(Panel data)
    {
        var dummies = data.Dummies().Except(series).Select(dummy => data[dummy]);
        return Detrending.Prepare([.. seasons.Map(wave => wave.On(data.Dates)), .. dummies], data.Rows);
    }

    /// <summary>What to say where the roots look like a linear trend to both tests.</summary>
    private string OnTrend(IEnumerable<ValueArray<double>> withRoots) => withRoots.All(y =>
        DickeyFuller.Test(y, options.TestLags, Trend.Linear).Exists(adf => adf.Rejects(0.01))
        && Kpss.Test(y, options.TestLags, Trend.Linear).Exists(kpss => !kpss.Rejects()))
        ? ". Both tests find them stationary about a linear trend, though, so a trend among the regressors may do better than a "
            + "difference (--regressors, --difference 0)"
        : "";

    /// <param name="Name">The series.</param>
    /// <param name="Adf">Its ADF test, if that can be run.</param>
    /// <param name="KpssRejects">Whether KPSS rejects stationarity at 5%.</param>
    /// <param name="VarianceRatio">var Δy / var y, which is 2(1 − ρ): 2 for white noise, and near 0 for a random walk.</param>
    private sealed record Tests(string Name, TestResult? Adf, bool KpssRejects, double VarianceRatio)
    {
        /// <summary>KPSS misses a fifth of short random walks, so a large fall in variance will do in its place.</summary>
        public bool HasFirstRoot => VarianceRatio < (KpssRejects ? 1 : 0.5);

        /// <summary>A needless second difference ruins long forecasts, so it needs both.</summary>
        public bool HasSecondRoot => KpssRejects && VarianceRatio < 0.25;
    }
}
