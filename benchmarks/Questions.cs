using System.Diagnostics;

namespace Mgarch.Benchmarks;

/// <summary>Whole studies of spillover and hedges, each timed once, after a short one has compiled the code.</summary>
internal static class Questions
{
    public static void Run()
    {
        var bekk = new Model(Mean.Var(1), Variance.Bekk());
        Panel two = bekk.Fit(Data.Indices.Select("DAX", "FTSE")).Model.Simulate(2000, seed: 1);
        bekk.Spillover(two, new() { Bootstrap = 19 });
        (string Job, Func<object> Work)[] jobs =
        [
            ("Spillover, 2 × 2000", () => bekk.Spillover(two)),
            ("The same with 499 bootstrap replications for each direction", () => bekk.Spillover(two, new() { Bootstrap = 499 })),
            ("Spillover, 3 × 1859", () => bekk.Spillover(Data.Indices.First(3))),
            ("Hedges, 4 × 1859", () => new Model(Mean.Constant(), Variance.Dcc()).Hedge(Data.Indices)),
        ];
        Console.WriteLine("| Job | Time |\n|---|---|");
        foreach (var (job, work) in jobs)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            Console.WriteLine($"| {job} | {Timing.Show(Stopwatch.GetElapsedTime(start).TotalSeconds)} |");
        }
    }
}
