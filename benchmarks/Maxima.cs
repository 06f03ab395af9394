using System.Diagnostics;

namespace Mgarch.Benchmarks;

/// <summary>
/// How often the default search, and a peer, come within 0.01 of the best that anything finds on random windows of returns.
/// </summary>
internal static class Maxima
{
    private const double Same = 0.01;

    private static readonly Job[] Jobs =
    [
        new("GARCH", new(Mean.Zero(), Variance.Garch()), 1, 100, 100, "rugarch"),
        new("CCC", new(Mean.Zero(), Variance.Ccc()), 3, 20, 100),
        new("diagonal VECH", new(Mean.Zero(), Variance.DiagonalVech()), 2, 20, 200),
        new("BEKK", new(Mean.Zero(), Variance.Bekk()), 2, 20, 3200, "BEKKs"),
        new("BEKK", new(Mean.Zero(), Variance.Bekk()), 3, 10, 5760, "BEKKs"),
        new("BEKK", new(Mean.Zero(), Variance.Bekk()), 4, 10, 8960, "BEKKs"),
        new("BEKK", new(Mean.Zero(), Variance.Bekk()), 5, 4, 12288),
        new("BEKK, constant mean, t", new(Mean.Constant(), Variance.Bekk(), Distribution.StudentT), 3, 8, 5760),
        new("BEKK, constant mean, t", new(Mean.Constant(), Variance.Bekk(), Distribution.StudentT), 4, 5, 8960),
        new("asymmetric BEKK", new(Mean.Zero(), Variance.AsymmetricBekk()), 2, 20, 3200),
        new("asymmetric BEKK, constant mean, t", new(Mean.Constant(), Variance.AsymmetricBekk(), Distribution.StudentT), 3, 6, 5760),
        new("asymmetric BEKK", new(Mean.Zero(), Variance.AsymmetricBekk()), 4, 3, 8960),
    ];

    public static void Run(Panel returns)
    {
        var random = new Random(2026);
        Console.WriteLine("| Form | Series | Long search | Default reaches it | Worst shortfall | Warned | Missed unwarned | Mean time "
            + "| Peer reaches it | Worst shortfall |\n|---|---|---|---|---|---|---|---|---|---|");
        foreach (Job job in Jobs.Where(job => job.Series <= returns.Names.Count))
        {
            Panel[] windows = [.. Enumerable.Range(0, job.Windows).Select(_ => Window(returns, job.Series, random))];
            PeerFit?[] peers = job.Peer is null
                ? new PeerFit?[job.Windows]
                : Peers.Fit([.. windows.Select(window => (job.Peer, window))], windows: true);
            Outcome[] all = [.. windows.Zip(peers, (window, peer) => Compare(job, window, peer))];
            Console.WriteLine($"| {job.Name} | {job.Series} | {job.LongSearch} | {Score(all.Select(each => each.Ours))} "
                + $"| {all.Count(each => each.IsWarned)} | {all.Count(each => each is { Ours: >= Same, IsWarned: false })} "
                + $"| {Timing.Show(all.Average(each => each.Seconds))} | "
                + (peers.Any(peer => peer is not null) ? $"{job.Peer} {Score(all.Select(each => each.Theirs))} |" : "| |"));
        }

        static string Score(IEnumerable<double> gaps) =>
            $"{gaps.Count(gap => gap < Same)} of {gaps.Count()} | {Math.Max(0, gaps.Where(double.IsFinite).Max()):F2}";
    }

    private static Outcome Compare(Job job, Panel window, PeerFit? peer)
    {
        var options = new FitOptions { StartUp = StartUp.First };
        long start = Stopwatch.GetTimestamp();
        Fit fit = job.Model.Fit(window, options);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var theirs = peer is null ? null : fit.Form.Covariance.WithParameters(peer.Estimates);
        double peerValue = theirs is null
            ? double.NegativeInfinity
            : Peers.LogLikelihood(theirs, window, new double[job.Series], StartUp.First);

        // A peer's estimates outside the stationary set do not raise the bar.
        double longer = job.Model.Fit(window, options with { Starts = job.LongSearch }).LogLikelihood;
        double best = Math.Max(longer, theirs?.IsStationary == true ? peerValue : fit.LogLikelihood);
        bool isWarned = fit.Warnings.Any(warning => warning.Contains("a higher one may exist", StringComparison.Ordinal));
        return new(best - fit.LogLikelihood, best - peerValue, isWarned, seconds);
    }

    private static Panel Window(Panel returns, int series, Random random) =>
        returns.Window(series, Math.Min(returns.Rows, 250 * random.Next(series == 1 ? 1 : 2, 7)), random);

    private sealed record Job(string Name, Model Model, int Series, int Windows, int LongSearch, string? Peer = null);

    /// <summary>How far each falls short of the best; and whether the default fit warns of that, and how long it takes.</summary>
    private sealed record Outcome(double Ours, double Theirs, bool IsWarned, double Seconds);
}
