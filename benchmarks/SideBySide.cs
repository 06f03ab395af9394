namespace Mgarch.Benchmarks;

/// <summary>Warm default fits with standard errors beside the peers', whose estimates are then put into our likelihood.</summary>
internal static class SideBySide
{
    /// <summary>The wide jobs use the first columns of these returns, or simulated ones.</summary>
    public static void Run(Panel? returns)
    {
        returns ??= Data.Simulate(new ZeroMean(30), new Dcc([0.01], [0.98], Data.Equicorrelation(30)), rows: 5521);
        Panel dem2gbp = Data.Sample("dem2gbp.csv");
        // tseries fits no mean, so in its job neither side does.
        double average = dem2gbp.Columns[0].Average();
        Panel centred = new(dem2gbp.Names, [[.. dem2gbp.Columns[0].Select(y => y - average)]]);
        (string Name, string Package, Variance Form, Panel Data)[] jobs =
        [
            ("GARCH without a mean", "tseries", Variance.Garch(), centred),
            ("GARCH", "fGarch", Variance.Garch(), dem2gbp),
            ("BEKK", "BEKKs", Variance.Bekk(), Data.Indices.First(2)),
            ("BEKK", "BEKKs", Variance.Bekk(), Data.Indices),
            ("DCC", "rmgarch", Variance.Dcc(), Data.Indices),
            ("DCC", "rmgarch", Variance.Dcc(), returns.First(10)),
            ("DCC", "rmgarch", Variance.Dcc(), returns.First(30)),
        ];
        Console.WriteLine("| Job | Mgarch | Peer | Ratio | Our ℓ less the peer's |\n|---|---|---|---|---|");
        foreach (var (name, package, form, data) in jobs)
        {
            var model = new Model(data == centred ? Mean.Zero() : Mean.Constant(), form);
            PeerFit? peer = Peers.Fit([(package, data)], windows: false)[0];
            Row($"{name}, {data.Names.Count} × {data.Rows}", new());
            if (package == "BEKKs")
                Row("The same with one start", new() { Starts = 1 });

            void Row(string job, FitOptions options)
            {
                var (fit, seconds) = Timing.Warm(() => model.Fit(data, options));
                Console.WriteLine($"| {job} | {Timing.Show(seconds)} | " + (peer is not null
                    ? $"{package} {Timing.Show(peer.Seconds)} | {peer.Seconds / seconds:F1} | {Lead(fit, peer.Estimates)} |"
                    : $"{package} not run | | |"));
            }
        }
    }

    /// <summary>DCC is compared step by step: the worst margin, and then the peer's a and b on our margins.</summary>
    private static string Lead(Fit fit, double[] peer)
    {
        int n = fit.Series.Count;
        double[] means = fit.Form.Mean is ConstantMean constant ? [.. constant.Mu] : new double[n];
        if (fit.Form.Covariance is not ConditionalCorrelation whole)
            return $"{fit.LogLikelihood - Value(fit.Form.Covariance.WithParameters(peer[n..]), fit.Data, peer[..n]):0.0e0}";
        double margins = fit.Series.Select((name, i) => Value(whole.Margins[i], fit.Data.Select(name), [means[i]])
            - Value(whole.Margins[i].WithParameters(peer[(4 * i + 1)..(4 * i + 4)]), fit.Data.Select(name), [peer[4 * i]])).Min();
        var theirs = whole with { Correlation = (CorrelationForm)whole.Correlation.WithParameters(peer[^2..]) };
        return $"{margins:0.0e0}, {fit.LogLikelihood - Value(theirs, fit.Data, means):0.0e0}";

        static double Value(CovarianceForm form, Panel data, double[] means) => Peers.LogLikelihood(form, data, means, StartUp.Presample);
    }
}
