using Mgarch.Variants;

namespace Mgarch.Benchmarks;

/// <summary>Built-in models beside the same ones written as outside formulas.</summary>
internal static class Formulas
{
    public static void Run()
    {
        Panel indices = Data.Indices;
        (string Job, Panel Data, Mean Mean, Variance BuiltIn, Variance Formula)[] jobs =
        [
            ("GARCH, 1 × 1974", Data.Sample("dem2gbp.csv"), Mean.Constant(), Variance.Garch(), Rewritten.Garch),
            ("BEKK, 2 × 1859", indices.Select("DAX", "SMI"), Mean.Zero(), Variance.Bekk(), Rewritten.Bekk),
            ("BEKK, 4 × 1859", indices, Mean.Zero(), Variance.Bekk(), Rewritten.Bekk),
            ("DCC, 4 × 1859", indices, Mean.Constant(), Variance.Dcc(), Rewritten.Dcc),
        ];
        Console.WriteLine("| Job | Built in | As a formula | Ratio | Its ℓ less the built-in's | Allocated, built in | As a formula |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (job, data, mean, builtIn, formula) in jobs)
        {
            var (own, outside) = (Measure(new(mean, builtIn), data), Measure(new(mean, formula), data));
            Console.WriteLine(
                $"| {job} | {Timing.Show(own.Seconds)} | {Timing.Show(outside.Seconds)} | {outside.Seconds / own.Seconds:F1} "
                + $"| {outside.Value - own.Value:0.0e0} | {own.Megabytes:G2} MB | {outside.Megabytes:G2} MB |");
        }
    }

    private static (double Value, double Seconds, double Megabytes) Measure(Model model, Panel data)
    {
        var (fit, seconds) = Timing.Warm(() => model.Fit(data));
        long before = GC.GetTotalAllocatedBytes(precise: true);
        model.Fit(data);
        return (fit.LogLikelihood, seconds, (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6);
    }
}
