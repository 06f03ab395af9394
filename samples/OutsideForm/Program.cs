using Mgarch;
using Mgarch.Files;
using OutsideForm;

Panel returns = Table.Read(Path.Combine(AppContext.BaseDirectory, "eustocks.csv")).Select("DAX", "FTSE").LogReturns().InPercent();
string file = Path.GetTempFileName();

foreach (Mean mean in new[] { Mean.Var(lags: 1), Mean.Gstar(Weights.Uniform()) })
{
    Fit fit = new Model(mean, Smoothing.Variance).Fit(returns);
    Console.WriteLine(fit.Summary());
    Check(fit.Converged && fit["lambda"].StandardError > 0, "The decay has no estimate with a standard error.");

    fit.Model.Save(file);
    FittedModel loaded = Model.Load(file, Smoothing.Variance);
    File.Delete(file);
    Check(loaded.Forecast(horizon: 3) == fit.Forecast(horizon: 3), "The saved model forecasts differently.");
    Console.WriteLine(loaded.Forecast(horizon: 3).Summary());

    Panel path = loaded.Simulate(rows: 250, seed: 1);
    Console.WriteLine($"The DAX's worst day in a simulated year: {path.Columns[0].Min():F2}%\n");
}

// Three formulas in one model: a mean, a covariance and a distribution.
var model = new Model(ThresholdAr.Mean, SpatialBekk.Variance, Ged.Distribution);
Fit own = model.Fit(returns);
Console.WriteLine(own.Summary());
Check(own.Converged && own.Parameters.All(p => p.StandardError > 0), "The formulas have no estimates with standard errors.");
Check(Model.Parse(own.Model.ToJson(), model) == own.Model, "The saved model differs.");
Console.WriteLine(own.Forecast(horizon: 3).Summary());
Console.WriteLine(own.Model.Audit().Summary());

static void Check(bool holds, string otherwise)
{
    if (!holds)
        throw new InvalidOperationException(otherwise);
}
