namespace Mgarch.MonteCarlo;

/// <summary>
/// How often is each conclusion printed where it is false, and where it is true, under truths that the fitted model is not?
/// </summary>
internal static class Verdicts
{
    /// <summary>The most that a false conclusion may be printed, in percent, before the sampling error.</summary>
    private const double MostFalse = 9;

    /// <summary>A power needs less precision than a size, and has this many times fewer samples.</summary>
    private const int FewerForPower = 4;

    private static readonly (string Name, World World)[] Rivals =
    [
        ("CCC", new()), ("DCC", new() { CorrelationMoves = true }), ("BEKK", new() { IsBekk = true }),
        ("GJR", new() { IsAsymmetric = true }), ("t(6)", new() { HasHeavyTails = true }), ("Outlier", new() { HasOutlier = true }),
        ("Break", new() { Breaks = 1 }),
    ];

    public static bool Run(int samples, Func<string, bool> wanted)
    {
        Conclusion[] conclusions = [.. Conclusions.All.Where(each => wanted(each.Sentence))];
        var cells = (from conclusion in conclusions
                     let count = Math.Max(samples / conclusion.Slowness, 2)
                     let fewer = Math.Max(count / FewerForPower, 2)
                     from rival in Rivals
                     select (Conclusion: conclusion, IsKnownToFail: rival.Name == conclusion.FailsUnder,
                         False: new Tally(conclusion.Without(rival.World), conclusion.IsSaid, count),
                         True: new Tally(conclusion.With(rival.World), conclusion.IsFound ?? conclusion.IsSaid, fewer))).ToArray();
        Count([.. cells.SelectMany(cell => new[] { cell.False, cell.True })]);

        Console.WriteLine($"| Conclusion | Samples | {string.Join(" | ", Rivals.Select(rival => rival.Name))} |");
        Console.WriteLine($"|---|---|{string.Concat(Rivals.Select(_ => "---|"))}");
        bool holds = true;
        foreach (var row in cells.GroupBy(cell => cell.Conclusion))
        {
            // Each cell is held to its bounds, and so are the cells together, which is sharper in a small run.
            bool HoldsIn(IEnumerable<Tally> falsehoods, IEnumerable<Tally> truths) =>
                !Exceeds(falsehoods, tally => tally.Said, MostFalse)
                && !Exceeds(truths, tally => tally.Samples - tally.Said, 100 - row.Key.LeastPower);
            var judged = row.Where(cell => !cell.IsKnownToFail).ToArray();
            bool isRight = judged.All(cell => HoldsIn([cell.False], [cell.True]))
                && HoldsIn(judged.Select(cell => cell.False), judged.Select(cell => cell.True));
            string figures = string.Join(" | ", row.Select(cell =>
                $"{cell.False.Percentage("F1")} / {cell.True.Percentage("F0")}{(cell.IsKnownToFail ? " ‡" : "")}"));
            Console.WriteLine($"| {row.Key.Sentence}{(isRight ? "" : " FAILS")} | {row.Max(cell => cell.False.Samples)} | {figures} |");
            holds &= isRight;
        }
        return holds;
    }

    /// <summary>Whether so many events would come less than once in a thousand runs at this percentage.</summary>
    private static bool Exceeds(IEnumerable<Tally> tallies, Func<Tally, int> events, double percentage)
    {
        var (found, samples) = (tallies.Sum(events), tallies.Sum(tally => tally.Samples));
        return found > 0 && 1 - MathNet.Numerics.Distributions.Binomial.CDF(percentage / 100, samples, found - 1) < 0.001;
    }

    /// <summary>The tallies of one world share its samples, and so their fits.</summary>
    private static void Count(Tally[] tallies)
    {
        foreach (var inWorld in tallies.Where(tally => tally.World is not null).GroupBy(tally => tally.World!))
        {
            // Each world has seeds of its own, so that the cells of a row are independent.
            int firstSeed = inWorld.Key.ToString().Aggregate(0, (hash, letter) => (31 * hash + letter) % 10_007) * 100_000;
            bool[][] said = Truths.Replicate(inWorld.Max(tally => tally.Samples), number =>
            {
                var sample = new Sample(inWorld.Key, firstSeed + number);
                return inWorld.Select(tally => number <= tally.Samples && tally.IsSaid(sample)).ToArray();
            });
            foreach (var (k, tally) in inWorld.Index())
                tally.Said = said.Count(each => each[k]);
        }
    }

    /// <summary>How often one conclusion is printed in one world. Without a world it has no samples.</summary>
    private sealed class Tally(World? world, Func<Sample, bool> isSaid, int samples)
    {
        public World? World => world;

        public Func<Sample, bool> IsSaid => isSaid;

        public int Samples { get; } = world is null ? 0 : samples;

        public int Said { get; set; }

        public string Percentage(string format) => Samples == 0 ? "–" : (100.0 * Said / Samples).ToString(format, provider: null);
    }
}
