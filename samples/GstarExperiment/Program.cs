// Simulates GSTAR(1;1) with CCC-ARCH(1) errors at three locations, and compares least squares with GLS.
using Mgarch;

const int Replications = 500, Rows = 1000;

FittedModel truth = Model.Load(Path.Combine(AppContext.BaseDirectory, "gstar-arch.json"));
var model = new Model(Mean.Gstar(Weights.Uniform(), centre: false), Variance.Ccc(Variance.Garch(arch: 1, garch: 0)));

Panel[] samples = [.. Enumerable.Range(1, Replications).Select(seed => truth.Simulate(Rows, seed))];
Fit[] leastSquares = [.. samples.Select(data => model.Fit(data, new() { Method = Method.TwoStep }))];
Fit[] gls = [.. samples.Select(data => model.Fit(data, new() { Method = Method.Gls }))];

Console.WriteLine($"{Replications} samples of {Rows} rows");
Console.WriteLine($"{"",-17}{"true",7}{"GLS mean",10}{"GLS RMSE",10}{"LS RMSE",10}");
foreach (var (symbol, value) in truth.Mean.Parameters.Concat(truth.Covariance!.Parameters))
{
    string name = symbol.Name(truth.Series);
    double Rmse(Fit[] fits) => Math.Sqrt(fits.Average(fit => Math.Pow(fit[name].Estimate - value, 2)));
    Console.WriteLine($"{name,-17}{value,7:F3}{gls.Average(fit => fit[name].Estimate),10:F3}{Rmse(gls),10:F4}{Rmse(leastSquares),10:F4}");
}
