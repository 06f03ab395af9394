#nullable enable annotations
using Mgarch.Core;
using Mgarch.Files;
using static Mgarch.Core.Terms;

namespace Mgarch.EndToEnd;

/// <summary>The C# in the manual, as it stands there. <see cref="ManualTests"/> keeps the two the same.</summary>
public sealed class Snippets
{
    [Fact]
    public void The_readme_and_the_reports()
    {
        Panel returns = Table.Read("samples/eustocks.csv").LogReturns().InPercent();
        Fit fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(returns);   // or a double[] or double[,]
        Console.WriteLine(fit.Summary());
        Console.WriteLine(fit.Forecast(horizon: 5).Summary());

        ResultDocument document = fit.ToDocument();
        string page = document.ToHtml(), paper = document.Compact().ToLatex();
        string estimates = fit.CompactTable().ToMarkdown();

        Assert.True(fit.Converged);
        Assert.All([page, paper, estimates], text => Assert.Contains("0.0684", text));
    }

    [Fact]
    public void The_hypotheses()
    {
        Panel returns = Table.Read("samples/eustocks.csv", new() { Columns = ["DAX", "FTSE"] }).LogReturns().InPercent();

        Fit fit = new Model(Mean.Var(1), Variance.Dcc()).Fit(returns, new() { Fixed = [new("phi1[DAX,*]", 0)] });
        HypothesisTest alike = fit.Test("alpha1[DAX] = alpha1[FTSE], beta1[DAX] = beta1[FTSE]");
        ParameterEstimate longRun = fit.Derive("long-run variance", p => p.Form.Covariance.UnconditionalCovariance![0, 0]);
        HypothesisTest twice = fit.Test("twice the reaction", p => p["alpha1[DAX]"] / p["alpha1[FTSE]"] - 2);
        string latex = ResultTable.Of("Tests", [alike, twice]).ToLatex();

        Spillover study = new Model(Mean.Var(1), Variance.Bekk()).Spillover(returns, new() { Refits = false, Window = 0 });
        Console.WriteLine(study.Summary());

        Hedge hedge = new Model(Mean.Constant(), Variance.Dcc()).Hedge(returns);
        double? tomorrow = hedge.Pairs[0].HedgeRatio.Next;

        Assert.True(longRun.StandardError > 0 && tomorrow > 0);
        Assert.Contains("twice the reaction", latex);
    }

    [Fact]
    public void The_library()
    {
        Panel prices = Table.Read("samples/eustocks.csv", new() { Columns = ["DAX", "SMI"] });
        Panel returns = prices.LogReturns().InPercent();
        Panel typed = Panel.FromArray(new double[,] { { 0.3, 0.1 }, { -1.2, -0.8 }, { 0.5, 0.9 } }, "a", "b");
        Panel dated = new(["a"], [[0.3, -1.2]], [new DateTime(2020, 1, 2), new DateTime(2020, 1, 3)]);
        Console.WriteLine(returns.Describe().Summary());

        var model = new Model(Mean.Var(lags: 1), Variance.Dcc(margins: Variance.Gjr()), Distribution.StudentT);
        Fit fit = model.Fit(returns, new() { StandardErrors = StandardErrors.Robust });

        ParameterEstimate gamma = fit["gamma1[DAX]"];
        Console.WriteLine($"{gamma.Estimate} ± {gamma.StandardError}, converged: {fit.Converged}");
        foreach (string warning in fit.Warnings)
            Console.WriteLine(warning);
        double lastCorrelation = fit.Correlations().Last()[1, 0];

        if (!model.TryFit(typed, out _, out Error? error) && error is Error.TooFewRows tooFew)
            Console.WriteLine($"{tooFew.Needed} rows are needed");

        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var progress = new Progress<FitProgress>(p => Console.WriteLine($"{p.Stage} {p.Share:P0}"));
        Fit bekk = new Model(Mean.Constant(), Variance.Bekk()).Fit(returns, new() { Threads = 2 }, progress, timeout.Token);
        Forecast far = bekk.Model.Forecast(1000, 0.95, regressors: null, progress, timeout.Token);

        Forecast next = fit.Forecast(horizon: 20);
        Console.WriteLine(fit.Diagnose().Summary());
        Console.WriteLine(fit.Model.Audit().Summary());
        string page = fit.ToHtml();
        Study study = Study.Of(returns, new() { Holdout = 20, Variances = [Variance.Ccc(), Variance.Dcc()] });

        string json = System.Text.Json.JsonSerializer.Serialize(fit.Forecast(horizon: 5));
        Forecast? again = System.Text.Json.JsonSerializer.Deserialize<Forecast>(json);
        Assert.Equal(fit.Forecast(horizon: 5), again);

        Assert.True(fit.Converged && bekk.Converged && study.Fit.Converged);
        Assert.IsType<Error.TooFewRows>(error);
        Assert.InRange(lastCorrelation, 0.5, 1);
        Assert.Equal(20, next.Steps.Count);
    }

    [Fact]
    public void Data_files()
    {
        Panel wind = Table.Read("samples/irish-wind.csv", new() { Columns = ["DUB", "MUL"], MissingCodes = ["99", "999"] });

        Assert.Equal(6574, wind.Rows);
    }

    [Fact]
    public void ManyPairs()
    {
        Panel stocks = Table.Read("samples/eustocks.csv").LogReturns();
        var quick = new FitOptions { SkipStandardErrors = true, Margins = new MarginCache() };
        Fit[] pairs = [.. from other in stocks.Names.Skip(1)
                          select new Model(Mean.Constant(), Variance.Dcc()).Fit(stocks.Select("DAX", other), quick)];

        Assert.Equal((3, 4), (pairs.Length, quick.Margins.Count));
    }

    [Fact]
    public void Replicating()
    {
        Audit audit = Model.Load("samples/models/dem2gbp.json").Audit(Table.Read("samples/dem2gbp.csv"));
        StandardErrors? kind = audit.ReproducedBy?.Errors;   // Opg
        string page = audit.ToHtml();
        string blank = new Model(Mean.Constant(), Variance.Bekk()).BlankFile("DAX", "FTSE");

        Assert.Equal(StandardErrors.Opg, kind);
        Assert.Contains("0.00843359", page);
        Assert.Contains("?A1[DAX,FTSE]", blank);
    }

    [Fact]
    public void Auditing()
    {
        FittedModel model = Model.Load("samples/models/pfizer-merck.json");
        Refutation found = model.Audit().PositiveDefinite!.Refutation!;
        var form = model.Covariance!;
        var (state, h) = (form.Start(found.Start, StartUp.Presample), found.Start);
        foreach (var shock in found.Shocks)
        {
            state = form.Advance(state, h, shock);
            h = form.Next(state);   // ends as found.Covariance
        }

        Assert.Equal(found.Covariance, h);
    }

    [Fact]
    public void Forecasting()
    {
        Panel newPrices = Table.Read("samples/eustocks.csv");
        Panel prices = new(newPrices.Names, [.. newPrices.Columns.Select(y => y[..1800])]);

        Fit fit = new Model(Mean.Var(lags: 1), Variance.Dcc()).Fit(prices.LogReturns());
        Forecast next = fit.Forecast(horizon: 20, level: 0.95);

        fit.Model.Save("model.json");
        FittedModel later = Model.Load("model.json").Continue(newPrices);
        Panel path = later.Simulate(rows: 250, seed: 1);

        Assert.Equal((20, 250), (next.Steps.Count, path.Rows));
        Assert.Equal(newPrices["DAX"][^1], later.Recent["DAX"][^1]);
    }

    [Fact]
    public void The_Irish_wind()
    {
        Panel wind = Table.Read("samples/irish-wind.csv").Select("DUB", "MUL", "BIR");
        Weights weights = Weights.InverseDistance(Table.ReadLocations("samples/irish-wind-stations.csv"));
        Mean mean = Mean.Gstarma(weights, spatialLags: [1], maSpatialLags: [1]).WithHarmonics(pairs: 2);
        Fit fit = new Model(mean, Variance.Dcc()).Fit(wind.Between(null, new DateTime(1977, 12, 31)), new() { Method = Method.Joint });
        Console.WriteLine(fit.Summary());
        Console.WriteLine(fit.Diagnose().Summary());
        Console.WriteLine(fit.Model.Continue(wind).Forecast(horizon: 3).Summary());

        Assert.True(fit.Converged);
    }

    [Fact]
    public void Risk()
    {
        Panel returns = Table.Read("samples/eustocks.csv").Select("DAX", "SMI").LogReturns().InPercent();
        Fit fit = new Model(Mean.Constant(), Variance.DiagonalBekk()).Fit(returns);

        RiskForecast risk = fit.Model.ForecastRisk(Portfolio.Equal, horizon: 1, level: 0.99);
        Matrix h = fit.Covariances().Last();                 // or a forecast's Covariance
        ValueArray<double> weights = Portfolio.MinimumVariance.WeightsFor(h);
        double variance = Portfolio.Equal.VarianceFor(h);
        double hedge = Portfolio.HedgeRatios(h)[0, 1];       // h₀₁/h₁₁: sell this much of series 1 for each unit of series 0

        ValueArray<Matrix> responses = fit.Model.VolatilityImpulseResponse(shock: [-3, 0], horizon: 50, standardised: true);

        Assert.True(risk.Steps[0].ExpectedShortfall > risk.Steps[0].ValueAtRisk);
        Assert.InRange(Portfolio.FromWeights([.. weights]).VarianceFor(h), 0, variance);
        Assert.Equal((h[0, 1] / h[1, 1], 50), (hedge, responses.Count));
    }

    [Fact]
    public void Tracking_a_coefficient()
    {
        Panel returns = Table.Read("samples/eustocks.csv").LogReturns().InPercent();
        Tracking fit = Tracking.Fit(returns, "FTSE", "DAX", new() { Level = 0.9 });   // or two double[]
        TrackedPoint last = fit.Path[^1];

        Assert.InRange(last.Coefficient, 0, 2);
    }

    [Theory]
    [InlineData("samples/eustocks.csv")]
    public void The_recipe(params string[] args)
    {
        Variance ngarch = Variance.PerSeries("NGARCH", f =>
        {
            Term omega = f.Parameter("omega", Domain.Positive, start: 0.05, Units.Variance);
            Term alpha = f.Parameter("alpha", Domain.NotNegative, start: 0.08);
            Term theta = f.Parameter("theta", Domain.Free, start: 0.3);
            Term beta = f.Parameter("beta", Domain.NotNegative, start: 0.85);
            f.PositiveBecause("Every term of h is positive.");

            Term surprise = f.Shock - theta * Sqrt(f.Covariance);
            return omega + alpha * f.Lag(surprise * surprise) + beta * f.Lag(f.Covariance);
        });

        var model = new Model(Mean.Constant(), Variance.Dcc(ngarch), Distribution.StudentT);
        Fit fit = model.Fit(Table.Read(args[0]).LogReturns().InPercent());
        Console.WriteLine(fit.Summary());

        fit.Model.Save("ngarch.json");
        FittedModel loaded = Model.Load("ngarch.json", model);
        Console.WriteLine(loaded.Forecast(horizon: 5).Summary());
        Console.WriteLine(loaded.Audit().Summary());
        File.WriteAllText("ngarch.html", fit.ToHtml());

        Assert.True(fit.Converged);
        Assert.Equal(fit.Model, loaded);
    }

    [Fact]
    public void The_filter()
    {
        var start = new FilterState(Mean: [0], Covariance: Matrix.Identity(1));
        FilterPath path = ConditionallyGaussian.Filter(start, Matrix.FromRows([0.5], [-0.2], [1.1]), past =>
        {
            double v = past.IsEmpty ? 0 : past[^1].Innovation[0];
            return new(
                Hidden: FilterEquation.Scalar(0.1, 0.8, 0.5, 0), Observed: FilterEquation.Scalar(0, 1, 0, Math.Sqrt(0.4 + 0.3 * v * v)));
        });
        Console.WriteLine($"{path.Steps[^1].State.Mean[0]} {path.LogLikelihood}");

        Assert.Equal(3, path.Steps.Count);
    }
}
