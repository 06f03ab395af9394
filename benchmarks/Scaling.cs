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

    /// <summary>Writes returns of 1000 series for the tool to fit: each is a GARCH of its own, plus one that all share.</summary>
    public static void WriteWide(string path)
    {
        const int Series = 1000, Rows = 2500;
        var garch = new FittedModel(["y"], new ZeroMean(1), new Garch(0.03, [0.07], [0.9]));
        ValueArray<double> Path(int seed) => garch.Simulate(Rows, seed).Columns[0];
        ValueArray<double> factor = Path(0);
        var columns = Enumerable.Range(1, Series)
            .Select(ValueArray<double> (seed) => [.. Path(seed).Zip(factor, (own, shared) => Math.Round(own + 0.7 * shared, 6))]);
        Peers.Write(new([.. Enumerable.Range(1, Series).Select(i => $"y{i}")], [.. columns]), path);
    }
}
