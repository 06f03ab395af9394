using Mgarch.Core;
using static Mgarch.MonteCarlo.Truths;

namespace Mgarch.MonteCarlo;

/// <summary>How often does each estimator's 95% interval cover the truth?</summary>
internal static class Coverage
{
    private const int Rows = 2000;
    private const double Z = 1.959963984540054, Least = 92, Most = 98;

    private static readonly ValueArray<CovarianceForm> Margins =
        [new Garch(0.1, [0.1], [0.8]), new Garch(0.2, [0.15], [0.7]), new Garch(0.15, [0.2], [0.65])];

    public static bool Run(int replications, Func<string, bool> wanted)
    {
        Console.WriteLine("| Model | Estimator | Parameters | Converged | Coverage, mean | Lowest | Highest |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        bool holds = true;
        foreach (Design design in Designs().Where(design => wanted($"{design.Name} {design.Estimator}")))
        {
            var samples = Replicate(replications, design.Sample);
            var coverage = samples.SelectMany(sample => sample.Covered)
                .GroupBy(each => each.Name, (name, all) => (Name: name, Percent: 100.0 * all.Count(each => each.Holds) / replications))
                .OrderBy(each => each.Percent).ToArray();
            var (lowest, highest) = (coverage[0], coverage[^1]);
            holds &= lowest.Percent >= Least && highest.Percent <= Most;
            Console.WriteLine($"| {design.Name} | {design.Estimator} | {coverage.Length} | {samples.Count(sample => sample.Converged)} "
                + $"| {coverage.Average(each => each.Percent):F1}% | {lowest.Percent:F1}% `{lowest.Name}` "
                + $"| {highest.Percent:F1}% `{highest.Name}` |");
        }
        return holds;
    }

    private static IEnumerable<Design> Designs()
    {
        var dvech = new DiagonalVech(
            Matrix.FromRows([0.1, 0.06], [0.06, 0.15]), [Matrix.FromRows([0.15, 0.1], [0.1, 0.2])],
            [Matrix.FromRows([0.75, 0.6], [0.6, 0.65])]);
        var bekk = new Bekk(
            Matrix.FromRows([0.4, 0], [0.15, 0.35]), [Matrix.FromRows([0.4, 0.1], [-0.05, 0.35])],
            [Matrix.FromRows([0.8, -0.05], [0.05, 0.82])]);
        var ccc = new ConditionalCorrelation(Margins, new Ccc(R));
        var dcc = new ConditionalCorrelation(Margins, new Dcc([0.05], [0.88], R));
        var cdcc = new ConditionalCorrelation(Margins, new CorrectedDcc([0.05], [0.88], R));
        var pair = new ConditionalCorrelation(Margins[..2], new Ccc(Correlation(2)));
        var (constant, gstar) = (Mean.Constant(), Mean.Gstar(Weights.Uniform()));
        FitOptions joint = new() { Method = Method.Joint }, twoStep = new() { Method = Method.TwoStep };
        FitOptions gls = new() { Method = Method.Gls };
        var garch = (Truth: Of(Constant(1), Margins[0]), Model: new Model(constant, Variance.Garch()));
        return
        [
            Fitted("GARCH", garch.Truth, garch.Model, joint),
            Fitted("GARCH", garch.Truth, garch.Model, joint with { StandardErrors = StandardErrors.Hessian }),
            Fitted("GARCH", garch.Truth, garch.Model, joint with { StandardErrors = StandardErrors.Opg }),
            Fitted("GARCH, t errors taken as normal", Of(Constant(1), Margins[2], FatTails), garch.Model, joint),
            Fitted("ARMA-GARCH, t", Of(Arma, Margins[2], FatTails), new(Mean.Arma(1, 1), Variance.Garch(), Distribution.StudentT), joint),
            Fitted("GJR", Of(Constant(1), new Gjr(0.1, [0.08], [0.15], [0.75])), new(constant, Variance.Gjr()), joint),
            Fitted("EGARCH", Of(Constant(1), new Egarch(0.05, [0.25], [-0.1], [0.9])), new(constant, Variance.Egarch()), joint),
            Fitted("Diagonal VECH", Of(Constant(2), dvech), new(constant, Variance.DiagonalVech()), joint),
            // The first starts, which are the nested forms' fits, find the maximum of a true BEKK on so long a sample.
            Fitted("BEKK", Of(Constant(2), bekk), new(constant, Variance.Bekk()), joint with { Starts = 3 }),
            Fitted("CCC", Of(Constant(3), ccc), new(constant, Variance.Ccc()), joint),
            Fitted("CCC", Of(Constant(3), ccc), new(constant, Variance.Ccc()), twoStep),
            Fitted("DCC", Of(Constant(3), dcc), new(constant, Variance.Dcc()), joint with { Starts = 1 }),
            Fitted("DCC", Of(Constant(3), dcc), new(constant, Variance.Dcc()), twoStep),
            Fitted("DCC", Of(Constant(3), dcc), new(constant, Variance.Dcc()), new() { Method = Method.Composite }),
            Fitted("Corrected DCC, t", Of(Constant(3), cdcc, FatTails),
                new(constant, Variance.CorrectedDcc(), Distribution.StudentT), twoStep),
            Fitted("VAR, constant", Of(Var, new ConstantCovariance(Correlation(2))), new(Mean.Var(), Variance.Constant()), twoStep),
            Fitted("VAR-CCC", Of(Var, pair), new(Mean.Var(), Variance.Ccc()), twoStep),
            Fitted("GSTAR, constant", Of(Gstar, new ConstantCovariance(R)), new(gstar, Variance.Constant()), gls),
            Fitted("GSTAR-CCC", Of(Gstar, ccc), new(gstar, Variance.Ccc()), gls),
            Fitted("GSTAR-CCC", Of(Gstar, ccc), new(gstar, Variance.Ccc()), gls with { Iterate = true }),
            new("Tracker, fixed", "joint", Tracked),
            new("Box-Cox, independent rows", "profile likelihood", BoxCox),
        ];
    }

    private static Design Fitted(string name, FittedModel truth, Model model, FitOptions options)
    {
        string estimator = (options.Iterate ? "iterated " : "")
            + (options.Method == Method.TwoStep ? "two-step" : $"{options.Method}".ToLowerInvariant())
            + (options.StandardErrors == StandardErrors.Robust ? "" : $", {options.StandardErrors}".ToLowerInvariant());
        Parameter[] values = [.. truth.Mean.Parameters, .. truth.Covariance!.Parameters, .. truth.Distribution.Parameters];
        return new(name, estimator, seed =>
        {
            Fit fit = model.Fit(truth.Simulate(Rows, seed), options with { Threads = 1 });
            return Compare(fit.Converged, fit.Parameters, values.Select(parameter => parameter.Value));
        });
    }

    /// <summary>The tracker with a fixed coefficient, whose errors come from its own likelihood.</summary>
    private static Sample Tracked(int seed)
    {
        var noise = (Garch)Margins[2];
        Panel draws = Of(new ZeroMean(2), new ConditionalCorrelation([noise, noise], new Uncorrelated(2))).Simulate(Rows, seed);
        double[] x = [.. draws.Columns[0]], y = [.. x.Zip(draws.Columns[1], (regressor, e) => 0.1 + 0.8 * regressor + e)];
        Tracking fit = Tracking.Fit(y, x, new() { Fixed = true, Threads = 1 });
        return Compare(fit.Converged, fit.Parameters, [0.1, 0.8, .. noise.Parameters.Select(parameter => parameter.Value)]);
    }

    private static Sample BoxCox(int seed)
    {
        var logs = Of(Constant(1), new ConstantCovariance(Matrix.FromRows([0.25]))).Simulate(200, seed).Columns[0];
        var (_, lower, upper) = Panel.FromSeries([.. logs.Select(Math.Exp)]).EstimateBoxCox();
        return new(true, [("lambda", lower <= 0 && upper >= 0)]);
    }

    /// <summary>A missing standard error counts as a miss.</summary>
    private static Sample Compare(bool converged, IEnumerable<ParameterEstimate> estimates, IEnumerable<double> truth) =>
        new(converged, [.. estimates.Zip(truth, (p, value) => (p.Name, Math.Abs(p.Estimate - value) <= Z * p.StandardError))]);

    private sealed record Design(string Name, string Estimator, Func<int, Sample> Sample);

    private sealed record Sample(bool Converged, (string Name, bool Holds)[] Covered);
}
