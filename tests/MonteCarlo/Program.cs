// How often do the default fit's 95% intervals cover the truth? Arguments: the replications, then any designs by name.
using System.Globalization;
using Mgarch;
using Mgarch.Core;

const int Rows = 2000;
const double Z = 1.959963984540054;
int replications = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 1000;

ValueArray<CovarianceForm> margins = [new Garch(0.1, [0.1], [0.8]), new Garch(0.2, [0.15], [0.7]), new Garch(0.15, [0.2], [0.65])];
Matrix r = Matrix.FromRows([1, 0.6, 0.4], [0.6, 1, 0.5], [0.4, 0.5, 1]);
var gstar = new GstarMean([[[0.5, 0.3, 0.4], [0.2, 0.4, 0.1]]], [Matrix.Create(3, 3, (i, j) => i == j ? 0 : 0.5)], [0, 0, 0]);
var dvech = new DiagonalVech(
    Matrix.FromRows([0.1, 0.06], [0.06, 0.15]), [Matrix.FromRows([0.15, 0.1], [0.1, 0.2])], [Matrix.FromRows([0.75, 0.6], [0.6, 0.65])]);
var bekk = new Bekk(
    Matrix.FromRows([0.4, 0], [0.15, 0.35]), [Matrix.FromRows([0.4, 0.1], [-0.05, 0.35])], [Matrix.FromRows([0.8, -0.05], [0.05, 0.82])]);
(string Name, MeanForm Mean, CovarianceForm Covariance, Model Model)[] designs =
[
    ("GARCH", Constant(1), margins[0], new(Mean.Constant(), Variance.Garch())),
    ("DVECH", Constant(2), dvech, new(Mean.Constant(), Variance.DiagonalVech())),
    ("BEKK", Constant(2), bekk, new(Mean.Constant(), Variance.Bekk())),
    ("CCC", Constant(3), new ConditionalCorrelation(margins, new Ccc(r)), new(Mean.Constant(), Variance.Ccc())),
    ("DCC", Constant(3), new ConditionalCorrelation(margins, new Dcc([0.05], [0.88], r)), new(Mean.Constant(), Variance.Dcc())),
    ("GSTAR-GARCH", gstar, new ConditionalCorrelation(margins, new Ccc(r)), new(Mean.Gstar(Weights.Uniform()), Variance.Ccc())),
];

Console.WriteLine("| Model | Parameters | Converged | Coverage, mean | Lowest | Highest |\n|---|---|---|---|---|---|");
bool allWithin = true;
foreach (var (name, mean, covariance, model) in designs.Where(design => args.Length < 2 || args.Contains(design.Name)))
{
    var truth = new FittedModel([.. Enumerable.Range(1, mean.Dimension).Select(i => $"y{i}")], mean, covariance);
    var fits = ParallelEnumerable.Range(1, replications)
        .Select(seed => model.Fit(truth.Simulate(Rows, seed), new() { Threads = 1 }))
        .Select(fit => (fit.Converged, fit.Parameters))
        .ToArray();

    // A missing standard error counts as a miss.
    var coverage = mean.Parameters.Concat(covariance.Parameters).Select((p, k) => (
        Name: p.Symbol.Name(truth.Series),
        Percent: 100.0 * fits.Count(fit =>
            Math.Abs(fit.Parameters[k].Estimate - p.Value) <= Z * fit.Parameters[k].StandardError) / replications))
        .OrderBy(p => p.Percent).ToArray();
    allWithin &= coverage[0].Percent >= 92 && coverage[^1].Percent <= 98;
    Console.WriteLine(string.Create(CultureInfo.InvariantCulture,
        $"| {name} | {coverage.Length} | {fits.Count(fit => fit.Converged)} | {coverage.Average(p => p.Percent):F1}% "
        + $"| {coverage[0].Percent:F1}% `{coverage[0].Name}` | {coverage[^1].Percent:F1}% `{coverage[^1].Name}` |"));
}
return allWithin ? 0 : 1;

static ConstantMean Constant(int series) => new([.. Enumerable.Repeat(0.05, series)]);
