namespace Mgarch.Benchmarks;

/// <summary>The models that are formulas, beside the nearest simpler ones and beside rugarch.</summary>
internal static class Applied
{
    private static readonly Mean Constant = Mean.Constant();

    public static void Run()
    {
        Panel one = Data.Sample("dem2gbp.csv"), two = Data.Indices.First(2), four = Data.Indices;
        Model garch = new(Constant, Variance.Garch()), bekk = new(Constant, Variance.Bekk());
        (string Job, Model Model, Model Simpler, Panel Data, bool HasDummy, int Starts)[] jobs =
        [
            ("GARCH with a dummy", new(Constant, Variance.Garch().WithRegressors("x")), garch, one, true, 9),
            ("BEKK with a dummy, 2 series", new(Constant, Variance.Bekk().WithRegressors("x")), bekk, two, true, 72),
            ("Asymmetric BEKK, 2 series", new(Constant, Variance.AsymmetricBekk()), bekk, two, false, 72),
            ("VARMA-GARCH with CCC, 2 series", new(Constant, Variance.Ccc(Variance.Varma())), new(Constant, Variance.Ccc()), two, false,
                17),
            ("APARCH", new(Constant, Variance.Aparch()), new(Constant, Variance.Gjr()), one, false, 9),
            ("GARCH-in-mean", new(Constant.WithPremium(Premium.Variance), Variance.Garch()), garch, one, false, 5),
            ("VCC, 4 series", new(Constant, Variance.Vcc()), new(Constant, Variance.Dcc()), four, false, 8),
            ("GARCH, skewed t", new(Constant, Variance.Garch(), Distribution.SkewT), new(Constant, Variance.Garch(), Distribution.StudentT),
                one, false, 5),
        ];
        Console.WriteLine("| Model | Starts | Time | The simpler model | Ratio |\n|---|---|---|---|---|");
        foreach (var (job, model, simpler, data, hasDummy, starts) in jobs)
        {
            double[] dummy = [.. Enumerable.Range(0, data.Rows).Select(t => t < data.Rows / 2 ? 0.0 : 1)];
            Panel all = hasDummy ? new([.. data.Names, "x"], [.. data.Columns, dummy]) : data;
            double own = Timing.Warm(() => model.Fit(all, new() { Starts = starts }), settle: 1.5).Seconds;
            double other = Timing.Warm(() => simpler.Fit(data, new() { Starts = starts }), settle: 1.5).Seconds;
            Console.WriteLine($"| {job} | {starts} | {Timing.Show(own)} | {Timing.Show(other)} | {own / other:F1} |");
        }

        // rugarch lists β before γ.
        Console.WriteLine("\n| Job | Mgarch | rugarch | Ratio | Our ℓ less the peer's |\n|---|---|---|---|---|");
        BesideRugarch("APARCH", "aparch", new(Constant, Variance.Aparch()), one, p => $$"""
            "variance": {"kind": "aparch", "omega": {{p[1]}}, "alpha": [{{p[2]}}], "beta": [{{p[3]}}],
                         "gamma": [{{p[4]}}], "power": {{p[5]}} }
            """);
        BesideRugarch("GARCH, skewed t", "sstd", new(Constant, Variance.Garch(), Distribution.SkewT), one, p => $$"""
            "variance": {"kind": "garch", "omega": {{p[1]}}, "alpha": [{{p[2]}}], "beta": [{{p[3]}}]},
            "distribution": {"kind": "skew-t", "skew": {{p[4]}}, "nu": {{p[5]}} }
            """);
    }

    /// <summary>The peer's estimates are typed as a model file, and so put into our likelihood.</summary>
    private static void BesideRugarch(string job, string peerModel, Model model, Panel data, Func<double[], string> fields)
    {
        var (fit, seconds) = Timing.Warm(() => model.Fit(data));
        if (Peers.Fit([("rugarch." + peerModel, data)], windows: false) is not [{ } peer])
        {
            Console.WriteLine($"| {job} | {Timing.Show(seconds)} | not run | | |");
            return;
        }
        FittedModel theirs = Model.Parse($$"""
            {"format": 1, "series": ["{{data.Names[0]}}"], "mean": {"kind": "constant", "mu": [{{peer.Estimates[0]}}]},
             {{fields(peer.Estimates)}} }
            """);
        double lead = fit.LogLikelihood - theirs.Audit(data).Likelihood!.LogLikelihood;
        Console.WriteLine($"| {job} | {Timing.Show(seconds)} | {Timing.Show(peer.Seconds)} | {peer.Seconds / seconds:F0} | {lead:0.0e0} |");
    }
}
