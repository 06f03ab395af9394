namespace Mgarch.MonteCarlo;

/// <summary>A sentence that the library prints as a conclusion.</summary>
/// <param name="Sentence">What it says.</param>
/// <param name="IsSaid">Whether a sample's results say so, with no caution that takes it back.</param>
/// <param name="Without">A truth made into a world where the sentence is false; null where the truth itself makes it true.</param>
/// <param name="With">The same truth made into a world where the sentence is true.</param>
/// <param name="LeastPower">The least percentage of those in which it must be said.</param>
internal sealed record Conclusion(
    string Sentence, Func<Sample, bool> IsSaid, Func<World, World?> Without, Func<World, World?> With, double LeastPower)
{
    /// <summary>A slow one has this many times fewer samples.</summary>
    public int Slowness { get; init; } = 1;

    /// <summary>A truth under which it is known to miss its bounds. That cell is shown and marked, and fails no run.</summary>
    public string? FailsUnder { get; init; }

    /// <summary>How a sample is judged where the sentence is true, if otherwise than by <see cref="IsSaid"/>.</summary>
    public Func<Sample, bool>? IsFound { get; init; }
}

/// <summary>Every conclusion that rests on a test or on a choice among models, with the worlds that try it.</summary>
internal static class Conclusions
{
    public static IEnumerable<Conclusion> All => [.. OfSpillover(), .. OfFit(), .. OfResiduals(), .. OfStudy(), .. OfOthers()];

    private static World Same(World truth) => truth;

    private static World Spilling(World truth) => truth with { SpillsOver = true };

    /// <summary>A BEKK has no constant variances, and nor has an asymmetric form.</summary>
    private static World? Calm(World truth) => truth.IsBekk || truth.IsAsymmetric ? null : truth with { Clusters = false };

    private static World? Steady(World truth) => truth.IsBekk || truth.CorrelationMoves ? null : truth;

    private static World Moving(World truth) => truth with { CorrelationMoves = !truth.IsBekk };

    private static World? Symmetric(World truth) => truth.IsAsymmetric ? null : truth;

    private static World Asymmetric(World truth) => truth with { IsAsymmetric = true };

    /// <summary>An outlier is a departure from normal errors.</summary>
    private static World? ThinTailed(World truth) => truth.HasHeavyTails || truth.HasOutlier ? null : truth;

    private static World HeavyTailed(World truth) => truth with { HasHeavyTails = true };

    private static World Skewed(World truth) => truth with { IsSkewed = true };

    private static bool Spills(Sample sample, string from, string to) =>
        sample.Spillover.Directions.Single(each => each.From == from && each.To == to).SpillsOver == true;

    private static bool Rejects(TestResult? test) => test is { Caution: null } && test.Rejects();

    private static IEnumerable<Conclusion> OfSpillover()
    {
        const string Sends = "`spillover`: a spills over into b";
        yield return new(Sends, sample => Spills(sample, "y1", "y2"), Same, Spilling, 70);
        yield return new($"{Sends}, at 500 dates", sample => Spills(sample, "y1", "y2"), Short, truth => Spilling(Short(truth)), 15);
        yield return new($"{Sends}, with three breaks", sample => Spills(sample, "y1", "y2"), Broken, truth => Spilling(Broken(truth)), 60);
        yield return new($"{Sends}, with a season", sample => Spills(sample, "y1", "y2"), Seasonal, truth => Spilling(Seasonal(truth)), 60);
        yield return new("`spillover`: b spills back, where only a sends", sample => Spills(sample, "y2", "y1"), Spilling, _ => null, 0);
        foreach (int series in (int[])[3, 10])
        {
            World? Chain(World truth) => truth.IsBekk ? null : truth with { Series = series, SpillsOver = true };
            yield return new($"`spillover`: a into c directly, where a → b → c; {series} series", s => Spills(s, "y1", "y3"), Chain,
                Chain, 50)
            {
                IsFound = sample => Spills(sample, "y2", "y3"),
                Slowness = series / 2,
            };
        }
        yield return new("`spillover`: BEKK's own test rejects, and is not doubted", IsTrusted, Same, _ => null, 0) { Slowness = 5 };
        yield return new("`spillover`: a helps to predict b", sample => sample.Spillover.Directions[0].Mean!.Rejects(),
            Same, truth => truth with { CrossLag = 0.15 }, 70);

        static World Short(World truth) => truth with { Rows = 500 };
        static World Broken(World truth) => truth with { Breaks = 3 };
        static World Seasonal(World truth) => truth with { Season = 0.3 };
        static bool IsTrusted(Sample sample) =>
            sample.InBekk.Directions[0].Variance!.ScaledLikelihoodRatio is { Caution: null } test && test.Rejects();
    }

    private static IEnumerable<Conclusion> OfFit() =>
    [
        new("`fit`: a variance has dynamics, and no break is named",
            sample => sample.Dcc.Dynamics[0].PValue < 0.05 && !Rejects(sample.Residuals.Series[0].VarianceBreak),
            Calm, truth => truth.Breaks > 0 ? null : truth, 70),
        new("`fit`: the correlation moves", sample => sample.Dcc.Dynamics[2].PValue < 0.05, Steady, Moving, 70),
        // Symmetric margins bias the mean of an asymmetric series, which no standard error allows for. The next row mends them.
        new("`fit`: a mean is not 0", sample => sample.Dcc["mu[y1]"].PValue < 0.05, Same, truth => truth with { Mean = 0.1 }, 70)
        {
            FailsUnder = "GJR",
        },
        new("`fit`: the same, with GJR margins", sample => sample.Gjr["mu[y1]"].PValue < 0.05, Same, t => t with { Mean = 0.1 }, 70),
        new("`fit`: the errors are skewed", sample => sample.Skewed["skew[y1]"].PValue < 0.05, Same, Skewed, 70) { Slowness = 2 },
    ];

    private static IEnumerable<Conclusion> OfResiduals() =>
    [
        new("Residuals: they are autocorrelated", sample => Rejects(sample.Residuals.Portmanteau), Same, t => t with { OwnLag = 0.12 }, 70),

        // One outlier leaves Engle and Sheppard's test no power. The fit's own likelihood ratio keeps its power.
        new("Residuals: a constant correlation is rejected", sample => Rejects(sample.Residuals.ConstantCorrelation), Steady, Moving, 60)
        {
            FailsUnder = "Outlier",
        },
        new("Residuals: an ARCH effect remains", sample => sample.Residuals.Series[0].ArchLm!.Rejects(), Same, _ => null, 0),
        new("Residuals: there is a sign bias", sample => Rejects(sample.Residuals.Series[0].SignBias), Symmetric, Asymmetric, 10),
        new("Residuals: the variance has a break", sample => Rejects(sample.Residuals.Series[0].VarianceBreak),
            truth => truth.Breaks > 0 ? null : truth, truth => truth with { Breaks = 1 }, 70),

        // A variance that the model gets wrong leaves residuals that are indeed not normal.
        new("Residuals: normality is rejected", sample => Rejects(sample.Residuals.Series[0].JarqueBera),
            truth => truth.IsAsymmetric || truth.Breaks > 0 ? null : ThinTailed(truth), HeavyTailed, 70),
    ];

    private static IEnumerable<Conclusion> OfStudy()
    {
        Conclusion[] ofVariance =
        [
            new("`analyze`: the variance changes, and no break is named",
                sample => sample.Study.Fit.Form.Covariance.Memory > 0 && !Rejects(sample.Study.Diagnostics.Series[0].VarianceBreak),
                Calm, truth => truth.Breaks > 0 ? null : truth, 70),
            new("`analyze`: the variance is asymmetric", sample => sample.Study.Fit.Form.Covariance is Core.Gjr, Symmetric, Asymmetric, 70),
            new("`analyze`: the errors are not normal", s => s.Study.Fit.Form.Distribution != Distribution.Normal, ThinTailed,
                HeavyTailed, 70),
            new("`analyze`: the errors are skewed", sample => sample.Study.Fit.Form.Distribution.Parameters.Count > 1, Same, Skewed, 70),
        ];
        return
        [
            new("`analyze`: the series has a unit root", sample => sample.StudyOfMean.Fit.Data.Rows < sample.StudyOfMean.Data.Rows,
                truth => truth with { OwnLag = 0.9 }, truth => truth with { OwnLag = 1 }, 70),
            new("`analyze`: the mean has a season", s => s.StudyOfMean.Fit.Form.Mean.Regressors.Count > 0, Same,
                t => t with { Wave = 0.3 }, 70),
            new("`analyze`: the mean has a lag", sample => sample.StudyOfMean.Fit.Form.Mean.Lags > 0, Same, t => t with { OwnLag = 0.12 },
                70),
            .. ofVariance.Select(each => each with { Slowness = 5 }),
        ];
    }

    private static IEnumerable<Conclusion> OfOthers() =>
    [
        new("`track`: the coefficient drifts", sample => sample.Track()["phi[y,x]"].PValue is not null,
            truth => truth with { Rows = 500 }, truth => truth with { Rows = 500, Drift = 0.6 }, 60) { Slowness = 4 },
        new("`audit`: the printed values are no maximum", sample => sample.AuditOfPaper(0).Likelihood!.Standing == Standing.NotAMaximum,
            Same, Same, 70)
        {
            // An α that is lowered below 0 may leave no likelihood, which counts as a miss.
            IsFound = sample => sample.AuditOfPaper(1).Likelihood?.Standing == Standing.NotAMaximum,
            Slowness = 10,
        },
    ];
}
