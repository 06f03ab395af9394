using Mgarch.Core;
using static Mgarch.MonteCarlo.Truths;

namespace Mgarch.MonteCarlo;

/// <summary>How often does each of a form's own tests of spillover reject at 5%, where the data follow that form and have none?</summary>
internal static class SpilloverSize
{
    /// <summary>The most that the bootstrap's likelihood ratio may reject, before the sampling error.</summary>
    private const double Most = 8;

    /// <summary>With 19, a bootstrap's p-value is at most 5% exactly when the statistic is above them all.</summary>
    private const int Replications = 19;

    public static bool Run(int samples, Func<string, bool> wanted)
    {
        Console.WriteLine("| Model | Dates | Errors | Wald | Wald, Hessian | LR | Scaled LR | Bootstrap Wald | Bootstrap LR "
            + "| Shocks: Wald, scaled LR | Volatility: Wald, scaled LR |\n|---|---|---|---|---|---|---|---|---|---|---|");
        bool holds = true;
        var designs = from design in Designs()
                      from errors in new (string Name, Distribution Law)[] { ("normal", Distribution.Normal), ("t(6)", new StudentT(6)) }
                      where wanted($"{design.Name} {design.Rows} {errors.Name}")
                      select (design, errors);
        foreach (var ((name, truth, form, rows), errors) in designs)
        {
            var model = new Model(Mean.Constant(), form);
            var found = Replicate(samples, seed => Tests(model, Of(Constant(2), truth, errors.Law).Simulate(rows, seed), seed))
                .SelectMany(directions => directions).ToArray();
            string Share(int column) => $"{100.0 * found.Count(tests => tests[column]?.Rejects() == true) / found.Length:F1}%";
            double bootstrap = 100.0 * found.Count(tests => tests[5]?.Rejects() == true) / found.Length;
            Console.WriteLine($"| {name} | {rows} | {errors.Name} | {string.Join(" | ", Enumerable.Range(0, 6).Select(Share))} "
                + $"| {Share(6)}, {Share(7)} | {Share(8)}, {Share(9)} |");

            // Where no variance changes, the tests carry a caution in place of a size.
            holds &= truth.Memory == 0 || bootstrap <= Most + 2 * Math.Sqrt(5 * 95.0 / found.Length);
        }
        return holds;
    }

    private static HypothesisTest?[][] Tests(Model model, Panel data, int seed)
    {
        var oneThread = new FitOptions { Threads = 1 };
        Spillover study =
            model.Spillover(data, new() { Fit = oneThread, Bootstrap = Replications, Seed = seed, Window = 0, ResponseHorizon = 1 });
        Fit hessian = study.Fit.Model.Refit(data, oneThread with { StandardErrors = StandardErrors.Hessian });
        return [.. study.Directions.Select(direction => new[]
        {
            direction.Variance!.Wald, hessian.Test(NoSpillover(hessian, direction)), direction.Variance.LikelihoodRatio,
            direction.Variance.ScaledLikelihoodRatio, direction.Variance.BootstrapWald, direction.Variance.BootstrapLikelihoodRatio,
            direction.Shocks!.Wald, direction.Shocks.ScaledLikelihoodRatio, direction.Volatility!.Wald,
                direction.Volatility.ScaledLikelihoodRatio,
        })];
    }

    private static string NoSpillover(Fit fit, SpilloverDirection direction) => string.Join(',',
        from parameter in fit.Parameters
        where parameter.Name.EndsWith($"1[{direction.To},{direction.From}]", StringComparison.Ordinal)
        select parameter.Name + "=0");

    private static IEnumerable<(string Name, CovarianceForm Truth, Variance Form, int Rows)> Designs()
    {
        var bekk = new Bekk(
            Matrix.FromRows([0.2, 0], [0.1, 0.15]), [Matrix.FromDiagonal([0.3, 0.25])], [Matrix.FromDiagonal([0.93, 0.95])]);
        CovarianceForm asymmetric = Model.Parse("""
            {"format": 1, "series": ["y1", "y2"], "mean": {"kind": "zero"},
             "variance": {"kind": "dabekk", "C": [[0.2, 0], [0.1, 0.15]], "A": [[[0.2, 0], [0, 0.2]]], "B": [[[0.93, 0], [0, 0.94]]],
                          "D": [[[0.33, 0], [0, 0.3]]]}}
            """).Covariance!;
        var ccc = new ConditionalCorrelation([new Garch(0.04, [0.09], [0.87]), new Garch(0.03, [0.07], [0.9])], new Ccc(Correlation(2)));
        return
        [
            ("BEKK", bekk, Variance.Bekk(), 500),
            ("BEKK", bekk, Variance.Bekk(), 1000),
            ("BEKK", bekk, Variance.Bekk(), 2000),
            ("Asymmetric", asymmetric, Variance.AsymmetricBekk(), 2000),
            ("No ARCH effect", new ConstantCovariance(Correlation(2)), Variance.Bekk(), 2000),
            ("VARMA-GARCH", ccc, Variance.Ccc(Variance.Varma()), 2000),
        ];
    }
}
