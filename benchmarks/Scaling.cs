using System.Diagnostics;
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
        // The long samples repeat the short one, so that the ascents take about the same steps.
        Panel usual = Data.Indices.First(2);
        Panel[] samples = [usual, Repeated(10), Repeated(100)];
        Console.WriteLine($"| Form | Time, T = {usual.Rows} | 10T | 100T | Allocated, T | 10T | 100T |\n|---|---|---|---|---|---|---|");
        foreach (var (name, form) in forms)
        {
            var runs = Array.ConvertAll(samples, Measure);
            Console.WriteLine($"| {name} | {string.Join(" | ", runs.Select(run => Timing.Show(run.Seconds)))} "
                + $"| {string.Join(" | ", runs.Select(run => $"{run.Bytes / 1e6:G3} MB"))} |");

            (double Seconds, double Bytes) Measure(Panel data)
            {
                Fit Fit() => new Model(Mean.Constant(), form).Fit(data, new() { Starts = 1, Threads = 1 });
                double seconds = Timing.Warm(Fit, settle: 0.3).Seconds;
                long before = GC.GetAllocatedBytesForCurrentThread();
                Fit();
                return (seconds, GC.GetAllocatedBytesForCurrentThread() - before);
            }
        }

        Panel Repeated(int times) => new(usual.Names,
            [.. usual.Columns.Select<ValueArray<double>, ValueArray<double>>(y => [.. Data.Repeat(y, times).SelectMany(copy => copy)])]);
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
