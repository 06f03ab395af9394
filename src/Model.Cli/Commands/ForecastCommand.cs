using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch forecast</c>.</summary>
internal sealed class ForecastCommand : ToolCommand
{
    private readonly SavedModelOptions saved = new();
    private readonly DataOptions dataOptions = new();
    private readonly Option<int?> horizon = Shared.Horizon();
    private readonly Option<double?> level = Shared.Level();
    private readonly Option<Portfolio?> portfolio = PortfolioOption.Create("Add a portfolio's value at risk and expected shortfall");
    private readonly SimulationOption simulation = new(withQuantiles: true);
    private readonly Option<bool> restart = Declare.Flag("--restart", "Run afresh over the data, in place of continuing the saved state.");
    private readonly OutputOptions outputs = new("Print one JSON document, with the covariances, in place of the text.");

    public ForecastCommand()
        : base("forecast", "Forecast from a saved model, after running it over any newer data.")
    {
        Add(horizon);
        Add(level);
        Add(portfolio);
        Array.ForEach(simulation.All, Add);
        Add(restart);
        Array.ForEach(outputs.All, Add);
        saved.AddTo(this);
        dataOptions.AddForSavedModel(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch forecast model.json --horizon 10",
        "mgarch forecast model.json newer-prices.csv --level 0.99 --json",
        "mgarch forecast model.json --horizon 1 --portfolio 0.6,0.4 --level 0.99",
        "mgarch forecast model.json --horizon 10 --portfolio equal --level 0.99 --simulate",
        "mgarch forecast model.json --future regressors.csv --horizon 4",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var model = saved.Load(line);
        var deliver = outputs.Prepare(line, terminal, dataOptions, saved.Inputs(line), cancellation);
        var future = saved.Future(line, terminal, model);
        Panel? data = dataOptions.HasFiles(line) ? dataOptions.ReadFor(model, line, terminal, cancellation) : null;
        if (data is null)
            line.Refuse([restart, .. dataOptions.All], "without data. Name a file after the model, or leave it out.");
        else
            model = Interruptible.Run(() => line.GetValue(restart) ? model.Run(data) : model.Continue(data), cancellation);
        var (steps, coverage) = (line.GetValue(horizon) ?? 20, line.GetValue(level) ?? 0.95);
        var forecast = saved.Ahead(line, terminal, progress => model.Forecast(steps, coverage, future, progress, cancellation));
        var risk = line.GetValue(portfolio) is { } held
            ? ProgressBar.While(terminal, progress => model.ForecastRisk(held, steps, coverage, future, progress, cancellation))
            : null;
        SimulationOptions? how = simulation.Choose(line);
        Panel? sample = how?.Resample != true ? null : data ?? throw new UsageException(
            "--resample needs the data whose residuals it draws. Name their file after the model.");
        var simulated = how is null ? null
            : ProgressBar.While(terminal, progress =>
                model.ForecastBySimulation(steps, coverage, line.GetValue(portfolio), how, future, sample, progress, cancellation));
        var warnings = Flags.In([.. (risk?.Warnings ?? forecast.Warnings).Union(simulated?.Warnings ?? []).Union(future?.Warnings ?? [])]);
        forecast = forecast with { Warnings = warnings };
        risk = risk is null ? null : risk with { Warnings = warnings };

        simulated = simulated is null ? null : simulated with { Warnings = warnings };
        deliver(new(forecast.ToDocument(model, risk, simulated, data), () => forecast.ToJson(model, risk, simulated, data)));
        return ExitStatus.Success;
    }
}
