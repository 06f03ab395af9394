namespace Mgarch.Benchmarks;

/// <summary>
/// How often the default search, and a peer, come within 0.01 of the best that anything finds on random windows of returns.
/// </summary>
internal static class Maxima
{
    public static void Run(Panel returns)
    {
        (string Name, Variance Form, int Series, int Windows, int LongSearch, string? Peer)[] jobs =
        [
            ("GARCH", Variance.Garch(), 1, 100, 100, "rugarch"),
            ("CCC", Variance.Ccc(), 3, 20, 100, null),
            ("diagonal VECH", Variance.DiagonalVech(), 2, 20, 200, null),
            ("BEKK", Variance.Bekk(), 2, 20, 800, "BEKKs"),
            ("BEKK", Variance.Bekk(), 3, 10, 800, "BEKKs"),
            ("BEKK", Variance.Bekk(), 4, 5, 400, "BEKKs"),
        ];
        var (random, options) = (new Random(2026), new FitOptions { StartUp = StartUp.First });
        Console.WriteLine("| Form | Series | Long search | Default reaches it | Worst shortfall | Peer reaches it | Worst shortfall |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (name, form, series, count, starts, package) in jobs.Where(job => job.Series <= returns.Names.Count))
        {
            Panel[] windows = [.. Enumerable.Range(0, count).Select(_ => Window(returns, series, random))];
            var model = new Model(Mean.Zero(), form);
            PeerFit?[] peers = package is null
                ? new PeerFit?[count]
                : Peers.Fit([.. windows.Select(window => (package, window))], windows: true);
            var gaps = windows.Select((window, k) =>
            {
                Fit fit = model.Fit(window, options);
                var theirs = peers[k] is { } peer ? fit.Form.Covariance.WithParameters(peer.Estimates) : null;
                double peerValue = theirs is null
                    ? double.NegativeInfinity
                    : Peers.LogLikelihood(theirs, window, new double[series], StartUp.First);
                // A peer's estimates outside the stationary set do not raise the bar.
                double best = Math.Max(model.Fit(window, options with { Starts = starts }).LogLikelihood, theirs?.IsStationary == true
                    ? peerValue
                    : fit.LogLikelihood);
                return (Ours: best - fit.LogLikelihood, Theirs: best - peerValue);
            }).ToArray();
            Console.WriteLine($"| {name} | {series} | {starts} starts | {Score(gaps.Select(gap => gap.Ours))} | "
                + (peers.Any(peer => peer is not null) ? $"{package} {Score(gaps.Select(gap => gap.Theirs))} |" : "| |"));
        }

        static string Score(IEnumerable<double> gaps) =>
            $"{gaps.Count(gap => gap < 0.01)} of {gaps.Count()} | {Math.Max(0, gaps.Where(double.IsFinite).Max()):F2}";
    }

    private static Panel Window(Panel returns, int series, Random random)
    {
        int rows = Math.Min(returns.Rows, 250 * random.Next(series == 1 ? 1 : 2, 7)), first = random.Next(returns.Rows - rows + 1);
        Panel chosen = returns.Select([.. returns.Names.OrderBy(_ => random.Next()).Take(series)]);
        return new(chosen.Names, [.. chosen.Columns.Select(y => y.Slice(first, rows))]);
    }
}
