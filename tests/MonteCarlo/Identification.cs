using Mgarch.Core;
using static Mgarch.MonteCarlo.Truths;

namespace Mgarch.MonteCarlo;

/// <summary>How often is a coefficient that is not identified printed as significant at 5%, in a fit that converged?</summary>
internal static class Identification
{
    private const int Rows = 1000;
    private const double Most = 8;

    private delegate (bool Converged, ParameterEstimate Estimate) Sample(Distribution errors, int seed);

    public static bool Run(int replications, Func<string, bool> wanted)
    {
        Console.WriteLine("| Truth | Coefficient | Normal errors | t errors |\n|---|---|---|---|");
        bool holds = true;
        foreach (var (truth, name, sample) in Designs().Where(design => wanted($"{design.Truth} {design.Name}")))
        {
            var cells = new[] { Distribution.Normal, FatTails }.Select(errors =>
            {
                ParameterEstimate[] found =
                    [.. Replicate(replications, seed => sample(errors, seed)).Where(each => each.Converged).Select(each => each.Estimate)];
                double printed = 100.0 * found.Count(p => p.PValue < 0.05) / found.Length;
                double naive = 100.0 * found.Count(p => Math.Abs(p.Estimate) > 1.96 * p.StandardError) / found.Length;
                holds &= printed <= Most;
                return $"{printed:F1}% ({naive:F0}%)";
            });
            Console.WriteLine($"| {truth} | {name} | {string.Join(" | ", cells)} |");
        }
        return holds;
    }

    private static (string Truth, string Name, Sample Sample)[] Designs()
    {
        CovarianceForm one = new ConstantCovariance(Correlation(1)), two = new ConstantCovariance(Correlation(2));
        var ccc = new ConditionalCorrelation([Persistent, Persistent], new Ccc(Correlation(2)));
        Mean constant = Mean.Constant();
        return
        [
            ("Constant correlation", "DCC's b", Fitted(ccc, new(constant, Variance.Dcc()), "b1")),
            ("Constant variance", "GARCH's β", Fitted(one, new(constant, Variance.Garch()), "beta1[y1]")),
            ("Constant variance", "EGARCH's β", Fitted(one, new(constant, Variance.Egarch()), "beta1[y1]")),
            ("Constant covariance", "BEKK's B₁₁", Fitted(two, new(constant, Variance.Bekk()), "B1[y1,y1]", starts: 3)),
            ("No autocorrelation", "ARMA(1,1)'s φ", Fitted(Persistent, new(Mean.Arma(1, 1), Variance.Garch()), "ar1[y1]")),
            ("No drift", "The tracker's φ", Tracked),
        ];
    }

    private static Sample Fitted(CovarianceForm form, Model model, string name, int? starts = null) => (errors, seed) =>
    {
        Fit fit = model.Fit(Of(Constant(form.Dimension), form, errors).Simulate(Rows, seed), new() { Threads = 1, Starts = starts });
        return (fit.Converged, fit[name]);
    };

    private static (bool, ParameterEstimate) Tracked(Distribution errors, int seed)
    {
        var (noise, x) = (Of(Constant(1), Persistent, errors), Of(Constant(1), new ConstantCovariance(Correlation(1))));
        double[] regressor = [.. x.Simulate(Rows / 2, -seed).Columns[0]];
        double[] y = [.. regressor.Zip(noise.Simulate(Rows / 2, seed).Columns[0], (value, e) => value + e)];
        Tracking fit = Tracking.Fit(y, regressor, new() { Threads = 1 });
        return (fit.Converged, fit["phi[y,x]"]);
    }
}
