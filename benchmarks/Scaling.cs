using System.Diagnostics;
using Mgarch.Core;
using Mgarch.Files;

namespace Mgarch.Benchmarks;

/// <summary>How time and memory grow.</summary>
internal static class Scaling
{
    /// <summary>One ascent with standard errors, because the default number of starts itself depends on the length.</summary>
    public static void InLength()
    {
        (string Name, Variance Form)[] forms =
        [
            ("constant", Variance.Constant()), ("GARCH", Variance.Garch()), ("CCC", Variance.Ccc()), ("DCC", Variance.Dcc()),
            ("scalar BEKK", Variance.ScalarBekk()), ("diagonal BEKK", Variance.DiagonalBekk()), ("BEKK", Variance.Bekk()),
            ("diagonal VECH", Variance.DiagonalVech()), ("VECH", Variance.Vech()),
        ];
        // The long sample repeats the short one, so that both ascents take about the same steps.
        Panel usual = Data.Indices.First(2), tenfold = new(usual.Names,
            [.. usual.Columns.Select<ValueArray<double>, ValueArray<double>>(y => [.. Data.Repeat(y, 10).SelectMany(copy => copy)])]);
        Console.WriteLine($"| Form | Time, T = {usual.Rows} | Time, 10T | Ratio | Allocated, 10T | Ratio |\n|---|---|---|---|---|---|");
        foreach (var (name, form) in forms)
        {
            var (shorter, longer) = (Measure(usual), Measure(tenfold));
            Console.WriteLine(
                $"| {name} | {Timing.Show(shorter.Seconds)} | {Timing.Show(longer.Seconds)} | {longer.Seconds / shorter.Seconds:F1} "
                + $"| {longer.Bytes / 1e6:F1} MB | {longer.Bytes / shorter.Bytes:F1} |");

            (double Seconds, double Bytes) Measure(Panel data)
            {
                Fit Fit() => new Model(Mean.Constant(), form).Fit(data, new() { Starts = 1, Threads = 1 });
                double seconds = Timing.Warm(Fit, settle: 0.3).Seconds;
                long before = GC.GetAllocatedBytesForCurrentThread();
                Fit();
                return (seconds, GC.GetAllocatedBytesForCurrentThread() - before);
            }
        }
    }

    /// <summary>The first run simulates the data and keeps them, so that a second measures the fit's own peak memory.</summary>
    public static void InSeries()
    {
        const int Series = 500, Rows = 2500;
        string path = Path.Join(AppContext.BaseDirectory, "large.csv");
        if (!File.Exists(path))
        {
            Peers.Write(Data.Simulate(new ZeroMean(Series), new Dcc([0.02], [0.96], Data.Equicorrelation(Series)), Rows), path);
            Console.WriteLine("The data were simulated, which takes far longer than the fit. Run this again to fit them.");
            return;
        }
        Panel data = Table.Read(path);
        var clock = Stopwatch.StartNew();
        Fit fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(data);
        Console.WriteLine(
            $"{Series} × {Rows}, cold: {clock.Elapsed.TotalSeconds:F1} s, peak {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB, "
            + $"a = {fit["a1"].Estimate:F4} ± {fit["a1"].StandardError:F4} (0.02), "
            + $"b = {fit["b1"].Estimate:F4} ± {fit["b1"].StandardError:F4} (0.96)");
    }
}
